with settings as (
    select
        max(case when name = 'strict' then lower(setting) end) = 'true' as is_strict,
        max(case when name = 'start_mid_life' then lower(setting) end) = 'true' as may_start_mid_life,
        max(case when name = 'own_side_only' then lower(setting) end) = 'true' as is_own_side_only,
        {%- for name in [
            'history_days', 'scorecard_days', 'stale_days', 'rate_days', 'unconfirmed_days', 'longest_maturity_years', 'tolerance.execution_seconds',
        ] %}
        cast(max(case when name = '{{ name }}' then setting end) as integer) as {{ name | replace('.', '_') }},
        {%- endfor %}
        {%- for name in [
            'jump_share', 'rate_gap',
            'tolerance.amount', 'tolerance.rate', 'tolerance.price', 'tolerance.inverse', 'tolerance.valuation', 'tolerance.margin',
        ] %}
        cast(max(case when name = '{{ name }}' then setting end) as decimal(9, 8)) as {{ name | replace('.', '_') }},
        {%- endfor %}
        max(case when name = 'owner_column' then setting end) as owner_column,
        max(case when name = 'uti_regime' then setting end) as uti_regime,
        max(case when name = 'base_currency' then setting end) as base_currency
    from {{ ref('int_settings') }}
)

select
    settings.*,
    regime.*,
    cut.known_at
from settings
cross join {{ ref('stg_known_at') }} as cut
cross join {{ ref('regime_dates') }} as regime
