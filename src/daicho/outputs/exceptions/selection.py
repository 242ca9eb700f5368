"""Which exceptions a request is for."""

from dataclasses import dataclass
from datetime import date
from pathlib import Path

import duckdb

from daicho.errors import UsageError
from daicho.language import tr
from daicho.outputs.text import printable
from daicho.workspace.warehouse import Row, fetch

_SINCE = "getvariable('since')"
STATUSES = {
    "open": "status = 'OPEN'",
    "new": f"open_since >= {_SINCE}",
    "mended": f"resolved_date >= {_SINCE} and resolution = 'MENDED'",
    "closed": f"resolved_date >= {_SINCE} and resolution <> 'MENDED'",
    "waived": "status = 'WAIVED'",
}
PLAIN_COLUMNS = (
    "owner",
    "counterparty_1",
    "counterparty_2",
    "product",
    "source_file",
    "severity",
    "kind",
    "column_name",
)


@dataclass(frozen=True)
class Request:
    wanted: str | None
    status: str | None
    since: str | None
    entity: str | None
    by: str | None
    limit: int | None
    output_format: str
    out: Path | None = None


def resolve(connection: duckdb.DuckDBPyConnection, wanted: str) -> Row:
    """The group_id, and for an exception its exception_id, that an id or its beginning stands for."""
    found = fetch(
        connection,
        """select * from (
            select group_id as id, group_id, null as exception_id from marts.fct_exception_groups
            union all select exception_id, group_id, exception_id from marts.fct_exceptions
        ) where starts_with(id, $wanted) order by id <> $wanted, id limit 3""",
        wanted=wanted.strip().upper(),
    )
    if len(found) == 1 or (found and found[0]["id"] == wanted.strip().upper()):
        return found[0]
    if found:
        one, other = found[0]["id"], found[1]["id"]
        raise UsageError(
            tr("Several ids begin with {wanted!r}, such as {one} and {other}.", wanted=wanted, one=one, other=other)
        )
    raise UsageError(
        tr(
            "No group or exception is called {wanted!r} in this build. One that was listed before has gone with an "
            "unloaded file, a changed setting, or a report or reply that showed the fault never to have stood.",
            wanted=wanted,
        )
    )


def choose(connection: duckdb.DuckDBPyConnection, request: Request, target: Row, since: date | None) -> None:
    """Makes the table `chosen`: the tracked exceptions of the request, with their value of its column as grouped_by."""
    connection.execute("set variable since = ?::date", [since])
    if request.entity and not fetch(
        connection, "from marts.fct_quality_scorecard where counterparty_1 = $lei limit 1", lei=request.entity
    ):
        raise UsageError(
            tr(
                "{lei} is not counterparty 1 of any report. marts.dim_counterparties lists the parties.",
                lei=request.entity,
            )
        )
    own_value = "[item.value for item in map_entries(extra_columns) if lower(item.key) = lower($by)][1]"
    fetch(
        connection,
        f"""create temp table chosen as select *, {request.by if request.by in PLAIN_COLUMNS else own_value} as grouped_by from tracked
        where ($entity::string is null or counterparty_1 = $entity) and ($group::string is null or group_id = $group)
            and ($exception::string is null or exception_id = $exception)""",
        by=request.by or "",
        entity=request.entity,
        group=target.get("group_id"),
        exception=target.get("exception_id"),
    )
    if request.by and request.by not in PLAIN_COLUMNS:
        query = "select distinct unnest(map_keys(extra_columns)) from marts.fct_exceptions order by 1"
        own = [name for (name,) in connection.execute(query).fetchall() if "/" not in name]
        has_any = connection.execute("select exists (from marts.fct_exceptions)").fetchall()[0][0]
        if has_any and request.by.lower() not in map(str.lower, own):
            known = printable(", ".join([*own[:10], *PLAIN_COLUMNS]))
            raise UsageError(tr("No exception has a column {name!r}. Try {known}.", name=request.by, known=known))
