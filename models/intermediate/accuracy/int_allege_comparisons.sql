{{ config(tags=['needs_alleges']) }}

with alleges as materialized (
    select listed.* from {{ ref('stg_alleges') }} as listed
    inner join {{ ref('int_as_of') }} as as_of on listed.state_date <= as_of.as_of_date
),

parties as (
    select distinct counterparty_1 from alleges
),

-- An allege report with no rows names no party, and says that nothing is alleged.
days as (
    select counterparty_1, state_date from alleges
    union
    select parties.counterparty_1, loads.state_date
    from {{ ref('stg_loads') }} as loads
    inner join {{ ref('int_as_of') }} as as_of on loads.state_date <= as_of.as_of_date
    cross join parties
    where loads.kind = 'alleges' and loads.rows_read = 0 and loads.withdrawn_at is null and {{ was_at_hand(last_second_of('loads.state_date')) }}
),

sequenced as (
    select *, lead(state_date, 1, {{ far_future() }}) over (partition by counterparty_1 order by state_date) as next_date from days
),

sides as (
    select
        theirs.trade_id,
        theirs.counterparty_1,
        theirs.counterparty_2,
        theirs.state_date,
        theirs.column_names,
        reported.report_id,
        reported.trade_status,
        reported.withdrawn_date,
        ours.counterparty_2 as our_party,
        ours.ending_termination_date,
        {{ tokyo_date('case when reported.trade_status is null then theirs.execution_timestamp else ours.ended_at end') }} as due_from,
        {{ is_legacy('theirs.execution_timestamp') }} as is_legacy,
        {{ scope_reason('theirs', 'houses') }} as scope_reason,
        {{ has_legs_crossed('ours', 'theirs', is_counterparty=true) }} as crosses_legs,
        {{ listed_payments('theirs') }} as alleged_payments
    from alleges as theirs
    inner join {{ ref('int_terms_by_day') }} as reported on {{ same_side('theirs', 'reported') }} and theirs.state_date = reported.on_date
    left join {{ ref('int_trade_periods') }} as ours on reported.report_id = ours.report_id
    left join {{ ref('stg_entities') }} as houses on coalesce(theirs.central_counterparty, theirs.counterparty_2) = houses.lei
),

aligned as (
    select
        sides.*,
        {{ payments_side_by_side('standing.payments', 'sides.alleged_payments') }},
        {% call side_by_side() %}sides.crosses_legs{% endcall %}
    from sides
    inner join alleges as theirs
        on {{ same_side('sides', 'theirs') }} and sides.counterparty_2 = theirs.counterparty_2 and sides.state_date = theirs.state_date
    left join {{ ref('int_trade_periods') }} as ours on sides.report_id = ours.report_id
    left join {{ ref('int_period_payments') }} as standing on sides.report_id = standing.report_id
),

compared as (
    select
        aligned.trade_id, aligned.counterparty_1, aligned.counterparty_2, aligned.state_date, aligned.withdrawn_date, aligned.report_id,
        aligned.trade_status, aligned.due_from, aligned.is_legacy, aligned.scope_reason,
        case
            when aligned.our_party is null or aligned.trade_status = 'ERRORED' then null
            when aligned.our_party <> aligned.counterparty_2
                then list_value(struct_pack(column_name := 'counterparty_2', our_value := aligned.our_party, their_value := aligned.counterparty_2))
            when aligned.trade_status = 'TERMINATED'
                then list_value(struct_pack(
                    column_name := 'early_termination_date', our_value := cast(aligned.ending_termination_date as string), their_value := cast(null as string)
                ))
            -- A table says nothing of a column that it does not have.
            else list_filter(
                {{ without_current_steps(differences(), 'their_', 'our_', 'aligned.state_date') }},
                lambda item: array_contains(split(aligned.column_names, ' '), {{ name_in_other_order('item.column_name', 'aligned.crosses_legs') }})
            )
        end as fields
    from aligned
    cross join {{ ref('int_options') }} as options
)

select
    compared.*,
    sequenced.next_date,
    {{ differences_text('compared.fields', 'ours', 'theirs') }} as differences,
    case
        when coalesce(compared.trade_status, 'ERRORED') = 'ERRORED' and compared.scope_reason is not null then 'NOT_REPORTABLE'
        -- Our NEWT is not due yet, or their TERM was not when the repository listed the trade.
        when compared.trade_status is null and dates.reporting_deadline >= coalesce(compared.withdrawn_date, as_of.as_of_date) then 'PENDING'
        when compared.trade_status = 'TERMINATED' and dates.reporting_deadline >= compared.state_date then 'PENDING'
        when coalesce(compared.trade_status, 'ERRORED') = 'ERRORED' then 'NOT_REPORTED'
        when len(compared.fields) > 0 then 'DIFFERENT'
        else 'MATCHED'
    end as status
from compared
inner join sequenced on compared.counterparty_1 = sequenced.counterparty_1 and compared.state_date = sequenced.state_date
cross join {{ ref('int_as_of') }} as as_of
left join {{ ref('int_dates') }} as dates on compared.due_from = dates.calendar_date
