"""`daicho report`: one self-contained HTML file, with the full evidence as CSVs and a workbook."""

from collections.abc import Callable
from concurrent.futures import ThreadPoolExecutor
from datetime import date
from pathlib import Path

import duckdb

from daicho.language import speaking
from daicho.workspace import Workspace, warehouse


def write_report(
    workspace: Workspace,
    entity: str | None,
    language: str,
    folder: Path | None,
    since: str | None = None,
    workbook_rows: int | None = None,
    await_check: Callable[[], object] = lambda: None,
    has_all_tables: bool = False,
) -> Path:
    """Writes the report and its evidence, and gives the page's path. It calls `await_check` before it quotes the last check.

    One firm's page has the statistics and the UTI steps only with `has_all_tables`.
    """
    from daicho.outputs.exceptions.news import period_start
    from daicho.outputs.report import evidence, page, scope, workbook
    from daicho.outputs.report.formatting import words_in

    folder = folder or workspace.root / "report"
    with speaking(language), warehouse.connect(workspace) as connection:
        first_day = date.fromisoformat(since) if since else period_start(connection)
        scope.narrow_to(connection, entity, language, first_day)
        folder.mkdir(parents=True, exist_ok=True)
        target = folder / "report.html"
        # The old page and workbook go first, so that a failed run cannot leave them beside another firm's or day's evidence.
        target.unlink(missing_ok=True)
        (folder / workbook.NAME).unlink(missing_ok=True)
        csv_files, draft = evidence.count_rows(connection), folder / ".report.html"

        def write_csvs(own: duckdb.DuckDBPyConnection) -> None:
            warehouse.set_up(own, workspace)
            scope.narrow_to(own, entity, language, first_day)
            evidence.write_csvs(own, folder, language == "ja", counts=csv_files)

        # The CSVs are DuckDB's work and the rest is mostly Python's, so each has a core.
        with connection.cursor() as second, ThreadPoolExecutor(1) as beside:
            writing = beside.submit(write_csvs, second)
            most_rows = workbook_rows or workbook.USUAL_ROWS
            workbook.write_workbook(connection, folder, csv_files, words_in(language), most_rows)
            text = page.render(connection, workspace, entity, language, csv_files, await_check, has_all_tables)
            writing.result()
        draft.write_text(text, encoding="utf-8")
        draft.replace(target)
    return target
