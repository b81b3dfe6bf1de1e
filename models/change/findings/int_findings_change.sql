{{ config(meta={
    'needs': "burden_change = 'true' or (burden_change = 'auto' and has_several_years)"
}) }}

with risks as ({{ names_of('risk') }}),

cells as (
    select
        compared.*,
        quantities.risk_key,
        coalesce(compared.to_cell_id, compared.from_cell_id) as cell_id,
        compared.from_year || ' to ' || compared.to_year as period,
        concat_ws(', ', compared.location, compared.sex, compared.age) as people,
        people || ', ' || compared.cause as cell,
        compared.is_comparable and compared.has_people as is_split
    from {{ ref('int_compared_cells') }} as compared
    inner join {{ ref('int_summed_quantities') }} as quantities
        on compared.summed_quantity_id = quantities.summed_quantity_id and quantities.kind = 'mean'
),

unlike as (
    select
        cells.*,
        other_year.count_id is not null
        and coalesce(cells.from_risk_keys != cells.to_risk_keys, true) as is_for_risks
    from cells
    left join {{ ref('int_burden_cells') }} as other_year
        on
            cells.location = other_year.location
            and cells.sex = other_year.sex
            and cells.age = other_year.age
            and cells.cause = other_year.cause
            and cells.own_measure = other_year.measure
            and if(cells.to_count_id is null, cells.to_year, cells.from_year) = other_year.year
    where not cells.is_comparable
),

other_cells as (
    select * from unlike where not is_for_risks
),

other_risks as (
    select
        unlike.*,
        risks.name as risk
    from unlike
    inner join risks
        on
            coalesce(risks.name_key in unlike.from_risk_keys, false)
            != coalesce(risks.name_key in unlike.to_risk_keys, false)
    where unlike.is_for_risks
),

undated as (
    select
        matches.cell_id,
        matches.risk_key,
        sets.risk
    from {{ ref('int_matches') }} as matches
    inner join {{ ref('int_input_sets') }} as sets
        on coalesce(matches.direct_set_id, matches.exposure_set_ids[1]) = sets.set_id
    where sets.year is null
    group by all
),

same_exposure as (
    select
        cells.*,
        later.risk
    from cells
    inner join undated as earlier
        on cells.from_cell_id = earlier.cell_id and cells.risk_key = earlier.risk_key
    inner join undated as later
        on cells.to_cell_id = later.cell_id and cells.risk_key = later.risk_key
    where cells.is_split and not {{ is_whole_burden('cells.to_paf') }}
),

-- From this ratio on, a cell's effect of exposure is larger than its whole burden.
near_1 as (
    select * from cells
    where
        is_split and from_burden + to_burden > 0
        and not {{ is_whole_burden('greatest(from_paf, to_paf)') }}
        and (1 - from_paf) / (1 - to_paf) not between 0.4 and 2.5
),

certain_deaths as (
    select distinct
        cells.location,
        cells.period,
        cells.cell_id,
        cells.from_burden,
        cells.to_burden
    from cells
    inner join {{ ref('int_counts') }} as earlier on cells.from_count_id = earlier.count_id
    inner join {{ ref('int_counts') }} as later on cells.to_count_id = later.count_id
    where
        cells.is_comparable and cells.measure = 'deaths'
        and not (earlier.is_uncertain and later.is_uncertain)
),

-- The difference of two Poisson counts has their sum as its variance.
within_chance as (
    select * from certain_deaths
    window place as (partition by location, period)
    qualify
        abs(sum(to_burden - from_burden) over place)
        between 1e-9 and 1.96 * sqrt(sum(to_burden + from_burden) over place)
),

{#- Each warning: its rows, its input, its message, and what fills that after the periods. -#}
{%- set warnings = {
    'change_cells_differ': ('other_cells', 'burden', 'cell',
        "only one of the two years has burden for {}. burden_change has no row for a total that holds "
        ~ "any of these. Give both years in the same places, sexes, ages and causes, with 0 for none."),
    'change_risks_differ': ('other_risks', 'exposure', "risk || ' in ' || cell",
        "only one of the two years has a PAF for {}. burden_change has no row for a total or group of "
        ~ "risks that holds any of these. Give the risk for the same people and causes in both years."),
    'change_without_population': ('cells where is_comparable and not has_people', 'population', 'people',
        "the people of {} are not known in both years, or are 0 beside a burden. A total that holds them "
        ~ "has a change but no effects. Give population for each year, in the ages and sexes of the "
        ~ "burden, and burden with no remainder of place, sex or age."),
    'change_among_some_people': ("cells where is_split and who != 'All ages'", 'population',
        "location || ', ' || who",
        "the two years have population only for {}. due_to_population is the growth of those people, "
        ~ "and due_to_ageing the change among them. Give everyone, to split the change as GBD does."),
    'change_without_ages': ("cells where is_split and age = 'All ages'", 'burden', 'cell',
        "the burden of {} is not divided by age, so the effect of ageing is in due_to_other and not in "
        ~ "due_to_ageing. Give burden and population by age."),
    'change_with_one_exposure': ('same_exposure', 'exposure', 'risk',
        "rows with no year give both years the same exposure or PAF for {}. Any effect of its true "
        ~ "change is in due_to_other and not in due_to_exposure. Give rows for each year."),
    'change_of_large_paf': ('near_1', 'exposure', 'cell',
        "the share of the burden that a risk leaves changes more than 2.5-fold in {}. due_to_exposure "
        ~ "and due_to_other are then large and may cancel. Check the exposure, or report their sum."),
    'change_within_chance': ('within_chance', 'burden', 'location',
        "the deaths of {} change by no more than chance would give. They have no stated uncertainty, so "
        ~ "the intervals of burden_change leave chance out. Give each count its square root as se."),
} %}

{% for code, (source, input, named, message) in warnings.items() %}
    {{ code }} as (
        select
            {{ finding('warning', code, "'" ~ input ~ "'") }},
            format(
                'From {}, {{ message }}',  -- noqa: LT05
                {{ some_of('period') }}, {{ some_of(named) }}
            ) as message,
            list(distinct cell_id) as cell_ids
        from {{ source }}
        having count(*) > 0
    ),
{% endfor %}

years_apart as (
    select
        {{ finding('info', 'years_independent', 'input') }},
        format(
            '{}: burden_change takes the errors of different years to be independent. If they come '
            || 'from one smoothed series, its intervals are too wide: raise year_correlation.',
            {{ first_origin('uncertain') }}
        ) as message
    from {{ ref('int_uncertain_values') }} as uncertain
    inner join {{ ref('stg_settings') }} as settings on settings.year_correlation = 0
    where
        uncertain.year_stream is not null and uncertain.given_draws is null
        and exists (select 1 from cells where cells.is_comparable)
    group by input
),

not_built as (
    select
        if(settings.burden_change = 'true', 'warning', 'info') as severity,
        'burden' as input,
        'no_change_built' as code,
        'burden_change is empty, since ' || case
            when not questions.has_several_years then 'the burden is not for two years. Add a year.'
            when not questions.allows_change
                then 'no place has burden and population for two years. Give both for each year.'
            when not questions.asks_change
                then 'the study is large. Set the var burden_change to true to build it.'
            else 'no place has a PAF for one risk in two years. Give exposure for each year.'
        end as message
    from {{ ref('stg_questions') }} as questions
    cross join {{ ref('stg_settings') }} as settings
    where
        (questions.has_several_years or settings.burden_change = 'true')
        and settings.burden_change != 'false'
        and not exists (select 1 from cells)
)

{{ findings_from(warnings.keys() | list + ['years_apart', 'not_built']) }}
