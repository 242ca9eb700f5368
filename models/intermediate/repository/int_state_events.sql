{#- The actions that a run of states implies. A row that repeats the terms of the last one implies none, even after a gap. -#}
{{ config(post_hook="{{ note_progress() }}") }}

with listed as (
    select report_id, trade_id, side, state_part as part, state_date, first_report_date, terms_hash, expiration_date, valuation_timestamp
    from {{ ref('int_state_rows') }}
    where is_held and {{ is_history_row() }}
    qualify row_number() over (partition by trade_id, side, state_date order by load_sequence desc, report_id desc) = 1
),

compared as (
    select
        listed.*,
        coverage.previous_date is null as is_first_state,
        lag(listed.state_date) over by_day as last_listed_date,
        lag(listed.valuation_timestamp) over by_day > listed.valuation_timestamp as reverts_valuation,
        lag(listed.expiration_date) over by_day < listed.state_date as had_expired,
        lag(listed.terms_hash) over by_day <> listed.terms_hash as has_changed,
        case
            when lead(listed.state_date) over by_day is null and coverage.next_complete_date < coalesce(listed.first_report_date, {{ far_future() }})
                then coverage.next_complete_date
        end as drops_out_on
    from listed
    inner join {{ ref('int_state_coverage') }} as coverage
        on listed.side = coverage.side and listed.part = coverage.part and listed.state_date = coverage.state_date
    window by_day as (partition by listed.trade_id, listed.side order by listed.state_date)
),

events as (
    select
        *,
        unnest(list_value(
            case
                when last_listed_date is null then 'NEWT'
                when had_expired and has_changed then 'REVI'
                when has_changed then 'MODI'
            end,
            case when reverts_valuation then 'VALU' end,
            -- A side that was due has expired by itself.
            case when drops_out_on < coalesce(expiration_date, {{ far_future() }}) then 'TERM' end
        )) as action_type
    from compared
    where last_listed_date is null or reverts_valuation or has_changed or drops_out_on is not null
)

select
    case when action_type = 'TERM' then report_id || '-END' else report_id end as report_id,
    report_id as row_id,
    trade_id,
    side,
    action_type,
    case when action_type = 'TERM' then drops_out_on else state_date end as state_date,
    action_type = 'NEWT' and is_first_state as is_baseline,
    first_report_date
from events
where action_type is not null
