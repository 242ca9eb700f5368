{#- Points the sources at the workspace's files. A kind with no files becomes an empty table of the right shape. -#}
{% macro open_raw() %}
    {%- if execute %}{{ engine('open_raw')() }}{% endif %}
{% endmacro %}

{% macro raw_tables() %}
    {%- set tables = {
        'settings': {'name': 'string', 'value': 'string'},
        'loads': {
            'load_id': 'string', 'load_sequence': 'bigint', 'kind': 'string', 'source_format': 'string',
            'source_file': 'string', 'archive_file': 'string', 'sha256': 'string', 'rows_read': 'bigint',
            'rows_unreadable': 'bigint', 'values_normalised': 'bigint', 'notes': 'string', 'loaded_at': 'string',
            'withdrawn_at': 'string',
        },
    } %}
    {%- for kind, columns in input_kinds().items() %}
        {%- set table = {
            '_load_id': 'string', '_source_file': 'string', '_source_row': 'bigint',
            '_unreadable_reason': 'string', '_raw_text': 'string',
        } %}
        {%- do table.update(dict.fromkeys(columns, 'string')) %}
        {%- do tables.update({kind: table}) %}
    {%- endfor %}
    {{- return(tables) }}
{% endmacro %}
