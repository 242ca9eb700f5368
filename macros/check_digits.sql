{#- Each takes text that already has the identifier's shape. They are slow, so use them on distinct values. -#}

{% macro character_values(text, alphabet='0123456789ABCDEFGHIJKLMNOPQRSTUVWXYZ') -%}
    {{ list_map(whole_numbers(1, 'length(' ~ text ~ ')'), "cast(instr('" ~ alphabet ~ "', substr(" ~ text ~ ", cast(place as integer), 1)) - 1 as integer)", 'place') }}
{%- endmacro %}

{#- ISO 7064 MOD 97-10, where a letter counts as two digits. -#}
{% macro lei_passes(text) -%}
    (
        {{ list_fold(character_values(text), '0', '(state * case when item < 10 then 10 else 100 end + item) % 97') }} = 1
        and substr({{ text }}, 19, 2) between '02' and '98'
    )
{%- endmacro %}

{#- ISO 7064 MOD 31,30. -#}
{% macro upi_passes(text) -%}
    ({{ list_fold(character_values(text, '0123456789BCDFGHJKLMNPQRSTVWXZ'), '30', '(((state + item + 29) % 30 + 1) * 2) % 31') }} = 2)
{%- endmacro %}

{#- Luhn, over the digits that the letters expand to. -#}
{% macro isin_passes(text) -%}
    {%- set digits = 'reverse(' ~ list_text(character_values(text), '') ~ ')' -%}
    {%- set doubled = "cast(instr(case when spot % 2 = 1 then '0123456789' else '0516273849' end, substr(digits, cast(spot as integer), 1)) - 1 as integer)" -%}
    {%- set total = list_fold(list_map(whole_numbers(1, 'length(digits)'), doubled, 'spot'), '0', 'state + item') -%}
    ({{ list_item(list_map(list_of([digits]), total, 'digits'), 1) }} % 10 = 0)
{%- endmacro %}
