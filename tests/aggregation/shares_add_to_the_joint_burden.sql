with shares as (
    select
        location,
        year,
        sex,
        age,
        cause,
        measure,
        sum(attributable) as attributable,
        sum(abs(attributable)) as size
    from {{ ref('attributable_share') }}
    group by location, year, sex, age, cause, measure
),

joint as (
    select *
    from {{ ref('aggregated_paf') }}
    where risk = 'All risks' and attributable is not null
)

select {{ identity_keys('joint') }}
from joint
left join shares
    on
        joint.location = shares.location
        and {{ same_year('joint', 'shares') }}
        and joint.sex = shares.sex
        and joint.age = shares.age
        and joint.cause = shares.cause
        and joint.measure = shares.measure
where
    (abs(joint.attributable - shares.attributable) <= 1e-9 * (shares.size + joint.burden))
    is not true
    -- DALYs given alone have a PAF only where both endpoints agree, and a share may not.
    and joint.measure != 'dalys'
