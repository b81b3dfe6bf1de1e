"""The briefing of the example: its numbers are the marts', and it is marked as made up."""

import pytest

from briefings import Briefing, assert_shows, needs_libreoffice, numbers, printed_pages
from harness import Build
from report_pages import altered
from riskburden.cli import main
from riskburden.commands.publish.publish import publish

PLACE = "Simulated Country"
WHOLE = {"location": PLACE, "sex": "both", "age": "All ages"}


@pytest.fixture(scope="module")
def briefing(example, folder):
    return Briefing(example, folder, location="simulated  COUNTRY")


def test_the_main_figures_are_the_marts(example, briefing):
    total = example.total(location=PLACE, risk="All risks")
    standard = example.total(location=PLACE, risk="All risks", age="Age-standardized")
    count, share = briefing.figures("taken together")
    assert_shows(count, total, "attributable")
    assert_shows(share, total, "paf", 100)
    for text, row in zip(briefing.figures("attributable rate"), (total, standard), strict=True):
        assert_shows(text, row, "attributable_rate")
    keys = {"location": PLACE, "sex": "both", "age_start": 0}
    gain = example.row("life_expectancy_gain", risk="All risks", scenario=None, **keys)
    assert_shows(*briefing.figures("Life expectancy"), gain, "gain")
    years = example.row("life_expectancy", **keys)["life_expectancy"]
    assert f"at birth is {years:.1f} years" in briefing.first
    keys = {key: standard[key] for key in ("sex", "age", "risk", "cause", "measure")}
    gap = example.row("inequality", **keys)
    assert_shows(*briefing.figures("higher in the most deprived group"), gap, "gap")


@pytest.mark.parametrize(
    ("place", "measure"),
    [(PLACE, "deaths"), (PLACE, "ylds"), ("Simulated Inland", "dalys"), ("World", "dalys")],
)
def test_the_ranking_and_the_tables_are_the_marts(example, folder, place, measure):
    briefing = Briefing(example, folder, location=place, measure=measure)
    keys = WHOLE | {"location": place, "measure": measure}
    rows = example.rows("aggregated_paf", cause="All causes", **keys)
    risks = {row["risk"]: row for row in rows if row["attributable"] is not None}
    finest = {row["risk"] for row in example.rows("dim_risk", is_most_detailed=True)}
    ranked = sorted(finest & risks.keys(), key=lambda risk: -risks[risk]["attributable"])
    ranking = briefing.table("Which risks" if len(ranked) > 1 else "Attributable burden")
    for risk, (name, _, count, share) in zip(ranked, ranking, strict=True):
        assert name.rstrip(" \N{DAGGER}") == risk
        assert_shows(count, risks[risk], "attributable")
        assert_shows(share, risks[risk], "paf", 100)
    table = {name.rstrip(" \N{DAGGER}"): cells for name, *cells in briefing.table("Table 1.")}
    assert table.keys() == risks.keys()
    for risk, (count, share, *rate) in table.items():
        assert_shows(count, risks[risk], "attributable")
        assert_shows(share, risks[risk], "paf", 100)
        assert bool(rate) == (place != "World")
        for text in rate:
            row = example.total(**keys | {"risk": risk, "age": "Age-standardized"})
            assert_shows(text, row, "attributable_rate")
    causes = briefing.table("Table 3.")
    found = [example.total(risk="All risks", cause=name, **keys) for name, *_ in causes]
    for (_, whole, count, share), row in zip(causes, found, strict=True):
        assert float(*numbers(whole)) == pytest.approx(row["burden"], rel=0.005)
        assert_shows(count, row, "attributable")
        assert_shows(share, row, "paf", 100)
    # So no group of causes, or parent, stands beside its members.
    added = sum(row["attributable"] for row in found)
    assert added == pytest.approx(risks["All risks"]["attributable"])


def test_each_measure_and_sex_has_its_total(example, briefing):
    table = briefing.table("Table 2.")
    assert len(table) == 12
    for name, _, count, share in table:
        measure, sex = name.lower().split(", ")
        sex = {"both sexes": "both", "males": "male", "females": "female"}[sex]
        row = example.total(location=PLACE, risk="All risks", measure=measure, sex=sex)
        assert_shows(count, row, "attributable")
        assert_shows(share, row, "paf", 100)


