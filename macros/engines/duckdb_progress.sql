{#-
A table that follows the loads carries a note, as its comment: the rules that it was built under, and the files of
reports, states and replies that it has taken in. The note is written in the same transaction as the rows, and goes when the table does.

`rules` stands for all that the rows depend on besides those files: the model's SQL, Daicho's macros, and each relation
that it reads, as that relation is now. A parent that has not caught up with the loads gives rules that never recur, so
whatever is built on it is built again. A model sees for itself the changes to the inputs that it digests, so those are no rules.
`digests_its_inputs` lists their names.
A log of changes loses its past when it starts again. It then passes on new rules, so that its readers start again too.
-#}

{% macro followed_kinds() %}{{ return(['reports', 'states', 'replies']) }}{% endmacro %}

{#- None if the table must start again. 0 is a table that is up to date with no loads. -#}
{% macro duckdb__last_load_taken() %}
    {{- return(progress().taken) }}
{% endmacro %}

{% macro duckdb__note_progress() %}
    comment on table {{ this }} is '{{ tojson(progress().note) }}'
{% endmacro %}

{#- A model and both its hooks ask, and nothing that it rests on changes between them. `graph` lasts for one invocation. -#}
{% macro progress() %}
    {%- set known = graph.setdefault('daicho_progress ' ~ invocation_id, {}) %}
    {%- if model.unique_id not in known %}{% do known.update({model.unique_id: measure_progress()}) %}{% endif %}
    {{- return(known[model.unique_id]) }}
{% endmacro %}

{% macro measure_progress() %}
    {%- set parents = {} %}
    {%- do find_parents(model, parents, ['stg_loads'] + model.config.meta.get('digests_its_inputs', [])) %}
    {#- A parent is finished before its first child starts, so what one child learns of it holds for the rest. #}
    {%- set learnt = graph.setdefault('daicho_parents ' ~ invocation_id, {}) %}
    {%- set facts = learnt.copy() %}
    {%- set unknown = parents.values() | rejectattr('unique_id', 'in', facts) | list %}
    {%- for name, fact in run_query(progress_query(unknown)).rows %}
        {%- do facts.update({name: fact}) %}
        {%- if name in parents %}{% do learnt.update({name: fact}) %}{% endif %}
    {%- endfor %}

    {%- set rules = [model.checksum.checksum, macros_digest(), invocation_id if flags.EMPTY else ''] %}
    {%- for parent in parents.values() %}
        {%- set fact = facts.get(parent.unique_id) %}
        {%- if parent.config.materialized == 'ephemeral' %}
            {%- do rules.append(parent.checksum.checksum) %}
        {%- elif parent.name in followed_kinds() and parent.resource_type == 'source' %}
            {%- do rules.append('' if fact == facts.loads else invocation_id) %}
        {%- elif follows_loads(parent) %}
            {%- do rules.append(as_note(fact).rules ~ as_note(fact).started if as_note(fact).loads == facts.loads else invocation_id) %}
        {%- else %}
            {%- do rules.append(fact) %}
        {%- endif %}
    {%- endfor %}
    {%- set earlier, digest = as_note(facts.get('note')), local_md5(rules | join(' ')) %}
    {%- set resumes = earlier.rules == digest and earlier.loads == facts.loads_then and not should_full_refresh() %}
    {%- set started = (earlier.started if resumes else invocation_id) if model.config.meta.get('is_log') else '' %}
    {{- return({
        'taken': earlier.last_load if resumes else none,
        'note': {'rules': digest, 'started': started, 'loads': facts.loads, 'last_load': facts.last_load | int},
    }) }}
{% endmacro %}

{#- The relations that a node reads, through views and ephemeral models. Those named in `left_out` are no rules. -#}
{% macro find_parents(node, found, left_out) %}
    {%- for id in node.depends_on.nodes | sort if id not in found and id.split('.')[-1] not in left_out %}
        {%- set parent = graph.nodes.get(id) or graph.sources[id] %}
        {%- do found.update({id: parent}) %}
        {%- if parent.config.materialized in ('view', 'ephemeral') %}{% do find_parents(parent, found, left_out) %}{% endif %}
    {%- endfor %}
{% endmacro %}

{% macro follows_loads(node) %}{{ return('note_progress' in node.config.get('post-hook', []) | string) }}{% endmacro %}

{% macro as_note(comment) %}{{ return(fromjson(comment) if comment and comment.startswith('{"rules"') else {}) }}{% endmacro %}

{% macro macros_digest() %}
    {{- return(local_md5(daicho.values() | map(attribute='macro.macro_sql') | sort | join)) }}
{% endmacro %}

{% macro loads_digest(relation, last_load=none) -%}
    select md5(coalesce(string_agg(concat_ws(' ', load_sequence, load_id, source_file, loaded_at::timestamp), ' ' order by load_sequence), ''))
    from {{ relation }}
    where kind in ({{ quoted(followed_kinds()) }}) and coalesce(withdrawn_at::string, '') = ''{% if last_load %} and load_sequence <= {{ last_load }}{% endif %}
{%- endmacro %}

{#- One (name, fact) for the loads, for the model's own note, and for each parent: its note, its SQL or a hash of its rows. -#}
{% macro progress_query(parents) %}
    {%- set loads = graph.nodes['model.daicho.stg_loads'].relation_name %}
    with notes as materialized (
        select schema_name, table_name, comment from duckdb_tables() where database_name = '{{ this.database }}'
    ),
    own as (select comment from notes where schema_name = '{{ this.schema }}' and table_name = '{{ this.identifier }}')
    select 'note', comment from own
    union all select 'loads', ({{ loads_digest(loads) }})
    union all select 'loads_then', ({{ loads_digest(loads, "(select try(comment::json ->> 'last_load')::bigint from own)") }})
    union all select 'last_load', coalesce(max(load_sequence), 0)::string from {{ loads }}
        where kind in ({{ quoted(followed_kinds()) }}) and withdrawn_at is null
    {%- for parent in parents if parent.config.materialized != 'ephemeral' %}
    union all select '{{ parent.unique_id }}',
    {%- if parent.name in followed_kinds() and parent.resource_type == 'source' %}
        ({{ loads_digest(raw_schema() ~ '.loads') }})
    {%- elif follows_loads(parent) %}
        comment from notes where schema_name = '{{ parent.schema }}' and table_name = '{{ parent.alias }}'
    {%- elif parent.config.materialized == 'view' %}
        {#- A view that is read back from the file has other brackets, and other names for its types. #}
        '{{ parent.checksum.checksum }}' || md5(regexp_replace(lower(sql), ' as "?[a-z_]+"?(\[\])?\)|[() ]', '', 'g'))
        from duckdb_views() where database_name = '{{ this.database }}' and schema_name = '{{ parent.schema }}' and view_name = '{{ parent.alias }}'
    {%- else %}
        count(*) || ' ' || coalesce(sum(hash(whole_row)), 0) from {{ parent.relation_name }} as whole_row
    {%- endif %}
    {%- endfor %}
{% endmacro %}
