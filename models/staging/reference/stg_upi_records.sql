with records as (
    {{ typed_input('upi_records') }}
)

select
    identifier_upi as upi,
    identifier_last_update_date_time as updated_at,
    load_sequence,
    source_row,
    lower(identifier_status) = 'deleted' as is_deleted,
    derived_short_name as short_name,
    case replace(lower(header_asset_class), ' ', '_')
        when 'rates' then 'INTR'
        when 'credit' then 'CRDT'
        when 'equity' then 'EQUI'
        when 'foreign_exchange' then 'CURR'
        when 'commodities' then 'OTHR'
    end as asset_class,
    case
        when lower(header_use_case) like '%swaption' then 'SWPT'
        when lower(header_use_case) like 'fra%' then 'FRAS'
        when lower(header_instrument_type) = 'swap' then 'SWAP'
        when lower(header_instrument_type) = 'forward' then 'FORW'
        when lower(header_instrument_type) = 'option' then 'OPTN'
    end as contract_type,
    upper(attributes_notional_currency) as currency_1,
    upper(attributes_other_notional_currency) as currency_2,
    coalesce(attributes_reference_rate, attributes_underlying_instrument_index) as index_1,
    attributes_other_leg_reference_rate as index_2,
    upper(attributes_option_type) as option_type,
    upper(coalesce(attributes_option_exercise_style, derived_option_exercise_style)) as option_style,
    upper(attributes_delivery_type) as delivery_type,
    lower(attributes_notional_schedule) as schedule
from records
