{#- Points the sources at the workspace's files. A kind with no files becomes an empty table of the right shape. -#}
{% macro open_raw() %}
    {%- if execute %}{% do warn_of_namesakes() %}{{ engine('open_raw')() }}{% endif %}
{% endmacro %}

{% macro raw_schema() %}{{ return(var('daicho_raw_schema', 'raw')) }}{% endmacro %}

{#- dbt points a package's ref at the host's model of the same name, and then fails without saying why. -#}
{% macro warn_of_namesakes() %}
    {%- for node in graph.nodes.values() if node.package_name == project_name != 'daicho' and node.resource_type in ('model', 'seed') %}
        {%- if 'model.daicho.' ~ node.name in graph.nodes or 'seed.daicho.' ~ node.name in graph.nodes %}
            {%- do exceptions.warn(node.name ~ " has the name of one of Daicho's, which will not build. Rename it, and keep its table's name with alias.") %}
        {%- endif %}
    {%- endfor %}
{% endmacro %}

{% macro raw_tables() %}
    {%- set tables = {
        'settings': {'name': 'string', 'value': 'string'},
        'checks': dict.fromkeys([
            'check_id', 'rule_id', 'severity', 'column_name', 'actions', 'condition', 'authority', 'citation', 'message_en', 'message_ja',
            'in_force_from', 'in_force_to',
        ], 'string'),
        'scope': dict.fromkeys(['scope_id', 'condition', 'reason'], 'string'),
        'loads': {
            'load_id': 'string', 'load_sequence': 'bigint', 'kind': 'string', 'source_format': 'string',
            'source_file': 'string', 'archive_file': 'string', 'sha256': 'string', 'rows_read': 'bigint',
            'rows_unreadable': 'bigint', 'values_normalised': 'bigint', 'column_names': 'string', 'notes': 'string', 'loaded_at': 'string',
            'withdrawn_at': 'string', 'reader_version': 'bigint', 'warnings': 'string', 'warnings_ja': 'string',
            'state_date': 'string', 'empty_columns': 'string', 'pages': 'string',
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
    {%- for kind in ['reports', 'states'] %}
        {%- do tables[kind].update({'_unexpected_paths': 'string', '_missing_paths': 'string', '_extra': text_map()}) %}
    {%- endfor %}
    {%- for kind in ['book', 'collateral_ledger'] %}{% do tables[kind].update({'_extra': text_map()}) %}{% endfor %}
    {{- return(tables) }}
{% endmacro %}

{#- A table of the user's own, typed. The loader has refused any value that would not cast. -#}
{% macro typed_input(kind) %}
    {%- set sql_types = {'decimal': 'decimal(30, 5)', 'percent': 'decimal(20, 10)', 'code': 'string', 'currency': 'string', 'text': 'string'} %}
    select
        loads.load_id,
        loads.load_sequence,
        loads.column_names as columns_in_file,
        landed._source_file as source_file,
        landed._source_row as source_row,
        {%- for name, value_type in input_kinds()[kind].items() %}
        cast(landed.{{ name }} as {{ 'decimal(24, 12)' if name.endswith(('rate', 'price', 'spread')) and value_type == 'decimal' else sql_types.get(value_type, value_type) }})
            as {{ name }}{{ ',' if not loop.last }}
        {%- endfor %}
    from {{ source('raw', kind) }} as landed
    inner join {{ source('raw', 'loads') }} as loads on landed._load_id = loads.load_id and loads.withdrawn_at = ''
    where landed._unreadable_reason is null
{% endmacro %}

{#- The same, where rows with these columns in common are one statement, which a later file's replaces whole. -#}
{% macro latest_statements(kind, columns) %}
    select * from ({{ typed_input(kind) }}) as typed
    qualify load_sequence = max(load_sequence) over (partition by {{ columns }})
{% endmacro %}

{#- A seed of rules with the workspace's changes to it. The rows of one key and date hold from from_date until to_date. -#}
{% macro dated_rules(name, key) %}
    select
        *,
        effective_date as from_date,
        coalesce(min(effective_date) over later, {{ far_future() }}) as to_date
    from (select *, -1 as load_sequence from {{ ref(name) }} union all by name {{ typed_input(name) }}) as rules
    window later as (partition by {{ key }} order by effective_date range between interval 1 day following and unbounded following)
    qualify load_sequence = max(load_sequence) over (partition by {{ key }}, effective_date)
{% endmacro %}

{#- The same, where a later file's row replaces an earlier one's with the same key. -#}
{% macro latest_input(kind) %}
    select * from ({{ typed_input(kind) }}) as typed
    qualify row_number() over (partition by {{ input_keys()[kind] | join(', ') }} order by load_sequence desc, source_row desc) = 1
{% endmacro %}
