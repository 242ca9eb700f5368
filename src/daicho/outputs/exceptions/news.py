"""Which exceptions are new.

The day on which one opened does not say: a reply, a late file or a lapsed waiver brings up an exception dated in the
past. So each run notes what is open, and what the last one did not see is new as of today.
"""

from datetime import date, timedelta
from pathlib import Path

import duckdb
import pyarrow as pa
import pyarrow.parquet as pq

from daicho.language import tr
from daicho.progress import say
from daicho.workspace import Workspace, publish, warehouse

_USUAL_PERIOD = timedelta(7)


def period_start(connection: duckdb.DuckDBPyConnection) -> date | None:
    """The first day of the period: that of the scorecard if the workspace sets one, else a week ago."""
    ((as_of, scorecard_start, days),) = connection.execute(
        "select as_of_date, scorecard_start, scorecard_days from marts.dim_build, intermediate.int_options"
    ).fetchall()
    start: date | None = scorecard_start if days or not as_of else as_of - _USUAL_PERIOD + timedelta(1)
    return start


def _read_noted(connection: duckdb.DuckDBPyConnection, path: Path) -> None:
    try:
        with path.open("rb") as file:
            noted = pq.ParquetFile(file, page_checksum_verification=True).read()
        noted.validate(full=True)
        connection.from_arrow(noted.select(["exception_id", "open_since"])).insert_into("noted")
    except (pa.ArrowException, OSError, KeyError, ValueError, duckdb.Error):
        say(
            tr(
                "{path} is damaged. As in a first run, each exception counts as new from the day on which it opened.",
                path=path,
            )
        )


def track(connection: duckdb.DuckDBPyConnection, workspace: Workspace) -> bool:
    """Makes the view `tracked`: fct_exceptions with open_since. Gives False if a run has seen a later day than this build."""
    connection.execute("create temp table noted (exception_id string, open_since date)")
    if workspace.open_exceptions.exists():
        _read_noted(connection, workspace.open_exceptions)
    # The row with no id holds the day of the run.
    is_older = bool(
        connection.execute(
            "delete from noted where (select max(open_since) from noted) > (select as_of_date from marts.dim_build)"
        ).fetchall()[0][0]
    )
    connection.execute(
        """create temp view tracked as
        select exceptions.*, case when status = 'OPEN' then coalesce(
            noted.open_since, if(exists (from noted where open_since is not null), null, opened_date), as_of_date
        ) end as open_since
        from marts.fct_exceptions as exceptions left join noted using (exception_id), marts.dim_build"""
    )
    return not is_older


def note_open(workspace: Workspace, since: str | None) -> list[warehouse.Row]:
    """Records the open exceptions, and gives the groups of those that are new since the date, by default the as-of date."""
    with warehouse.connect(workspace) as connection:
        if track(connection, workspace):
            draft = workspace.scratch / workspace.open_exceptions.name
            query = """select exception_id, open_since from tracked where status = 'OPEN'
                union all select null, as_of_date from marts.dim_build"""
            with draft.open("wb") as file:
                pq.write_table(connection.sql(query).to_arrow_table(), file, write_page_checksum=True)
            publish(draft, workspace.open_exceptions)
        else:
            say(
                tr(
                    "{path} is of a later as-of date, and is not used. Delete it if that date was a mistake.",
                    path=workspace.open_exceptions,
                )
            )
        return warehouse.fetch(
            connection,
            """select group_id, any_value(groups.severity) as severity, any_value(title_en) as title, count(*) as exceptions,
                any_value(title_ja) as title_ja
            from tracked join marts.fct_exception_groups as groups using (group_id), marts.dim_build
            where open_since >= coalesce($since::date, as_of_date) group by group_id, rank order by rank""",
            since=since,
        )
