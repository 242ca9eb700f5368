{{ config(materialized='view') }}

select
    counterparty_1, counterparty_2, margin_date, status, differences, first_seen_date, our_category, their_category,
    our_initial_margin_posted, their_initial_margin_collected, our_initial_margin_collected, their_initial_margin_posted,
    our_variation_margin_posted, their_variation_margin_collected, our_variation_margin_collected, their_variation_margin_posted,
    base_currency
from {{ ref('int_margin_reconciliation') }}
