"""`daicho report`: one self-contained HTML file, with the full evidence as CSVs and a workbook."""

from collections.abc import Callable
from datetime import date
from pathlib import Path

from daicho import warehouse
from daicho.workspace import Workspace


def write_report(
    workspace: Workspace,
    entity: str | None,
    language: str,
    folder: Path | None,
    since: str | None = None,
    workbook_rows: int | None = None,
    await_check: Callable[[], object] = lambda: None,
) -> Path:
    """The page quotes the last check, and calls `await_check` first in case one is still running."""
    from daicho.exceptions.news import period_start
    from daicho.report import evidence, formatting, page, scope, workbook

    folder = folder or workspace.root / "report"
    with warehouse.connect(workspace) as connection:
        scope.narrow_to(connection, entity, language, date.fromisoformat(since) if since else period_start(connection))
        folder.mkdir(parents=True, exist_ok=True)
        target = folder / "report.html"
        # The old page and workbook go first, so that a failed run cannot leave them beside another firm's or day's evidence.
        target.unlink(missing_ok=True)
        (folder / workbook.NAME).unlink(missing_ok=True)
        csv_files = evidence.write_csvs(connection, folder, has_bom=language == "ja")
        workbook.write_workbook(
            connection, folder, csv_files, formatting.words_in(language), workbook_rows or workbook.USUAL_ROWS
        )
        draft = folder / ".report.html"
        draft.write_text(page.render(connection, workspace, entity, language, csv_files, await_check), encoding="utf-8")
        draft.replace(target)
    return target
