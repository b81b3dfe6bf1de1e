"""The cookbook's queries give the answers that it prints."""

import pytest

from harness import build
from published import as_printed, cookbook

RECIPES = cookbook()


def test_every_query_is_found():
    assert len(RECIPES) >= 10
    assert all(answer for _, _, answer in RECIPES)


@pytest.mark.parametrize(("question", "query", "answer"), RECIPES, ids=[r[0] for r in RECIPES])
def test_a_query_gives_its_answer(example, question, query, answer):
    assert as_printed(row.values() for row in example.sql(query)) == answer


@pytest.mark.slow
def test_a_contrast_of_kept_draws_gives_its_answer(tmp_path):
    [(_, query, answer)] = cookbook(keep_draws=True)
    kept = build(tmp_path, keep_draws=True, draws=200)
    assert as_printed(row.values() for row in kept.sql(query)) == answer


def test_a_branch_that_ends_early_is_kept_in_a_drill_down(example):
    place = "location = 'Simulated Coast' and risk = 'Smoking' and measure = 'deaths'"
    rows = example.sql(
        f"select level_2, sum(burden) as burden from attributable_burden join dim_cause "
        f"using (cause) where {place} group by level_2"
    )
    assert {"Lung cancer", "All causes (remainder)"} < {row["level_2"] for row in rows}
    whole = example.total(location="Simulated Coast", risk="Smoking")["burden"]
    assert sum(row["burden"] for row in rows) == pytest.approx(whole)


def test_levels_count_from_the_top_of_each_hierarchy(example):
    def levels(**keys):
        row = example.total(**keys)
        return [row[f"{key}_level"] for key in ("location", "sex", "age", "cause", "risk")]

    assert levels(location="Simulated Country", risk="All risks") == [0, 0, 0, 0, 0]
    cell = {"location": "Simulated Coast", "sex": "male", "cause": "Lung cancer", "risk": "Smoking"}
    assert levels(**cell, age="60-69") == [1, 1, 1, 2, 2]
    assert levels(**cell, age="30-69")[2] is None
    assert levels(**cell, age="Age-standardized")[2] is None


@pytest.mark.parametrize("name", ["location", "cause", "risk"])
def test_a_join_to_a_dimension_loses_no_row_of_any_mart(example, name):
    marts = example.sql(
        "select table_name from duckdb_columns() where schema_name = 'main' and column_name = ?",
        name,
    )
    assert len(marts) > 5
    for mart in marts:
        lost = f"from {mart['table_name']} as mart anti join dim_{name} using ({name})"
        assert not example.sql(f"select {name} {lost} where {name} is not null"), mart
