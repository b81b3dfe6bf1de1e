with risks as ({{ names_of('risk') }}),

stated as (
    select * from {{ ref('stg_input_rows') }} where input = 'risks' and not is_download
),

fits as (
    select
        risk_key,
        cause_key,
        direction as trend,
        stars
    from {{ ref('int_evidence_fits') }}
),

effects as (
    select
        own.*,
        fits.trend,
        fits.stars
    from {{ ref('int_risk_inputs') }} as own
    left join fits on own.is_fitted and {{ same_pair('own', 'fits') }}
),

-- An increment points by its sign, and a curve by where its lowest point lies. A flat one abstains.
-- A fitted curve points by its main trend, and with no stars only if nothing firmer does.
votes as (
    select
        risk_key,
        arg_min(origin, row_id) as origin,
        kind,
        coalesce(min(stars), 1) > 0 as is_firm,
        case
            when min(trend) is not null then min(trend)
            when kind = 'increment' and min((value - 1) * increment) > 0 then 'harmful'
            when kind = 'increment' and min((value - 1) * increment) < 0 then 'protective'
            when min(value) = max(value) then null
            when arg_min(value, level) = min(value) then 'harmful'
            when arg_max(value, level) = min(value) then 'protective'
            else 'both'
        end as direction
    from effects
    where kind in ('increment', 'curve') and not is_absolute
    group by set_id, risk_key, kind
    qualify is_firm or not bool_or(is_firm and direction is not null) over (partition by risk_key)
),

inferred as (
    select
        risk_key,
        case when count(distinct direction) <= 1 then coalesce(min(direction), 'harmful') end
            as direction,
        bool_and(kind = 'increment') as has_only_increments,
        format(
            '{} is {} and {} is {}',
            arg_min(origin, (direction, origin)) filter (where direction is not null),
            min(direction),
            arg_max(origin, (direction, origin)) filter (where direction is not null),
            max(direction)
        ) as disagreement
    from votes
    group by risk_key
)

select
    risks.name_key as risk_key,
    risks.name as risk,
    stated.origin,
    -- A name can say which side is meant, though the risk protects against some of its causes.
    coalesce(
        stated.direction, inferred.direction,
        if(inferred.has_only_increments, {{ direction_of_name('risks.name') }}, null)
    ) as direction,
    stated.direction is null as is_direction_inferred,
    case when inferred.direction is null then inferred.disagreement end as disagreement,
    stated.cap,
    stated.exposure_min,
    stated.exposure_max,
    coalesce(stated.tails, 'keep') as tails,
    coalesce(stated.interpolation, 'linear') as interpolation,
    coalesce(stated.sd_scale, 1) as sd_scale,
    stated.sev_level,
    coalesce(stated.sev_method, if(lower(risks.name) = 'iron deficiency', 'prevalence', null))
        as sev_method
from risks
left join stated on risks.name_key = stated.risk_key
left join inferred on risks.name_key = inferred.risk_key