def test_the_policies_are_the_marts(example, briefing, folder):
    keys = {"risk": "All risks", "cause": "All causes", "measure": "deaths"}
    impacts = {row["scenario"]: row for row in example.rows("scenario_impact", **WHOLE, **keys)}
    table = briefing.table("What the policies would do")
    assert table == briefing.table("Table 4.")
    assert impacts.pop("No change")["averted"] == 0
    assert [row[0] for row in table] == sorted(impacts, key=lambda x: -impacts[x]["averted"])
    for name, count, share, years in table:
        assert_shows(count, impacts[name], "averted")
        assert_shows(share, impacts[name], "pif", 100)
        keys = {"location": PLACE, "sex": "both", "age_start": 0, "risk": "All risks"}
        assert_shows(years, example.row("life_expectancy_gain", scenario=name, **keys), "gain")
    assert "No change in deaths was found here for: No change." in briefing.second
    [(name, period, gained, cost)] = briefing.table("Over the years")
    value = example.row("scenario_value", scenario=name, location=PLACE)
    last = example.row("projected_impact", scenario=name, year=value["end_year"], **WHOLE)
    assert period == f"{value['start_year']} to {value['end_year']}"
    assert_shows(gained, last, "cumulative_life_years_gained")
    assert_shows(cost, value, "cost_per_daly")
    part = Briefing(example, folder, location="Simulated Coast")
    assert [len(row) for row in part.table("Over the years")] == [3], "it has no cost of its own"


def test_a_policy_that_saves_money_has_a_verdict_and_no_ratio(example, tmp_path):
    saving = altered(
        example,
        tmp_path,
        "update scenario_value set cost_per_daly = null, verdict = 'saves money, gains health', "
        "probability_cost_effective = 1, cost_per_daly_threshold = 5000 where cost is not null",
    )
    [first] = Briefing(saving, tmp_path, location=PLACE).table("Over the years")
    assert first[3] == "saves money, gains health; over 99% likely to be worth 5,000 a DALY"


def test_a_warning_that_does_not_fit_is_counted_and_printed_later(example, briefing):
    ranked = example.sql(
        "select message from input_findings where severity = 'warning' order by rank"
    )
    messages = [row["message"] for row in ranked if row["message"] in briefing.results]
    assert messages == sorted(messages, key=briefing.results.index)
    shown = [message for message in messages if message in briefing.second]
    assert 0 < len(shown) < len(messages)
    assert shown == messages[: len(shown)]
    assert f"{len(messages) - len(shown)} more warnings did not fit" in briefing.second
    coarse = example.finding("life_table_coarse", "life expectancies")["message"]
    [line] = [line for line in briefing.first.splitlines() if "Life expectancy" in line]
    assert messages.index(coarse) + 1 in numbers(line.partition("See warning")[2])


def test_only_what_rests_on_simulated_data_is_marked(example, briefing, folder):
    assert briefing.header.startswith("SIMULATED DATA")
    assert briefing.results.count("(simulated data)") == 5
    real = Briefing(example, folder, location="AFR-D")
    assert real.header == ""
    assert "riskburden's example" in real.first
    no_rate, vague = (
        example.finding(code)["message"] for code in ("no_rate", "builtin_risk_vague")
    )
    assert no_rate in real.second and no_rate not in briefing.results
    assert vague in briefing.results and vague not in real.results


def test_the_checklist_has_every_item_and_marks_what_is_missing(briefing):
    items = briefing.table("GATHER checklist")
    assert [row[0] for row in items] == [str(number) for number in range(1, 19)]
    complete = [int(number) for number, _, answer in items if "[Author to add: " not in answer]
    assert complete == [1, 9, 13, 16]
    assert "Simulated Country, 2021" in items[0][2]
    assert "burden/simulated.csv" in items[4][2]


def test_a_published_copy_gives_the_same_figures_and_claims_less(example, briefing, tmp_path):
    publish(example.database, str(tmp_path / "copy.duckdb"), None, None, [])
    copy = Briefing(Build(tmp_path / "copy.duckdb", True, {}, ""), tmp_path, location=PLACE)
    for number in range(1, 6):
        assert copy.table(f"Table {number}.") == briefing.table(f"Table {number}.")
    assert "is not at hand" in copy.printed and "is not at hand" in copy.methods
    assert "Burden of Proof" in briefing.methods and "Burden of Proof" not in copy.methods
    assert example.finding("no_rate")["message"] in copy.results
    assert copy.header.startswith("SIMULATED DATA")


