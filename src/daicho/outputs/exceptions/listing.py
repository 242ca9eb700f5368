"""What is open, new and mended: by cause on a terminal, and row by row as CSV or JSON."""

import shutil
import sys
from datetime import date

import duckdb

from daicho import language
from daicho.language import N_, ngettext, pgettext, tr, translated
from daicho.outputs.exceptions import news
from daicho.outputs.exceptions.selection import PLAIN_COLUMNS, STATUSES, Request, choose, resolve
from daicho.outputs.headings import heading
from daicho.outputs.query import streamed, write_result
from daicho.outputs.report.formatting import amount
from daicho.outputs.terminal import in_words, of_language, print_facts, shown
from daicho.outputs.text import as_text, display_width, printable, write_table
from daicho.workspace import Workspace, warehouse
from daicho.workspace.warehouse import Row, fetch

__all__ = ["Request", "list_exceptions", "resolve"]

_TITLES = {
    "open": N_("Open"),
    "new": N_("New since {since}, and still open"),
    "mended": N_("Mended since {since}"),
    "closed": N_("Closed without mending since {since}: late, sent twice, or the trade ended"),
    "waived": N_("Waived"),
}
_SUSPECTS = """(
    select exception_id, likely_value, reason, reason_ja, nullif(report_count, 1) as false_days from marts.fct_suspect_values)"""
# A file keeps its columns in their places, so newer ones come last.
_NEWER_COLUMNS = "our_value, other_value, waiver_approved_by, latest_comment, latest_root_cause, latest_due_on"
_TO_FILL_IN = ", null as comment, null as root_cause, null as due_on"
_WIDEST = {"party": 24, "fault": 72, "most_have": 56, "owner": 16, "value": 40, "latest_comment": 40, "root_cause": 40}


def list_exceptions(workspace: Workspace, request: Request) -> None:
    with warehouse.connect(workspace) as connection:
        since = date.fromisoformat(request.since) if request.since else news.period_start(connection)
        target = resolve(connection, request.wanted) if request.wanted else {}
        news.track(connection, workspace)
        choose(connection, request, target, since)
        if request.output_format == "xlsx":
            from daicho.outputs.exceptions.desk_lists import write_desk_lists

            write_desk_lists(connection, workspace, request)
        elif request.output_format != "table" or request.out:
            _write_rows(connection, request)
        elif target:
            _print_one(connection, request, target)
        else:
            _print_overview(connection, request, since)


def _write_rows(connection: duckdb.DuckDBPyConnection, request: Request) -> None:
    current = "true" if request.wanted else " or ".join(STATUSES.values())
    extra = "extra_columns" if request.output_format == "json" else "own_columns(extra_columns)"
    # A CSV file is for people. Standard output and JSON are for programs.
    is_for_people = request.out and request.output_format == "csv"
    title, reason = map(of_language, ("title", "reason")) if is_for_people else ("title_en", "reason")
    warehouse.define_own_columns(connection)
    result = connection.execute(
        f"""select chosen.* exclude (grouped_by, open_since, cause, factor, {_NEWER_COLUMNS}) replace ({extra} as extra_columns),
            coalesce({STATUSES["new"]}, false) as is_new, {title} as title, cause, factor, likely_value, {reason} as reason,
            {_NEWER_COLUMNS}{_TO_FILL_IN * (request.output_format == "csv")}
        from (from chosen where {STATUSES.get(request.status or "", current)}) as chosen
        join (select group_id, rank, title_en, title_ja from marts.fct_exception_groups) using (group_id)
        left join {_SUSPECTS} using (exception_id)
        order by {"grouped_by, " * bool(request.by)}rank, opened_date, exception_id {f"limit {request.limit}" * bool(request.limit)}"""
    )
    write_result(request.output_format, [column[0] for column in result.description], streamed(result), request.out)


