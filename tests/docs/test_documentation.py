"""`dbt docs generate`, and the data dictionary that is written from the SQL that it compiles."""

import filecmp
import re

import pytest

import dictionary
from harness import ROOT, generate_docs
from lineage import LineageError


@pytest.fixture(scope="module")
def compiled(folder):
    """The manifest of a project that has not been built."""
    return generate_docs(folder)[0]


@pytest.fixture(scope="module")
def page(compiled):
    return dictionary.page(compiled)


@pytest.mark.slow
def test_docs_describe_a_built_warehouse_and_leave_it_as_it_was(example, tmp_path):
    database = example.copy_to(tmp_path)
    compiled, catalog = generate_docs(tmp_path)
    models = {name for name in compiled["nodes"] if name.startswith(("model.", "seed."))}
    assert set(catalog["nodes"]) == models
    assert set(catalog["sources"]) == set(compiled["sources"])
    assert (tmp_path / "target" / "index.html").is_file()
    assert filecmp.cmp(database, example.database, shallow=False)
    assert not list(tmp_path.glob("*.wal"))


def test_the_overview_links_to_models_that_exist(compiled):
    overview = compiled["docs"]["doc.riskburden.__riskburden__"]["block_contents"]
    links = set(re.findall(r"#!/model/([\w.]+)", overview))
    assert links and links <= set(compiled["nodes"])


def test_the_dictionary_is_current(page):
    written = (ROOT / "docs" / "dictionary.md").read_text(encoding="utf-8")
    assert written.splitlines() == page.splitlines(), "run `make dictionary`"


def test_the_dictionary_has_every_public_column(example, page):
    built = example.sql("from duckdb_columns() where not internal and schema_name = 'main'")
    assert set(lineages(page)) == {f"{row['table_name']}.{row['column_name']}" for row in built}


def lineages(page):
    return {
        f"{section.split()[0]}.{row.split('`')[1]}": row.replace("`", "")[:-2].split(" | ")[-2:]
        for section in page.split("\n## ")[1:]
        for row in section.splitlines()
        if row.startswith("| `")
    }


@pytest.mark.parametrize(
    ("column", "reads", "origin"),
    [
        ("paf.risk", "stg_names (name)", "The same"),
        (
            "aggregated_paf.attributable_lower",
            "int_aggregated_pafs (to_count), int_draw_sums (lower)",
            "int_draw_sums (lower), int_rates (to_count)",
        ),
        # The central PAF only decides whether there is an interval.
        (
            "aggregated_paf.paf_lower",
            "int_aggregated_pafs (paf), int_draw_sums (paf_lower)",
            "int_draw_sums (paf_lower)",
        ),
        # The shape is a field of points.
        ("risk_curve.rr", "int_evidence_fits (beta, points)", "The same"),
        (
            "rate_of_change.annual_change_observed",
            "expected_prevalence (observed, year)",
            "int_estimates (value), int_forecasts (year)",
        ),
        ("evidence_score.study_count", "stg_studies (study_id)", "This mart's SQL"),
        ("build_info.format_version", "No column", "Constant"),
        ("build_status.status", "No model", "A dbt hook"),
    ],
)
def test_lineage_is_what_the_sql_says(page, column, reads, origin):
    assert lineages(page)[column] == [reads, origin]


@pytest.mark.parametrize(
    ("sql", "words"),
    [
        ("select absent as burden from stg_names", "no table has the column absent"),
        ("select 1 as burden from elsewhere", "elsewhere is no model"),
        ("select 1 as burden", "has no column"),
        ("select 1 as surplus", "YAML lacks surplus"),
        (None, "no compiled SQL"),
    ],
)
def test_a_model_on_the_way_that_cannot_be_followed_is_an_error(compiled, sql, words):
    name = "model.riskburden.int_totals"
    nodes = compiled["nodes"] | {name: compiled["nodes"][name] | {"compiled_code": sql}}
    with pytest.raises(LineageError, match=f"int_totals: .*{words}"):
        dictionary.page(compiled | {"nodes": nodes})
