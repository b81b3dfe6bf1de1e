with pairs as (
    select * from {{ ref('int_pairs') }}  -- noqa: AM07
    union all by name
    -- Exposure that is paired with no cause would otherwise have no row at all.
    select distinct
        risk_key,
        risk,
        'All causes' as cause,
        false as has_effect,
        true as has_exposure
    from {{ ref('int_input_sets') }}
    where
        input = 'exposure'
        and risk_key not in (select paired.risk_key from {{ ref('int_pairs') }} as paired)
),

cells as (
    select * from {{ ref('int_burden_cells') }}
),

places as (
    select
        location,
        year,
        min({{ measure_rank('measure') }})[2] as measure
    from cells
    group by location, year
    union all
    select
        'All locations' as location,
        null as year,
        null as measure
    where not exists (select 1 from cells)
),

sums as (
    select
        paired.risk_key,
        paired.cause_key,
        cells.location,
        cells.year,
        cells.measure,
        sum(cells.burden) as burden,
        sum(if(paired.state in ('computed', 'not_meant'), 0, cells.burden)) as burden_at_stake,
        {%- for state in ['no_exposure', 'no_relative_risk'] %}
            nullif({{ some_of(
                "if(paired.state = '" ~ state ~ "' and cells.burden > 0, "
                ~ "cells.sex || ', ' || cells.age, null)"
            ) }}, '') as {{ state }},
        {%- endfor %}
        bool_or(paired.state = 'computed') as has_paf,
        bool_or(paired.state = 'no_exposure') as lacks_exposure
    from {{ ref('int_pair_cells') }} as paired
    inner join cells on paired.cell_id = cells.cell_id
    group by paired.risk_key, paired.cause_key, cells.location, cells.year, cells.measure
    -- A cause that kills nobody is counted in the next measure.
    qualify row_number() over (
        partition by paired.risk_key, paired.cause_key, cells.location, cells.year
        order by sum(cells.burden) = 0, {{ measure_rank('cells.measure') }}
    ) = 1
)

select
    places.location,
    places.year,
    pairs.risk_key,
    pairs.risk,
    pairs.cause,
    case
        when sums.has_paf then if(sums.burden_at_stake > 0, 'partial', 'complete')
        when not pairs.has_effect then 'no_relative_risk'
        when not pairs.has_exposure and pairs.input != 'direct_paf' then 'no_exposure'
        when not pairs.is_in_burden or sums.burden is null then 'no_burden'
        when sums.lacks_exposure then 'no_exposure'
        else 'no_relative_risk'
    end as status,
    case
        when status = 'partial'
            then concat_ws(
                ' ', 'No exposure for ' || sums.no_exposure || '.',
                'No relative risk for ' || sums.no_relative_risk || '.'
            )
        when status = 'no_burden' and pairs.is_part_of_meant
            then format('The burden has only {}, of which this is a part.', pairs.meant_cause)
        when status = 'no_burden'
            then 'The burden does not have this cause.' || {{ did_you_mean('pairs.meant_cause') }}
        when status = 'no_exposure' and pairs.has_exposure
            then 'No exposure is for this place and year, at the ages of the relative risk.'
        when status = 'no_exposure' then 'No exposure has this risk''s name.'
        when not pairs.has_effect then 'No relative risk or PAF is given, and no fit is used.'
        when status = 'no_relative_risk'
            then 'No relative risk is for this place and year, at the ages of the burden.'
    end as reason,
    coalesce(sums.measure, places.measure) as measure,
    sums.burden,
    sums.burden_at_stake,
    nullif(pairs.source, '') as source,
    pairs.is_reference is true and not pairs.has_exposure
    and bool_or(sums.has_paf) over (partition by pairs.risk_key) is not true as is_spare
from pairs
cross join places
left join sums
    on
        {{ same_pair('pairs', 'sums') }}
        and places.location = sums.location
        and {{ same_year('places', 'sums') }}
