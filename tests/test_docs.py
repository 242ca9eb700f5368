import re

from support import ROOT

PAGES = {path: path.read_text(encoding="utf-8") for path in (*ROOT.glob("README*.md"), *ROOT.glob("docs/*.md"))}


def links(page):
    """Each target's path and anchor."""
    for target in re.findall(r"\]\(([^)]+)\)", re.sub("```.*?```", "", PAGES[page], flags=re.S)):
        path, _, anchor = target.partition("#")
        yield (page.parent / path).resolve() if path else page, anchor


def anchors(page):
    return {
        re.sub(r"[^\w -]", "", title.lower()).replace(" ", "-") for title in re.findall("^#+ (.*)", PAGES[page], re.M)
    }


def test_every_link_leads_to_its_page_and_heading():
    found = [(page.name, path, anchor) for page in PAGES for path, anchor in links(page)]
    assert len(found) > 200
    assert [link for link in found if not link[1].exists() or (link[2] and link[2] not in anchors(link[1]))] == []


def test_a_readme_lists_every_page():
    listed = {path for readme in ROOT.glob("README*.md") for path, _ in links(readme)}
    assert set(PAGES) - listed == set()
