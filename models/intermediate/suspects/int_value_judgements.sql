{{ config(materialized='view') }}

{% for evidence in ['peer', 'fx', 'term', 'upi', 'valuation', 'trend', 'margin'] -%}
select * from {{ ref('int_%s_judgements' % evidence) }}
{{ 'union all' if not loop.last }}
{% endfor %}
