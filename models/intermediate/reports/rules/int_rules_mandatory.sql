{%- set rules = [
    ['MANDATORY', 'uti', "reported_id is null and action_type is not null and not is_portfolio_margin",
        'The report names no trade. Give its UTI.'],
    ['MANDATORY', 'action_type', "is_dtcc and action_type is not null and dissemination_id is null",
        'A dissemination identifier is missing or not a whole number, so the row cannot be placed in a trade.'],
    ['MANDATORY', 'variation_margin_portfolio_code',
        "is_portfolio_margin and initial_margin_portfolio_code is null and variation_margin_portfolio_code is null",
        'The margin report names neither a portfolio nor a trade. Give a portfolio code, or a UTI.'],
    ['MANDATORY', 'direction_1',
        carries_terms() ~ " and coalesce(direction_1, direction_2_leg1, direction_2_leg2) is null and is_bought_or_sold",
        'The trade has no direction. Give direction 1: BYER or SLLR.'],
    ['MANDATORY', 'direction_2_leg1',
        carries_terms() ~ " and coalesce(direction_1, direction_2_leg1, direction_2_leg2) is null and not is_bought_or_sold",
        'The trade has no direction. Give direction 2 for each leg: MAKE or TAKE.'],
    ['ACTION_EVENT', 'event_type', 
        "action_type is not null and not is_allowed_event and not (is_dtcc and action_type = 'NEWT' and event_type is not distinct from 'UPDT')",
        'Action {action_type} takes {allowed_events}, but the event type is {event_type}.'],
] %}
{%- for element in elements() if element.mandatory_for %}
    {%- set when = ['true' if element.mandatory_for == ['ALL'] else 'action_type in (' ~ quoted(element.mandatory_for) | join(', ') ~ ')'] %}
    {%- do when.append("not is_dtcc and report_date >= date '" ~ element.in_force_from ~ "'") if element.column == 'upi' %}
    {%- do when.append('not is_notional_withheld') if element.column == 'notional_amount_leg1' %}
    {%- set who = 'Every report' if element.mandatory_for == ['ALL'] else 'Action {action_type}' %}
    {%- do rules.append([
        'MANDATORY', element.column, element.column ~ ' is null and ' ~ when | join(' and '),
        who ~ ' needs ' ~ element.column ~ ', which is empty.'
    ]) %}
{%- endfor %}

with allowed as (
    select
        action_type,
        {{ list_text('array_sort(array_agg(event_type))', ' ') }} as events
    from {{ ref('action_events') }}
    group by action_type
),

reports as (
    select
        pending.*,
        coalesce('one of ' || allowed.events, 'no event type') as allowed_events,
        coalesce(instr(allowed.events, pending.event_type) > 0, allowed.events is null and pending.event_type is null)
            as is_allowed_event,
        {{ is_bought_or_sold() }} as is_bought_or_sold
    from {{ ref('int_pending_reports') }} as pending
    left join allowed on pending.action_type = allowed.action_type
)

{{ findings_from('reports', rules) }}
