-- A plain build is the whole study. `riskburden run` puts another row here for each shard.
select
    null::varchar[] as own_location_keys,
    []::varchar[] as inherited_folders,
    false as has_burden_elsewhere
