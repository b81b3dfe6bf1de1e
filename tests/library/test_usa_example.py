"""The example of the United States, and what coarser ages would do to it."""

import pandas as pd
import pytest
from pytest import approx

from harness import ROOT, build
from pages import as_printed, block, table
from reading import write
from riskburden.commands.compare.compare import compare
from riskburden.commands.explain.explain import explain

pytestmark = pytest.mark.slow
BANDS = {
    "80+": range(0, 85, 5),
    "75+": range(0, 80, 5),
    "65+": range(0, 70, 5),
    "Ten years": [0, *range(5, 90, 10)],
    "15-49, 50-69, 70+": [0, 15, 50, 70],
    "All ages": [0],
}


@pytest.fixture(scope="module")
def usa(folder):
    return build(folder, example="usa")


def test_the_readmes_query_gives_its_table(usa):
    assert as_printed(usa.sql(block("README.md", "sql"))) == table("README.md", "risk")


def test_the_gains_in_life_expectancy_are_those_of_the_docs(usa):
    page = "docs/life-expectancy.md"
    assert as_printed(usa.sql(block(page, "sql"))) == table(page, "risk")
    at_birth = usa.row("life_expectancy", sex="both", age_start=0)["life_expectancy"]
    assert f"is {at_birth:.1f} years" in (ROOT / page).read_text(encoding="utf-8")


def assert_shown(printed, word):
    for line in block("docs/explain.md", "text", word).splitlines():
        assert line.removesuffix(" ...") in "\n".join(printed)


def test_the_docs_show_what_explain_prints(usa):
    keys = {"risk": "High systolic blood pressure", "cause": "Ischemic stroke"}
    assert_shown(explain(usa.database, keys | {"sex": "male", "age": "60-64"}), "Singh")
    assert "The table agrees." in "\n".join(explain(usa.database, {}))


def test_the_docs_show_what_compare_prints(usa, tmp_path):
    other = build(tmp_path, example="usa", mediation_rule="gbd")
    assert_shown(compare(usa.database, other.database), "mediation_rule")


def test_it_says_what_its_deaths_are_and_has_few_warnings(usa):
    assert "mean of 1999 to 2020" in usa.finding("example_inputs")["message"]
    assert sorted(row["code"] for row in usa.rows("input_findings", severity="warning")) == [
        "bands_spread",
        "dalys_without_ylds",
        "example_inputs",
        "library_caveat",
        "library_caveat",
        "library_no_interval",
        "no_exposure",
        "no_former_category",
        "wide_open_band",
    ]


@pytest.mark.parametrize(("page", "heading"), [("projection", "year"), ("money", "scenario")])
def test_the_policies_give_the_tables_of_the_docs(usa, page, heading):
    page = f"docs/{page}.md"
    assert as_printed(usa.sql(block(page, "sql"))) == table(page, heading)


def banded(rows, starts, keys):
    ends = dict(zip(starts, [*starts[1:], None], strict=True))
    first = rows["age_start"].map(lambda age: max(start for start in starts if start <= age))
    summed = rows.assign(age_start=first).groupby([*keys, "age_start"], as_index=False)["value"]
    return summed.sum().assign(age_end=lambda sums: sums["age_start"].map(ends))


def test_the_docs_give_what_the_rule_for_wide_ages_costs(usa, tmp_path):
    given = {
        name: pd.read_csv(ROOT / "seeds" / "usa" / f"{name}.csv")
        for name in ("burden", "causes", "exposure", "population")
    }
    given["exposure"] = given["exposure"].drop(columns="location")
    keys = ["year", "sex", "cause", "measure"]
    given["burden"] = pd.concat(
        banded(given["burden"], list(starts), keys).assign(location=name)
        for name, starts in BANDS.items()
    )
    given["population"] = pd.concat(given["population"].assign(location=name) for name in BANDS)
    files = {f"{name}.csv": rows.to_csv(index=False) for name, rows in given.items()}
    coarse = build(tmp_path, write(tmp_path / "inputs", files), library=True, draws=0)
    risks = ["Smoking", "High systolic blood pressure", "High body-mass index", "All risks"]
    changes = [
        [
            100 * coarse.total(location=name, risk=risk)["paf"] / usa.total(risk=risk)["paf"] - 100
            for risk in risks
        ]
        for name in BANDS
    ]
    shown = table("docs/library.md", "Ages of the deaths")
    numbers = [[float(c.rstrip("%").replace("\u2212", "-")) for c in row[1:]] for row in shown]
    assert numbers == [approx(row, abs=0.5) for row in changes]
