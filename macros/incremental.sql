{#-
Incremental models replace only what the pending loads touch: a pre-hook deletes the rows that match a condition, and
the model selects rows by the same condition. Both are safe to repeat until int_applied_loads closes the run.
-#}

{% macro delete_where(condition) %}
    {%- if is_incremental() %}delete from {{ this }} where {{ condition }}{% endif %}
{% endmacro %}

{% macro only_where(condition) %}{{ condition if is_incremental() else "true" }}{% endmacro %}

{% macro is_pending(column='load_id') -%}
    {{ column }} in (select load_id from {{ ref('int_pending_loads') }})
{%- endmacro %}

{% macro is_touched(column='trade_id') -%}
    {{ column }} in (select trade_id from {{ ref('int_touched_trades') }})
{%- endmacro %}

{% macro known_at_text() %}{{ return(var('known_at', env_var('DAICHO_KNOWN_AT', ''))) }}{% endmacro %}

{#- Everything but new reports that incremental state depends on, as a query for one value. -#}
{% macro state_fingerprint() %}
    {%- set checksums = [known_at_text(), target.type] %}
    {%- if execute %}
        {%- for node in graph.nodes.values() if node.resource_type in ('model', 'seed') %}
            {%- do checksums.append(node.checksum.checksum) %}
        {%- endfor %}
    {%- endif %}
    select md5('{{ local_md5(checksums | sort | join) }}' || coalesce({{ list_text('array_sort(array_agg(part))') }}, ''))
    from (
        select name || '=' || value as part from raw.settings
        union all
        select load_id as part from raw.loads where kind = 'mic_codes' and withdrawn_at = ''
    ) as parts
{% endmacro %}

{#- State that is not simply the result of fewer loads under the same rules is dropped, and so rebuilt. -#}
{% macro drop_stale_state() %}
    {%- if execute and not env_var('DAICHO_KEEP_STATE', '') %}
        {%- set applied = adapter.get_relation(target.database, 'intermediate', 'int_applied_loads') %}
        {%- set pending = adapter.get_relation(target.database, 'intermediate', 'int_pending_loads') %}
        {%- set stale_count %}
            select count(*)
            from (select load_id, fingerprint from {{ applied }} union all select load_id, fingerprint from {{ pending }}) as used
            where
                fingerprint <> ({{ state_fingerprint() }})
                or load_id not in (select load_id from raw.loads where withdrawn_at = '')
        {%- endset %}
        {%- if not applied or not pending or run_query(stale_count).rows[0][0] > 0 %}
            {%- for node in graph.nodes.values() if node.config.materialized == 'incremental' %}
                {%- set relation = adapter.get_relation(target.database, node.schema, node.alias) %}
                {%- if relation %}{% do adapter.drop_relation(relation) %}{% endif %}
            {%- endfor %}
        {%- endif %}
    {%- endif %}
{% endmacro %}

{#- Makes a model the last to run, so that a failure anywhere leaves the loads pending. -#}
{% macro run_after(names) %}{% for name in names %}{% do ref(name) %}{% endfor %}{% endmacro %}

{#- A valuation or margin is judged again when its trade's lifecycle changed, or when it is new or has a new twin. -#}
{% macro is_update_affected() -%}
    ({{ is_touched() }} or content_hash in (select pending.content_hash from {{ ref('int_pending_reports') }} as pending))
{%- endmacro %}

{% macro is_resumed() %}
    {{- return(execute and not flags.FULL_REFRESH and adapter.get_relation(this.database, this.schema, 'int_applied_loads')) }}
{% endmacro %}

{#- Valuations are redone for each trade from the first day that the pending loads can change. -#}
{% macro is_revalued(alias) -%}
    exists (
        select 1 from {{ ref('int_revalued_trades') }} as revalued
        where revalued.trade_id = {{ alias }}.trade_id and revalued.from_date <= {{ alias }}.valuation_date
    )
{%- endmacro %}
