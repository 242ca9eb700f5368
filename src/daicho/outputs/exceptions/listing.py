"""What is open, new and mended: by cause on a terminal, and row by row as CSV or JSON."""

import shutil
import sys
from dataclasses import dataclass
from datetime import date

import duckdb

from daicho.errors import UsageError
from daicho.outputs.exceptions import news
from daicho.outputs.query import streamed
from daicho.outputs.report.formatting import amount
from daicho.outputs.text import WRITERS, printable, write_table
from daicho.progress import plural
from daicho.workspace import Workspace, warehouse
from daicho.workspace.warehouse import Row, fetch

_SINCE = "getvariable('since')"
_STATUSES = {
    "open": "status = 'OPEN'",
    "new": f"open_since >= {_SINCE}",
    "mended": f"resolved_date >= {_SINCE} and resolution = 'MENDED'",
    "closed": f"resolved_date >= {_SINCE} and resolution <> 'MENDED'",
    "waived": "status = 'WAIVED'",
}
_TITLES = {
    "open": "Open",
    "new": "New since {}, and still open",
    "mended": "Mended since {}",
    "closed": "Closed without mending since {}: late, sent twice, or the trade ended",
    "waived": "Waived",
}
_SUSPECTS = (
    "(select exception_id, likely_value, reason, nullif(report_count, 1) as false_days from marts.fct_suspect_values)"
)
_WIDEST = {"party": 24, "fault": 72, "most_have": 56, "owner": 16, "value": 40}


@dataclass(frozen=True)
class Request:
    wanted: str | None
    status: str | None
    since: str | None
    entity: str | None
    by: str | None
    limit: int | None
    output_format: str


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
        raise UsageError(f"Several ids begin with {wanted!r}, such as {found[0]['id']} and {found[1]['id']}.")
    raise UsageError(
        f"No group or exception is called {wanted!r} in this build. One that was listed before has gone with an "
        "unloaded file, a changed setting, or a report or reply that showed the fault never to have stood."
    )


def list_exceptions(workspace: Workspace, request: Request) -> None:
    with warehouse.connect(workspace) as connection:
        since = date.fromisoformat(request.since) if request.since else news.period_start(connection)
        target = resolve(connection, request.wanted) if request.wanted else {}
        news.track(connection, workspace)
        _choose(connection, request, target, since)
        if request.output_format != "table":
            _write_rows(connection, request)
        elif target:
            _print_one(connection, request, target)
        else:
            _print_overview(connection, request, since)


def _choose(connection: duckdb.DuckDBPyConnection, request: Request, target: Row, since: date | None) -> None:
    connection.execute("set variable since = ?::date", [since])
    if request.entity and not fetch(
        connection, "from marts.fct_quality_scorecard where counterparty_1 = $lei limit 1", lei=request.entity
    ):
        raise UsageError(
            f"{request.entity} is not counterparty 1 of any report. marts.dim_counterparties lists the parties."
        )
    own_value = "[item.value for item in map_entries(extra_columns) if lower(item.key) = lower($by)][1]"
    plain = ("owner", "counterparty_1", "counterparty_2", "product", "source_file", "severity", "kind", "column_name")
    fetch(
        connection,
        f"""create temp table chosen as select *, {request.by if request.by in plain else own_value} as grouped_by from tracked
        where ($entity::string is null or counterparty_1 = $entity) and ($group::string is null or group_id = $group)
            and ($exception::string is null or exception_id = $exception)""",
        by=request.by or "",
        entity=request.entity,
        group=target.get("group_id"),
        exception=target.get("exception_id"),
    )
    if request.by and request.by not in plain:
        query = "select distinct unnest(map_keys(extra_columns)) from marts.fct_exceptions order by 1"
        own = [name for (name,) in connection.execute(query).fetchall() if "/" not in name]
        if request.by.lower() not in map(str.lower, own):
            raise UsageError(
                f"No exception has a column {request.by!r}. Try {printable(', '.join([*own[:10], *plain]))}."
            )


def _write_rows(connection: duckdb.DuckDBPyConnection, request: Request) -> None:
    current = "true" if request.wanted else " or ".join(_STATUSES.values())
    extra = "extra_columns" if request.output_format == "json" else "own_columns(extra_columns)"
    warehouse.define_own_columns(connection)
    result = connection.execute(
        f"""select chosen.* exclude (grouped_by, open_since, cause, factor) replace ({extra} as extra_columns),
            coalesce({_STATUSES["new"]}, false) as is_new, title_en as title, cause, factor, likely_value, reason
        from (from chosen where {_STATUSES.get(request.status or "", current)}) as chosen
        join (select group_id, rank, title_en from marts.fct_exception_groups) using (group_id)
        left join {_SUSPECTS} using (exception_id)
        order by {"grouped_by, " * bool(request.by)}rank, opened_date, exception_id {f"limit {request.limit}" * bool(request.limit)}"""
    )
    WRITERS[request.output_format]([column[0] for column in result.description], streamed(result), sys.stdout)


