{#- No two rows share these columns. A null counts as a value, and with no columns the model has one row at most. -#}
{% test grain(model, columns) %}
    {{ config(tags=['grain']) }}
    select {% for column in columns %}{{ column }}, {% endfor %}count(*) as row_count
    from {{ model }}
    {% if columns %}group by {{ columns | join(', ') }}{% endif %}
    having count(*) > 1
{% endtest %}
