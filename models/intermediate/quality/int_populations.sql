{#- The denominators, defined in words in seeds/rules/metric_populations.csv. -#}
{%- set reports, sides, pairing = ref('int_report_counts'), ref('int_side_facts'), ref('int_pairing_spans') %}
{%- set delta = elements() | selectattr('column', 'eq', 'delta') | first %}

with option_valuations as (
    select
        side as counterparty_1,
        report_date
    from {{ ref('int_update_judgements') }}
    where is_option and action_type = 'VALU' and disposition <> 'DUPLICATE' and is_known and report_date >= date '{{ delta.in_force_from }}'
),

valuations as (
    select
        valuations.counterparty_1,
        valuations.valuation_date,
        valuations.valuation_currency <> options.base_currency as is_foreign,
        count(*) as valuation_count
    from {{ ref('int_valuations') }} as valuations
    cross join {{ ref('int_options') }} as options
    group by all
)

{%- for name, condition in {
    'received_reports': 'true',
    'reports': 'not is_duplicate',
    'trade_actions': "not is_duplicate and action_type not in ('VALU', 'MARU')",
    'submitted_reports': 'not is_duplicate and not is_dtcc',
    'upi_reports': 'not is_duplicate and not is_dtcc and needs_upi',
    'margin_reports': "not is_duplicate and action_type = 'MARU'",
    'venue_reports': 'not is_duplicate and names_venue and exists (select 1 from ' ~ ref('stg_mic_codes') ~ ')',
}.items() %}
{{ day_population(name, reports, condition, 'report_date', 'sum(report_count)') }}
union all
{%- endfor %}
{%- for name, condition in {
    'all_sides': 'true',
    'sides': 'not is_dtcc',
    'sized_sides': 'has_abnormal_notional is not null',
    'collateralised_sides': 'is_collateralised',
    'registered_sides': 'has_lapsed_lei is not null',
    'classified_sides': 'has_branch_lei is not null',
    'successor_sides': 'prior_uti is not null',
    'determined_sides': 'is_compliant is not null',
    'uncleared_sides': 'confirmed is not null',
    'alpha_sides': "cleared = 'I' and not is_dtcc",
    'legacy_sides': 'is_legacy and not is_dtcc',
}.items() %}
{{ population(name, sides, condition) }}
union all
{%- endfor %}
{{ population('valued_sides', sides, 'first_valuation_date is not null', 'greatest(from_date, first_valuation_date)') }}
union all
{{ population('pairable_sides', pairing, "pairing_status in ('PAIRED', 'UNPAIRED')") }}
union all
{{ population('paired_sides', pairing, "pairing_status = 'PAIRED'") }}
union all
{{ population('comparable_sides', pairing, "pairing_status = 'PAIRED'") }}
union all
{{ population('comparable_sides', ref('int_valuation_break_spans'), "valuation_status = 'NOT_CHECKED'", size='-count(*)') }}
union all
{{ day_population('option_valuations', 'option_valuations', 'true', 'report_date') }}
union all
{{ day_population('valuations', 'valuations', 'true', 'valuation_date', 'sum(valuation_count)') }}
union all
{{ day_population(
    'foreign_valuations', 'valuations', 'is_foreign and exists (select 1 from ' ~ ref('stg_fx_rates') ~ ')', 'valuation_date', 'sum(valuation_count)'
) }}
union all
{{ day_population('margins', ref('fct_margins'), "collateralisation_category <> 'UNCL'", 'margin_date') }}
union all
{{ day_population('margin_pairs', ref('fct_margin_reconciliation'), "status in ('BREAK', 'RECONCILED')", 'margin_date') }}
union all
{{ day_population('book_trades', ref('fct_book_reconciliation'), "status <> 'OVER_REPORTED'", 'book_date') }}
union all
{{ day_population('reported_book_trades', ref('fct_book_reconciliation'), 'report_id is not null', 'book_date') }}
union all
{{ day_population('compressions', ref('fct_compression_events'), 'is_net_kept is not null', 'event_date') }}
