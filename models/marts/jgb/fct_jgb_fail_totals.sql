select
    counterparty,
    cast(date_trunc('month', end_date) as date) as fail_month,
    count(*) as fail_count,
    count(case when is_open then 1 end) as open_count,
    {{ whole_sum("case when side = 'RECEIVE' then fail_charge else 0 end") }} as charges_receivable,
    {{ whole_sum("case when side = 'DELIVER' then fail_charge else 0 end") }} as charges_payable,
    {{ whole_sum("case when side = 'RECEIVE' then fail_charge else -fail_charge end") }} as net_receivable
from {{ ref('fct_jgb_fails') }}
group by all
