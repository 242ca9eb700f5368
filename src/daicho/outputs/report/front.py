"""The first page: what is outstanding, what changed, and the causes that matter most."""

import duckdb

from daicho.workspace.warehouse import Row, fetch

_SINCE = "getvariable('since')"


def outstanding(connection: duckdb.DuckDBPyConnection) -> Row:
    (counts,) = fetch(
        connection,
        """select count(*) filter (status = 'OPEN' and severity = 'error') as errors,
            count(*) filter (status = 'OPEN' and severity = 'warning') as warnings, count(*) filter (status = 'WAIVED') as waived,
            count(distinct group_id) filter (status = 'OPEN' and severity = 'error') as error_causes,
            count(distinct group_id) filter (status = 'OPEN' and severity = 'warning') as warning_causes,
            count(*) filter (status = 'OPEN' and kind = 'SUSPECT') as suspects,
            min(waiver_expires_on) filter (status = 'WAIVED') as first_expiry
        from own_exceptions""",
    )
    (sides,) = fetch(
        connection,
        """select count(*) as sides, sum(notional_base) as notional, count(*) - count(notional_base) as left_out from (
            select max(notional_base) as notional_base from own_exceptions where status = 'OPEN' and trade_id is not null
            group by trade_id, counterparty_1)""",
    )
    return counts | sides


def movement(connection: duckdb.DuckDBPyConnection) -> Row:
    """Counts the exceptions that opened and closed in the period. Waived ones count as unresolved, so that the figures add up."""
    (counts,) = fetch(
        connection,
        f"""select count(*) filter (coalesce(opened_date < {_SINCE}, true) and coalesce(resolved_date >= {_SINCE}, true)) as at_start,
            count(*) filter (opened_date >= {_SINCE}) as opened,
            count(*) filter (resolved_date >= {_SINCE} and resolution = 'MENDED') as mended,
            count(*) filter (resolved_date >= {_SINCE} and resolution <> 'MENDED') as closed,
            count(*) filter (resolved_date is null) as at_end
        from own_exceptions""",
    )
    return counts


def moved_metrics(connection: duckdb.DuckDBPyConnection, language: str) -> list[Row] | None:
    """The metrics that moved most against the period before, measured in cases. None if there was no such period.

    Those of books and ledgers are left out, since their daily rates count trade-days and the page counts trades.
    """
    rows = fetch(
        connection,
        f"""with periods as (
            select trend.*, grain, name_{language} as name, trend.as_of_date >= {_SINCE} as is_now, build.as_of_date as last_day,
                (select max(calendar_date) from intermediate.int_history_days where calendar_date < {_SINCE}) as last_day_before
            from trend join marts.dim_metrics using (metric_id), marts.dim_build as build
            where (trend.as_of_date >= {_SINCE} - greatest(build.as_of_date - {_SINCE} + 1, 0)::integer or grain = 'state')
                and not counts_once
        )
        select name, sum(numerator) filter (not is_now) / sum(denominator) filter (not is_now) as before,
            sum(numerator) filter (is_now) / sum(denominator) filter (is_now) as after,
            abs(after - before) * sum(denominator) filter (is_now) as cases
        from periods where grain = 'day' or as_of_date in (last_day, last_day_before)
        group by name having cases is not null order by cases desc, name""",
    )
    return [row for row in rows if row["cases"] >= 0.5][:4] if rows else None


def causes(connection: duckdb.DuckDBPyConnection) -> list[Row]:
    return fetch(
        connection,
        f"""from exception_groups where weight > 0 and (status <> 'RESOLVED' or last_resolved_date >= {_SINCE})
        order by rank limit 5""",
    )
