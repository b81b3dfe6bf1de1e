"""The briefing of small studies, each a place: its methods text, and what could mislead in it."""

import re
from functools import cache

import pytest

from briefings import Briefing, W, assert_shows, needs_libreoffice, printed_pages
from harness import Inputs, build
from report_pages import altered
from riskburden.core.errors import CommandError

HOSTILE = "<w:br/>&amp; {0} %s '\" ]]> [Author to add: x]"
SHARE, SLOPE = "category,prevalence\nyes,.3", "increment,rr\n10,1.4"
BY_CATEGORY = "category,rr\nyes,2"
AGED = "age,value\n0-29,{}\n30-59,{}\n60+,{}"
# A few words of every sentence that only some builds have.
SENTENCES = {
    "counts": "Counts of burden by cause were supplied",
    "coded": "by their ICD-10 codes",
    "redistributed": "Ill-defined deaths were redistributed",
    "not_redistributed": "No deaths were redistributed",
    "raw": "Deaths were estimated from raw counts",
    "envelope": "Causes were scaled",
    "gbd_life_table": "from the GBD 2019 reference life table",
    "own_life_table": "from the study's own life table",
    "ylds": "corrected for comorbidity",
    "categories": "share of people in each category",
    "cases": "Miettinen",
    "levels": "share of people at each level",
    "mean": "Everyone was placed at the mean",
    "distribution": "a continuous distribution",
    "rescaled": "to that of usual exposure",
    "cut": "The distribution was cut",
    "adults": "survey records of adults",
    "surveys": "Gaussian process",
    "births": "bins of gestation",
    "library": "came from riskburden's library",
    "fitted": "fitted to studies",
    "bopforge": "as bopforge applies it",
    "stars": "were left out",
    "built_in": "relative risks of GBD 2021",
    "own": "Relative risks were supplied",
    "borrowed": "were borrowed",
    "rr_categories": "Relative risks were by category",
    "log_linear": "Risk was log-linear",
    "linear": "Risk was linear",
    "curve": "Risk followed a curve",
    "cap": "past a cap",
    "direct": "PAFs were taken as given",
    "defined": "had a PAF of 1",
    "absolute": "curve of absolute risk",
    "tmrel": "(TMREL) was",
    "rr_1": "the reference was a relative risk of 1",
    "lowest": "the lowest point of each curve",
    "common": "total burden is least",
    "formula": "(PAF) was 1 minus the ratio",
    "joint": "The joint PAF of several risks",
    "mediation": "no more than the mediator itself causes",
    "gbd_mediation": "by the rule of the Global Burden of Disease",
    "who_standard": "to the WHO world standard",
    "own_standard": "the study's own standard population",
    "life_tables": "Chiang",
    "change": "Das Gupta",
    "inequality": "Inequality was",
    "policy": "potential impact fraction",
    "projection": "AirQ+",
    "lags": "along the lags",
    "no_lags": "Where no lag was given",
    "discounting": "were discounted",
    "illustration": "marked as an illustration",
    "simulated": "were simulated",
    "draws": "percentiles of 50 draws (seed 7)",
    "no_draws": "No draws were taken",
    "shared_draw": "One draw of a relative risk",
    "own_draws": "kept their own correlation",
    "correlation": "were taken to be correlated",
}
CITED = {
    "gbd_life_table": "Reference Life Table",
    "who_standard": "Ahmad et al.",
    "fitted": "Zheng et al.",
    "library": "Check the library's figures",
}
OWN = "counts formula own"
PLAIN = f"{OWN} categories rr_categories rr_1"
MEASURED = f"{OWN} tmrel"
AGES = "who_standard life_tables"
USED = {
    "Plain": PLAIN,
    "Uncertain": f"{PLAIN} shared_draw correlation",
    "Drawn": f"{PLAIN} own_draws",
    "Cases": "counts own cases rr_categories rr_1",
    "Levels": f"{MEASURED} levels log_linear",
    "Point": f"{MEASURED} mean log_linear",
    "Capped": f"{MEASURED} distribution linear cap rescaled cut",
    "Dip": f"{OWN} levels curve lowest",
    "Crossed": f"{OWN} levels curve common",
    "Given": "counts direct",
    "Joint": f"{PLAIN} joint",
    "Mediated": f"{PLAIN} joint mediation",
    "Borrowed": f"{MEASURED} mean log_linear borrowed joint mediation",
    "Library": "counts formula library distribution log_linear cap tmrel defined shared_draw",
    "Coded": f"{PLAIN} coded redistributed",
    "Raw": "formula own categories rr_categories rr_1 raw envelope gbd_life_table",
    "Adults": f"{PLAIN} adults correlation",
    "Noise": "levels absolute",
    "Years": f"{PLAIN} {AGES} change correlation",
    "Policy": f"{PLAIN} {AGES} policy projection no_lags illustration",
    "Unequal": f"{PLAIN} {AGES} inequality",
}
OTHERWISE = {
    "Mediated": f"{PLAIN} joint gbd_mediation",
    "Coded": f"{PLAIN} coded not_redistributed",
    "Raw": "formula own categories rr_categories rr_1 raw envelope own_life_table",
    "Years": f"{PLAIN} own_standard life_tables change",
    "Fitted": "counts formula categories rr_categories rr_1 fitted bopforge stars",
}