def _print_overview(connection: duckdb.DuckDBPyConnection, request: Request, since: date | None) -> None:
    counts = ", ".join(f"count(*) filter ({condition}) as {name}" for name, condition in STATUSES.items())
    (totals,) = fetch(
        connection, f"select {counts}, count(*) filter (status = 'OPEN' and severity = 'error') as errors from chosen"
    )
    (build,) = fetch(connection, "from marts.dim_build")
    standing = ngettext(
        "{open:,} open ({count:,} error), {waived:,} waived.",
        "{open:,} open ({count:,} errors), {waived:,} waived.",
        totals["errors"],
        **totals,
    )
    changes = tr(
        "Since {since}: {new:,} new and still open, {mended:,} mended, {closed:,} closed unmended.",
        since=since,
        **totals,
    )
    dated = tr("As of {day}: {standing}", day=build["as_of_date"], standing=standing)
    print(f"{dated}\n{changes}" if build["as_of_date"] else standing)
    by = request.by or ""
    titles = {
        "grouped_by": f"{heading(by) if by in PLAIN_COLUMNS else by} ",
        "notional": tr("notional_{currency}", currency=build["base_currency"]),
    }
    has_unknown_notional = False
    for status in [request.status] if request.status else STATUSES:
        limit = request.limit or (30 if request.status else 8 if status == "open" else 3)
        rows = (_by_column if request.by else _by_cause)(connection, status, limit)
        for row in rows:
            left_out = row.pop("left_out")
            has_unknown_notional |= bool(left_out)
            row["notional"] = amount(row["notional"], language.current()) + f" +{left_out}?" * bool(left_out)
        _print_rows(translated(_TITLES[status]).format(since=since), rows, titles)
    if totals["open"] and not request.by:
        legend = tr("+N? counts sides of unknown notional. ") * has_unknown_notional
        print("\n" + legend + tr("daicho exceptions ID shows a group or an exception."))


_MEASURES = """count(*) as count, max(age_days) as days, sum(notional_base) filter (is_once) as notional,
    count(*) filter (is_once and trade_id is not null and notional_base is null) as left_out, count(*) over () as total,
    nullif(count(coalesce(latest_comment, latest_root_cause, latest_due_on::string)), 0) as commented, min(latest_due_on) as next_due_on"""


# Of several, the first in the order of letters, so that each run shows the same.
_SAID = """min(latest_root_cause) || if(count(distinct latest_root_cause) > 1, ' …', '') as root_cause,
    min(latest_comment) || if(count(distinct latest_comment) > 1, ' …', '') as latest_comment"""


def _once(status: str, key: str) -> str:
    """SQL for a sum of notionals in which each side counts once, however many exceptions it has."""
    return f"select *, row_number() over (partition by {key}, counterparty_1, subject) = 1 as is_once from chosen where {STATUSES[status]}"


def _by_cause(connection: duckdb.DuckDBPyConnection, status: str, limit: int) -> list[Row]:
    return fetch(
        connection,
        f"""select group_id as "group", severity, coalesce(name, counterparty_1) as party, {of_language("title")} as fault,
            case
                when metric_id = 'unreported_trades' then nullif(concat_ws('; ', shared_product, shared_columns), '')
                when exception_count > 1 then coalesce(shared_columns, shared_value, shared_source_file) else shared_value
            end as most_have,
            coalesce(only_owner, owner) as owner, counted.* exclude (group_id, only_owner)
        from (select group_id, if(count(owner) = count(*) and min(owner) = max(owner), min(owner), null) as only_owner,
            {_MEASURES}, {_SAID} from ({_once(status, "group_id")}) group by 1) as counted
        join marts.fct_exception_groups using (group_id) left join marts.dim_counterparties on counterparty_1 = party_id
        order by rank limit {limit}""",
    )


def _by_column(connection: duckdb.DuckDBPyConnection, status: str, limit: int) -> list[Row]:
    return fetch(
        connection,
        f"""select coalesce(grouped_by, $none) as grouped_by, count(distinct group_id) as causes,
            count(*) filter (severity = 'error') as errors, {_MEASURES}
        from ({_once(status, "grouped_by")}) group by 1 order by count desc, 1 limit {limit}""",
        none=pgettext("file", "(none)"),
    )


