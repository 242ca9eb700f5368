{#- Elements that another element calls for: [element given, element needed, only when]. -#}
{%- set companions = [
    ['valuation_amount', 'valuation_currency'],
    ['valuation_amount', 'valuation_timestamp'],
    ['other_payment_amount', 'other_payment_currency'],
    ['other_payment_amount', 'other_payment_type'],
    ['excess_collateral_posted', 'excess_collateral_posted_currency'],
    ['excess_collateral_collected', 'excess_collateral_collected_currency'],
    ['option_premium_amount', 'option_premium_currency', 'not (is_dtcc and option_premium_amount = 0)'],
    ['call_amount', 'call_currency'],
    ['put_amount', 'put_currency'],
    ['price_schedule_price', 'price_notation'],
    ['price_schedule_price', 'price_schedule_effective_date'],
    ['price_schedule_effective_date', 'price_schedule_price'],
    ['strike_schedule_price', 'strike_price_notation'],
    ['strike_schedule_price', 'strike_schedule_effective_date'],
    ['strike_schedule_effective_date', 'strike_schedule_price'],
    ['basket_constituent_identifier', 'basket_constituent_identifier_source'],
] %}
{%- set frequencies = [] %}
{%- for name in ['price', 'strike_price', 'package_transaction_price', 'package_transaction_spread'] %}
    {%- do companions.extend([[name, name ~ '_notation'], [name, name ~ '_currency', name ~ "_notation = '1'"]]) %}
{%- endfor %}
{%- for flow in margin_flows() %}
    {%- do companions.extend([[flow ~ '_pre_haircut', flow ~ '_currency'], [flow ~ '_post_haircut', flow ~ '_currency']]) %}
{%- endfor %}
{%- for leg in ['_leg1', '_leg2'] %}
    {%- do companions.extend([
        ['notional_amount' ~ leg, 'notional_currency' ~ leg],
        ['spread' ~ leg, 'spread_notation' ~ leg],
        ['spread' ~ leg, 'spread_currency' ~ leg, 'spread_notation' ~ leg ~ " = '1'"],
        ['total_notional_quantity' ~ leg, 'quantity_unit_of_measure' ~ leg],
        ['quantity_schedule_quantity' ~ leg, 'quantity_unit_of_measure' ~ leg],
        ['quantity_schedule_quantity' ~ leg, 'quantity_schedule_effective_date' ~ leg],
        ['quantity_schedule_effective_date' ~ leg, 'quantity_schedule_quantity' ~ leg],
        ['notional_schedule_amount' ~ leg, 'notional_schedule_effective_date' ~ leg],
        ['notional_schedule_effective_date' ~ leg, 'notional_schedule_amount' ~ leg],
    ]) %}
    {%- do frequencies.extend([
        ['fixed_rate' ~ leg, 'fixed_rate_payment_frequency_period' ~ leg],
        ['floating_rate_indicator' ~ leg, 'floating_rate_payment_frequency_period' ~ leg],
        ['floating_rate_name' ~ leg, 'floating_rate_payment_frequency_period' ~ leg],
        ['fixed_rate_payment_frequency_period' ~ leg, 'fixed_rate_day_count_convention' ~ leg],
        ['floating_rate_payment_frequency_period' ~ leg, 'floating_rate_day_count_convention' ~ leg],
    ]) %}
    {%- for name in ['fixed_rate_payment_frequency', 'floating_rate_payment_frequency', 'floating_rate_reset_frequency', 'floating_rate_reference'] %}
        {%- do frequencies.append([name ~ '_period' ~ leg, name ~ '_period_multiplier' ~ leg, name ~ '_period' ~ leg ~ " <> 'ADHO'"]) %}
    {%- endfor %}
{%- endfor %}

{%- set rules = [] %}
{%- for rule_id, pairs in [['NEEDS_COMPANION', companions], ['NEEDS_FREQUENCY', frequencies]] %}
    {%- for pair in pairs %}
        {%- do rules.append([
            rule_id, pair[1], ([pair[0] ~ ' is not null', pair[1] ~ ' is null'] + pair[2:]) | join(' and '),
            pair[0] ~ ' is given, so ' ~ pair[1] ~ ' is needed too.'
        ]) %}
    {%- endfor %}
{%- endfor %}

{{ findings_from(ref('int_pending_reports'), rules) }}
