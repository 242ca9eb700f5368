{#- The keys under which trades and margins meet. No code or party can hold a space, so each is unambiguous. -#}

{% macro is_in_portfolio(report='') -%}
    coalesce({{ report }}initial_margin_portfolio_code, {{ report }}variation_margin_portfolio_code) is not null
{%- endmacro %}

{% macro portfolio_key(report, side) -%}
    (
        {{ side }} || ' ' || coalesce({{ report }}counterparty_2, '')
        || ' ' || coalesce({{ report }}initial_margin_portfolio_code, '')
        || ' ' || coalesce({{ report }}variation_margin_portfolio_code, '')
    )
{%- endmacro %}

{#- Trades net under their variation margin code, else under their initial margin code. Any other stands alone. -#}
{% macro netting_set(report='') -%}
    ({{ report }}counterparty_1 || coalesce(
        ' ' || coalesce({{ report }}counterparty_2, '') || ' VM ' || {{ report }}variation_margin_portfolio_code,
        ' ' || coalesce({{ report }}counterparty_2, '') || ' IM ' || {{ report }}initial_margin_portfolio_code,
        ' TRADE ' || {{ report }}trade_id
    ))
{%- endmacro %}

{#- Initial margin belongs to its own code, which may span netting sets. Without one it belongs to the set. -#}
{% macro initial_margin_pool(report='') -%}
    coalesce(
        {{ report }}counterparty_1 || ' ' || coalesce({{ report }}counterparty_2, '') || ' IM ' || {{ report }}initial_margin_portfolio_code,
        {{ netting_set(report) }}
    )
{%- endmacro %}

{#- The columns of int_netting_members that tell one set, and one pool of its initial margin, from another. -#}
{% macro netting_keys() -%}
    netting_set_id, pool_id, is_bare, counterparty_1, counterparty_2, initial_margin_portfolio_code, variation_margin_portfolio_code, lone_trade_id
{%- endmacro %}
