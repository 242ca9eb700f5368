"""Gathers what the page shows and renders it."""

from collections import Counter
from collections.abc import Callable
from functools import partial

import duckdb

from daicho import __version__
from daicho.checks.expectations.results import stored_result
from daicho.outputs.report import front, market, pictures
from daicho.outputs.report.charts import Chart, trend_chart
from daicho.outputs.report.formatting import cell, percent, template, with_settings
from daicho.outputs.report.sections import BOND_SECTIONS, OPTIONAL_SECTIONS, SECTIONS
from daicho.outputs.summary import verdict_of
from daicho.project import seed
from daicho.workspace import Workspace, settings
from daicho.workspace.warehouse import Row, fetch, party_names

__all__ = ["cell", "percent", "render"]

_HEADLINE_METRICS = ("reports_with_errors", "rejected_reports", "late_reports")
_MOST_FILES, _MOST_WARNINGS, _TREND_DAYS = 12, 3, 90


def render(
    connection: duckdb.DuckDBPyConnection,
    workspace: Workspace,
    entity: str | None,
    language: str,
    csv_files: dict[str, int],
    await_check: Callable[[], object] = lambda: None,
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
        heat_map=pictures.heat_map(connection),
        cross_tables=market.cross_tables(connection),
        left_out=market.left_out(connection),
        charts=_charts(connection, metrics),
        sections={
            section: {name: fetch(connection, query.format(lang=language)) for name, query in tables.items()}
            for section, tables in SECTIONS.items()
        },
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
        {"suite": failure.suite, "column_name": failure.expectation, "unexpected_count": failure.unexpected_count}
        for failure in (check.failures[:8] if check and not entity else [])
    ]
    return render_page(check=check, failed_expectations=failed)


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
