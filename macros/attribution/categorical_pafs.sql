{#-
The formula of int_categorical_pafs, for every draw and for changed inputs. `risk_values` selects
each input row's value and draws. The test draws_follow_the_categorical_formula ties the two.
-#}
{% macro categorical_pafs(risk_values, categories=none) -%}
    with categories as ({{ categories or 'select * from ' ~ ref('int_calculation_categories') }}),
    risk_values as not materialized ({{ risk_values }}),
    effects as (
        select
            used.*,
            {{ with_draws('excess', 'if(is_case_share, 1 / {rr.value}, {rr.value}) - 1') }}
        from (select distinct rr_row_id, is_case_share from categories) as used
        inner join risk_values as rr on used.rr_row_id = rr.row_id
    ),
    terms as (
        select
            categories.calculation_id, categories.is_case_share, categories.keeps_mean_rr,
            {{ with_draws('excess', 'coalesce({share.value} * {effects.excess}, 0)', 'is_drawn') }}
        from categories
        left join risk_values as share on categories.exposure_row_id = share.row_id
        left join effects using (rr_row_id, is_case_share)
    ),
    sums as (
        select calculation_id, is_case_share, keeps_mean_rr, {{ sum_with_draws('excess', 'terms.excess') }}
        from terms
        group by calculation_id, is_case_share, keeps_mean_rr
    ),
    present as (
        select calculation_id, keeps_mean_rr, excess, excess_draws from sums where not is_case_share
        union all
        select calculation_id, keeps_mean_rr, {{ with_draws('excess', '-{sums.excess} / (1 + {sums.excess})') }}
        from sums
        where is_case_share
    ),
    reference as (
        select categories.calculation_id, {{ with_draws('excess', '{rr.value} - 1', 'categories.is_drawn') }}
        from categories
        inner join risk_values as rr on categories.rr_row_id = rr.row_id
        where categories.tmrel_row_id is not null
    )
    select
        present.calculation_id,
        {{ with_draws(
            'paf', '({present.excess} - coalesce({reference.excess}, 0)) / (1 + {present.excess})'
        ) }},
        {{ with_draws('mean_rr', '1 + {present.excess}', only_if='keeps_mean_rr') }}
    from present
    left join reference on present.calculation_id = reference.calculation_id
{%- endmacro %}
