with changes as (
    select
        intervals.*,
        later.attributable - earlier.attributable as difference,
        effects.change as stated_change,
        effects.{{ change_effects() | join(' + effects.') }} as sum_of_effects,
        [effects.{{ change_effects() | join(', effects.') }}] as stated_effects,
        [intervals.{{ change_effects() | join(', intervals.') }}] as summed_effects,
        1e-9 * intervals.size as tolerance
    from {{ ref('int_change_effects') }} as effects
    inner join {{ ref('int_change_intervals') }} as intervals
        on effects.change_id = intervals.change_id
    {%- for name, end in [('earlier', 'from'), ('later', 'to')] %}
        inner join {{ ref('int_attributable_totals') }} as {{ name }}
            on
                effects.summed_quantity_id = {{ name }}.summed_quantity_id
                and effects.{{ end }}_total_id = {{ name }}.total_id
    {%- endfor %}
)

select
    change_id,
    case
        when abs(stated_change - difference) > tolerance
            then 'the change is not the difference of the two totals'
        when abs(sum_of_effects - stated_change) > tolerance
            then 'the four effects do not add to the change'
        when
            abs(change - stated_change) > tolerance
            {%- for place in range(1, 5) %}
                or coalesce(
                    abs(stated_effects[{{ place }}] - summed_effects[{{ place }}]) > tolerance,
                    stated_effects[{{ place }}] is distinct from summed_effects[{{ place }}]
                )
            {%- endfor %}
            then 'the draws are not split as the central value is'
        when largest_gap > tolerance or (largest_gap is null and sum_of_effects is not null)
            then 'the four effects do not add to the change in every draw'
        when is_unchanged and largest_result != 0
            then 'no change does not give zero in every draw'
    end as fault
from changes
where fault is not null