def _print_overview(connection: duckdb.DuckDBPyConnection, request: Request, since: date | None) -> None:
    counts = ", ".join(f"count(*) filter ({condition}) as {name}" for name, condition in _STATUSES.items())
    (totals,) = fetch(
        connection, f"select {counts}, count(*) filter (status = 'OPEN' and severity = 'error') as errors from chosen"
    )
    (build,) = fetch(connection, "from marts.dim_build")
    standing = f"{totals['open']:,} open ({plural(totals['errors'], 'error')}), {totals['waived']:,} waived."
    changes = f"Since {since}: {totals['new']:,} new and still open, {totals['mended']:,} mended, {totals['closed']:,} closed unmended."
    print(f"As of {build['as_of_date']}: {standing}\n{changes}" if build["as_of_date"] else standing)
    for status in [request.status] if request.status else _STATUSES:
        limit = request.limit or (30 if request.status else 8 if status == "open" else 3)
        rows = (_by_column if request.by else _by_cause)(connection, status, limit)
        for row in rows:
            left_out = row.pop("left_out")
            row[f"notional_{build['base_currency']}"] = amount(row.pop("notional")) + f" +{left_out}?" * bool(left_out)
        titled = [
            {f"{request.by} " if name == "grouped_by" else name: value for name, value in row.items()} for row in rows
        ]
        _print_rows(_TITLES[status].format(since), titled)
    if totals["open"] and not request.by:
        print("\n+N? counts sides of unknown notional. daicho exceptions ID shows a group or an exception.")


_MEASURES = """count(*) as count, max(age_days) as days, sum(notional_base) filter (is_once) as notional,
    count(*) filter (is_once and trade_id is not null and notional_base is null) as left_out, count(*) over () as total"""


def _once(status: str, key: str) -> str:
    """SQL for a sum of notionals in which each side counts once, however many exceptions it has."""
    return f"select *, row_number() over (partition by {key}, counterparty_1, subject) = 1 as is_once from chosen where {_STATUSES[status]}"


def _by_cause(connection: duckdb.DuckDBPyConnection, status: str, limit: int) -> list[Row]:
    return fetch(
        connection,
        f"""select group_id as "group", severity, coalesce(name, counterparty_1) as party, title_en as fault,
            case
                when metric_id = 'unreported_trades' then nullif(concat_ws('; ', shared_product, shared_columns), '')
                when exception_count > 1 then coalesce(shared_columns, shared_value, shared_source_file) else shared_value
            end as most_have,
            owner, counted.* exclude (group_id)
        from (select group_id, {_MEASURES} from ({_once(status, "group_id")}) group by 1) as counted
        join marts.fct_exception_groups using (group_id) left join marts.dim_counterparties on counterparty_1 = party_id
        order by rank limit {limit}""",
    )


def _by_column(connection: duckdb.DuckDBPyConnection, status: str, limit: int) -> list[Row]:
    return fetch(
        connection,
        f"""select coalesce(grouped_by, '(none)') as grouped_by, count(distinct group_id) as causes,
            count(*) filter (severity = 'error') as errors, {_MEASURES}
        from ({_once(status, "grouped_by")}) group by 1 order by count desc, 1 limit {limit}""",
    )


def _print_one(connection: duckdb.DuckDBPyConnection, request: Request, target: Row) -> None:
    (group,) = fetch(connection, "from marts.fct_exception_groups where group_id = $id", id=target["group_id"])
    print(printable(f"{group['group_id']}  {group['title_en']} ({group['severity']})"))
    query = f"select reason from {_SUSPECTS} where exception_id = $id"
    reasons = [row["reason"] for row in fetch(connection, query, id=target["exception_id"])]
    advice = "Evidence" if reasons else "Example" if group["kind"] == "SUSPECT" else "Advice"
    facts = {
        "Party": group["counterparty_1"],
        "Check": " ".join(
            filter(None, (group["rule_id"], group["check_id"], group["metric_id"], group["column_name"]))
        ),
        advice: next(iter(reasons), group["advice_en"]),
        "Extent": f"{plural(group['side_count'], 'trade')} and {plural(group['report_count'], 'report')}, since {group['opened_date']}",
        "Status": ", ".join(f"{group[f'{name}_count']:,} {name}" for name in ("open", "waived", "resolved")),
        "Most have": "; ".join(
            f"{name[7:]} {value}".removeprefix("columns ")
            for name, value in group.items()
            if name.startswith("shared_") and value
        ),
    }
    for name, text in facts.items():
        if text:
            print(f"  {name:<10}{printable(text)}")
    limit = request.limit or 30
    query = f"""select exception_id, coalesce(resolution, status) as status, subject, opened_date, resolved_date,
            reported_value as value, likely_value as likely, false_days, owner, waiver_reason, waiver_expires_on,
            count(*) over () as total
        from chosen left join {_SUSPECTS} using (exception_id) where {_STATUSES.get(request.status or "", "true")}
        order by resolved_date is not null, opened_date, 1 limit {limit}"""
    _print_rows("Exceptions", fetch(connection, query))
    if target["exception_id"]:
        query = f"""select from_date, source_file, source_row, reported_value as value, count(*) over () as total
            from marts.fct_exception_reports where exception_id = $id order by 1, 2, 3 limit {limit}"""
        _print_rows("Reports", fetch(connection, query, id=target["exception_id"]))


def _print_rows(title: str, rows: list[Row]) -> None:
    if not rows:
        return
    print(f"\n{title}")
    names = [name for name in rows[0] if name != "total" and any(row[name] is not None for row in rows)]
    cells = {name: [_cut(row[name], _WIDEST.get(name)) for row in rows] for name in names}
    # A narrow terminal does without what the group's own page shows.
    for spare in ("owner", "most_have", "severity", "party") if sys.stdout.isatty() else ():
        width = sum(max(len(str(cell)) for cell in (name, *column)) + 2 for name, column in cells.items())
        if width > shutil.get_terminal_size().columns:
            cells.pop(spare, None)
    write_table(list(cells), zip(*cells.values(), strict=True), sys.stdout)
    if rows[0]["total"] > len(rows):
        print(f"({rows[0]['total'] - len(rows):,} more; see --limit and --format csv)")


def _cut(value: object, width: int | None) -> object:
    return f"{value[: width - 1]}…" if width and isinstance(value, str) and len(value) > width else value
