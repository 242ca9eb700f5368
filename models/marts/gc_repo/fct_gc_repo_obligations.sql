with eligible as (
    select * from {{ ref('int_gc_repo_trades') }}
    where reason is null
),

legs as (
    {%- for is_out, first, other in [[true, 'START', 'REWIND'], [false, 'END', 'UNWIND']] %}
    {%- set own_day = 'dates.calendar_date = eligible.' ~ first | lower ~ '_date' %}
    select
        eligible.trade_id,
        eligible.basket,
        dates.calendar_date as settlement_date,
        case when {{ own_day }} then '{{ first }}' else '{{ other }}' end as obligation,
        {{ 'case when ' ~ own_day ~ ' then eligible.allocation_round else 1 end' if is_out else 1 }} as allocation_round,
        {{ 'eligible.deliverer_account' if is_out else 'eligible.receiver_account as deliverer_account' }},
        {{ 'eligible.receiver_account' if is_out else 'eligible.deliverer_account as receiver_account' }},
        case when {{ own_day }} then eligible.{{ first | lower }}_amount else eligible.start_amount end as amount
    from eligible
    inner join {{ ref('dim_dates') }} as dates
        on dates.calendar_date {{ '>=' if is_out else '>' }} eligible.start_date and dates.calendar_date {{ '<' if is_out else '<=' }} eligible.end_date
    where dates.is_business_day
    {{ 'union all' if not loop.last }}
    {%- endfor %}
)

select * from legs
