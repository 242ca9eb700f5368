"""`daicho report`: one self-contained HTML file, and CSVs with the full evidence."""

from pathlib import Path

from daicho import warehouse
from daicho.report import evidence, page, scope
from daicho.workspace import Workspace


def write_report(workspace: Workspace, entity: str | None, language: str, folder: Path | None) -> Path:
    folder = folder or workspace.root / "report"
    with warehouse.connect(workspace) as connection:
        scope.narrow_to(connection, entity)
        folder.mkdir(parents=True, exist_ok=True)
        target = folder / "report.html"
        # The old page goes first, so that a failed run cannot leave it beside another firm's or day's evidence.
        target.unlink(missing_ok=True)
        csv_files = evidence.write_csvs(connection, folder, has_bom=language == "ja")
        draft = folder / ".report.html"
        draft.write_text(page.render(connection, workspace, entity, language, csv_files), encoding="utf-8")
        draft.replace(target)
    return target
