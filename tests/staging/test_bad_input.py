"""Bad input fails the build with a plain message, and leaves the last good marts as they were."""

import pytest

from harness import Inputs, try_build

MARTS = ("paf", "attributable_burden", "aggregated_paf", "input_findings", "build_info")


def failed_build(example, folder, inputs, **variables):
    example.copy_to(folder)
    result = try_build(folder, inputs, **variables)
    assert not result.succeeded
    assert "Traceback" not in result.output
    for mart in MARTS:
        assert result.rows(mart) == example.rows(mart)
    return result


@pytest.fixture(scope="module")
def bad_rows(example, folder):
    files = {
        "burden/a.csv": "cause,value\nIHD,1",
        "burden/b.csv": "cause,measure,value\nIHD,deaths,1\nStroke,deaths,-5",
        "burden/c.csv": "cause,measure,value\nCOPD,deaths,1\nAsthma,deaths,1\ncopd,Deaths,2",
        "exposure/a.csv": "risk,category,prevalence\nSmoking,yes,12",
        "exposure/b.csv": "risk,age_start,age_end,mean\nBMI,20,40,25\nBMI,30,50,26",
        "exposure/c.csv": "risk,mean,level,prevalence\nSalt,3,,\nSalt,,4,1",
        "relative_risk/a.csv": "risk,cause,category,rr\nSmoking,IHD,yes,0",
        "relative_risk/b.csv": "risk,cause,category,rr,lower,upper\nSmoking,COPD,yes,2,3,1.5",
        "locations.csv": "location,parent\nA,B\nB,C\nC,A\nD,A",
        "causes.csv": "cause,parent\n" + "\n".join(f"c{n},c{n + 1}" for n in range(51)),
        "burden/d.csv": "cause,measure,metric,value\nGout,deaths,rate,2\nAcne,deaths,,x\n"
        "Falls,deaths,,1\nFalls,deaths,,1",
        "exposure/d.csv": "risk,category,prevalence\nAlcohol,a,0.7\nAlcohol,b,0.7",
        "exposure/e.csv": "risk,mean\nLead,9",
        "relative_risk/c.csv": "risk,cause,increment,rr\nLead,Asthma,1,1.1",
        "tmrel.csv": "risk,value\nLead,none",
        "exposure/f.csv": "quintile,risk,mean\n1,Fibre,9\n2,Fibre,12",
        "population.csv": "year,value\n2019,1000\n2020,1000",
        "burden/e.csv": "year,cause,measure,metric,value\n2021,Mumps,deaths,rate,2",
    }
    for name, text in files.items():
        path = folder / "rows" / "inputs" / name
        path.parent.mkdir(parents=True, exist_ok=True)
        path.write_text(text)
    return failed_build(example, folder / "rows", folder / "rows" / "inputs")


@pytest.mark.parametrize(
    "words",
    [
        ("burden/a.csv, row 1", "missing", "Add measure"),
        ("burden/b.csv, row 3, column value", "'-5'", "0 or more"),
        ("burden/c.csv, row 4", "duplicate of burden/c.csv, row 2", "Remove one"),
        ("exposure/a.csv, row 2, column prevalence", "'12'", "12% is 0.12"),
        ("exposure/b.csv, row 3", "age_start", "30-49 overlap ages 20-39", "Make the bands meet"),
        ("exposure/c.csv, row 3", "Salt", "level and mean", "Keep one"),
        ("relative_risk/a.csv, row 2, column rr", "'0'", "above 0"),
        ("relative_risk/b.csv, row 2, column lower", "'3' is above upper", "Swap"),
        ("locations.csv, row 4, column parent", "'A' closes a cycle", "empty"),
        ("causes.csv, row 2", "'c0' has more than the limit of 50 levels"),
        ("burden/e.csv, row 2", "no population", "metric Number"),
        ("burden/d.csv, row 2", "has no year", "2019; 2020", "Add a column year"),
        ("exposure/f.csv, row 3", "duplicate", "the column quintile", "mapping.yml"),
        ("burden/d.csv, row 3, column value", "'x' is not a number"),
        ("burden/d.csv, row 5", "duplicate of burden/d.csv, row 4"),
        ("exposure/d.csv, row 2", "add to 1.4"),
        ("tmrel.csv, row 2, column value", "'none'"),
    ],
    ids=lambda words: words[0],
)
def test_every_bad_row_is_named_in_one_run(bad_rows, words):
    assert bad_rows.error(*words)


def test_an_error_that_only_follows_from_another_is_not_reported(bad_rows):
    assert "needs a TMREL" not in bad_rows.output


CONFLICTS = Inputs()
PER_TEN = "increment,rr\n10,1.5"
TMREL = "value\n5"


def conflict(name, *words, burden="value\n1", **tables):
    CONFLICTS.add("burden", burden, location=name, cause="IHD", measure="deaths")
    for table, text in tables.items():
        effect = (
            {"cause": "IHD", "location": name} if table in ("relative_risk", "direct_paf") else {}
        )
        CONFLICTS.add(table, text, risk=name, **effect)
    return pytest.param(words, id=name)


