{#- The "applies only if" and "does not apply if" remarks of annex 1. -#}
{%- set not_an_option = "contract_type not in ('OPTN', 'SWPT', 'OTHR') and embedded_option_type is null" %}
{%- set not_an_fx_option = "(asset_class <> 'CURR' or (" ~ not_an_option ~ "))" %}
{%- set has_no_price = "(
    (asset_class = 'INTR' and contract_type in ('SWAP', 'FRAS', 'OPTN', 'SWPT'))
    or (asset_class = 'CURR' and contract_type in ('SWAP', 'FORW', 'OPTN'))
    or (asset_class = 'EQUI' and contract_type = 'OPTN')
    or (asset_class = 'CRDT' and contract_type = 'SWAP')
)" %}

{#- Each group is one fault, put on the first of its columns that is filled. -#}
{%- set groups = [
    [['central_counterparty'], "cleared in ('N', 'I')", 'when cleared is {cleared}'],
    [['clearing_member'], "cleared in ('N', 'I')", 'when cleared is {cleared}'],
    [['settlement_currency_leg1', 'settlement_currency_leg2'], "delivery_type = 'PHYS'", 'to physical delivery'],
    [['prior_uti'], "event_type = 'COMP' and action_type = 'NEWT'", 'to a compression, which the event identifier links'],
    [['initial_margin_portfolio_code', 'variation_margin_portfolio_code'], 'not collateral_portfolio_indicator',
        'when collateral is not held by portfolio'],
    [['price'], 'price_notation is not null and ' ~ has_no_price, 'to {asset_class} {contract_type}, which other elements price'],
    [['price_currency'], "price_notation <> '1'", 'unless the price notation is 1'],
    [['strike_price_currency'], "strike_price_notation <> '1'", 'unless the strike price notation is 1'],
    [['option_premium_amount', 'option_premium_currency'], not_an_option, 'to {contract_type} with no embedded option'],
    [['first_exercise_date'], not_an_option, 'to {contract_type} with no embedded option'],
    [['call_amount', 'put_amount'], not_an_fx_option, 'to anything but a currency option'],
    [['underlying_maturity_date'], "contract_type <> 'SWPT'", 'to anything but a swaption'],
    [['cds_index_attachment_point', 'cds_index_detachment_point'], "asset_class <> 'CRDT'", 'outside credit tranches'],
    [['custom_basket_code', 'basket_constituent_identifier', 'basket_constituent_identifier_source'],
        "underlying_identification_type <> 'B'", 'unless the underlying is a basket'],
    [['package_identifier'], "event_type = 'ALOC'", 'to an allocation'],
    [['package_transaction_price', 'package_transaction_spread'], 'package_identifier is null', 'without a package identifier'],
    [['package_transaction_spread'], 'package_identifier is not null and package_transaction_price is not null',
        'when the package has a price'],
    [['package_transaction_price_notation', 'package_transaction_price_currency'],
        'package_transaction_price is null and (package_identifier is null or package_transaction_spread is not null)',
        'without a package price'],
    [['package_transaction_spread_notation', 'package_transaction_spread_currency'],
        'package_transaction_spread is null and (package_identifier is null or package_transaction_price is not null)',
        'without a package spread'],
    [['package_transaction_price_currency'], "package_transaction_price_notation <> '1'", 'unless the notation is 1'],
    [['package_transaction_spread_currency'], "package_transaction_spread_notation <> '1'", 'unless the notation is 1'],
] %}
{%- set rules = [
    ['NOT_EXPECTED', 'event_type', "event_type = 'CREV' and asset_class <> 'CRDT'",
        'A credit event is reported on a trade of asset class {asset_class}.'],
    ['NOT_EXPECTED', 'asset_class', "crypto_asset_indicator and asset_class <> 'OTHR'",
        'A derivative on a crypto-asset takes asset class OTHR.'],
    ['NOT_EXPECTED', 'collateralisation_category',
        "collateralisation_category = 'UNCL' and coalesce(initial_margin_portfolio_code, variation_margin_portfolio_code) is not null",
        'An uncollateralised trade has a portfolio code. Check the category, or report NOAP.'],
] %}
{%- for leg in ['leg1', 'leg2'] %}
    {%- do groups.append([['spread_currency_' ~ leg], 'spread_notation_' ~ leg ~ " <> '1'", 'unless the spread notation is 1']) %}
    {%- for name in ['fixed_rate_payment', 'floating_rate_payment', 'floating_rate_reset'] %}
        {%- set period, multiplier = name ~ '_frequency_period_' ~ leg, name ~ '_frequency_period_multiplier_' ~ leg %}
        {%- do groups.append([[multiplier], period ~ " = 'ADHO'", 'when the frequency is ADHO']) %}
        {%- do rules.append([
            'TERM_MULTIPLIER', multiplier, period ~ " = 'EXPI' and " ~ multiplier ~ ' <> 1',
            'A frequency of EXPI takes the multiplier 1, not {' ~ multiplier ~ '}.'
        ]) %}
    {%- endfor %}
{%- endfor %}
{%- for columns, condition, circumstance in groups %}
    {%- for column in columns %}
        {%- set first_filled = (columns[:loop.index0] + [column ~ ' is not null']) | join(' is null and ') %}
        {%- do rules.append([
            'NOT_APPLICABLE', column, first_filled ~ ' and ' ~ condition,
            column ~ ' does not apply ' ~ circumstance ~ '. Leave it empty.'
        ]) %}
    {%- endfor %}
{%- endfor %}

{{ findings_from(ref('int_pending_reports'), rules) }}