def _print_one(connection: duckdb.DuckDBPyConnection, request: Request, target: Row) -> None:
    _print_group(connection, target)
    limit = request.limit or 30
    query = f"""select exception_id, coalesce(resolution, status) as status, subject, opened_date, resolved_date,
            if(kind = 'SUSPECT' or other_value is null, reported_value, null) as value,
            if(kind <> 'SUSPECT' and other_value is not null, our_value, null) as reported_as,
            if(kind <> 'SUSPECT', other_value, null) as compared_with, likely_value as likely,
            false_days, owner, waiver_reason, waiver_approved_by as approved_by,
            waiver_expires_on, latest_due_on as due_on, count(*) over () as total
        from chosen left join {_SUSPECTS} using (exception_id) where {STATUSES.get(request.status or "", "true")}
        order by resolved_date is not null, opened_date, 1 limit {limit}"""
    _print_rows(tr("Exceptions"), fetch(connection, query))
    query = f"""select exception_id, loaded_at, author, comment, root_cause, due_on, owner, count(*) over () as total
        from marts.fct_exception_comments where exception_id in (select unnest([exception_id, group_id]) from chosen)
        order by comment_number desc limit {limit}"""
    _print_rows(tr("Comments, the latest first"), fetch(connection, query), widest={})
    if target["exception_id"]:
        query = f"""select from_date, source_file, source_row, reported_value as value, count(*) over () as total
            from marts.fct_exception_reports where exception_id = $id order by 1, 2, 3 limit {limit}"""
        _print_rows(pgettext("list", "Reports"), fetch(connection, query, id=target["exception_id"]))


def _print_group(connection: duckdb.DuckDBPyConnection, target: Row) -> None:
    (group,) = fetch(connection, "from marts.fct_exception_groups where group_id = $id", id=target["group_id"])
    print(printable(f"{group['group_id']}  {group[of_language('title')]} ({in_words(group['severity'])})"))
    query = f"select {of_language('reason')} as reason from {_SUSPECTS} where exception_id = $id"
    evidence = [row["reason"] for row in fetch(connection, query, id=target["exception_id"])]
    advice = tr("Evidence") if evidence else tr("Example") if group["kind"] == "SUSPECT" else tr("Advice")
    shared = {
        "shared_value": N_("value {text}"),
        "shared_product": N_("product {text}"),
        "shared_counterparty_2": N_("counterparty_2 {text}"),
        "shared_source_file": N_("source_file {text}"),
        "shared_columns": "{text}",
    }
    print_facts(
        {
            tr("Party"): group["counterparty_1"],
            tr("Check"): " ".join(
                filter(None, (group[name] for name in ("rule_id", "check_id", "metric_id", "column_name")))
            ),
            advice: next(iter(evidence), group[of_language("advice")]),
            tr("Extent"): tr(
                "{trades} and {reports}, since {day}",
                trades=ngettext("{count:,} trade", "{count:,} trades", group["side_count"]),
                reports=ngettext("{count:,} report", "{count:,} reports", group["report_count"]),
                day=group["opened_date"],
            ),
            tr("Status"): tr("{open_count:,} open, {waived_count:,} waived, {resolved_count:,} resolved", **group),
            tr("Most have"): "; ".join(
                translated(form).format(text=group[name]) for name, form in shared.items() if group[name]
            ),
        }
    )


def _print_rows(
    title: str, rows: list[Row], titles: dict[str, str] | None = None, widest: dict[str, int] = _WIDEST
) -> None:
    if not rows:
        return
    print(f"\n{title}")
    names = [name for name in rows[0] if name != "total" and any(row[name] is not None for row in rows)]
    worded = [shown(row) for row in rows]
    cells = {
        name: [(titles or {}).get(name) or heading(name), *(_cut(row[name], widest.get(name)) for row in worded)]
        for name in names
    }
    # A narrow terminal does without what the group's own page shows.
    for spare in (
        ("latest_comment", "owner", "most_have", "root_cause", "severity", "party")
        if widest and sys.stdout.isatty()
        else ()
    ):
        if (
            sum(max(display_width(as_text(cell)) for cell in column) + 2 for column in cells.values())
            > shutil.get_terminal_size().columns
        ):
            cells.pop(spare, None)
    header, *lines = zip(*cells.values(), strict=True)
    write_table(header, lines, sys.stdout)
    if rows[0]["total"] > len(rows):
        print(tr("({count:,} more; see --limit and --format csv)", count=rows[0]["total"] - len(rows)))


def _cut(value: object, width: int | None) -> object:
    if not (width and isinstance(value, str) and display_width(value[: width + 1]) > width):
        return value
    return next(value[:end] for end in range(width - 1, 0, -1) if display_width(value[:end]) < width) + "…"
