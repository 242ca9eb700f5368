{#- Our nettings paired with those in the counterparty's notice by their contents, whatever their references and order. -#}
{%- set pool = ['our_code', 'their_code', 'settlement_date'] %}

with lines as (
    select * from {{ ref('int_jgb_compared_lines') }}
),

sets as (
    select
        is_ours,
        set_id as row_id,
        min(our_code) as our_code,
        min(their_code) as their_code,
        min(settlement_date) as settlement_date,
        min(isin) as isin,
        min(fund) as fund,
        {%- for name in ['face', 'cash'] %}
        array_sort(array_agg(signed_{{ name }}) filter (where not is_total)) as {{ name }}_details,
        sum(case when is_total then signed_{{ name }} end) as net_{{ name }}{{ ',' if not loop.last }}
        {%- endfor %}
    from lines
    group by is_ours, set_id
),

ours as (
    select * from sets
    where is_ours
),

theirs as (
    select * from sets
    where not is_ours
),

{{ pair_off('pairs', 'ours', 'theirs', [
    pool + ['isin', 'fund', 'face_details', 'cash_details'],
    pool + ['isin', 'fund', 'face_details', 'net_cash'],
    pool + ['isin', 'fund', 'cash_details'],
    pool + ['face_details', 'cash_details'],
    pool + ['isin', 'fund', 'face_details'],
    pool + ['isin', 'fund'],
], 'face_details, cash_details, row_id') }}

select
    ours.row_id as netting_id,
    theirs.row_id as their_set_id,
    {%- for name in pool + ['isin'] %}
    coalesce(ours.{{ name }}, theirs.{{ name }}) as {{ name }}{{ ',' if not loop.last }}
    {%- endfor %}
from ours
left join pairs on ours.row_id = pairs.our_id
full join theirs on pairs.their_id = theirs.row_id
