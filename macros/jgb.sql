{#- Division by a whole number, truncated towards zero. -#}
{% macro whole_quotient(numerator, denominator) %}(cast(trunc({{ numerator }}) as hugeint) // cast({{ denominator }} as hugeint)){% endmacro %}

{#- An amount's share for part of a whole, truncated to the yen. -#}
{% macro pro_rata(amount, part, whole) %}(cast({{ amount }} as hugeint) * cast({{ part }} as hugeint) // cast(ceil({{ whole }}) as hugeint)){% endmacro %}

{#- A face times a figure in ten-millionths per 100, truncated to the yen. -#}
{% macro value_at(face, units) %}(cast({{ face }} as hugeint) * {{ units }} // 1000000000){% endmacro %}

{#- The other way: the price that gives an amount. Amounts are truncated, so it is rounded up. -#}
{% macro price_units_of(amount, face) -%}
    ((cast({{ amount }} as hugeint) * 1000000000 + cast({{ face }} as hugeint) - 1) // nullif(cast({{ face }} as hugeint), 0))
{%- endmacro %}

{#- The moment of a Tokyo clock time, such as 16:45, on a day. -#}
{% macro tokyo_time(day, clock) %}(cast(cast({{ day }} as string) || ' ' || {{ clock }} || ':00' as timestamp) - interval 9 hour){% endmacro %}

{#- A seed of name, effective_date and value, as one wide row for each span of days in which nothing changes. -#}
{% macro parameter_spans(seed, types) %}
    select
        effective_date as from_date,
        lead(effective_date, 1, {{ far_future() }}) over by_date as to_date,
        {%- for name, sql_type in types.items() %}
        cast(last_value(max(case when name = '{{ name }}' then value end) ignore nulls) over by_date as {{ sql_type }}) as {{ name }}{{ ',' if not loop.last }}
        {%- endfor %}
    from {{ seed }}
    group by effective_date
    window by_date as (order by effective_date)
{% endmacro %}

{% macro is_in_force(span, day) %}{{ day }} >= {{ span }}.from_date and {{ day }} < {{ span }}.to_date{% endmacro %}

{% macro join_parameters(model, day, alias='parameters') -%}
    inner join {{ ref(model) }} as {{ alias }} on {{ is_in_force(alias, day) }}
{%- endmacro %}

{#- Whether an issue pays a coupon or redeems on a day. -#}
{% macro pays_on(isin, day) -%}
    exists(select 1 from {{ ref('int_jgb_payments') }} as payments where payments.isin = {{ isin }} and payments.payment_date = {{ day }})
{%- endmacro %}

{#- Interest accrued in a span of int_jgb_coupon_periods, in ten-millionths per 100 of face: actual/365, and at most half the coupon. -#}
{% macro accrued_units(period, day) -%}
    {{ whole_quotient(coupon_half_days(period, day) ~ ' * 10000000', 730) }}
{%- endmacro %}

{% macro coupon_half_days(period, day) %}case when {{ day }} is not null then {{ period }}.coupon_percent * least(2 * ({{ day }} - {{ period }}.from_date), 365) end{% endmacro %}

{#- The same in yen on a face. The market truncates the figure per 100 first; the exact one does not. -#}
{% macro accrued_yen(period, day, face) %}{{ value_at(face, accrued_units(period, day)) }}{% endmacro %}
{% macro exact_accrued_yen(period, day, face) %}{{ whole_quotient(whole_yen(face) ~ ' * cast(' ~ coupon_half_days(period, day) ~ ' as decimal(17, 10))', 73000) }}{% endmacro %}

{#- The sum of the fail charge's yearly percentage over the days from first up to last. Null unless every day has a rate. -#}
{% macro fail_percent_days(first, last) -%}
    (
        select case when coalesce(sum(rated.days), 0) = {{ last }} - {{ first }} then coalesce(sum(rated.days * rated.charge_percent), 0) end
        from (
            select rates.charge_percent, least(rates.to_date, {{ last }}) - greatest(rates.from_date, {{ first }}) as days
            from {{ ref('int_jgb_fail_rates') }} as rates
            where {{ first }} < rates.to_date and {{ last }} > rates.from_date
        ) as rated
    )
{%- endmacro %}

{#- What lots must share to net with each other. -#}
{% macro netting_pool() %}md5(concat_ws(chr(31), counterparty, our_account, coalesce(fund, ''), isin, cast(settlement_date as string))){% endmacro %}

{#- A trade number without its branch: 0002 for 0002-001. -#}
{% macro stem_number(number) %}regexp_replace({{ number }}, '-[0-9]+$', ''){% endmacro %}

{#- The most face in one lot. A face of over 100,000 lots is a mistake that has its finding, and splitting it would fill the disk. -#}
{% macro lot_size(face, is_exempt, lot_face) -%}
    case when {{ is_exempt }} or {{ face }} > 100000 * {{ lot_face }} then greatest(1, cast(ceil({{ face }}) as decimal(26, 0))) else {{ lot_face }} end
{%- endmacro %}

{#- A query for a warning on each pair of a relation's codes that differ only in leading zeros. -#}
{% macro lost_zero_warnings(relation, column, label) -%}
    select 'The {{ label }} ' || min({{ column }}) || ' is not taken for ' || max({{ column }}) || ', though a spreadsheet may have dropped its zeros.' as message
    from {{ relation }}
    group by ltrim({{ column }}, '0')
    having min({{ column }}) <> max({{ column }})
{%- endmacro %}

{#- Splits a relation's face_amount into lots of at most its lot_face. Cash goes pro rata, and the last lot takes the odd yen. -#}
{% macro split_into_lots(relation) %}
    select
        *,
        cast(case when lot_number < lot_count then lot_face else face_amount - (lot_count - 1) * lot_face end as decimal(30, 5)) as lot_face_amount,
        cast(case when lot_number < lot_count then full_lot_cash else cash_amount - (lot_count - 1) * full_lot_cash end as decimal(30, 5)) as lot_cash_amount
    from (
        select
            *,
            coalesce({{ whole_quotient('cast(cash_amount as decimal(38, 5)) * lot_face', 'nullif(floor(face_amount), 0)') }}, 0) as full_lot_cash,
            unnest(generate_series(1, lot_count)) as lot_number
        from (
            select
                *,
                cast(greatest(1, {{ whole_quotient('ceil(face_amount) + lot_face - 1', 'lot_face') }}) as bigint) as lot_count
            from {{ relation }}
        ) as counted
    ) as numbered
{% endmacro %}

{#-
CTEs that pair the rows of `ours` and `theirs` (each with a row_id) on one list of columns after another. Rows with equal
values pair off in the order given, and a row is used once. They end in <name>: our_id, their_id and pass_number.
-#}
{% macro pair_off(name, ours, theirs, passes, order='row_id') %}
    {%- for columns in passes %}
    {%- set number = loop.index %}
    {%- for relation, side in [[ours, 'our'], [theirs, 'their']] %}
    {{ name }}_{{ side }}_{{ number }} as (
        select
            *,
            row_number() over (partition by {{ columns | join(', ') }} order by {{ order }}) as ordinal_{{ number }}
        {%- if number == 1 %}
        from {{ relation }}
        {%- else %}
        from {{ name }}_{{ side }}_{{ number - 1 }}
        where row_id not in (select paired.{{ side }}_id from {{ name }}_{{ number - 1 }} as paired)
        {%- endif %}
    ),
    {%- endfor %}
    {{ name }}_{{ number }} as (
        select
            ours.row_id as our_id,
            theirs.row_id as their_id,
            {{ number }} as pass_number
        from {{ name }}_our_{{ number }} as ours
        inner join {{ name }}_their_{{ number }} as theirs
            on ours.ordinal_{{ number }} = theirs.ordinal_{{ number }}
            {%- for column in columns %} and ours.{{ column }} is not distinct from theirs.{{ column }}{% endfor %}
    ),
    {%- endfor %}
    {{ name }} as (
        {%- for _ in passes %}
        select * from {{ name }}_{{ loop.index }}{{ ' union all' if not loop.last }}
        {%- endfor %}
    )
{%- endmacro %}

{#- A list of {column_name, our_value, their_value} for the fields that differ between our_<name> and their_<name>. -#}
{% macro differing_fields(fields, only_when_both=[]) -%}
    list_filter(
        list_value(
            {%- for name, sql_type in fields.items() %}
            {%- set ours %}our_{{ name }}{% endset %}
            {%- set theirs %}their_{{ name }}{% endset %}
            case
                when {{ ours }} {{ '<>' if name in only_when_both else 'is distinct from' }} {{ theirs }}
                    then struct_pack(column_name := '{{ name }}', our_value := {{ plain_text(ours, sql_type) }}, their_value := {{ plain_text(theirs, sql_type) }})
            end{{ ',' if not loop.last }}
            {%- endfor %}
        ),
        lambda item: item is not null
    )
{%- endmacro %}

{#- The loads of a kind of notice, with file_order. Files of one standard name go by branch number, and others as they were loaded. -#}
{% macro notice_files(kind) %}
    select *, row_number() over (order by place, branch, load_sequence) as file_order
    from (
        select
            *,
            regexp_extract(lower(source_file), '^(.+[0-9]{8})(?:_([0-9]{1,9})(?:_cancel)?)?[.][a-z]+$', ['stem', 'branch']) as name_parts,
            coalesce(try_cast(name_parts['branch'] as integer), 0) as branch,
            max(load_sequence) over (partition by coalesce(nullif(name_parts['stem'], ''), load_id) order by branch, load_sequence) as place
        from {{ source('raw', 'loads') }}
        where kind = '{{ kind }}' and withdrawn_at = ''
    ) as named
{% endmacro %}

{#- A kind of JSDA notice, typed. A bad value is null, and bad_fields has its text. -#}
{% macro typed_notices(kind, layouts) %}
    {%- set fields = jsda_fields() | selectattr('layout', 'in', layouts) | list %}
    {%- set sql_types = {'decimal': 'decimal(25, 7)', 'percent': 'decimal(10, 7)', 'date': 'date'} %}
    select
        landed._load_id || '-' || lpad(cast(landed._source_row as string), 10, '0') as line_id,
        landed._load_id as load_id,
        loads.file_order,
        landed._source_file as source_file,
        landed._source_row as source_row,
        replace(loads.source_format, 'jsda-', '') as layout,
        {%- for field in fields | unique(attribute='column') %}
        {%- if field.value_type in sql_types %}
        case when regexp_matches(landed.{{ field.column }}, '{{ field.pattern }}') then cast(landed.{{ field.column }} as {{ sql_types[field.value_type] }}) end
        {%- else %}
        landed.{{ field.column }}
        {%- endif %} as {{ field.column }},
        {%- endfor %}
        list_filter(
            list_value(
                {%- for field in fields if field.pattern or field.is_required %}
                case
                    when
                        loads.source_format = 'jsda-{{ field.layout }}'
                        and coalesce(not regexp_matches(landed.{{ field.column }}, '{{ field.pattern }}'), {{ field.is_required }})
                        then struct_pack(column_name := '{{ field.column }}', reported_value := landed.{{ field.column }})
                end{{ ',' if not loop.last }}
                {%- endfor %}
            ),
            lambda item: item is not null
        ) as bad_fields,
        list_transform(bad_fields, lambda item: item.column_name) as bad_columns
    from {{ source('raw', kind) }} as landed
    inner join ({{ notice_files(kind) }}) as loads on landed._load_id = loads.load_id
    where landed._unreadable_reason is null
{% endmacro %}
