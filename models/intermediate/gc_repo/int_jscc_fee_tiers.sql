select
    *,
    lead(above) over (partition by item, from_date order by above) as up_to
from ({{ dated_rules('jscc_fee_tiers', 'item') }}) as tiers
