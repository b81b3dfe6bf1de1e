-- Chiang's abridged life table. In a band n years wide, with death rate m, of which those who die
-- live the share a:
--
--     probability of dying    q = n m / (1 + n (1 - a) m), and 1 in the open band
--     survivors               l = product of (1 - q) over the earlier bands
--     person-years            L = l n (1 - (1 - a) q), and l / m in the open band
--     life expectancy         e = sum of L over this band and the later ones / l
with probabilities as (
    select
        *,
        age_end - age_start as width,
        case
            when isinf(width) then 1
            -- A risk that protects can take the rate past what so wide a band can hold.
            else least(width * death_rate / (1 + width * (1 - share_lived) * death_rate), 1 - 1e-12)
        end as dying
    from {{ ref('int_life_table_rates') }}
),

cohort as (
    select
        *,
        coalesce(product(1 - dying) over earlier, 1) as survivors,
        survivors * case
            when isinf(width) then 1 / nullif(death_rate, 0)
            else width * (1 - (1 - share_lived) * dying)
        end as person_years
    from probabilities
    window earlier as (
        partition by table_id order by age_start rows between unbounded preceding and 1 preceding
    )
)

select
    * exclude (width),  -- noqa: AM04
    1 - survivors * (1 - dying) as dead_by_the_end,
    case
        when purpose = 'expectancy' and count(person_years) over later = count(*) over later
            then sum(person_years) over later / survivors
    end as life_expectancy
from cohort
window later as (partition by table_id order by age_start desc)
