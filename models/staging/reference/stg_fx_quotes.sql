with quotes as (
    {{ typed_input('fx_rates') }}
)

select
    load_sequence,
    source_file,
    source_row,
    rate_date,
    base_currency,
    quote_currency,
    case when base_units is null then rate else try_cast({{ divide('rate', 'base_units', 12) }} as decimal(24, 12)) end as rate
from quotes
