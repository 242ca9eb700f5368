{#- A life runs from a NEWT to a transfer out, after which the trade may be reported anew. -#}
{{ config(materialized='incremental', pre_hook="{{ make_room(is_trade_changed('kept')) }}", post_hook="{{ note_progress() }}") }}

with accepted as (
    select
        *,
        count(case when is_opening or starts_life then 1 end) over so_far as life,
        -- A later life cannot begin before the transfer that ended the earlier one.
        greatest(event_at, max(case when action_type = 'PRTO' then event_at end) over so_far) as happened_at,
        max_by(status_after, step) over (partition by trade_id, side) = 'ERRORED' as is_errored,
        lead(report_date) over (partition by trade_id, side order by step) as next_report_date
    from {{ ref('int_action_judgements') }} as actions
    where disposition = 'ACCEPTED' and is_known and (report_kind <> 'UPDATE' or is_opening) and {{ is_trade_changed('actions') }}
    window so_far as (partition by trade_id, side order by step rows unbounded preceding)
),

-- A REVI undoes the TERM or EROR before it, so only the last of these can end a life.
lives as (
    select
        trade_id,
        side,
        life,
        min(happened_at) as first_event_at,
        max(case when starts_life and event_type <> 'TRAD' then happened_at end) as succeeded_at,
        max(case when action_type in ('TERM', 'EROR', 'REVI', 'PRTO') then step end) as deciding_step,
        max(case when action_type = 'CORR' and early_termination_date <= sent_date then step end) as redating_step
    from accepted
    group by trade_id, side, life
),

-- A CORR of a terminated trade may move its termination to another date.
endings as (
    select
        lives.*,
        ends.report_id,
        ends.status_after,
        ends.event_type,
        ends.event_identifier,
        coalesce(corrections.early_termination_date, ends.early_termination_date) as early_termination_date,
        case
            when corrections.step is null or corrections.early_termination_date = ends.early_termination_date then ends.happened_at
            else greatest(
                ends.happened_at + {{ days_between(utc_date('ends.happened_at'), 'corrections.early_termination_date') }} * interval 1 day,
                lives.first_event_at
            )
        end as ended_at
    from lives
    left join accepted as ends
        on lives.trade_id = ends.trade_id and lives.side = ends.side and lives.deciding_step = ends.step and ends.action_type in ('TERM', 'PRTO')
    left join accepted as corrections
        on
            lives.trade_id = corrections.trade_id and lives.side = corrections.side and lives.redating_step = corrections.step
            and ends.action_type = 'TERM' and ends.step < corrections.step
),

terms as (
    select
        accepted.report_id,
        accepted.report_kind,
        accepted.trade_id,
        accepted.side,
        accepted.life,
        accepted.step,
        accepted.action_type,
        accepted.event_type,
        accepted.expiration_date,
        accepted.is_errored,
        accepted.first_executed_at,
        accepted.next_report_date,
        case when accepted.carries_terms then accepted.happened_at else endings.first_event_at end as valid_from,
        endings.succeeded_at,
        endings.report_id as ending_report_id,
        endings.ended_at,
        endings.status_after as ended_status,
        endings.event_type as ending_event_type,
        endings.event_identifier as ending_event_identifier,
        endings.early_termination_date as ending_termination_date
    from accepted
    inner join endings on accepted.trade_id = endings.trade_id and accepted.side = endings.side and accepted.life = endings.life
    where
        accepted.is_opening
        or accepted.action_type = 'NEWT'
        -- A back-dated ending voids the later events that were reported before it.
        or (
            accepted.carries_terms
            and not coalesce(accepted.happened_at > endings.ended_at and accepted.step < endings.deciding_step, false)
        )
),

sequenced as (
    select
        *,
        lag(expiration_date) over (partition by trade_id, side, life order by valid_from, step) as prior_expiration,
        count(case when action_type = 'REVI' then 1 end) over (
            partition by trade_id, side, life order by valid_from, step rows unbounded preceding
        ) as revival_count,
        -- A revival leaves no gap, so it holds off the expiry of the terms before it.
        max(case when action_type = 'REVI' then coalesce(expiration_date, {{ far_future() }}) end) over (
            partition by trade_id, side, life order by valid_from, step rows between 1 following and unbounded following
        ) as revived_until,
        min(valid_from) over (
            partition by trade_id, side order by life, valid_from, step rows between 1 following and unbounded following
        ) as superseded_at
    from terms
),

expiring as (
    select
        *,
        nullif(
            greatest(
                least(
                    coalesce(expiration_date, {{ far_future() }}),
                    -- Once a trade has expired, an amendment cannot reopen it.
                    min(case when action_type <> 'REVI' and {{ utc_date('valid_from') }} > prior_expiration then prior_expiration end) over (
                        partition by trade_id, side, life, revival_count order by valid_from, step rows unbounded preceding
                    )
                ),
                revived_until
            ),
            {{ far_future() }}
        ) as expires_on
    from sequenced
),

bounded as (
    select
        *,
        least(superseded_at, ended_at, {{ tokyo_midnight('expires_on') }}) as valid_to
    from expiring
)

select
    bounded.report_id,
    bounded.trade_id,
    bounded.side,
    nullif(bounded.side, '') as counterparty_1,
    reports.counterparty_2,
    bounded.action_type,
    bounded.event_type,
    bounded.valid_from,
    bounded.valid_to,
    not bounded.is_errored and coalesce(bounded.valid_from < bounded.valid_to, true) as has_held,
    -- The terms are outstanding at the end of each Tokyo day from from_date up to, not including, to_date.
    {{ tokyo_date('bounded.valid_from') }} as from_date,
    coalesce({{ tokyo_date('bounded.valid_to') }}, {{ far_future() }}) as to_date,
    -- Terms that a later report undid from their start were believed until that report's day.
    case
        when not (has_held and from_date < to_date) and reports.report_date < bounded.next_report_date then bounded.next_report_date
    end as withdrawn_date,
    bounded.superseded_at,
    bounded.expires_on,
    bounded.is_errored,
    bounded.ending_report_id,
    bounded.ended_at,
    bounded.ended_status,
    bounded.ending_event_type,
    bounded.ending_event_identifier,
    bounded.step as action_number,
    bounded.ending_termination_date,
    bounded.first_executed_at,
    bounded.succeeded_at is not null as succeeds_another,
    -- A trade that comes of a novation, say, may keep an older execution time, but its deadlines run from that event.
    greatest(coalesce(reports.execution_timestamp, bounded.first_executed_at, bounded.valid_from), bounded.succeeded_at) as arose_at,
    reports.report_date,
    reports.is_dtcc,
    reports.is_notional_capped,
    reports.product_name,
    reports.underlier_name,
    reports.extra_columns,
    reports.entity_responsible_for_reporting,
    reports.event_identifier,
    {{ element_list('reports', ['terms']) }}
from bounded
-- The kind lets DuckDB leave the valuations unread.
inner join {{ ref('int_reports') }} as reports on bounded.report_id = reports.report_id and bounded.report_kind = reports.report_kind