class Places(Inputs):
    def burden(self, place, text=None, **row):
        row = {"year": 2020, "cause": "Stroke", "measure": "deaths", "value": 1000} | row
        self.add("burden", text, location=place, **row)

    def risk(self, place, exposure=SHARE, effect=BY_CATEGORY, name=None, cause="Stroke"):
        name = name or f"{place} risk"
        self.add("exposure", exposure, location=place, risk=name)
        if effect:
            self.add("relative_risk", effect, risk=name, cause=cause)

    def simple(self, place, *tables, tmrel=None):
        self.burden(place)
        self.risk(place, *tables)
        if tmrel:
            self.add("tmrel", risk=f"{place} risk", value=tmrel)

    def aged(self, place, year=2020, deaths=(50, 300, 2500), **more):
        self.burden(place, AGED.format(*deaths), year=year, cause="All causes", **more)
        people = AGED.format(90_000, 80_000, 40_000 + 100 * (year - 2000))
        self.add("population", people, location=place, year=year, subgroup=more.get("subgroup", ""))


def shared_study():
    study = Places()
    study.simple("Mediated")
    study.risk("Mediated", name="Mediator")
    study.add("mediation", risk="Mediated risk", mediator="Mediator", factor=0.4)
    coded = "icd10,value\nI64,70\nC34,30\nR99,10"
    study.add("burden", coded, location="Coded", year=2020, measure="deaths")
    study.risk("Coded", cause="Lung cancer")
    raw = "cause,value\nAll causes,1100\nStroke,400\nOther,600"
    study.add("cause_deaths", raw, location="Raw", year=2020, age="60-64")
    study.risk("Raw")
    for year, deaths in {2010: (60, 350, 2000), 2020: (50, 300, 2500)}.items():
        study.aged("Years", year, deaths, se=9)
    study.risk("Years", "year,category,prevalence\n2010,yes,.4\n2020,yes,.3", cause="All causes")
    return study


