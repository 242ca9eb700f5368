{#- What the views of faults all select, in this order. A fault is one case of something wrong over a span of days. -#}
{% macro fault_columns() -%}
    kind, rule_id, check_id, metric_id, metric_ids, column_name, counterparty_1, subject, trade_id, report_id, from_date, to_date, reported_value
{%- endmacro %}

{#- The same columns for the case of a metric. Its subject is its trade, or else its other_subject. -#}
{% macro metric_fault(kind) -%}
    {{ kind }} as kind, cast(null as string) as rule_id, cast(null as string) as check_id, metric_id, list_value(metric_id) as metric_ids,
    cast(column_name as string) as column_name, counterparty_1, coalesce(trade_id, other_subject) as subject, trade_id,
    report_id, from_date, to_date, reported_value
{%- endmacro %}

{#- What the views of differences select besides: the element compared, the value that we reported, and the one that it was compared with. -#}
{% macro difference_columns() %}compared_column, our_report, other_record{% endmacro %}

{#- The new loads can change a row of int_finding_spans: through its trade, or by a valuation or margin that ends it. Portfolios are few, and always count. -#}
{% macro may_span_change(span) -%}
    {{ span }}.is_tradeless or {{ is_trade_changed(span) }}
    or ({{ span }}.stream in ('VALU', 'MARU', 'TERMS_OR_VALU') and {{ is_valuation_changed(span, 'to_date') }})
{%- endmacro %}

{#- A waiver's own columns, with its codes in the case that the marts use. -#}
{% macro waiver_columns(given) -%}
    {{ given }}.reason, {{ given }}.owner, {{ given }}.approved_by, cast({{ given }}.expires_on as date) as expires_on, {{ given }}.note,
    {{ given }}.counterparty_1, {{ given }}.counterparty_2, {{ given }}.trade_id,
    upper({{ given }}.exception_id) as exception_id, upper({{ given }}.rule_id) as rule_id, upper({{ given }}.check_id) as check_id,
    lower({{ given }}.metric_id) as metric_id, lower({{ given }}.column_name) as column_name
{%- endmacro %}

{#- A name without its case, its spaces and its full stops, and with full-width letters as plain ones. Null if nothing is left. -#}
{% macro person(name) -%}
    nullif(translate(lower({{ name }}), 'ａｂｃｄｅｆｇｈｉｊｋｌｍｎｏｐｑｒｓｔｕｖｗｘｙｚ０１２３４５６７８９ 　.,-・', 'abcdefghijklmnopqrstuvwxyz0123456789'), '')
{%- endmacro %}

{#- Every column that the waiver fills is the fault's. -#}
{% macro is_waived_by(fault) -%}
    coalesce(waivers.{{ input_keys()['waivers'] | join(', waivers.') }}) is not null
    and (waivers.metric_id is null or array_contains({{ fault }}.metric_ids, waivers.metric_id))
    and (waivers.check_id is null or waivers.check_id = upper({{ fault }}.check_id))
    and (waivers.column_name is null or waivers.column_name = lower({{ fault }}.column_name))
    and (waivers.exception_id is null or waivers.exception_id in ({{ fault }}.exception_id, {{ fault }}.fault_id, {{ fault }}.group_id))
    {%- for name in ['rule_id', 'counterparty_1', 'counterparty_2', 'trade_id'] %}
    and (waivers.{{ name }} is null or waivers.{{ name }} = {{ fault }}.{{ name }})
    {%- endfor %}
{%- endmacro %}

{#- Letters and digits that the key alone decides, on any engine. The prefix keeps a spreadsheet from reading a number. -#}
{% macro stable_id(prefix, length, columns) -%}
    ('{{ prefix }}-' || upper(substr(md5(concat_ws('|', {% for name in columns %}coalesce({{ name }}, ''){{ ', ' if not loop.last }}{% endfor %})), 1, {{ length }})))
{%- endmacro %}

{#- A report's id is its load's id and its row. -#}
{% macro load_of(report_id) %}split_part({{ report_id }}, '-', 1){% endmacro %}

{#- What a report keeps when it is sent again with its identifiers put right. -#}
{% macro resend_hash(report) -%}
    {%- set columns = [] %}
    {%- for name in [
        'action_type', 'counterparty_2', 'event_at', 'notional_amount_leg1', 'expiration_date', 'direction_1', 'direction_2_leg1', 'fixed_rate_leg1', 'valuation_amount',
        'variation_margin_posted_pre_haircut', 'variation_margin_collected_pre_haircut',
    ] %}{% do columns.append('%s.%s' % (report, name)) %}{% endfor -%}
    {{ row_hash(columns) }}
{%- endmacro %}

{#- The Tokyo day of a valuation or margin, which a mistyped time cannot put after that of its report. -#}
{% macro day_spoken_for(moment, report_date) %}least({{ tokyo_date(moment) }}, {{ report_date }}){% endmacro %}
