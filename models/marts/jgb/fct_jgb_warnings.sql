with parties as (
    select counterparty from {{ ref('int_jgb_trades') }}
    union
    select counterparty from {{ ref('stg_jgb_netting_agreements') }}
)

select distinct 'Fails are not tracked for ' || source_file || ', which has no settled_date or settled_at column.' as message
from {{ ref('int_jgb_trades') }}
where not has_settled_column and trade_key not in (select parts.trade_key from {{ ref('int_jgb_parts') }} as parts)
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