def test_a_warehouse_without_the_newer_marts_still_gives_a_briefing(example, tmp_path):
    newer = ["pair_coverage", "life_expectancy", "life_expectancy_gain", "projected_impact"]
    newer += ["scenario_value", "burden_change", "inequality", "relative_risk_used"]
    statements = [f"drop table main.{mart}" for mart in newer]
    statements += ["update main.build_info set version = '0.1.0'"]
    statements += ["alter table main.input_findings drop column rank"]
    briefing = Briefing(altered(example, tmp_path, *statements), tmp_path, location=PLACE)
    assert len(briefing.table("What the policies would do")[0]) == 3
    assert "Life expectancy" not in briefing.first
    assert "riskburden 0.1.0" in briefing.methods


def test_a_later_build_that_failed_is_told_on_the_first_page(example, tmp_path):
    failed = altered(example, tmp_path, "update main.build_status set status = 'failed'")
    briefing = Briefing(failed, tmp_path, location=PLACE)
    assert "The last build failed" in briefing.first and "The last build failed" in briefing.printed
    assert "is not at hand" in briefing.methods


@pytest.mark.parametrize(
    ("arguments", "words"),
    [
        ([], "more than one location. Give --location as one of: AFR-D; "),
        (["--location", "Simulated Contry"], "Did you mean 'Simulated Country'?"),
        (["--location", "'; drop table paf; --"], "no result for the location"),
        (["--location", PLACE, "--year", "2000"], f"in {PLACE}. Give --year as one of: 2021."),
        (["--location", "World", "--measure", "deaths"], "Give --measure as one of: dalys."),
        (["notes.txt", "--location", PLACE], "does not end in .docx"),
        (["nowhere/b.docx", "--location", PLACE], "There is no folder 'nowhere'"),
        (["."], "is a folder"),
    ],
)
def test_a_bad_request_is_a_clear_error(example, tmp_path, monkeypatch, capsys, arguments, words):
    monkeypatch.setenv("RISKBURDEN_DATABASE", str(example.database))
    monkeypatch.chdir(tmp_path)
    assert main(["briefing", *arguments]) == 1
    assert words in capsys.readouterr().err
    assert not list(tmp_path.iterdir())


def test_the_command_writes_its_default_file(example, tmp_path, monkeypatch, capsys):
    monkeypatch.setenv("RISKBURDEN_DATABASE", str(example.database))
    monkeypatch.chdir(tmp_path)
    assert main(["briefing", "--location", PLACE]) == 0
    assert "SIMULATED DATA" in capsys.readouterr().out
    assert [path.name for path in tmp_path.iterdir()] == ["briefing.docx"]


def test_the_methods_of_surveys_studies_and_policies_are_told_only_where_used(
    example, briefing, folder
):
    island = Briefing(example, folder, location="Simulated Island").methods
    region = Briefing(example, folder, location="AFR-D").methods
    for words in [
        "Gaussian process regression, for Child stunting and Child wasting.",
        "fitted to studies for Simulated damp housing and Simulated dust, by the Burden of Proof",
        "The relative risks of GBD 2021",
        "Zheng et al.",
        "Global Nutrition Target Collaborators",
        "kept their own correlation",
        "Inequality was",
        "inputs were simulated",
        "by the rules of WHO's AirQ+",
        "phased in along the lags",
        "discounted at 3% a year",
        "0.75 between places",
    ]:
        assert words in briefing.methods and words not in region, words
    for words in ["Deaths were estimated from raw counts", "corrected for comorbidity"]:
        assert words in island and words not in briefing.methods, words


@pytest.mark.slow
@needs_libreoffice
def test_the_briefing_is_two_printed_pages_and_every_page_is_marked(briefing, tmp_path):
    [pages] = printed_pages([briefing], tmp_path)
    assert "The main figures" in pages[0] and "What to keep in mind" in pages[1]
    assert "Results tables" in pages[2]
    assert len(pages) > 5 and all("SIMULATED DATA" in page for page in pages)
