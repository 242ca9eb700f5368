with waivers as (
    {{ typed_input('waivers') }}
)

select {{ waiver_columns('waivers') }}, waivers.load_id, waivers.load_sequence, waivers.source_file, waivers.source_row, loads.loaded_at
from waivers
inner join {{ ref('stg_loads') }} as loads on waivers.load_id = loads.load_id and loads.withdrawn_at is null
where {{ was_at_hand() }}
