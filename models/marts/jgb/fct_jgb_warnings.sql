with parties as (
    select counterparty from {{ ref('int_jgb_trades') }}
    union
    select counterparty from {{ ref('stg_jgb_netting_agreements') }}
)

select distinct 'Fails are not tracked for ' || source_file || ', which has no settled_date or settled_at column.' as message
from {{ ref('int_jgb_trades') }}
inner join {{ ref('int_jgb_shares') }} using (trade_key)
where not has_settled_column and moving_face > 0 and instruction_key not in (select parts.instruction_key from {{ ref('int_jgb_parts') }} as parts)
union all
select 'Instructions that are unsettled because the receiver lacked cash: ' || count(distinct instruction_key)
    || '. They are not fails, and marts.fct_jgb_settlement_parts lists them.' as message
from {{ ref('int_jgb_parts') }}
where status = 'RECEIVER_LACKED_CASH' and is_open
having count(*) > 0
union all
select 'The netting notice ' || notices.notice_file || ' is agreed, but does not add up or has a detail that is no lot of ours. These net by the method: '
    || string_agg(distinct sets.isin, ', ' order by sets.isin) || '.' as message
from (select notice_file, unnest(set_keys) as set_key from {{ ref('int_jgb_agreed_notices') }}) as notices
inner join {{ ref('int_jgb_noticed_sets') }} as sets on notices.set_key = sets.set_key
anti join {{ ref('int_jgb_agreed_lots') }} as lots
    on notices.notice_file = lots.notice_file and sets.isin = lots.isin and sets.fund is not distinct from lots.fund
where sets.isin is not null
group by notices.notice_file
union all
select 'jgb_netting_acceptances names ' || notice_file || ', which is not the last netting notice that a counterparty sent for a day.' as message
from {{ ref('stg_jgb_netting_acceptances') }}
where is_agreed and notice_file not in (select notices.notice_file from {{ ref('int_jgb_agreed_notices') }} as notices)
union all
select distinct 'Settlement type ' || given_type || ' has two meanings in jgb_settlement_types, so it is neither read nor written.' as message
from {{ ref('int_jgb_settlement_types') }}
where their_settlement_type is null
union all
select 'Rows of jgb_settlement_accounts that are THEIRS but name no counterparty are not used: ' || count(*) || '.' as message
from {{ ref('stg_jgb_settlement_accounts') }}
where party = 'THEIRS' and counterparty is null
having count(*) > 0
union all
select 'Some fail charges are null, because ' || min(missing_reason) || '.' as message
from {{ ref('fct_jgb_fails') }}
having count(missing_reason) > 0
{%- for name in ['counterparty', 'our_account', 'fund'] %}
union all
{{ lost_zero_warnings('parties' if name == 'counterparty' else ref('int_jgb_trades'), name, name) }}
{%- endfor %}
