{#-
A quantity is a pair of columns: `x`, its central value, and `x_draws`, a list that is null where
the value is certain. These macros write both from one formula, so the two cannot drift apart.
-#}

{#- sqlfluff parses two parameters only in brackets, and DuckDB only without them. -#}
{% macro lambda_of_two(first, second) -%}
    lambda {{ '({}, {})'.format(first, second) if is_linting else first ~ ', ' ~ second }}:
{%- endmacro %}

{#- Select `name` and `name_draws`. Quantities stand in braces, as in '{paf} * {cells.burden}'. -#}
{% macro with_draws(name, formula) -%}
    {%- set text = namespace(central=formula, drawn=formula) -%}
    {%- set lists = [] -%}
    {%- for piece in formula.split('{')[1:] -%}
        {%- set column = piece.split('}')[0] -%}
        {%- set draw = 'coalesce(' ~ column ~ '_draws[draw], ' ~ column ~ ')' -%}
        {%- set text.central = text.central.replace('{' ~ column ~ '}', column) -%}
        {%- set text.drawn = text.drawn.replace('{' ~ column ~ '}', draw) -%}
        {%- do lists.append(column ~ '_draws') -%}
    {%- endfor -%}
    {{ text.central }} as {{ name }},
    list_transform(
        coalesce({{ lists | unique | join(', ') }}),
        {{ lambda_of_two('unused', 'draw') }} ({{ text.drawn }})::float
    ) as {{ name }}_draws
{%- endmacro %}

{#-
Select `name` and `name_draws` as the sum or the product of a quantity. DuckDB works out both in
double precision, which keeps the stored floats the same in whatever order the rows arrive.
-#}
{% macro aggregate_with_draws(name, column, function, operator, neutral) -%}
    {{ function }}({{ column }}) as {{ name }},
    list_transform(
        [struct_pack(
            lists := list({{ column }}_draws) filter (where {{ column }}_draws is not null),
            certain := {{ function }}({{ column }}) filter (where {{ column }}_draws is null)
        )],
        lambda gathered: list_transform(
            gathered.lists[1],
            {{ lambda_of_two('unused', 'draw') }} (
                coalesce(gathered.certain, {{ neutral }}) {{ operator }}
                list_{{ function }}(list_transform(gathered.lists, lambda draws: draws[draw]))
            )::float
        )
    )[1] as {{ name }}_draws
{%- endmacro %}

{% macro sum_with_draws(name, column) -%}
    {{ aggregate_with_draws(name, column, 'sum', '+', 0) }}
{%- endmacro %}

{% macro product_with_draws(name, column) -%}
    {{ aggregate_with_draws(name, column, 'product', '*', 1) }}
{%- endmacro %}

{% macro takes_draws() -%}
    (select settings.draws > 0 from {{ ref('stg_settings') }} as settings)
{%- endmacro %}

{#-
The number under which a list of draws is found, so that a model can point to draws without
copying them. 0 points to none.
-#}
{% macro draws_id(source, number) -%}
    {%- set sources = [
        'row', 'count', 'remainder', 'calculation', 'cell', 'counterfactual', 'counterfactual cell', 'highest risk',
        'separate birth risk'
    ] -%}
    (10 * ({{ number }})::bigint + {{ sources.index(source) + 1 }})
{%- endmacro %}

{#- For a test that ties two statements of one formula. The gate explains a result that is not finite. -#}
{% macro differs_beyond_rounding(one, other) -%}
    (isfinite({{ one }}) and (abs({{ one }} - {{ other }}) <= 1e-9 * abs({{ one }}) + 1e-12) is not true)
{%- endmacro %}
