{#-
The raw views name their files by absolute path, so that any client can read them from any directory. In a workspace
that has moved since it was built, `set variable daicho_workspace` says where it is now.
-#}
{% macro duckdb__open_raw() %}
    {%- set root = workspace_pattern() %}
    {%- set folder %}coalesce(getvariable('daicho_workspace'), '{{ root }}'){% endset %}
    {%- set listing %}
        select distinct parse_filename(parse_dirpath(file)) from glob('{{ root }}/raw/*/*.parquet')
        union all
        select parse_filename(file, true) from glob(['{{ root }}/raw/loads.parquet', '{{ root }}/settings.csv', '{{ root }}/checks.csv', '{{ root }}/scope.csv'])
    {%- endset %}
    {%- set found = run_query(listing).columns[0].values() %}
    {%- do refuse_to_replace_others() %}
    {%- do refuse_damaged_raw(root) if 'loads' in found else refuse_unseen_raw(root) %}
    create schema if not exists {{ raw_schema() }};
    {%- for name, columns in raw_tables().items() %}
    create or replace view {{ raw_schema() }}.{{ name }} as
    select {% for column, type in columns.items() %}cast(null as {{ type }}) as {{ column }}, {% endfor %}
    where false
    {%- if name in found %}
    union all by name
    {%- if name in ('settings', 'checks', 'scope') %}
    from read_csv(
        {{ folder }} || '/{{ name }}.csv',
        header = true, all_varchar = true, delim = ',', quote = '"', escape = '"', comment = '', skip = 0, strict_mode = false, hive_partitioning = false
    )
    {%- elif name == 'loads' %}
    from read_parquet({{ folder }} || '/raw/loads.parquet', hive_partitioning = false)
    {%- elif name in ('reports', 'states') %}
    {#- A file is named after its load, and the columns are given, so a query that names its loads opens no other file. #}
    select * exclude (_file) replace (parse_filename(_file, true) as _load_id)
    from read_parquet({{ folder }} || '/raw/{{ name }}/*.parquet', hive_partitioning = false, filename = '_file', schema = map {
        {%- for column, type in dict(columns, _original=text_map(), _own_rows='struct(source_row bigint, cells string[])[]').items() %}
        '{{ column }}': {name: '{{ column }}', type: '{{ type }}', default_value: null},
        {%- endfor %}
    })
    {%- else %}
    from read_parquet({{ folder }} || '/raw/{{ name }}/*.parquet', union_by_name = true, hive_partitioning = false)
    {%- endif %}
    {%- endif %};
    {%- endfor %}
{% endmacro %}

{#- With no list of loads the workspace would be built as empty, so nothing may say that it is not. -#}
{% macro refuse_unseen_raw(root) %}
    {%- set staged = graph.nodes['model.daicho.stg_loads'] %}
    {%- set taken = adapter.get_relation(staged.database, staged.schema, staged.alias) %}
    {%- set signs %}
        select file from glob('{{ root }}/raw/*/*.parquet')
        union all
        select filename from read_blob('{{ root }}/checksums.json') where contains(content::string, 'load_id')
        {%- if taken %}
        union all
        select load_id from {{ taken }} where withdrawn_at is null and not exists (from glob('{{ root }}/workspace.json'))
        {%- endif %}
    {%- endset %}
    {%- set is_blind = folder_of_database() and not run_query("from glob('" ~ root ~ "/**') limit 1").rows %}
    {%- if is_blind or run_query(signs).rows %}
        {%- do exceptions.raise_compiler_error(
            'The list of loads is not found in ' ~ root ~ ', and the marts would be empty. Check the path of the workspace, or run daicho verify.'
        ) %}
    {%- endif %}
{% endmacro %}

{#- No raw file may be missing or unlisted, nor damaged if this run may read it. daicho build has verified the checksums already. -#}
{% macro refuse_damaged_raw(root) %}
    {%- set staged = graph.nodes['model.daicho.stg_loads'] %}
    {%- set taken = not flags.FULL_REFRESH and adapter.get_relation(staged.database, staged.schema, staged.alias) %}
    {%- set listing %}
        select '{{ root }}/raw/' || kind || '/' || load_id || '.parquet' as path, source_file, raw_sha256,
            load_id in (select parse_filename(file, true) from glob('{{ root }}/raw/*/*.parquet')) as is_there,
            {% if env_var('DAICHO_RAW_IS_VERIFIED', '') %}true
            {%- elif taken %}kind in ('reports', 'states') and load_id in (select load_id from {{ taken }})
            {%- else %}false{% endif %} as is_taken
        from (
            select '' as raw_sha256 where false
            union all by name
            from read_parquet('{{ root }}/raw/loads.parquet', hive_partitioning = false) where withdrawn_at = ''
        )
        where not (is_there and is_taken)
    {%- endset %}
    {%- set damaged = [] %}
    {%- for file in run_query(listing).rows %}
        {%- set reading %}select sha256(content) from read_blob('{{ file.path | replace("'", "''") }}'){% endset %}
        {%- if not file.is_there or (file.raw_sha256 and run_query(reading).rows[0][0] != file.raw_sha256) %}
            {%- do damaged.append(file.source_file) %}
        {%- endif %}
    {%- endfor %}
    {%- if damaged %}
        {%- do exceptions.raise_compiler_error('The raw files of these are missing or damaged. Load each again: ' ~ damaged | join(', ')) %}
    {%- endif %}
    {%- set unlisted %}
        select file from glob('{{ root }}/raw/*/*.parquet') where parse_filename(file, true) not in (
            select load_id from read_parquet('{{ root }}/raw/loads.parquet', hive_partitioning = false) where withdrawn_at = ''
        )
    {%- endset %}
    {%- for file in run_query(unlisted).columns[0].values() %}
        {%- do exceptions.raise_compiler_error('The list of loads lacks ' ~ file ~ '. daicho verify brings it up to date.') %}
    {%- endfor %}
{% endmacro %}

{#- A host project may have a raw schema of its own. Daicho's views there are known by how they begin. -#}
{% macro refuse_to_replace_others() %}
    {%- set query %}
        select table_name from (
            select database_name, schema_name, table_name from duckdb_tables()
            union all
            select database_name, schema_name, view_name from duckdb_views() where sql not ilike '%select cast(null as %'
        )
        where database_name = current_database() and schema_name = '{{ raw_schema() }}' and table_name in ({{ quoted(raw_tables().keys()) }})
    {%- endset %}
    {%- for name in run_query(query).columns[0].values() %}
        {%- do exceptions.raise_compiler_error(
            raw_schema() ~ '.' ~ name ~ " is not Daicho's, and is left as it is. Give Daicho another schema with the var daicho_raw_schema."
        ) %}
    {%- endfor %}
{% endmacro %}

{#-
The workspace's absolute path, as the text of a glob. Jinja cannot see the working directory, but DuckDB knows where its
own file is. With a database outside the workspace, a relative path starts at the dbt project.
-#}
{% macro workspace_pattern() %}
    {%- set root = workspace_as_given() %}
    {%- if not modules.re.match('[/\\\\~]|[A-Za-z][A-Za-z0-9]*:', root) %}
        {%- set root = folder_of_database() or invocation_args_dict.project_dir ~ '/' ~ root %}
    {%- endif %}
    {#- Windows' prefix for long paths would be read as a pattern. #}
    {%- set root = root.replace('\\\\?\\UNC\\', '\\\\').removeprefix('\\\\?\\') %}
    {{- return(modules.re.sub('([*?[])', '[\\1]', root) | replace("'", "''")) }}
{% endmacro %}

{% macro workspace_as_given() %}
    {{- return((var('daicho_workspace', env_var('DAICHO_WORKSPACE', 'workspace')) | string).rstrip('/\\')) }}
{% endmacro %}

{#- The workspace's absolute path if the database is inside it, and otherwise none. On Windows, / and \ are the same. -#}
{% macro folder_of_database() %}
    {%- set root, path = forward_slashed(workspace_as_given()), forward_slashed(target.get('path', '')) %}
    {%- set database = run_query('select path from duckdb_databases() where database_name = current_database()').rows[0][0] or '' %}
    {%- set inside = path[root | length:] %}
    {%- set is_inside = path.startswith(root ~ '/') and forward_slashed(database).endswith(inside) %}
    {{- return(database[:-(inside | length)] if is_inside else none) }}
{% endmacro %}

{% macro forward_slashed(path) %}{{ return(modules.re.sub('[/\\\\]+', '/', path)) }}{% endmacro %}
