{%- set types = {
    'amount_unit': 'bigint', 'amount_limit': 'bigint', 'minimum_margin': 'bigint', 'minimum_fund': 'bigint',
    'longest_months': 'integer', 'average_days': 'integer', 'average_top': 'integer', 'fund_defaulters': 'integer',
    'floor_percent': 'decimal(8, 4)', 'emergency_step': 'decimal(8, 4)',
    'first_emergency_multiple': 'decimal(8, 4)', 'second_emergency_multiple': 'decimal(8, 4)',
} %}

{{ parameter_spans(ref('gc_repo_parameters'), types) }}
