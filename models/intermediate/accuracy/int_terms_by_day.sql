{#- What the reports say of the end of each day that has a book extract or alleges, and what they said before they were revised. -#}
{{ config(
    materialized='incremental', tags=['needs_compared'], post_hook="{{ note_progress() }}",
    pre_hook="{{ make_room(is_day_outdated('int_listed_days'), are_terms_changed('kept', 'on_date')) }}",
    meta={'digests_its_inputs': ['alleges', 'int_as_of']},
) }}

with listed as (
    select *, {{ is_day_lacking('days') }} as is_new from {{ ref('int_listed_days') }} as days
),

days as materialized (
    select * from listed
    where is_new or {{ is_day_changed('listed.on_date', 'first_restated') }}
),

listings as (
    select trade_id, counterparty_1, book_date as on_date from {{ ref('int_book_rows') }}
    union all
    select trade_id, counterparty_1, state_date as on_date from {{ ref('stg_alleges') }}
),

sides as (
    select listings.trade_id, listings.counterparty_1, listings.on_date, days.day_digest
    from listings
    inner join days on listings.counterparty_1 = days.counterparty_1 and listings.on_date = days.on_date
    where days.is_new or {{ is_trade_changed('listings') }}
    {%- for is_new in [true, false] %}
    union
    select periods.trade_id, periods.counterparty_1, days.on_date, days.day_digest
    from {{ ref('int_trade_periods') }} as periods
    inner join days
        on periods.counterparty_1 = days.counterparty_1 and days.has_book and periods.from_date <= days.on_date and periods.to_date > days.on_date
    where periods.has_held and {% if is_new %}days.is_new{% else %}not days.is_new and {{ is_trade_changed('periods') }}{% endif %}
    {%- endfor %}
),

as_known_now as (
    select
        sides.*,
        periods.report_id,
        case
            when periods.is_errored then 'ERRORED'
            when periods.to_date > sides.on_date then 'OUTSTANDING'
            when {{ tokyo_date('periods.ended_at') }} <= sides.on_date then periods.ended_status
            when periods.report_id is not null then 'EXPIRED'
        end as trade_status
    from sides
    left join {{ ref('int_trade_periods') }} as periods on {{ same_side('sides', 'periods') }} and sides.on_date >= periods.from_date
    qualify row_number() over (
        partition by sides.trade_id, sides.counterparty_1, sides.on_date order by periods.valid_from desc, periods.action_number desc
    ) = 1
),

actions as (
    select
        actions.trade_id, actions.side as counterparty_1, actions.step, actions.report_id, actions.action_type, actions.report_date,
        actions.event_at, actions.expiration_date,
        (actions.carries_terms or actions.is_opening) as gives_terms,
        -- An error or a revival bears on every day of the trade.
        case when actions.action_type in ('EROR', 'REVI') then {{ far_past() }} else dates.calendar_date end as bears_from,
        -- A report of a new event that is on time shows no fault in the days before it was sent.
        (actions.action_type in ('CORR', 'EROR', 'REVI') or actions.report_date > dates.reporting_deadline) as is_revision
    from {{ ref('int_action_judgements') }} as actions
    inner join {{ ref('int_dates') }} as dates on {{ tokyo_date('actions.event_at') }} = dates.calendar_date
    where
        actions.disposition = 'ACCEPTED' and actions.is_known and (actions.report_kind <> 'UPDATE' or actions.is_opening)
        and actions.side in (select days.counterparty_1 from days)
),

revised as (
    select distinct actions.trade_id, actions.counterparty_1, days.on_date, days.day_digest
    from actions
    inner join days on actions.counterparty_1 = days.counterparty_1 and actions.bears_from <= days.on_date and actions.report_date > days.on_date
    where actions.is_revision and (days.is_new or {{ is_trade_changed('actions') }})
),

replayed as (
    select
        revised.*,
        actions.report_date,
        bool_and(actions.is_revision) over (partition by revised.trade_id, revised.counterparty_1, revised.on_date, actions.report_date)
            as is_revision,
        max(case
            when actions.gives_terms and {{ tokyo_date('actions.event_at') }} <= revised.on_date
                then struct_pack(event_at := actions.event_at, step := actions.step, id := actions.report_id, expires_on := actions.expiration_date)
        end) over so_far as terms,
        max(case when actions.action_type = 'REVI' then actions.expiration_date end) over so_far as revived_until,
        last_value(case when actions.action_type not in ('MODI', 'CORR') then actions.action_type end ignore nulls) over so_far as last_turn
    from revised
    inner join actions on {{ same_side('revised', 'actions') }} and revised.on_date >= actions.bears_from
    window so_far as (partition by revised.trade_id, revised.counterparty_1, revised.on_date order by actions.step rows unbounded preceding)
    qualify actions.step = max(actions.step) over (partition by revised.trade_id, revised.counterparty_1, revised.on_date, actions.report_date)
),

-- Each day of reports withdraws what stood before it.
withdrawn as (
    select
        trade_id,
        counterparty_1,
        on_date,
        day_digest,
        lag(terms.id) over in_order as report_id,
        lag(case
            when terms.id is null then null
            when last_turn = 'EROR' then 'ERRORED'
            when last_turn = 'TERM' then 'TERMINATED'
            when last_turn = 'PRTO' then 'TRANSFERRED'
            when greatest(terms.expires_on, revived_until) <= on_date then 'EXPIRED'
            else 'OUTSTANDING'
        end) over in_order as trade_status,
        report_date as withdrawn_date,
        is_revision
    from replayed
    window in_order as (partition by trade_id, counterparty_1, on_date order by report_date)
)

select trade_id, counterparty_1, on_date, day_digest, report_id, trade_status, cast(null as date) as withdrawn_date from as_known_now
union all
select trade_id, counterparty_1, on_date, day_digest, report_id, trade_status, withdrawn_date from withdrawn
where is_revision and withdrawn_date > on_date
