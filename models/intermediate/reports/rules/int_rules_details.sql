{#- Elements that a circumstance calls for: [elements needed, circumstance, in words]. -#}
{%- set terms = carries_terms() ~ ' and ' %}
{%- set needs = [
    [['central_counterparty', 'clearing_member', 'clearing_account_origin'], terms ~ "cleared = 'Y'", 'A cleared trade'],
    [['original_swap_uti', 'clearing_receipt_timestamp'],
        "cleared = 'Y' and action_type = 'NEWT' and event_type in ('CLRG', 'CLAL')", 'A trade that results from clearing'],
    [['platform_identifier', 'confirmed'], terms ~ "cleared in ('N', 'I')", 'An uncleared trade'],
    [['settlement_currency_leg1'], terms ~ "delivery_type = 'CASH'", 'Cash delivery'],
    [['prior_uti'], "action_type = 'NEWT' and event_type in ('NOVA', 'CLRG', 'EXER', 'ALOC', 'CLAL')",
        'A new trade from event {event_type}'],
    [['event_identifier'],
        "(event_type = 'COMP' and action_type in ('NEWT', 'MODI', 'TERM')) or (event_type = 'CREV' and action_type in ('MODI', 'TERM'))",
        'Event {event_type}'],
    [['underlying_identification'], "underlying_identification_type = 'I'", 'An underlying of type I'],
    [['underlying_identification'],
        "underlying_identification_type = 'X' and underlying_index_indicator is null and underlying_index_name is null",
        'An index with no indicator or name'],
    [['index_factor', 'index_series', 'index_version'],
        terms ~ "asset_class = 'CRDT' and underlying_identification_type = 'X'", 'A credit index'],
    [['package_transaction_price'], 'package_identifier is not null and package_transaction_spread is null',
        'A package with no spread'],
] %}

{%- set rules = [] %}
{%- for columns, condition, circumstance in needs %}
    {%- for column in columns %}
        {%- do rules.append([
            'NEEDS_DETAIL', column, column ~ ' is null and (' ~ condition ~ ')',
            circumstance ~ ' needs ' ~ column ~ ', which is empty.'
        ]) %}
    {%- endfor %}
{%- endfor %}

{{ findings_from(ref('int_pending_reports'), rules) }}
