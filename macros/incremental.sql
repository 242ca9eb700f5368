{#-
Each incremental model works out for itself what it lacks, so that any selection of models is safe to run:

    since = last_load_taken()    the last load that its table holds, or 0 when it must start again
    pre-hook  make_room(...)     deletes from its own table the rows that it is about to select again
    post-hook note_progress()    records how far it has come (macros/engines/duckdb_progress.sql)

The conditions below take `since`, and are simply true when it is 0.
-#}

{% macro last_load_taken() %}{{ return((engine('last_load_taken')() if execute and is_incremental() else 0) or 0) }}{% endmacro %}

{% macro note_progress() %}{% if execute %}{{ engine('note_progress')() }}{% endif %}{% endmacro %}

{#- Without a condition, the model only adds rows. Starting again takes on the model's columns as they are now. -#}
{% macro make_room(is_redone=none) %}
    {%- if not (execute and is_incremental()) %}{{ return('') }}{% endif %}
    {%- set since = engine('last_load_taken')() %}
    {%- if since and is_redone -%}
        delete from {{ this }} where {{ is_redone(since, this.identifier) }}
    {%- elif since is none -%}
        create or replace table {{ this }} as select * from ({{ sql }}
        ) limit 0
    {%- endif %}
{% endmacro %}

{#- A day's few rows are quicker to plan as a table of their own, and a first build's many quicker to stream. -#}
{% macro materialized_if(since) %}{{ 'materialized' if since else 'not materialized' }}{% endmacro %}

{#- 40 bits that stand for a row's values, so that a sum of them stands for a set of rows. -#}
{% macro digest(columns) %}cast({{ row_hash([row_hash(columns)]) }} % 1099511627776 as bigint){% endmacro %}

{% macro is_outside_history(since, alias) -%}
    {{ alias }}.calendar_date not in (select days.calendar_date from {{ ref('int_history_days') }} as days)
{%- endmacro %}

{% macro is_new(since, alias) %}{{ alias }}.load_sequence > {{ since }}{% endmacro %}

{#- The new loads can change the trade's lifecycle. -#}
{% macro is_touched(since, alias) -%}
    {%- set touched = ref('int_touched_trades') -%}
    {%- if since -%}
        {{ alias }}.trade_id in (select touched.trade_id from {{ touched }} as touched where {{ is_new(since, 'touched') }})
    {%- else -%}
        true
    {%- endif -%}
{%- endmacro %}

{#- A valuation or margin is judged again when its trade's lifecycle changed, or when it or a twin is new or newly answered. -#}
{% macro is_update_affected(since, alias) -%}
    {%- set reports, verdicts = ref('int_reports'), ref('int_verdicts') -%}
    {{ is_recent(since, alias ~ '.valued_at') }} and (
        {{ is_touched(since, alias) }}
        {%- if since %}
        or {{ alias }}.content_hash in (
            select twins.content_hash from {{ reports }} as twins where {{ is_new(since, 'twins') }}
            union all
            select twins.content_hash from {{ verdicts }} as twins where {{ is_new(since, 'twins') }}
        )
        {%- endif %}
    )
{%- endmacro %}

{#- The new loads hold a report of this message, or a reply to it. -#}
{% macro is_message_touched(since, alias) -%}
    {%- set messages = ref('int_message_loads') -%}
    {%- if since -%}
        {{ alias }}.message_id in (select messages.message_id from {{ messages }} as messages where {{ is_new(since, 'messages') }})
    {%- else -%}
        true
    {%- endif -%}
{%- endmacro %}

{#- The first day on which the new loads can change a state, or what had been reported by then. -#}
{% macro first_day_restated(since) -%}
    {%- set days = ref('int_restated_days') -%}
    {%- if since -%}
        (select coalesce(min(days.from_date), {{ far_future() }}) from {{ days }} as days where {{ is_new(since, 'days') }})
    {%- else -%}
        {{ far_past() }}
    {%- endif -%}
{%- endmacro %}

{% macro is_restated(since, alias) -%}
    ({{ is_touched(since, alias) }} or {{ alias }}.state_date >= {{ first_day_restated(since) }})
{%- endmacro %}

{#- Holds for every valuation or margin that the new loads can change, and lets DuckDB skip the days before them unread. -#}
{% macro is_recent(since, moment, days_before=1, if_untouched=false) -%}
    {%- set changes = ref('int_revalued_trades') -%}
    {%- if since -%}
        {{ moment }} >= (
            select cast(min(changes.from_date) - {{ days_before }} as {{ 'timestamp' if moment.endswith('_at') else 'date' }}) from {{ changes }} as changes
            where {{ is_new(since, 'changes') }}{% if if_untouched %} and not coalesce({{ is_touched(since, 'changes') }}, false){% endif %}
        )
    {%- else -%}
        true
    {%- endif -%}
{%- endmacro %}

{#-
Valuations are redone for each trade from the first day that the new loads can change, or from some days before. The last
condition says so. The others follow from it, and leave it few rows to look up even when one old trade is amended.
-#}
{% macro is_revalued(since, alias, day='valuation_date', days_before=0) -%}
    {%- set changes, touched = ref('int_revalued_trades'), is_touched(since, alias) -%}
    {%- if since -%}
        {{ is_recent(since, alias ~ '.' ~ day, days_before) }}
        and ({{ touched }} or {{ is_recent(since, alias ~ '.' ~ day, days_before, if_untouched=true) }})
        and {{ alias }}.{{ day }} + {{ days_before }} >= (
            select min(changes.from_date) from {{ changes }} as changes where {{ is_new(since, 'changes') }} and changes.trade_id = {{ alias }}.trade_id
        )
    {%- else -%}
        true
    {%- endif -%}
{%- endmacro %}

{#- The same for rows by UTC date, whose last hours are the next day in Tokyo, and for the first of a side's. -#}
{% macro is_recompared(since, alias) %}{{ is_revalued(since, alias, 'utc_date', 1) }}{% endmacro %}
{% macro is_first_recompared(since, alias) %}{{ is_revalued(since, alias, 'first_date', 1) }}{% endmacro %}

{% macro is_valued_recently(since, alias) %}{{ is_recent(since, alias ~ '.valuation_date') }}{% endmacro %}

{#- The days of the reports that are new or newly answered. A report's twins are of its own day. -#}
{% macro days_with_news(since) -%}
    {%- set reports, verdicts = ref('int_reports'), ref('int_verdicts') -%}
    -- The same row of DTCC's may have another day in another file.
    select case when fresh.is_dtcc then {{ far_past() }} else fresh.sort_date end as sort_date
    from {{ reports }} as fresh where {{ is_new(since, 'fresh') }}
    union all
    select answered.sort_date from {{ reports }} as answered
    where answered.report_id in (select verdicts.report_id from {{ verdicts }} as verdicts where {{ is_new(since, 'verdicts') }})
{%- endmacro %}

{% macro is_from_first_of(days, since, alias) -%}
    {%- if since %}{{ alias }}.sort_date >= (select min(days.sort_date) from ({{ days }}) as days){% else %}true{% endif -%}
{%- endmacro %}

{% macro is_recounted(since, alias) %}{{ is_from_first_of(days_with_news(since), since, alias) }}{% endmacro %}

{#- Holds for every report whose judgement the new loads can change. -#}
{% macro is_rejudged(since, alias) -%}
    {%- set days -%}
        {{ days_with_news(since) }}
        union all
        select touched.first_reported from {{ ref('int_touched_trades') }} as touched where {{ is_new(since, 'touched') }}
        union all
        -- A margin with no time comes after every trade, so any new trade may be its portfolio's first.
        select margins.sort_date from {{ ref('int_full_reports') }} as margins where margins.is_portfolio_margin and margins.report_date is null
    {%- endset -%}
    {{ is_from_first_of(days, since, alias) }}
{%- endmacro %}

{#- A finding's span is redone when its trade is, or when a valuation or margin arrives that may end it. Portfolios are few, and always redone. -#}
{% macro is_mending_affected(since, alias) -%}
    {%- set updates = ref('int_update_judgements') -%}
    (
        {{ alias }}.is_tradeless or {{ is_touched(since, alias) }}
        or exists (
            select 1
            from (
                select updates.trade_id, min(updates.sort_date) as from_date from {{ updates }} as updates
                where {{ is_update_affected(since, 'updates') }}
                group by updates.trade_id
            ) as updated
            where updated.trade_id = {{ alias }}.trade_id and {{ alias }}.stream in ('VALU', 'MARU', 'TERMS_OR_VALU')
                and updated.from_date <= {{ alias }}.to_date
        )
    )
{%- endmacro %}
