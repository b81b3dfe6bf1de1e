{%- set sign = "if(direction = 'at_most', 1, -1)" -%}

with series as (
    select
        *,
        value * factor as amount,
        coalesce(level, (1 + relative_change) * max(amount) filter (
            where year = baseline_year
        ) over (partition by target_id)) as goal,
        -- The margin keeps rounding from failing a target of no change.
        {{ sign }} * (amount - goal) <= 1e-12 * goal as is_within
    from {{ ref('int_target_series') }}
),

-- A year counts if the target holds from then until it is due.
lasting as (
    select
        *,
        is_within and year > baseline_year and coalesce(bool_and(is_within) filter (
            where year <= target_year
        ) over (partition by target_id order by year desc), true) as is_lasting
    from series
),

gathered as (
    select
        target_id,
        {%- for column in [
            'origin', 'row_id', 'target_set', 'indicator', 'location_key', 'sex', 'age_start',
            'age_end', 'basis', 'direction', 'baseline_year', 'target_year', 'level',
            'relative_change', 'goal'
        ] %}
            any_value({{ column }}) as {{ column }},
        {%- endfor %}
        min(year) as first_year,
        max(year) filter (where not is_forecast) as latest_year,
        min(year) filter (where is_lasting) as first_lasting_year,
        {%- set row = "{ 'value': value, 'lower': lower, 'upper': upper, 'draws': value_draws, "
            ~ "'factor': factor, 'amount': amount, 'is_within': is_within }" %}
        any_value({{ row }}) filter (where year = baseline_year) as baseline,
        arg_max({{ row }}, year) filter (where not is_forecast) as latest,
        any_value({{ row }}) filter (where year = target_year) as due
    from lasting
    group by target_id
)

select
    * exclude (  -- noqa: AM04
        target_id, relative_change, baseline, latest, due, first_lasting_year
    ),
    gathered.baseline.amount as baseline,
    gathered.latest.amount as latest,
    due.amount as forecast,
    due.lower * due.factor as forecast_lower,
    due.upper * due.factor as forecast_upper,
    gathered.latest.is_within as is_met_already,
    due.is_within as is_on_track,
    if(is_on_track is null, null, first_lasting_year) as year_met,
    gathered.latest.value as latest_prevalence,
    due.value as forecast_prevalence,
    -- Each draw is held against its own baseline.
    list_avg(list_transform(
        due.draws,
        {{ lambda_of_two('drawn', 'draw') }} ({{ sign }} * (drawn * due.factor - coalesce(
            level, (1 + relative_change) * gathered.baseline.draws[draw] * gathered.baseline.factor
        )) <= 0)::integer
    )) as probability,
    if(basis = 'count', goal / due.factor, goal) as goal_prevalence
from gathered
