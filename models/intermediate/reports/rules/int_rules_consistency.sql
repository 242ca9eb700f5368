{#- Values that contradict one another. -#}
{%- set both_directions = 'direction_1 is not null and coalesce(direction_2_leg1, direction_2_leg2) is not null' %}
{%- set rules = [
    ['DATE_ORDER', 'event_timestamp', 'event_timestamp < execution_timestamp',
        'The event at {event_timestamp} is before the execution at {execution_timestamp}.'],
    ['DATE_ORDER', 'event_timestamp',
        'event_timestamp > reporting_timestamp and not coalesce(valuation_timestamp > reporting_timestamp, false)',
        'The event at {event_timestamp} is after its report at {reporting_timestamp}. Both are UTC.'],
    ['DATE_ORDER', 'valuation_timestamp', 'valuation_timestamp > reporting_timestamp',
        'The valuation at {valuation_timestamp} is after its report at {reporting_timestamp}. Both are UTC.'],
    ['DATE_ORDER', 'expiration_date', 'expiration_date < effective_date',
        'The trade expires on {expiration_date}, before it takes effect on {effective_date}.'],
    ['DATE_ORDER', 'final_contractual_settlement_date', 'final_contractual_settlement_date < expiration_date',
        'Final settlement on {final_contractual_settlement_date} is before expiration on {expiration_date}.'],
    ['DATE_ORDER', 'early_termination_date', 'early_termination_date > expiration_date',
        'Early termination on {early_termination_date} is after expiration on {expiration_date}.'],
    ['LATE', 'reporting_timestamp', tokyo_date('reporting_timestamp') ~ ' > deadline_date',
        'The report was made on {report_date} in Tokyo and was due by the end of {deadline_date}.'],
    ['SAME_PARTIES', 'counterparty_2', 'counterparty_1 = counterparty_2', 'Both counterparties are {counterparty_1}.'],
    ['PARTY_TYPE', 'counterparty_2', 'counterparty_2_identifier_type and not ' ~ matches('counterparty_2', '^[A-Z0-9]{18}[0-9]{2}$'),
        '{counterparty_2} is not an LEI, but its identifier type is True. Correct one of them.'],
    ['PROVISIONAL_LEI', 'counterparty_2', 'not counterparty_2_identifier_type and not ' ~ matches('counterparty_2', '^[A-Z0-9]{18}[0-9]{2}'),
        'The provisional identifier {counterparty_2} does not start with an LEI, so another firm may use it too.'],
    ['DIRECTION', 'direction_1', both_directions ~ ' and not ' ~ is_bought_or_sold(),
        'Both kinds of direction are given. Keep direction 2 and leave direction 1 empty.'],
    ['DIRECTION', 'direction_2_leg1', both_directions ~ ' and ' ~ is_bought_or_sold(),
        'Both kinds of direction are given. Keep direction 1 and leave direction 2 empty.'],
    ['DIRECTION', 'direction_2_leg2', 'direction_2_leg1 = direction_2_leg2',
        'Both legs are {direction_2_leg1}. One is paid and the other received.'],
    ['TRANCHE_ORDER', 'cds_index_attachment_point', 'cds_index_attachment_point >= cds_index_detachment_point',
        'The tranche attaches at {cds_index_attachment_point}, not below its detachment at {cds_index_detachment_point}.'],
] %}

{%- for leg in ['_leg1', '_leg2'] %}
    {%- do rules.extend([
        ['NEGATIVE_NOTIONAL', 'notional_amount' ~ leg, 'notional_amount' ~ leg ~ ' < 0',
            'The notional is negative. Report its size, and let the direction give the sign.'],
        ['NEGATIVE_NOTIONAL', 'notional_schedule_amount' ~ leg,
            list_size(list_where('notional_schedule_amount' ~ leg, 'item < 0')) ~ ' > 0', 'A scheduled notional is negative.'],
    ]) %}
{%- endfor %}

{%- set groups = [
    ['other_payment_amount', 'other_payment_type', 'other_payment_currency', 'other_payment_date', 'other_payment_payer', 'other_payment_receiver'],
    ['basket_constituent_identifier', 'basket_constituent_identifier_source'],
] %}
{%- for name, leg, value in schedules() %}
    {%- set starts, ends = name ~ '_effective_date' ~ leg, name ~ '_end_date' ~ leg %}
    {%- set start, next_start, end = list_item(starts, 'item'), list_item(starts, 'item + 1'), list_item(ends, 'item') %}
    {%- do groups.append([value, starts, ends]) %}
    {%- do rules.append([
        'SCHEDULE_ORDER', starts,
        list_size(list_where(
            whole_numbers(1, list_size(starts)),
            next_start ~ ' <= ' ~ start ~ ' or ' ~ end ~ ' < ' ~ start ~ ' or ' ~ end ~ ' > ' ~ next_start
        )) ~ ' > 0',
        'The periods of this schedule are out of order or overlap. List them from first to last.'
    ]) %}
{%- endfor %}

{#- The column at fault is the one whose length differs from the rest; between two, the later one. -#}
{%- for columns in groups %}
    {%- set sizes = [] %}
    {%- for column in columns %}{% do sizes.append(list_size(column)) %}{% endfor %}
    {%- set usual = 'case when ' ~ sizes[1] ~ ' = ' ~ sizes[2] ~ ' then ' ~ sizes[1] ~ ' else ' ~ sizes[0] ~ ' end' if sizes | length > 2 else sizes[0] %}
    {%- for column in columns %}
        {%- set first_to_differ = [sizes[loop.index0] ~ ' <> ' ~ usual] %}
        {%- for size in sizes[:loop.index0] %}{% do first_to_differ.append('coalesce(' ~ size ~ ' = ' ~ usual ~ ', true)') %}{% endfor %}
        {%- do rules.append([
            'GROUP_LENGTH', column, first_to_differ | join(' and '),
            column ~ ' has {' ~ sizes[loop.index0] ~ '} values where its group has {' ~ usual ~ '}. Give one for each, joined with ;.'
        ]) %}
    {%- endfor %}
{%- endfor %}

{{ findings_from(ref('int_pending_reports'), rules) }}
