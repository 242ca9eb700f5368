{{ latest_statements('jscc_fee_bills', "date_trunc('month', fee_month), participant") }}
