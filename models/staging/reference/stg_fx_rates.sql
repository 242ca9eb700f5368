select * from {{ ref('stg_fx_quotes') }}
qualify row_number() over (partition by rate_date, base_currency, quote_currency order by load_sequence desc, source_row desc) = 1
