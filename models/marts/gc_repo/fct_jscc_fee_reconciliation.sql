{#- Pricing JSCC's own volume by our tiers splits a difference into what the volume explains and what the rates do. -#}
with billed as (
    select
        cast(date_trunc('month', fee_month) as date) as fee_month,
        participant,
        upper(item) as item,
        sum(fee) as fee,
        {{ whole_sum('volume') }} as volume
    from {{ ref('stg_jscc_fee_bills') }}
    group by all
),

repriced as (
    select
        billed.*,
        case when bool_or(tiers.is_charged) then {{ tiered_fee('billed.volume') }} when count(billed.volume) > 0 then 0 end as fee_by_our_tiers,
        count(tiers.item) > 0 as is_known_item
    from billed
    left join {{ ref('int_jscc_fee_tiers') }} as tiers on billed.item = tiers.item and {{ is_in_force('tiers', 'billed.fee_month') }}
    group by billed.fee_month, billed.participant, billed.item, billed.fee, billed.volume
),

ours as (
    select fees.* from {{ ref('fct_jscc_fees') }} as fees
    semi join billed on fees.fee_month = billed.fee_month and fees.participant = billed.participant
),

compared as (
    select
        fee_month, participant, item,
        ours.volume as our_volume,
        repriced.volume as jscc_volume,
        ours.fee as our_fee,
        coalesce(repriced.fee, 0) as jscc_fee,
        jscc_fee - our_fee as difference,
        repriced.fee_by_our_tiers - our_fee as volume_effect,
        repriced.fee - repriced.fee_by_our_tiers as rate_effect,
        repriced.fee is not null as is_billed,
        case
            when not repriced.is_known_item then 'not an item of the outline'
            when ours.is_complete is null then 'no fees are worked out for this participant and month'
            else ours.missing_reason
        end as missing_reason,
        ours.is_complete
    from ours
    full join repriced using (fee_month, participant, item)
)

select
    fee_month, participant, item,
    {%- for name in ['our_volume', 'jscc_volume', 'our_fee', 'jscc_fee', 'difference', 'volume_effect', 'rate_effect'] %}
    cast({{ name }} as decimal(30, 5)) as {{ name }},
    {%- endfor %}
    case when difference = 0 then 'MATCHED' when difference <> 0 then 'DIFFERENT' else 'UNKNOWN' end as status,
    case
        when difference is null then missing_reason
        when difference <> 0 then concat_ws(
            '; ',
            case when not is_billed then 'the bill has no such item' when jscc_volume is null then 'the bill gives no volume' end,
            case when volume_effect <> 0 then 'the volumes differ' end,
            case when rate_effect <> 0 then 'the rates differ from jscc_fee_tiers' end,
            case when not is_complete then 'the days loaded do not cover the month' end
        )
    end as explanation
from compared
where is_billed or our_fee <> 0
