"""Gathers what the page shows and renders it."""

from collections import Counter
from collections.abc import Callable
from functools import partial
from itertools import dropwhile

import duckdb

from daicho import __version__
from daicho.checks.expectations.results import Outcome, stored_result
from daicho.language import N_, translated
from daicho.outputs.headings import heading
from daicho.outputs.report import front, market, pictures
from daicho.outputs.report.charts import Chart, trend_chart
from daicho.outputs.report.formatting import cell, percent, template, with_settings
from daicho.outputs.report.sections import BOND_SECTIONS, OPTIONAL_SECTIONS, SECTIONS, STATISTICS, UTI_STEPS
from daicho.outputs.summary import verdict_of
from daicho.project import seed
from daicho.workspace import Workspace, settings
from daicho.workspace.warehouse import Row, fetch, party_names

__all__ = ["cell", "percent", "render"]

_HEADLINE_METRICS = ("reports_with_errors", "rejected_reports", "late_reports")
_MOST_FILES, _MOST_WARNINGS, _TREND_DAYS, _MOST_MONTHS = 12, 3, 90, 13
_ASPECTS = {
    "cell error": N_("{column} cell error"),
    "length": N_("{column} length"),
    "notation 3": N_("{column} notation 3"),
    "notation 4": N_("{column} notation 4"),
    "code": N_("{column} code"),
    "format": N_("{column} format"),
    "present": N_("{column} present"),
    "range": N_("{column} range"),
}


def render(
    connection: duckdb.DuckDBPyConnection,
    workspace: Workspace,
    entity: str | None,
    language: str,
    csv_files: dict[str, int],
    await_check: Callable[[], object] = lambda: None,
    has_all_tables: bool = False,
) -> str:
    metrics = fetch(
        connection,
        f"""select *, name_{language} as name, numerator_{language} as counted, denominator_{language} as among,
            numerator / nullif(denominator, 0) as share, numerator - mended_count as standing_count
        from verdicts order by list_position($order, metric_id)""",
        order=[row["metric_id"] for row in seed("metrics")],
    )
    for metric in metrics:
        metric["counted"] = with_settings(connection, metric["counted"])
    sections = {
        section: {name: fetch(connection, query.format(lang=language)) for name, query in tables.items()}
        for section, tables in SECTIONS.items()
    }
    heat_map = pictures.heat_map(connection)
    if len(heat_map) <= (1 if entity else 2):
        heat_map = {}
    has_omitted = False
    if not has_all_tables and (entity or _holds_one_firm(connection)):
        has_omitted = any([heat_map, *sections.pop(STATISTICS).values(), sections[UTI_STEPS[0]].pop(UTI_STEPS[1])])
        heat_map = {}
    if entity:  # which the heading names
        for row in (row for tables in sections.values() for rows in tables.values() for row in rows):
            row.pop("counterparty_1", None)

    render_page = partial(
        template("report.html", language, party_names(connection)).render,
        entity=entity,
        version=__version__,
        is_synthetic=workspace.demo.is_dir(),
        build=fetch(connection, "select *, getvariable('since') as since from marts.dim_build")[0],
        counts=_report_counts(connection),
        warnings=fetch(
            connection,
            f"""select if($language = 'ja', message_ja, message) as message, count(*) over () as total
            from warnings where topic not in ('compression', 'jgb', 'gc_repo')
            order by topic <> 'checks', topic <> 'rates', 1 limit {_MOST_WARNINGS}""",
            language=language,
        ),
        metrics=metrics,
        statuses=Counter(metric["standing_status"] for metric in metrics),
        verdict=verdict_of(metrics),
        outstanding=front.outstanding(connection),
        movement=front.movement(connection),
        moved_metrics=front.moved_metrics(connection, language),
        causes=front.causes(connection),
        pictures={
            "ageing": pictures.ageing(connection),
            "market": pictures.notional(connection),
            "repository": pictures.funnel(connection),
            "exposure": pictures.exposures(connection),
        },
        heat_map=heat_map,
        cross_tables=market.cross_tables(connection),
        left_out=market.left_out(connection),
        charts=_charts(connection, metrics),
        months=_months(connection),
        sections=sections,
        has_omitted=has_omitted,
        files=fetch(connection, f"from files order by rows_read desc, source_file, sha256 limit {_MOST_FILES}"),
        csv_files=csv_files,
        bond_sections=BOND_SECTIONS,
        optional_sections=OPTIONAL_SECTIONS,
        overrides=settings.shaping(workspace),
        changed_checks=fetch(
            connection, "select check_id, default_severity, severity from changed_checks order by 1 limit 20"
        ),
    )
    await_check()
    check = stored_result(workspace, connection)
    failed = [
        {"suite": failure.suite, "column_name": _expectation(failure), "unexpected_count": failure.unexpected_count}
        for failure in (check.failures[:8] if check and not entity else [])
    ]
    return render_page(check=check, failed_expectations=failed)


def _expectation(outcome: Outcome) -> str:
    column, _, aspect = outcome.expectation.partition(" ")
    return translated(_ASPECTS[aspect]).format(column=heading(column)) if aspect in _ASPECTS else outcome.expectation


def _months(connection: duckdb.DuckDBPyConnection) -> list[Row]:
    """The latest months, from the first of them in which something happened. One old report can start the history years before."""
    months = fetch(connection, "select *, count(*) over () as month_count from own_months order by month_start")
    counts = ("report_count", "opened_count", "mended_count", "closed_count")
    return [*dropwhile(lambda month: not any(map(month.get, counts)), months[-_MOST_MONTHS:-1]), *months[-1:]]


def _holds_one_firm(connection: duckdb.DuckDBPyConnection) -> bool:
    (found,) = fetch(
        connection,
        """select (select is_own_side_only from intermediate.int_options)
            or (count(distinct counterparty_1) = 1 and not bool_or(is_dtcc)) as is_so from report_counts""",
    )
    return bool(found["is_so"])


def _report_counts(connection: duckdb.DuckDBPyConnection) -> Row:
    (counts,) = fetch(
        connection,
        """select coalesce(sum(report_count), 0) as received, coalesce(sum(report_count) filter (is_dtcc), 0) as dtcc,
            coalesce(sum(report_count) filter (report_date between scorecard_start and as_of_date), 0) as in_period,
            (select count(*) from unsplit_rows) as unreadable,
            (select coalesce(sum(report_count), 0) from report_counts where is_state) as state_rows
        from report_counts, marts.dim_build where not is_state""",
    )
    return counts


def _charts(connection: duckdb.DuckDBPyConnection, metrics: list[Row]) -> list[Chart]:
    days = fetch(
        connection,
        f"from trend qualify as_of_date > max(as_of_date) over () - {_TREND_DAYS} order by as_of_date",
    )
    by_metric: dict[str, list[Row]] = {}
    for day in days:
        by_metric.setdefault(day["metric_id"], []).append(day)
    drawable = [metric for metric in metrics if len(by_metric.get(metric["metric_id"], [])) > 1]
    drawable.sort(key=lambda metric: (metric["metric_id"] not in _HEADLINE_METRICS, -metric["numerator"]))
    return [trend_chart(metric["name"], metric, by_metric[metric["metric_id"]]) for metric in drawable[:6]]