SHARES, CATEGORIES = "category,prevalence\nyes,0.5", "category,rr\nyes,2"
SPARSE = "age,value\nAll ages,20\n" + "\n".join(f"{a}-{a},{a % 2}" for a in range(60))
CONFLICT_MESSAGES = [
    conflict(
        "bands", "burden.csv, row 2", "0-14; 10-19 overlap", burden="age,value\n0-14,1\n10-19,1"
    ),
    conflict(
        "excess", "100 is a total", "add to 120", burden="sex,value\nboth,100\nmale,60\nfemale,60"
    ),
    conflict("cross", "for cross", "neither holds", burden="sex,age,value\nmale,,5\nboth,<50,5"),
    conflict("sparse", "20 is a total", "add to 30", burden=SPARSE),
    conflict("dalys", "70 DALYs", "add to 100", burden="measure,value\nylls,80\nylds,20\ndalys,70"),
    conflict(
        "varies",
        "varies within",
        "for varies",
        "finer burden",
        direct_paf="sex,paf\nmale,0.1\nfemale,0.2",
    ),
    conflict(
        "by age",
        "relative risk for by age varies",
        exposure=SHARES,
        relative_risk="age,category,rr\n<50,yes,2\n50+,yes,3",
    ),
    conflict(
        "shares", "of shares", "add to 1.1", exposure=SHARES + "\nno,0.6", relative_risk=CATEGORIES
    ),
    conflict(
        "spelling", "no category of spelling", exposure=SHARES, relative_risk="category,rr\nja,2"
    ),
    conflict(
        "reference",
        "'never' of reference",
        "neither",
        exposure=SHARES,
        relative_risk=CATEGORIES,
        tmrel="category\nnever",
    ),
    conflict(
        "kinds", "kinds has its relative risk by increment", exposure=SHARES, relative_risk=PER_TEN
    ),
    conflict(
        "no tmrel",
        "no tmrel has none",
        "Add a row to tmrel",
        exposure="mean\n9",
        relative_risk=PER_TEN,
    ),
    conflict(
        "named",
        "named is not in categories",
        exposure="mean\n9",
        relative_risk=PER_TEN,
        tmrel="category\nlow",
    ),
    conflict(
        "point", "point has a single point", exposure="mean\n9", relative_risk="level,rr\n10,2"
    ),
    conflict(
        "weights",
        "weights has none above 0",
        exposure="mean,sd,distribution\n9,2,ensemble",
        relative_risk=PER_TEN,
        tmrel=TMREL,
    ),
    conflict(
        "sign",
        "direction of sign",
        "J- or U-shaped curve",
        burden="sex,value\nmale,1",
        exposure="mean\n9",
        relative_risk="sex,increment,rr\nmale,1,2\nfemale,1,0.5",
        tmrel=TMREL,
    ),
    conflict(
        "cap",
        "column cap: 3 is not past",
        exposure="mean\n9",
        relative_risk=PER_TEN,
        tmrel=TMREL,
        risks="cap\n3",
    ),
    conflict(
        "heavy",
        "heavy diverges,",
        "Set a cap",
        exposure="mean,sd,distribution\n9,2,lognormal",
        relative_risk=PER_TEN,
        tmrel=TMREL,
    ),
    conflict(
        "draw",
        "draw diverges in some draws",
        exposure="mean,distribution\n10,exponential",
        relative_risk="increment,rr,lower,upper\n10,2,1.5,3",
        tmrel=TMREL,
    ),
    conflict(
        "units", "units is vast", exposure="mean,sd\n9000,2", relative_risk=PER_TEN, tmrel=TMREL
    ),
    conflict(
        "bounds",
        "nobody's exposure to bounds",
        exposure="mean,sd\n90,2",
        relative_risk=PER_TEN,
        tmrel=TMREL,
        risks="exposure_max,tails\n20,drop",
    ),
    conflict(
        "z",
        "of z cannot have the mean -1",
        exposure="mean,sd,distribution\n-1,1,ensemble",
        relative_risk=PER_TEN,
        tmrel=TMREL,
        ensemble_weights="family,weight\nnormal,0.5\ngamma,0.5",
    ),
    conflict(
        "group",
        "'group' is a group",
        direct_paf="risk,paf\ngroup,0.3\nmember,0.1",
        risks="risk,parent\nmember,group",
    ),
]


@pytest.fixture(scope="module")
def conflicts(example, folder):
    return failed_build(example, folder / "conflicts", CONFLICTS)


@pytest.mark.parametrize("words", CONFLICT_MESSAGES)
@pytest.mark.slow
def test_inputs_that_conflict_are_refused(conflicts, words):
    assert conflicts.error(*words)


@pytest.mark.slow
def test_when_nothing_matches_the_nearest_name_is_offered(example, tmp_path):
    inputs = Inputs()
    inputs.add("burden", "cause,measure,value\nStroke,deaths,1\nAsthma,deaths,1")
    inputs.add("direct_paf", "risk,cause,paf\nSmoking,Strokes,0.1")
    result = failed_build(example, tmp_path, inputs)
    assert result.error("Nothing matches")
    assert result.error("direct_paf.csv, row 2, column cause", "'Strokes'", "'Stroke'")


def test_a_folder_that_does_not_exist(example, tmp_path):
    assert failed_build(example, tmp_path, tmp_path / "it's gone").error("it's gone", "not exist")


@pytest.mark.parametrize(
    ("variables", "message"),
    [
        ({"draws": -1}, "draws is '-1'"),
        ({"seed": "x"}, "seed is 'x'"),
        ({"min_stars": 6}, "min_stars is '6'"),
        ({"evidence_conventions": "ihme"}, "Give corrected or bopforge"),
        ({"inputs": ""}, "is empty"),
    ],
)
def test_a_bad_var(tmp_path, variables, message):
    result = try_build(tmp_path, variables.pop("inputs", None), "-s", "stg_settings", **variables)
    assert not result.succeeded
    assert message in result.output


def test_a_misspelt_var_is_named_and_a_users_own_is_not(tmp_path):
    result = try_build(tmp_path, None, "-s", "+stg_findings", min_star=5, region_of_interest="x")
    [found] = result.rows("main_staging.stg_findings", code="misspelt_var")
    assert "min_star. Did you mean min_stars?" in found["message"]
