"""Gathers what the page shows and renders it."""

from collections import Counter
from decimal import Decimal
from pathlib import Path
from typing import Any

import duckdb
import jinja2
import yaml

from daicho import __version__, settings
from daicho.expectations.results import stored_result
from daicho.output import as_text, printable
from daicho.project import seed
from daicho.report.charts import Chart, trend_chart
from daicho.report.sections import BOND_SECTIONS, OPTIONAL_SECTIONS, SECTIONS
from daicho.summary import verdict_of
from daicho.warehouse import Row, fetch
from daicho.workspace import Workspace

_FOLDER = Path(__file__).parent
_HEADLINE_METRICS = (
    "reports_with_errors",
    "rejected_reports",
    "late_reports",
    "missing_valuation",
    "unpaired_trades",
    "unreconciled_terms",
)
_LONGEST_CELL, _MOST_ENTITIES, _MOST_FILES, _MOST_WARNINGS, _TREND_DAYS = 220, 20, 30, 5, 90


def percent(rate: float | Decimal | None) -> str:
    """Never rounds to 0% or 100% what is neither."""
    if rate is None:
        return "–"
    if 0 < rate < 0.0001 or 0.9999 < rate < 1:
        return "<0.01%" if rate < 0.5 else ">99.99%"
    return f"{rate * 100:.2f}".rstrip("0").rstrip(".") + "%"


def cell(value: Any, column: str = "") -> str:
    if column.endswith("_rate"):
        return percent(value)
    if type(value) in (int, float, Decimal):
        return f"{value:,.0f}" if column.endswith("_whole") else f"{Decimal(as_text(value)):,f}".removesuffix(".0")
    text = printable(as_text(value))
    return (text if len(text) <= _LONGEST_CELL else text[:_LONGEST_CELL] + "…") or "–"


def render(
    connection: duckdb.DuckDBPyConnection,
    workspace: Workspace,
    entity: str | None,
    language: str,
    csv_files: dict[str, int],
) -> str:
    wording = yaml.safe_load((_FOLDER / "wording.yml").read_text(encoding="utf-8"))
    words = {key: pair[language == "ja"] for key, pair in wording.items()}
    metrics = fetch(
        connection,
        f"""select *, name_{language} as name, numerator_{language} as counted, denominator_{language} as among,
            remedy_{language} as remedy, numerator / nullif(denominator, 0) as share
        from verdicts order by list_position($order, metric_id)""",
        order=[row["metric_id"] for row in seed("metrics")],
    )
    for name, value in connection.execute("select name, setting from intermediate.int_settings").fetchall():
        for metric in metrics:
            metric["counted"] = metric["counted"].replace(name, value)
    names = dict(
        connection.execute("select party_id, name from marts.dim_counterparties where is_reporting_entity").fetchall()
    )
    check = stored_result(workspace, connection)
    failures = check.failures[:8] if check and not entity else []
    environment = jinja2.Environment(
        loader=jinja2.FileSystemLoader(_FOLDER),
        autoescape=True,
        undefined=jinja2.StrictUndefined,
        trim_blocks=True,
        lstrip_blocks=True,
    )
    environment.filters |= {"percent": percent, "cell": cell}
    environment.tests["numeric"] = lambda value: type(value) in (int, float, Decimal)
    return environment.get_template("report.html").render(
        words=words,
        language=language,
        entity=entity,
        names=names,
        version=__version__,
        is_synthetic=workspace.demo.is_dir(),
        build=fetch(connection, "from marts.dim_build")[0],
        counts=_report_counts(connection),
        warnings=fetch(
            connection,
            f"""select if($language = 'ja', message_ja, message) as message, count(*) over () as total
            from warnings where topic <> 'compression' order by topic <> 'rates', 1 limit {_MOST_WARNINGS}""",
            language=language,
        ),
        metrics=metrics,
        statuses=Counter(metric["status"] for metric in metrics),
        verdict=verdict_of(metrics),
        fix_first=_fix_first(connection, metrics),
        charts=_charts(connection, metrics),
        headline_metrics=[metric for name in _HEADLINE_METRICS for metric in metrics if metric["metric_id"] == name],
        entities=_entities(connection),
        sections={
            section: {name: fetch(connection, query.format(lang=language)) for name, query in tables.items()}
            for section, tables in SECTIONS.items()
        },
        files=fetch(connection, f"from files order by rows_read desc, source_file, sha256 limit {_MOST_FILES}"),
        csv_files=csv_files,
        check=check,
        failed_expectations=[
            {"suite": failure.suite, "column_name": failure.expectation, "unexpected_count": failure.unexpected_count}
            for failure in failures
        ],
        bond_sections=BOND_SECTIONS,
        optional_sections=OPTIONAL_SECTIONS,
        overrides=settings.overrides(workspace),
    )


def _report_counts(connection: duckdb.DuckDBPyConnection) -> Row:
    (counts,) = fetch(
        connection,
        """select coalesce(sum(report_count), 0) as received, coalesce(sum(report_count) filter (is_dtcc), 0) as dtcc,
            coalesce(sum(report_count) filter (report_date between scorecard_start and as_of_date), 0) as in_period,
            (select count(*) from unreadable_rows) as unreadable,
            (select coalesce(sum(report_count), 0) from report_counts where is_state) as state_rows
        from report_counts, marts.dim_build where not is_state""",
    )
    return counts


def _fix_first(connection: duckdb.DuckDBPyConnection, metrics: list[Row]) -> list[Row]:
    """Red before amber, and then whatever has most cases."""
    failing = [metric for metric in metrics if metric["status"] in ("RED", "AMBER")]
    chosen = sorted(failing, key=lambda metric: (metric["status"] != "RED", -metric["numerator"], -metric["share"]))[:5]
    query = "select trade_id, detail from metric_evidence where metric_id = $id order by to_date desc, trade_id, detail limit 1"
    return [metric | {"examples": fetch(connection, query, id=metric["metric_id"])} for metric in chosen]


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
    return [trend_chart(metric["name"], metric, by_metric[metric["metric_id"]]) for metric in drawable[:9]]


def _entities(connection: duckdb.DuckDBPyConnection) -> list[Row]:
    return fetch(
        connection,
        f"""select counterparty_1, count(*) filter (status = 'RED') as red, count(*) filter (status = 'AMBER') as amber,
            map(list(metric_id), list({{'share': numerator / nullif(denominator, 0), 'status': status}})) as metrics
        from compared group by 1
        order by counterparty_1 is not null, red desc, amber desc, 1 limit {_MOST_ENTITIES + 1}""",
    )
