"""`daicho report`: one self-contained HTML file, with the full evidence as CSVs and a workbook."""

from collections.abc import Callable
from concurrent.futures import ThreadPoolExecutor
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
    from daicho.report import evidence, page, scope, workbook
    from daicho.report.formatting import words_in

    folder = folder or workspace.root / "report"
    with warehouse.connect(workspace) as connection:
        scope.narrow_to(connection, entity, language, date.fromisoformat(since) if since else period_start(connection))
        folder.mkdir(parents=True, exist_ok=True)
        target = folder / "report.html"
        # The old page and workbook go first, so that a failed run cannot leave them beside another firm's or day's evidence.
        target.unlink(missing_ok=True)
        (folder / workbook.NAME).unlink(missing_ok=True)
        csv_files, most_rows = evidence.count_rows(connection), workbook_rows or workbook.USUAL_ROWS
        draft = folder / ".report.html"
        # The workbook is Python's work and the CSVs are DuckDB's, so each has a core.
        with workbook.first_rows_apart(connection, csv_files, most_rows) as sheets, ThreadPoolExecutor(1) as beside:
            book = beside.submit(workbook.write_workbook, sheets, folder, csv_files, words_in(language), most_rows)
            evidence.write_csvs(connection, folder, has_bom=language == "ja", counts=csv_files)
            draft.write_text(page.render(connection, workspace, entity, language, csv_files, await_check), "utf-8")
            book.result()
        draft.replace(target)
    return target