def main_study():
    study = shared_study()
    study.simple("Plain")
    study.simple("Uncertain", "category,prevalence,se\nyes,.3,.01", "category,rr,se\nyes,2,.1")
    study.simple("Drawn", "category,draw_0,draw_1\nyes,.3,.32")
    study.simple("Cases", "category,case_share\nyes,.4")
    study.simple("Levels", "level,prevalence\n110,.5\n130,.5", SLOPE, tmrel=115)
    study.simple("Point", "mean\n130", SLOPE, tmrel=115)
    study.simple("Capped", "mean,sd\n130,15", "increment,rr,shape\n10,1.2,linear", tmrel=115)
    study.add("risks", risk="Capped risk", cap=170, sd_scale=0.8, tails="gbd", unit="mmHg")
    levels, dip = "level,prevalence\n0,.5\n30,.5", "level,rr\n0,1\n10,.8\n30,2"
    study.simple("Dip", levels, dip)
    study.simple("Crossed", levels, dip)
    study.burden("Crossed", cause="Gout")
    study.add("relative_risk", "level,rr\n0,1\n10,1.1\n30,2", risk="Crossed risk", cause="Gout")
    study.burden("Given", measure="dalys")
    study.add("direct_paf", location="Given", risk="Given risk", cause="Stroke", paf=0.25)
    study.simple("Joint")
    study.risk("Joint", effect="category,rr\nyes,.5", name="Shield")
    study.simple("Borrowed", "mean\n8", None, tmrel=2)
    study.add("mediation", risk="Borrowed risk", mediator="Point risk", factor=1, mediator_change=1)
    study.risk("Borrowed", "mean\n120", SLOPE, name="Point risk", cause="Gout")
    study.burden("Library", "cause\nIschemic heart disease\nDiabetes mellitus", age="60-64")
    study.risk("Library", "mean,sd,unit\n101,18,mg/dL", None, name="Fasting glucose")
    study.burden("Adults", sex="male", age="30-59")
    for number in range(60):
        person = {"sex": "male", "age": 30 + number // 2, "sample_weight": 1}
        status = ("current", "never", "never")[number % 3]
        study.add("adults", location="Adults", year=2020, smoking=status, **person)
    study.add("relative_risk", risk="Smoking", cause="Stroke", category="current", rr=2)
    study.risk("Noise", "level,prevalence\n55,.2\n65,.1", None)
    curve = "level,share\n45,0\n55,.1\n75,.4"
    study.add("absolute_risk", curve, risk="Noise risk", cause="Annoyance")
    study.add("population", location="Noise", year=2020, value=100_000)
    study.aged("Policy")
    study.risk("Policy", cause="All causes")
    name = "Quitting (illustration)"
    move = {"change": "move_share", "amount": 0.5, "category": "yes", "to_category": "no"}
    study.add("exposure", location="Policy", risk="Policy risk", category="no", prevalence=0.7)
    study.add("scenarios", scenario=name, location="Policy", risk="Policy risk", **move)
    study.add("scenario_timing", scenario=name, start_year=2021, end_year=2025)
    for subgroup, deaths in {"Q1": (40, 200, 2000), "Q2": (50, 300, 2500)}.items():
        study.aged("Unequal", deaths=deaths, subgroup=subgroup)
    study.risk("Unequal", cause="All causes")
    study.burden("Gap", "age\n40-59\n60+")
    study.risk("Gap", "age,category,prevalence\n40-59,yes,.3")
    study.burden("Bare")
    for place, ages in {"Working": "0-29\n30-49\n50-69\n70+", "Workers": "30-49\n50-69"}.items():
        study.burden(place, "age\n30-49\n50-69")
        study.add("population", f"age\n{ages}", location=place, year=2020, value=100_000)
        study.risk(place, effect="category,rr\nyes,11")
    for subgroup in ("Q1", "Q2"):
        study.aged("Unlike", subgroup=subgroup)
    study.risk("Unlike", cause="All causes")
    study.risk("Unlike", "subgroup,category,prevalence\nQ1,yes,.3", name="Salt", cause="All causes")
    study.simple("Noisy")
    study.risk("Noisy", "level,prevalence\n55,.2", None, name="Noise risk")
    study.add("population", location="Noisy", year=2020, value=100_000)
    study.add("locations", "location\nGap\nPlain\nUncertain", parent="Region")
    study.add("location_groups", "location\nGap\nJoint", grouping="Pairs", group="Pair")
    study.simple(HOSTILE)
    return study


@pytest.fixture(scope="module")
def built(folder):
    return build(folder / "main", main_study(), draws=50, seed=7, library=True)


@pytest.fixture(scope="module")
def built_otherwise(folder):
    study = shared_study()
    study.add("standard_population", "age,weight\n0-29,1\n30-59,1\n60+,1")
    study.add("life_table", "exact_age,life_expectancy\n0,85\n100,2")
    study.simple("Fitted", SHARE, None)
    for number, rr in enumerate([1.9, 2.1, 2.0, 2.2, 1.8]):
        result = {"rr": rr, "lower": rr / 1.2, "upper": rr * 1.2, "category": "yes"}
        study.add("studies", risk="Fitted risk", cause="Stroke", study_id=number, **result)
    variables = {"mediation_rule": "gbd", "evidence_conventions": "bopforge", "min_stars": 1}
    return build(folder / "otherwise", study, draws=0, redistribute=False, **variables)


@pytest.fixture(scope="module")
def of(built, folder):
    return cache(lambda place: Briefing(built, folder, location=place))


def assert_tells(briefing, used):
    text, _, references = briefing.methods.partition("\nReferences\n")
    assert {name for name, words in SENTENCES.items() if words in text} == used
    assert {name for name, words in CITED.items() if words in references} == used & CITED.keys()
    cited = re.findall(r"\d+", " ".join(re.findall(r"\[[\d, ]+\]", text)))
    assert list(dict.fromkeys(cited)) == re.findall(r"^(\d+)\.", references, re.MULTILINE)


@pytest.mark.parametrize("place", USED)
def test_a_method_is_told_when_and_only_when_it_was_used(of, place):
    assert_tells(of(place), {"draws", *USED[place].split()})


@pytest.mark.slow
@pytest.mark.parametrize("place", OTHERWISE)
def test_the_methods_follow_the_vars(built_otherwise, folder, place):
    briefing = Briefing(built_otherwise, folder, location=place)
    assert_tells(briefing, {"no_draws", *OTHERWISE[place].split()})
    assert "95%" not in briefing.first + briefing.results + briefing.gather


def test_the_methods_give_the_studys_own_values(of):
    def methods(place):
        return of(place).methods

    assert "(TMREL) was 115 mmHg for Capped risk." in methods("Capped")
    assert "(TMREL) was 115 for Point risk. [Author to add: the units" in methods("Point")
    library = methods("Library")
    assert "was 4.9 to 5.3 mmol/L (uniform) for Fasting glucose [3]." in library
    assert "2.Singh GM et al. PLoS ONE 2013" in library and "Micha" not in library
    uncertain = methods("Uncertain")
    assert "took in the stated uncertainty of exposure and relative risks." in uncertain
    assert "No uncertainty was stated or drawn for the burden." in uncertain
    assert (
        "exposure were taken to be correlated at 1 between ages and 0.5 between sexes." in uncertain
    )
    region = methods("Region")
    assert "for only some values of exposure and relative risks." in region
    assert "0.75 between places" in region
    assert "0 between years" in methods("Years")


def test_figures_worked_by_hand(of):
    # 1,000 * 0.3 / 1.3, and 1,000 * (1 - 1 / 0.85).
    briefing = of("Joint")
    assert briefing.table("Which risks") == [
        ["Joint risk", "", "231 (no interval)", "23.1% (no interval)"],
        ["Shield", "", "\N{MINUS SIGN}176 (no interval)", "\N{MINUS SIGN}17.6% (no interval)"],
    ]
    assert "95.0 (no interval) deaths are attributable to the 2 risks" in briefing.first
    assert "Do not add these figures up" in briefing.first
    assert "A negative attributable figure means" in briefing.second
    assert "A negative" not in of("Plain").second


def test_a_bar_runs_from_zero_to_its_figure(of):
    briefing = of("Joint")
    shaded = [
        x
        for x in briefing.xml["word/document.xml"].iter(f"{W}pPr")
        if x.find(f"{W}shd") is not None
    ]
    (zero, end), (start, rest) = (
        [int(x.find(f"{W}ind").get(f"{W}{side}")) for side in ("left", "right")] for x in shaded
    )
    assert (start, end) == (0, 0)
    assert rest / zero == pytest.approx(230.77 / 176.47, rel=0.01)


def test_a_share_of_some_causes_does_not_pass_for_one_of_all(of):
    words = "which may not be all causes"
    assert words in of("Plain").first
    assert words not in of("Policy").first


def test_a_gap_is_told_in_each_place_that_holds_it_and_no_other(built, of):
    warning = built.finding("no_exposure", "Gap risk", "60+")["message"]
    for place in ("Gap", "Region", "Pair"):
        briefing = of(place)
        assert "Gap risk \N{DAGGER}" in briefing.first
        assert "Gaps in the data leave some burden out" in briefing.first
        assert warning in briefing.results
    assert warning not in of("Plain").results
    assert "Plain risk \N{DAGGER}" not in of("Plain").first


def test_a_warning_goes_where_its_risk_is_estimated(built, of):
    warning = built.finding("library_caveat", "Smoking")
    assert warning["message"] in of("Adults").results
    assert warning["message"] not in of("Plain").results


def test_a_total_with_a_risk_that_has_no_interval_says_so(of):
    words = "the intervals of totals are too narrow"
    assert words in of("Region").first and words in of("Region").results
    assert words not in of("Uncertain").first


def test_the_people_are_those_that_the_burden_holds(of):
    assert "males, ages 30 to under 60." in of("Adults").first
    assert "both sexes, ages 40 and over." in of("Gap").first
    assert "both sexes, all ages." in of("Policy").first


def test_a_rate_of_some_ages_says_whose_it_is(of):
    # Three quarters of 2,000 deaths, among 400,000 and 200,000 people.
    assert "375 (no interval) per 100,000 people of all ages." in of("Working").first
    assert "750 (no interval) per 100,000 people of those ages." in of("Workers").first
    assert "Standardised over ages 30 to under 70 alone, it is 750" in of("Working").first
    assert "] over ages 30 to under 70." in of("Working").methods


def test_a_gap_between_groups_with_other_risks_cites_a_warning(of):
    [number] = re.findall(r"(\d+)\.\s*In Subgroups of Unlike, Salt has", of("Unlike").results)
    [line] = [line for line in of("Unlike").first.splitlines() if "most deprived" in line]
    assert number in re.findall(r"\d+", line.partition("See warning")[2])


def test_an_absolute_risk_is_not_called_unestimated(of):
    assert "Annoyance" in of("Noisy").first and "Noise risk" not in of("Noisy").second


@pytest.mark.parametrize(("upper", "is_doubtful"), [(5, True), (-1, False)])
def test_a_saving_is_hedged_if_it_may_be_a_cost(built, tmp_path, upper, is_doubtful):
    saving = (
        "update scenario_value set cost = 1, verdict = 'saves money, gains health', "
        f"net_cost = -2, net_cost_lower = -9, net_cost_upper = {upper}"
    )
    text = Briefing(altered(built, tmp_path, saving), tmp_path, location="Policy").second
    assert "saves money, gains health" in text
    assert ("the effect on money may be the opposite" in text) == is_doubtful


def test_the_change_is_the_marts_and_ends_in_the_chosen_year(built, folder, of):
    keys = {"location": "Years", "risk": "All risks", "cause": "All causes", "age": "All ages"}
    row = built.row("burden_change", **keys)
    effects = [f"due_to_{name}" for name in ("population", "ageing", "exposure", "other")]
    figures = of("Years").figures("Since 2010")
    for text, column in zip(figures, ["change", *effects], strict=True):
        assert_shows(text, row, column)
    earlier = Briefing(built, folder, location="Years", year="2010")
    assert earlier.first.startswith("Years, 2010") and "Since" not in earlier.first


def test_a_gap_that_favours_the_deprived_is_called_lower(built, of):
    keys = {"risk": "All risks", "cause": "All causes", "age": "Age-standardized"}
    gap = built.row("inequality", grouping="Subgroups of Unequal", **keys)["gap"]
    words = (
        f"is {-gap:.1f} (no interval) per 100,000 lower in the most deprived group (Unequal, Q1)"
    )
    assert words in of("Unequal").first


def test_a_place_with_no_deaths_takes_the_measure_that_it_has(of):
    assert "250 (no interval) DALYs are" in of("Given").first
    # 20,000 * 0.1 + 10,000 * 0.25.
    assert "4,500 (no interval) cases of Annoyance" in of("Noise").first


def test_an_illustration_is_labelled_wherever_it_appears(of):
    briefing = of("Policy")
    words = "is made up to show the method"
    assert words in briefing.second and briefing.results.count(words) == 2
    assert briefing.header == ""


def test_a_policy_for_another_place_is_not_shown_as_averting_nothing(of):
    assert "No change in deaths was found here for: Quitting (illustration)." in of("Years").second
    assert "Table 4" not in of("Years").results and "Table 5" not in of("Years").results


def test_no_result_is_a_clear_error(built, tmp_path):
    with pytest.raises(CommandError, match="'Bare'"):
        Briefing(built, tmp_path, location="Bare")
    with pytest.raises(CommandError, match="no attributable burden"):
        Briefing(altered(built, tmp_path, "delete from main.aggregated_paf"), tmp_path)


def test_hostile_names_stay_text(built, tmp_path):
    briefing = Briefing(built, tmp_path, location=HOSTILE)
    assert briefing.first.startswith(f"{HOSTILE}, 2020")
    assert f"in each category for {HOSTILE} risk." in briefing.methods
    assert not list(briefing.xml["word/document.xml"].iter(f"{W}br"))
    controls = "'a' || chr(0) || chr(8) || chr(27) || chr(65535) || chr(8238) || chr(10) || 'b'"
    statements = [
        f"update main.{mart} set {key} = {controls} where {key} = '{name}'"
        for key, name in {"location": "Plain", "risk": "Plain risk"}.items()
        for mart in ("aggregated_paf", f"dim_{key}")
    ]
    raw, clean = "a\0\b\x1b\uffff\u202e\nb", "a" + "\N{REPLACEMENT CHARACTER}" * 5 + " b"
    briefing = Briefing(altered(built, tmp_path, *statements), tmp_path, location=raw)
    assert briefing.first.startswith(clean)
    assert briefing.table("Table 1.")[1][0] == clean


def crowded(built, folder, name, words):
    """Give a place 120 more risks, 40 more policies and 60 more warnings."""
    named = f"'{name}' || n"
    risks, policies = "from range(120) as r(n),", "from range(40) as r(n),"
    statements = [
        f"insert into main.dim_risk select d.* replace ({named} as risk) "
        f"{risks} main.dim_risk as d where risk = 'Policy risk'",
        f"insert into main.aggregated_paf select a.* replace ({named} as risk, "
        "1e7 * (100 - n) as attributable, 1e7 * (99 - n) as attributable_lower, "
        f"1e7 * (101 - n) as attributable_upper) {risks} main.aggregated_paf as a "
        "where risk = 'Policy risk'",
        *(
            f"insert into main.{mart} select m.* replace ({named} as scenario) "
            f"{policies} main.{mart} as m where scenario is not null"
            for mart in ("scenario_impact", "projected_impact", "scenario_value")
        ),
        "insert into main.input_findings by name select 'warning' as severity, 'x' as code, "
        "'burden' as input, "
        f"n - 60 as rank, 'Slip ' || n || repeat(' {words}', 12) as message from range(60) as r(n)",
    ]
    folder.mkdir()
    return Briefing(altered(built, folder, *statements), folder.parent, location="Policy")


def test_what_does_not_fit_is_counted_and_printed_later(built, tmp_path):
    briefing = crowded(built, tmp_path / "copy", "Extra ", "lorem ipsum")
    shown = len(briefing.table("Which risks"))
    assert 10 < shown < 100
    assert f"Table 1 has {121 - shown} more risks, 19 of them below 0." in briefing.first
    assert len(briefing.table("Table 1.")) == 122
    shown = len(briefing.table("What the policies would do"))
    assert f"Table 4 has {41 - shown} more policies." in briefing.second
    assert len(briefing.table("Table 4.")) == len(briefing.table("Table 5.")) == 41
    assert briefing.results.count("Slip ") == 60 > briefing.second.count("Slip ") > 2


@pytest.mark.slow
@needs_libreoffice
def test_the_briefing_is_two_printed_pages_however_much_there_is(built, tmp_path):
    texts = [("Extra ", "lorem ipsum"), ("W" * 400, "W" * 30), ("Щ " * 60, "ЖЮЩ жющ" * 3)]
    texts += [("m@ " * 12, "Q" * 900), ("漢字" * 30, "漢字" * 8), ("oo bb " * 5, "dog bud " * 4)]
    briefings = [crowded(built, tmp_path / str(n), *each) for n, each in enumerate(texts)]
    briefings += [Briefing(built, tmp_path, location=x) for x in ("Given", "Years", HOSTILE)]
    for pages in printed_pages(briefings, tmp_path):
        assert "The main figures" in pages[0] and "What to keep in mind" in pages[1]
        assert "Results tables" in pages[2]
