{#- An agreed notice decides how its day's lots go, in each issue and fund for which the book has all its details.
Sets get the keys that the method would give them, so that a net keeps its id when it is agreed. -#}
{%- set day = ['our_code', 'their_code', 'settlement_date'] %}
{%- set line = day + ['isin', 'fund', 'signed_face', 'signed_cash'] %}

with codes as (
    select
        counterparty, our_account, fund, settlement_date,
        min(institution_code) filter (where party = 'OURS') as our_code,
        min(institution_code) filter (where party = 'THEIRS') as their_code
    from {{ ref('int_jgb_settlement_parties') }}
    group by all
),

coded_lots as (
    select
        lots.*,
        codes.our_code,
        codes.their_code,
        notices.notice_file
    from {{ ref('int_jgb_lots') }} as lots
    inner join codes
        on lots.counterparty = codes.counterparty and lots.our_account = codes.our_account and lots.fund is not distinct from codes.fund
        and lots.settlement_date = codes.settlement_date
    inner join {{ ref('int_jgb_agreed_notices') }} as notices
        on codes.our_code = notices.our_code and codes.their_code = notices.their_code and codes.settlement_date = notices.settlement_date
    where notices.is_sound
),

our_lots as (
    select
        *,
        {{ netting_pool() }} as pool,
        sign * face_amount as signed_face,
        sign * settlement_amount as signed_cash,
        row_number() over (order by gross_reason is not null, our_account, trade_date, trade_id, lot_number) as row_id
    from coded_lots
),

sets as (
    select
        *,
        len(details) = 2 and details[1].face = -details[2].face as is_pair,
        row_number() over (order by is_pair desc, details[-1] desc, details[1], set_key) as set_number
    from {{ ref('int_jgb_noticed_sets') }}
    where set_key in (select unnest(notices.set_keys) from {{ ref('int_jgb_agreed_notices') }} as notices)
),

details as (
    select
        sets.recipient_code as our_code,
        sets.sender_code as their_code,
        sets.settlement_date, sets.isin, sets.fund, sets.is_pair, sets.set_number,
        lines.signed_face, lines.signed_cash, lines.trade_date,
        len(sets.details) as detail_count,
        row_number() over (order by sets.set_number, lines.line_id) as row_id
    from sets
    inner join {{ ref('int_jgb_received_lines') }} as lines on sets.set_key = lines.set_key and lines.line_type = '2'
),

{{ pair_off('pairs', 'our_lots', 'details', [line + ['trade_date'], line]) }},

found as (
    select
        details.our_code, details.their_code, details.settlement_date, details.isin, details.fund,
        details.is_pair, details.set_number, details.detail_count,
        list(our_lots.row_id) as lot_ids,
        min(our_lots.pool) as pool,
        min(our_lots.agreed_method) as agreed_method,
        max(our_lots.face_amount) as face_amount,
        count(our_lots.row_id) = count(*) and count(distinct our_lots.pool) = 1 as is_in_book
    from details
    left join pairs on details.row_id = pairs.their_id
    left join our_lots on pairs.our_id = our_lots.row_id
    group by all
),

named as (
    select
        *,
        case
            when is_pair then 'PAIR_OFF'
            when detail_count > 2 or agreed_method = 'AGGREGATE' then 'AGGREGATE'
            else 'ONE_TO_ONE'
        end as method,
        row_number() over (partition by pool, method, case when is_pair then face_amount end order by set_number) as ordinal,
        unnest(lot_ids) as lot_id
    from found
)

select
    our_lots.trade_key,
    our_lots.lot_number,
    our_lots.notice_file,
    our_lots.isin,
    our_lots.fund,
    named.method,
    named.pool || case
        when named.method = 'PAIR_OFF' then ' ' || named.face_amount || ' ' || named.ordinal
        when named.method = 'ONE_TO_ONE' then ' ' || named.ordinal
        else coalesce(' A' || nullif(named.ordinal, 1), '')
    end as set_key
from our_lots
left join named on our_lots.row_id = named.lot_id
where not exists (
    select 1 from found
    where
        not found.is_in_book and found.isin = our_lots.isin and found.fund is not distinct from our_lots.fund
        and found.our_code = our_lots.our_code and found.their_code = our_lots.their_code and found.settlement_date = our_lots.settlement_date
)
