{#- Field-level comparison of two sets of terms, `ours` and `theirs`, under the tolerances in `options`. -#}

{#- With the book or the repository's copy, what only the reporter knows is compared too. A trade's message has no place for a category. -#}
{% macro compared_elements(against='counterparty') %}
    {%- set left_out = ['collateralisation_category'] + ([] if against != 'counterparty' else [
        'counterparty_2_identifier_type', 'original_swap_sdr_identifier', 'confirmed', 'collateral_portfolio_indicator',
        'initial_margin_portfolio_code', 'variation_margin_portfolio_code', 'package_identifier',
    ]) %}
    {%- set added = elements() | selectattr('column', 'eq', 'counterparty_2') | list if against != 'counterparty' else [] %}
    {{- return(added + elements() | selectattr('subject', 'eq', 'terms') | rejectattr('column', 'in', left_out) | list) }}
{% endmacro %}

{#- These elements of `landed`, typed. A value that cannot be cast is null. -#}
{% macro typed_terms(wanted) -%}
    {%- for element in wanted %}
    {%- set text %}landed.{{ element.column }}{% endset %}
    {%- if element.repeats %}
    list_transform(split({{ text }}, ';'), lambda item: {{ cast_text(element, "nullif(item, '')") }})
    {%- else %}
    {{ cast_text(element, text) }}
    {%- endif %} as {{ element.column }}{{ ',' if not loop.last }}
    {%- endfor %}
{%- endmacro %}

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

{#- The pair of an FX strike that names none: the exchange rate basis, or else the two currencies in the order that their amounts show. -#}
{% macro implied_pair(terms) -%}
    coalesce(
        {{ terms }}.exchange_rate_basis,
        {%- for first, second in [('notional_%s_leg1', 'notional_%s_leg2'), ('call_%s', 'put_%s')] %}
        case
            when ({{ terms }}.strike_price >= 1) <> ({{ terms }}.{{ second % 'amount' }} >= {{ terms }}.{{ first % 'amount' }})
                then {{ terms }}.{{ second % 'currency' }} || '/' || {{ terms }}.{{ first % 'currency' }}
            else {{ terms }}.{{ first % 'currency' }} || '/' || {{ terms }}.{{ second % 'currency' }}
        end{{ ',' if not loop.last }}
        {%- endfor %}
    )
{%- endmacro %}

{#- A term as it is compared. In XML an FX strike is a plain decimal, which equals an amount in its currency pair. -#}
{% macro comparable(terms, name) -%}
    {%- set is_fx = "coalesce(ours.asset_class, theirs.asset_class) = 'CURR'" -%}
    {%- if name == 'strike_price_notation' -%}
        case when {{ is_fx }} and {{ terms }}.{{ name }} = '3' then '1' else {{ terms }}.{{ name }} end
    {%- elif name == 'strike_price_currency' -%}
        case
            when {{ is_fx }} and coalesce(instr({{ implied_pair(terms) }}, {{ terms }}.{{ name }}) > 0, {{ terms }}.strike_price_notation = '3')
                then {{ implied_pair(terms) }}
            else {{ terms }}.{{ name }}
        end
    {%- else -%}
        {{ terms }}.{{ name }}
    {%- endif -%}
{%- endmacro %}

{#- Our terms as our_*, and theirs as their_* with the legs changed over where the block's condition holds. -#}
{% macro side_by_side(against='counterparty') -%}
    {%- set crosses_legs = caller() %}
    {%- if against == 'book' %} ours.opening_notional_leg1, ours.opening_notional_leg2,{% endif %}
    {%- for name in compared_terms(against=against) %}
    {{ comparable('ours', name) }} as our_{{ name }},
    {%- if name.endswith(('_leg1', '_leg2')) %}
    case when {{ crosses_legs }} then theirs.{{ other_leg(name) }} else theirs.{{ name }} end
    {%- else %}
    {{ comparable('theirs', name) }}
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

{#- A word to follow their spread, if it is in another notation than ours. -#}
{% macro other_notation(element) -%}
    case our_{{ element.notation_column }} || their_{{ element.notation_column }} when '34' then ' bp' when '43' then ' decimal' else '' end
{%- endmacro %}

{% macro reversed_pair(pair) %}substr({{ pair }}, 5, 3) || '/' || substr({{ pair }}, 1, 3){% endmacro %}

{#- The two sides quote the currency pair opposite ways round, and each rate is the inverse of the other. -#}
{% macro is_inverse(pair, rate) -%}
    (
        our_{{ pair }} = {{ reversed_pair('their_' + pair) }}
        and abs(try_cast(our_{{ rate }} as decimal(18, 12)) * try_cast(their_{{ rate }} as decimal(18, 12)) - 1) <= options.tolerance_inverse
    )
{%- endmacro %}

{% macro payment_count(prefix) %}case when {{ prefix }}other_payment_amount is null then 0 else len({{ prefix }}other_payment_amount) end{% endmacro %}

{#- Differences that annex 1 allows, and others that are none, by element. -#}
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
    {%- elif name.startswith('notional_amount') and against == 'book' -%}
        opening_notional{{ name[-5:] }} = {{ theirs }}
    {%- elif name.endswith('portfolio_code') -%}
        {{ ours }} = 'NOAP' and {{ theirs }} is null
    {%- elif name == 'other_payment_amount' -%}
        {{ payment_count('our_') }} + {{ payment_count('their_') }} = 0
    {%- elif name.startswith('other_payment') -%}
        {#- A payment that one of them lacks is one difference, in the amounts. Only a counterparty's shows in every element. -#}
        {{ payment_count('our_') }} + {{ payment_count('their_') }} = 0
        {%- if against != 'counterparty' %} or {{ payment_count('our_') }} <> {{ payment_count('their_') }}{% endif %}
        {%- if against == 'book' %} or len(list_filter({{ ours }}, lambda given: given is not null)) = 0{% endif -%}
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

{#- Both legs go the wrong way, which is one difference, on the first. -#}
{% macro is_reversed(against) -%}
    coalesce(
        our_direction_2_leg1 <> our_direction_2_leg2 and their_direction_2_leg1 <> their_direction_2_leg2
        and our_direction_2_leg1 {{ '=' if against == 'counterparty' else '<>' }} their_direction_2_leg1,
        false
    )
{%- endmacro %}

{#- A book is silent on what it leaves empty, except that a leg with one kind of rate has not the other kind too. -#}
{% macro is_in_book(name) -%}
    {%- set leg = name[-5:] -%}
    {%- if name[:-5] in ('fixed_rate', 'floating_rate_indicator', 'floating_rate_name') -%}
        (our_{{ name }} is not null or (
            their_fixed_rate{{ leg }} is not null and coalesce(their_floating_rate_indicator{{ leg }}, their_floating_rate_name{{ leg }}) is not null
            and {% if name.startswith('fixed') %}coalesce(our_floating_rate_indicator{{ leg }}, our_floating_rate_name{{ leg }}){% else %}our_fixed_rate{{ leg }}{% endif %} is not null
        ))
    {%- elif name.startswith('spread') -%}
        {#- A spread of 0 is none. -#}
        (our_{{ name }} is not null and not coalesce(our_spread{{ leg }} = 0 and their_spread{{ leg }} is null, false))
    {%- else -%}
        our_{{ name }} is not null
    {%- endif -%}
{%- endmacro %}

{#-
The list of {column_name, our_value, their_value} that differ, against the counterparty, the book or the repository.
`part` limits it to the 'terms' or to the other 'payments'.
-#}
{% macro differences(against='counterparty', part=none) -%}
    list_filter(
        list_value(
            {%- for element in compared_elements(against) if part in (none, 'payments' if element.column in payment_fields() else 'terms') %}
            {%- set ours %}our_{{ element.column }}{% endset %}
            {%- set theirs %}their_{{ element.column }}{% endset %}
            case
                when
                    {% if against == 'book' %}{{ is_in_book(element.column) }} and {% endif %}
                    {%- if element.column == 'direction_2_leg2' %}not {{ is_reversed(against) }} and {% endif %}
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
                        column_name := '{{ element.column }}', our_value := {{ value_text(element, 'our_') }},
                        their_value := {{ value_text(element, 'their_') }}{% if element.format == 'spread' %} || {{ other_notation(element) }}{% endif %}
                    )
            end{{ ',' if not loop.last }}
            {%- endfor %}
        ),
        lambda item: item is not null
    )
{%- endmacro %}

{#- The differences, less each notional, quantity, price or strike that is `shown` as the step of the `held` schedule on that day. -#}
{% macro without_current_steps(fields, shown, held, day) -%}
    {%- set scheduled = {'price': 'price', 'strike': 'strike_price', 'notional': 'notional_amount', 'quantity': 'total_notional_quantity'} -%}
    list_filter({{ fields }}, lambda field: not coalesce(
        case field.column_name
            {%- for schedule, leg, values in schedules() %}
            {%- set name = scheduled[schedule.split('_')[0]] + leg %}
            {%- set place %}nullif(len(list_filter({{ held }}{{ schedule }}_effective_date{{ leg }}, lambda starts: starts <= {{ day }})), 0){% endset %}
            {%- set step %}list_extract({{ held }}{{ values }}, {{ place }}){% endset %}
            when '{{ name }}' then
                {% if leg %}not {{ is_beyond(shown + name, step, 'options.tolerance_amount') }}{% else %}{{ shown }}{{ name }} = {{ step }}{% endif %}
                and coalesce(list_extract({{ held }}{{ schedule }}_end_date{{ leg }}, {{ place }}) >= {{ day }}, true)
            {%- endfor %}
        end,
        false
    ))
{%- endmacro %}

{#- The differences in words, with a word after each of the two values. Null if there are none. -#}
{% macro differences_text(fields, our_word, their_word) -%}
    nullif(array_to_string(
        list_transform(
            {{ fields }},
            lambda item: item.column_name || ': ' || coalesce(item.our_value, 'empty') || ' {{ our_word }}, ' || coalesce(item.their_value, 'empty') || ' {{ their_word }}'
        ),
        '; '
    ), '')
{%- endmacro %}

{#- The same list for valuations and margins against a copy of them, under the tolerance of this name. -#}
{% macro copy_differences(names, tolerance='amount') -%}
    {%- set catalogue = elements_by_name() -%}
    list_filter(
        list_value(
            {%- for name in names %}
            {%- set element = catalogue[name] %}
            case
                when coalesce(
                    {{ is_beyond('our_' ~ name, 'their_' ~ name, 'options.tolerance_' ~ tolerance) if element.sql_type.startswith('decimal') else 'null' }},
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

{#- A row of int_state_rows is from before its party's first report. The date follows from that, and lets DuckDB leave later states unread. -#}
{% macro is_history_row() -%}
    is_history and state_date <= (
        select coalesce(max(covered.state_date), {{ far_past() }}) from {{ ref('int_state_coverage') }} as covered where covered.is_history
    )
{%- endmacro %}

{#- The new loads can change how the row's side compares with the state of its day, which is with the reports sent by then. -#}
{% macro is_state_changed(alias) -%}
    {{ is_day_changed(alias ~ '.state_date', 'first_judged') }}
    and ({{ is_trade_changed(alias) }} or {{ is_day_changed(alias ~ '.state_date', 'first_sent') }})
{%- endmacro %}

{#- The new loads can change the terms or status that the row's trade had at the end of its day. -#}
{% macro are_terms_changed(alias, day) -%}
    {{ is_trade_changed(alias) }} and {{ is_day_changed(alias ~ '.' ~ day, 'first_restated') }}
{%- endmacro %}

{#-
For each wanted side, key and state_date, the report with the greatest `precedence` of those sent by that day. It gives its report_id
and report_date, and no row if there is none. The reports sent before a key's first wanted day count as one.
-#}
{% macro latest_by_state(wanted, reports, key, precedence) %}
    with first_days as (
        select side, {{ key }}, min(state_date) as state_date from {{ wanted }}
        group by side, {{ key }}
    ),

    mentions as (
        select
            sent.side, sent.{{ key }}, greatest(sent.report_date, first_days.state_date) as state_date,
            struct_pack({{ precedence }}, report_id, report_date) as report, false as is_wanted
        from {{ reports }} as sent
        inner join first_days on sent.side = first_days.side and sent.{{ key }} = first_days.{{ key }}
        where sent.report_date is not null
        union all
        select side, {{ key }}, state_date, null as report, true as is_wanted from {{ wanted }}
    ),

    daily as (
        select side, {{ key }}, state_date, max(report) as report, bool_or(is_wanted) as is_wanted from mentions
        group by side, {{ key }}, state_date
    ),

    so_far as (
        select side, {{ key }}, state_date, is_wanted, max(report) over (partition by side, {{ key }} order by state_date rows unbounded preceding) as report
        from daily
    )

    select side, {{ key }}, state_date, report.report_id, report.report_date from so_far
    where is_wanted and report is not null
{% endmacro %}

{% macro state_status(report_id, state_report_id, differs) -%}
    case
        when {{ state_report_id }} is null then 'ONLY_OURS'
        when {{ report_id }} is null then 'ONLY_REPOSITORY'
        when {{ differs }} then 'DIFFERENT'
        else 'MATCHED'
    end
{%- endmacro %}
