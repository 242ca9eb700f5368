"""Brings the message catalogues into line with the source. A new message gets an empty translation, which a test refuses."""

import ast
import io
from collections.abc import Iterator
from pathlib import Path
from typing import Any

from babel.messages import Catalog
from babel.messages.pofile import read_po, write_po

from daicho.language import CATALOGUES, STORED
from daicho.outputs import headings
from daicho.project import seed

_PACKAGE = CATALOGUES.parents[2]
_HEADER = "# Daicho's messages in Japanese, model-translated. scripts/regenerate adds and removes entries, and keeps translations."
# The columns of seeds that a command shows, by catalogue.
_SEED_TEXT: dict[str, list[tuple[str, str]]] = {
    "workspace": [
        ("default_settings", "description"),
        ("tolerances", "description"),
        ("suspect_checks", "threshold_meaning"),
    ],
    # The advice with drafts
    "exports": [("correction_needs", "advice")],
    # The story of a trade
    "outputs": [("uti_steps", "question")],
}

# A context, and the English: one form, or two.
Key = tuple[str | None, str | tuple[str, str]]


def _marked_in(path: Path) -> Iterator[Key]:
    for node in ast.walk(ast.parse(path.read_bytes())):
        name = getattr(node.func, "id", "") if isinstance(node, ast.Call) else ""
        if isinstance(node, ast.Call) and name in ("tr", "N_", "stored", "foreign", "pgettext", "ngettext"):
            wanted = node.args[: 2 if name.endswith("gettext") else 1]
            texts = [one.value for one in wanted if isinstance(one, ast.Constant) and isinstance(one.value, str)]
            if len(texts) != len(wanted):
                raise ValueError(f"{path}, line {node.lineno}: {name} takes plain text, with its values as fields.")
            if name == "ngettext":
                yield None, (texts[0], texts[1])
            else:
                yield {"stored": STORED, "foreign": STORED, "pgettext": texts[0]}.get(name), texts[-1]


def messages() -> dict[str, set[Key]]:
    """The messages of each catalogue. There is one for each subpackage, for each of those in outputs/, and for the headings."""
    found: dict[str, set[Key]] = {"columns": {*headings.messages()}}
    for path in _PACKAGE.rglob("*.py"):
        folders = path.relative_to(_PACKAGE).parts[:-1]
        if folders[:1] != ("dbt",):
            name = folders[: 2 if folders[:1] == ("outputs",) else 1][-1] if folders else "daicho"
            found.setdefault(name, set()).update(_marked_in(path))
    for name, columns in _SEED_TEXT.items():
        texts = {row[column] for table, column in columns for row in seed(table)}
        found[name] |= {(None, text) for text in texts if text}
    return {name: keys for name, keys in found.items() if keys}


def files() -> dict[Path, str]:
    known: dict[Any, Any] = {}
    for path in CATALOGUES.glob("*.po"):
        with path.open("rb") as file:
            known |= {
                (message.context, message.id): message.string for message in read_po(file) if any(message.string or "")
            }
    return {CATALOGUES / f"{name}.po": _written(keys, known) for name, keys in messages().items()}


def _written(keys: set[Key], known: dict[Any, Any]) -> str:
    catalogue = Catalog("ja")
    for context, english in sorted(keys, key=lambda key: (key[0] or "", "".join(key[1]))):
        catalogue.add(english, known.get((context, english)), context=context).flags.clear()
    body = io.BytesIO()
    write_po(body, catalogue, width=0, omit_header=True)
    fields = ("Language: ja", "Content-Type: text/plain; charset=UTF-8", "Plural-Forms: nplurals=1; plural=0;")
    header = "".join(f'"{field}\\n"\n' for field in fields)
    return f'{_HEADER}\nmsgid ""\nmsgstr ""\n{header}\n{body.getvalue().decode().rstrip()}\n'
