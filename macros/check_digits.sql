{#- Each takes text that already has the identifier's shape. They are slow, so use them on distinct values. -#}

{% macro character_values(text, alphabet='0123456789ABCDEFGHIJKLMNOPQRSTUVWXYZ') -%}
    {%- set length %}length({{ text }}){% endset -%}
    list_transform({{ whole_numbers(1, length) }}, lambda place: cast(instr('{{ alphabet }}', substr({{ text }}, cast(place as integer), 1)) - 1 as integer))
{%- endmacro %}

{#- ISO 7064 MOD 97-10, where a letter counts as two digits. -#}
{% macro lei_passes(text) -%}
    (
        {% call fold(character_values(text), 0) %}(state * case when item < 10 then 10 else 100 end + item) % 97{% endcall %} = 1
        and substr({{ text }}, 19, 2) between '02' and '98'
    )
{%- endmacro %}

{#- ISO 7064 MOD 31,30. -#}
{% macro upi_passes(text) -%}
    ({% call fold(character_values(text, '0123456789BCDFGHJKLMNPQRSTVWXZ'), 30) %}(((state + item + 29) % 30 + 1) * 2) % 31{% endcall %} = 2)
{%- endmacro %}

{#- Luhn, over the digits that the letters expand to: from the right, every second one is doubled and its digits added. -#}
{% macro isin_passes(text) -%}
    {%- set digits %}reverse({{ list_text(character_values(text), '') }}){% endset -%}
    {%- set terms -%}
        list_transform(
            {{ whole_numbers(1, 24) }},
            lambda spot: cast(instr(case when spot % 2 = 1 then '0123456789' else '0516273849' end, substr(digits || repeat('0', 12), cast(spot as integer), 1)) - 1 as integer)
        )
    {%- endset -%}
    (list_extract(list_transform(list_value({{ digits }}), lambda digits: {% call fold(terms, 0) %}state + item{% endcall %}), 1) % 10 = 0)
{%- endmacro %}

{% macro is_isin(text) -%}
    case when regexp_matches({{ text }}, '^[A-Z]{2}[A-Z0-9]{9}[0-9]$') then {{ isin_passes(text) }} else false end
{%- endmacro %}
