-- As for any covariate, a place without its own takes that of the nearest place that holds it.
select
    holders.location_key,
    known.year,
    known.sdi
from ({{ nearest_holders(ref('int_sdi')) }}) as holders
inner join {{ ref('int_sdi') }} as known on holders.source_key = known.location_key
semi join {{ ref('int_topic_places') }} as places on holders.location_key = places.location_key
