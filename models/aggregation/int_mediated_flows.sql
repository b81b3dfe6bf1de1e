-- A mediator cannot carry more than it causes. With h = -ln(1 - PAF), in which risks add up:
--
--     room of a mediator = its own h / the sum of the h that the factors send through it
--
-- int_group_members takes off no larger share of a risk's mediated part than its mediators' room.
{%- set cell = 'kind, scenario_key, cell_id, endpoint, part' %}

with fractions as (
    select * from {{ ref('int_cell_fractions') }}
),

links as (
    select
        fractions.*,
        mediators.risk_key as mediator_key,
        mediators.paf as whole,
        mediators.draws_id as whole_draws_id
    from fractions
    inner join {{ ref('int_cell_mediators') }} as stated using (cell_id, endpoint, risk_key)
    inner join fractions as mediators using ({{ cell }})
    where stated.mediator_key = mediators.risk_key
),

-- A mediator's own is what it causes through no further one.
onward as (
    select distinct
        {{ cell }},
        risk_key as mediator_key,
        unmediated as own,
        unmediated_draws_id as own_draws_id
    from links
),

places as (
    select distinct
        cell_id,
        location_year_id
    from {{ ref('int_placed_counts') }}
)

select
    places.location_year_id,
    {{ cell }},
    links.is_repeat,
    links.risk_key,
    mediator_key,
    dense_rank() over (order by {{ cell }}, mediator_key) as load_id,
    links.paf,
    links.draws_id,
    links.unmediated,
    links.unmediated_draws_id,
    coalesce(onward.own, links.whole) as mediator_paf,
    coalesce(onward.own_draws_id, links.whole_draws_id) as mediator_draws_id,
    least(1, coalesce(greatest({{ hazard('mediator_paf') }}, 0) / nullif(
        sum(greatest({{ hazard('links.paf') }} - ({{ hazard('links.unmediated') }}), 0))
            over (partition by {{ cell }}, mediator_key),
        0
    ), 1)) as room
from links
left join onward using ({{ cell }}, mediator_key)
inner join places using (cell_id)
