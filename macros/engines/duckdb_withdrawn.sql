{#- The rows of a kind's withdrawn files, as raw has them, with the time of each withdrawal. A missing or damaged file gives none. -#}
{% macro withdrawn_rows(kind) %}
    {%- set files, root = [], workspace_pattern() if execute else '' %}
    {%- if execute %}
        {%- set listing %}
            select load_id, raw_sha256, withdrawn_at, strftime(withdrawn_at::timestamp, '%Y%m%dT%H%M%S') as stamp
            from (select '' as raw_sha256 where false union all by name from {{ raw_schema() }}.loads)
            where kind = '{{ kind }}' and withdrawn_at <> ''
        {%- endset %}
        {%- for load in run_query(listing).rows %}
            {%- set intact %}
                select parse_filename(filename) from read_blob('{{ root }}/withdrawn/{{ load.load_id }}.{{ load.stamp }}*Z.parquet')
                where sha256(content) = '{{ load.raw_sha256 }}' and size > 0 limit 1
            {%- endset %}
            {%- for name in run_query(intact).columns[0].values() %}{% do files.append((name, load.withdrawn_at)) %}{% endfor %}
        {%- endfor %}
    {%- endif %}
    select *, cast(null as timestamp) as withdrawn_at from {{ source('raw', kind) }} where false
    {%- for name, withdrawn_at in files | unique %}
    union all by name
    select *, cast('{{ withdrawn_at }}' as timestamp) as withdrawn_at from read_parquet('{{ root }}/withdrawn/{{ name }}', hive_partitioning = false)
    {%- endfor %}
{% endmacro %}
