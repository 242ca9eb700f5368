{#- Field-level comparison of two sets of terms, `ours` and `theirs`, under the tolerances in `options`. -#}

{#- With the repository's copy, what only the reporter knows is compared too. auth.107 has no place for a category. -#}
{% macro compared_elements(against='counterparty') %}
    {%- set left_out = ['collateralisation_category'] + ([] if against == 'repository' else [
        'counterparty_2_identifier_type', 'original_swap_sdr_identifier', 'confirmed', 'collateral_portfolio_indicator',
        'initial_margin_portfolio_code', 'variation_margin_portfolio_code', 'package_identifier',
    ]) %}
    {%- set added = elements() | selectattr('column', 'eq', 'counterparty_2') | list if against == 'repository' else [] %}
    {{- return(added + elements() | selectattr('subject', 'eq', 'terms') | rejectattr('column', 'in', left_out) | list) }}
{% endmacro %}

{#- Other payments accumulate over a trade's reports, so they are compared apart from the terms of any one. -#}
{% macro compared_terms(suffix='', against='counterparty') %}
    {%- set names = [] %}
    {%- for element in compared_elements(against) if element.column.endswith(suffix) and not element.column.startswith('other_payment') %}
        {%- do names.append(element.column) %}
    {%- endfor %}
    {{- return(names) }}
{% endmacro %}

{% macro opposite(direction) -%}
    case {{ direction }} when 'MAKE' then 'TAKE' when 'TAKE' then 'MAKE' when 'BYER' then 'SLLR' when 'SLLR' then 'BYER' end
{%- endmacro %}

{#- Two records of one party's side number its legs the other way round. -#}
{% macro has_legs_reversed(left, right) -%}
    {{ left }}.direction_2_leg1 = {{ right }}.direction_2_leg2 and {{ left }}.direction_2_leg2 = {{ right }}.direction_2_leg1
{%- endmacro %}

{#- Our terms as our_*, and theirs as their_* with the legs changed over where the block's condition holds. -#}
{% macro side_by_side(against='counterparty') -%}
    {%- set crosses_legs = caller() %}
    {%- for name in compared_terms(against=against) %}
    ours.{{ name }} as our_{{ name }},
    {%- if name.endswith(('_leg1', '_leg2')) %}
    case when {{ crosses_legs }} then theirs.{{ name[:-1] }}{{ 2 if name.endswith('1') else 1 }} else theirs.{{ name }} end
    {%- else %}
    theirs.{{ name }}
    {%- endif %} as their_{{ name }}{{ ',' if not loop.last }}
    {%- endfor %}
{%- endmacro %}

{#- A frequency in months or days, so that 12 MNTH is 1 YEAR and 7 DAIL is 1 WEEK. -#}
{% macro frequency_text(prefix, period) -%}
    {%- set multiplier = period | replace('_leg', '_multiplier_leg') -%}
    case {{ prefix }}{{ period }}
        when 'YEAR' then 'MNTH' || cast({{ prefix }}{{ multiplier }} * 12 as string)
        when 'WEEK' then 'DAIL' || cast({{ prefix }}{{ multiplier }} * 7 as string)
        else {{ prefix }}{{ period }} || cast({{ prefix }}{{ multiplier }} as string)
    end
{%- endmacro %}

{% macro basis_points(prefix, element) -%}
    ({{ prefix }}{{ element.column }} * case when {{ prefix }}{{ element.notation_column }} = '4' then 1 else 10000 end)
{%- endmacro %}

{#- The two sides quote the currency pair opposite ways round, and each rate is the inverse of the other. -#}
{% macro is_inverse(pair, rate) -%}
    (
        our_{{ pair }} = substr(their_{{ pair }}, 5, 3) || '/' || substr(their_{{ pair }}, 1, 3)
        and abs(try_cast(our_{{ rate }} as decimal(18, 12)) * try_cast(their_{{ rate }} as decimal(18, 12)) - 1) <= options.tolerance_inverse
    )
{%- endmacro %}

{#- Differences that annex 1 allows, by element. -#}
{% macro allowance(name, ours, theirs, against) -%}
    {%- if name == 'cleared' and against != 'repository' -%}
        {{ ours }} in ('I', 'N') and {{ theirs }} in ('I', 'N')
    {%- elif name in ('execution_timestamp', 'fixing_date_leg1', 'fixing_date_leg2') -%}
        {{ utc_date(ours) }} = {{ utc_date(theirs) }} and ({{ has_no_clock(ours) }} or {{ has_no_clock(theirs) }})
    {%- elif name in ('exchange_rate', 'exchange_rate_basis') -%}
        {{ is_inverse('exchange_rate_basis', 'exchange_rate') }}
    {%- elif name in ('strike_price', 'strike_price_currency') -%}
        {{ is_inverse('strike_price_currency', 'strike_price') }}
    {%- elif name == 'option_type' -%}
        {#- A call on one currency is a put on the other. -#}
        {{ is_inverse('strike_price_currency', 'strike_price') }} and {{ ours }} <> 'OTHR' and {{ theirs }} <> 'OTHR'
    {%- elif name == 'prior_uti' and against == 'counterparty' -%}
        {#- A provisional one is not in a UTI's form, or each party has made its own. -#}
        {{ ours }} is not null and {{ theirs }} is not null and (
            not {{ has_uti_form(ours) }} or not {{ has_uti_form(theirs) }}
            or (substr({{ ours }}, 1, 20) = counterparty_1 and substr({{ theirs }}, 1, 20) = counterparty_2)
        )
    {%- else -%}
        false
    {%- endif -%}
{%- endmacro %}

{#- When two values that are spelled differently still agree. -#}
{% macro equivalence(element, ours, theirs) -%}
    {%- set tolerance %}options.tolerance_{{ 'amount' if element.format.endswith('amount') else 'price' if element.format.endswith('price') else 'rate' }}{% endset -%}
    {%- if element.column == 'execution_timestamp' -%}
        abs({{ epoch_seconds(ours) }} - {{ epoch_seconds(theirs) }}) <= options.tolerance_execution_seconds
    {%- elif element.format in ('period', 'multiplier') -%}
        {%- set period = element.column | replace('_multiplier', '') -%}
        {{ frequency_text('our_', period) }} = {{ frequency_text('their_', period) }}
    {%- elif element.format == 'spread_notation' -%}
        {{ ours }} in ('3', '4') and {{ theirs }} in ('3', '4')
    {%- elif element.column.startswith('basket_') -%}
        array_sort({{ ours }}) = array_sort({{ theirs }})
    {%- elif element.sql_type.startswith('decimal') and element.repeats -%}
        {%- set our_item %}list_extract({{ ours }}, place){% endset -%}
        {%- set their_item %}list_extract({{ theirs }}, place){% endset -%}
        len({{ ours }}) = len({{ theirs }})
        and len(list_filter({{ places_in(ours) }}, lambda place: coalesce({{ is_beyond(our_item, their_item, tolerance) }}, true))) = 0
    {%- elif element.sql_type.startswith('decimal') -%}
        not {{ is_beyond(ours, theirs, tolerance) }}
    {%- else -%}
        false
    {%- endif -%}
{%- endmacro %}

{#-
The list of {column_name, our_value, their_value} that differ, against the counterparty, the book or the repository. A
book is silent on what it leaves empty.
-#}
{% macro differences(against='counterparty') -%}
    list_filter(
        list_value(
            {%- for element in compared_elements(against) if against == 'counterparty' or not element.column.startswith('other_payment') %}
            {%- set ours %}our_{{ element.column }}{% endset %}
            {%- set theirs %}their_{{ element.column }}{% endset %}
            case
                when
                    {% if against == 'book' %}{{ ours }} is not null and {% endif %}
                    {%- if element.column.startswith('direction') and against == 'counterparty' -%}
                    {{ ours }} is distinct from {{ opposite(theirs) }}
                    {%- elif element.column in ('collateral_portfolio_indicator', 'crypto_asset_indicator') and against == 'repository' -%}
                    coalesce({{ ours }}, false) <> coalesce({{ theirs }}, false)
                    {%- elif element.format == 'spread' -%}
                    coalesce(
                        {{ is_beyond(basis_points('our_', element), basis_points('their_', element), 'options.tolerance_rate') }},
                        {{ ours }} is distinct from {{ theirs }}
                    )
                    {%- else -%}
                    case
                        when {{ ours }} is not distinct from {{ theirs }} then false
                        else not coalesce(({{ equivalence(element, ours, theirs) }}) or ({{ allowance(element.column, ours, theirs, against) }}), false)
                    end
                    {%- endif %}
                    then struct_pack(
                        column_name := '{{ element.column }}', our_value := {{ value_text(element, 'our_') }}, their_value := {{ value_text(element, 'their_') }}
                    )
            end{{ ',' if not loop.last }}
            {%- endfor %}
        ),
        lambda item: item is not null
    )
{%- endmacro %}

{#- The same for valuations and margins against the repository's copy, which has no reason to be more than rounded. -#}
{% macro copy_differences(names) -%}
    {%- set catalogue = elements_by_name() -%}
    list_filter(
        list_value(
            {%- for name in names %}
            {%- set element = catalogue[name] %}
            case
                when coalesce(
                    {{ is_beyond('our_' ~ name, 'their_' ~ name, 'options.tolerance_amount') if element.sql_type.startswith('decimal') else 'null' }},
                    our_{{ name }} is distinct from their_{{ name }}
                )
                    then struct_pack(
                        column_name := '{{ name }}', our_value := {{ value_text(element, 'our_') }}, their_value := {{ value_text(element, 'their_') }}
                    )
            end{{ ',' if not loop.last }}
            {%- endfor %}
        ),
        lambda item: item is not null
    )
{%- endmacro %}

{#- The new loads can change how the row's side compares with the state of its day. -#}
{% macro is_state_changed(alias) %}({{ is_trade_changed(alias) }} or {{ is_day_changed(alias ~ '.state_date', 'first_sent') }}){% endmacro %}

{% macro state_status(report_id, state_report_id, differs) -%}
    case
        when {{ state_report_id }} is null then 'ONLY_OURS'
        when {{ report_id }} is null then 'ONLY_REPOSITORY'
        when {{ differs }} then 'DIFFERENT'
        else 'MATCHED'
    end
{%- endmacro %}
