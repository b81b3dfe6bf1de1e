{#- The covariates that SDI is computed or forecast from. -#}
{% macro sdi_parts() -%}
    'fertilityrate', 'fertilityunder25', 'education', 'gdppercapita', 'lagdistributedincome',
    'schoolclosure', 'broadband'
{%- endmacro %}

{#- Whether a covariate is named in indicator_covariates. -#}
{% macro is_asked_for(covariate_key) -%}
    {{ covariate_key }} in (
        select asked.covariate_key from {{ ref('stg_input_rows') }} as asked
        where asked.input = 'indicator_covariates'
    )
{%- endmacro %}

{% macro last_forecast_year() -%}
    2100
{%- endmacro %}

{#- Add the gap between an estimate and its forecast, or scale if that would leave nobody. -#}
{% macro shifted(value, estimate, forecast, is_scaled) -%}
    if(
        {{ is_scaled }},
        {{ value }} * {{ estimate }} / {{ forecast }}, {{ value }} + {{ estimate }} - {{ forecast }}
    )
{%- endmacro %}

{#- Each place beside the nearest that holds it, itself included, and has rows in `relation`. -#}
{% macro nearest_holders(relation) -%}
    select name_key as location_key, arg_min(ancestor_key, distance) as source_key
    from ({{ ancestors_of('location') }})
    where ancestor_key in (select location_key from {{ relation }})
    group by name_key
{%- endmacro %}

{#- The rows of one covariate, with its gaps filled and its forecast. -#}
{% macro series_of(covariate_key) -%}
    select * from {{ ref('int_demographic_series') }} where covariate_key = '{{ covariate_key }}'
{%- endmacro %}

{#- Fertility in the ages of childbearing. `is_leaf` is false for a total beside its parts. -#}
{% macro fertility_bands() -%}
    with rates as ({{ series_of('fertilityrate') }} and age_start >= 10 and age_end <= 55),
    bands as (select distinct location_key, age_start, age_end from rates),
    marked as (
        select whole.*, count(*) = 1 as is_leaf
        from bands as whole
        inner join bands as part
            on whole.location_key = part.location_key and {{ ages_contain('whole', 'part') }}
        group by all
    )
    select * from rates inner join marked using (location_key, age_start, age_end)
{%- endmacro %}

{% macro on_scale(value, scale) -%}
    {%- if scale == 'logit' -%}
        -ln(1 / least(greatest({{ value }}, 1e-9), 1 - 1e-9) - 1)
    {%- else -%}
        ln(greatest({{ value }}, 1e-9))
    {%- endif -%}
{%- endmacro %}

{#-
A quantity that may be given as it is (`own`, with its forecast) or be `computed` from others. The
given years win. Later ones follow the computed series, shifted on the log or logit scale to meet
the last given year, unless its own forecast reaches further.
-#}
{% macro continued(own, computed, scale) -%}
    with ends as (
        select
            location_key,
            max(year) filter (where not is_forecast) as last_year,
            arg_max(value, year) filter (where not is_forecast) as last_value,
            max(year) as reach
        from {{ own }}
        group by location_key
    ),
    reaches as (select *, max(year) over (partition by location_key) as reach from {{ computed }}),
    joints as (
        select
            ends.location_key,
            ends.last_year,
            ({{ on_scale('ends.last_value', scale) }}) - ({{ on_scale('reaches.value', scale) }})
                as shift
        from ends
        inner join reaches
            on ends.location_key = reaches.location_key and ends.last_year = reaches.year
        where reaches.reach >= ends.reach
    )
    select location_key, year, value, is_forecast, if(is_forecast, 'trend', 'given') as source
    from {{ own }} as own
    anti join joints on own.location_key = joints.location_key and own.year > joints.last_year
    union all
    select
        location_key,
        year,
        {%- set moved = on_scale('value', scale) ~ ' + shift' %}
        {{ '1 / (1 + exp(-(' ~ moved ~ ')))' if scale == 'logit' else 'exp(' ~ moved ~ ')' }},
        is_forecast,
        'continued'
    from {{ computed }} inner join joints using (location_key)
    where year > last_year
    union all
    select location_key, year, value, is_forecast, 'computed'
    from {{ computed }} anti join ends using (location_key)
{%- endmacro %}

{#- Where a value lies between its bounds. It is never 0, which would make the index 0. -#}
{% macro sdi_index(value, worst, best) -%}
    least(greatest(({{ value }} - {{ worst }}) / ({{ best }} - {{ worst }}), 0.005), 1)
{%- endmacro %}

{#- An aggregate: the first and last of a group's years. -#}
{% macro year_span(year) -%}
    (min({{ year }}) || if(min({{ year }}) < max({{ year }}), '-' || max({{ year }}), ''))
{%- endmacro %}
