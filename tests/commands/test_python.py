"""riskburden.build and riskburden.open, as a notebook uses them."""

import gc
import pickle
import subprocess
import sys

import pandas as pd
import pytest
from pytest import approx

import riskburden
from comparing import assert_same_marts
from harness import build
from pages import block
from riskburden.commands.build.frames import write_tables
from riskburden.commands.build.session import Session

pytestmark = [pytest.mark.slow, pytest.mark.filterwarnings("ignore::riskburden.InputWarning")]
TOTAL = "risk = 'Smoking' and cause = 'All causes' and sex = 'both' and age = 'All ages'"


def tables(quitting=None, smokers=0.25):
    burden = pd.DataFrame({"sex": ["male", "female"], "value": [1000, 600]})
    given = {
        # The sex is in the index, as a groupby leaves it.
        "burden": burden.assign(cause="Stroke", measure="deaths").set_index("sex"),
        "exposure": pd.DataFrame(
            [
                {"risk": "Smoking", "category": "yes", "prevalence": smokers},
                {"risk": "Pressure", "mean": 130, "sd": 15},
            ]
        ),
        "relative_risk": pd.DataFrame(
            [
                {"risk": "Smoking", "category": "yes", "rr": 2, "lower": 1.5, "upper": 3},
                {"risk": "Smoking", "category": "no", "rr": 1},
                {"risk": "Pressure", "increment": 10, "rr": 1.3, "lower": 1.2, "upper": 1.4},
            ]
        ).assign(cause="Stroke"),
        "tmrel": pd.DataFrame([{"risk": "Pressure", "value": 115}]),
    }
    if quitting is not None:
        move = {"change": "move_share", "category": "yes", "to_category": "no", "amount": quitting}
        given["scenarios"] = pd.DataFrame([{"scenario": "Tax", "risk": "Smoking", **move}])
    return given


def averted(study):
    return list(study.sql(f"from scenario_impact where {TOTAL}")["averted"])


@pytest.fixture(scope="module", autouse=True)
def no_warehouse_named():
    with pytest.MonkeyPatch.context() as patch:
        patch.delenv("RISKBURDEN_DATABASE", raising=False)
        yield


@pytest.fixture(scope="module")
def first():
    return riskburden.build(tables(0.5), draws=40)


@pytest.fixture
def work_done(monkeypatch):
    """The models that dbt or the Python runner is given."""
    names, run, run_python = [], Session.run, Session.run_python

    def by_dbt(session, nodes, *options):
        names.extend(session.nodes[key].name for key in nodes)
        run(session, nodes, *options)

    monkeypatch.setattr(Session, "run", by_dbt)
    monkeypatch.setattr(
        Session, "run_python", lambda s, name, code: (names.append(name), run_python(s, name, code))
    )
    return names


def test_frames_give_the_closed_form(first):
    assert first.sql(f"from aggregated_paf where {TOTAL}")["attributable"].item() == approx(320)
    assert set(first.table("paf")["sex"]) == {"male", "female"}
    assert averted(first) == approx([160])


def test_a_what_if_reuses_the_rest_and_leaves_the_first_study_alone(first, work_done):
    second = riskburden.build(tables(0.25), draws=40)
    assert (averted(first), averted(second)) == (approx([160]), approx([80]))
    assert "int_draw_sums" in work_done
    assert not {"int_continuous_pafs", "int_matches"} & set(work_done)
    assert second.table("build_status")["status"].item() == "complete"


def test_any_series_of_changes_ends_as_a_build_from_the_start(first, tmp_path, work_done):
    """Subjects go idle and wake up, and an input and a var change."""
    assert averted(riskburden.build(tables(), draws=40)) == []
    last = tables(0.1, smokers=0.4)
    last["exposure"].loc[1, "mean"] = 140
    last["population"] = pd.DataFrame({"sex": ["male", "female"], "value": 1e5})
    reused = riskburden.build(last, draws=60)
    assert "int_matches" not in work_done
    write_tables(last, tmp_path / "inputs")
    afresh = build(tmp_path, tmp_path / "inputs", draws=60)
    assert assert_same_marts(afresh.database, reused.path, ["build_info.inputs"]) > 50


def test_bad_input_raises_with_its_findings_and_spoils_nothing(first):
    with pytest.raises(riskburden.InputError, match="row 1, column prevalence") as raised:
        riskburden.build(tables(0.5, smokers=25), draws=40)
    errors = pickle.loads(pickle.dumps(raised.value)).findings.query("severity == 'error'")
    assert list(errors["input"]) == ["exposure"] and "'25" in errors["message"].item()
    assert averted(first) == approx([160])


def test_a_missing_folder_and_a_bad_var_are_errors(first, tmp_path):
    with pytest.raises(riskburden.InputError) as raised:
        riskburden.build(tmp_path / "nothing")
    assert list(raised.value.findings["code"]) == ["no_inputs"]
    with pytest.raises(riskburden.Error, match="The var draws is 'many'"):
        riskburden.build(tables(), draws="many")


@pytest.mark.parametrize(
    ("inputs", "variables", "words"),
    [
        ({"burdens": pd.DataFrame()}, {}, "Did you mean 'burden'"),
        ({"burden": [1]}, {}, "Give a pandas DataFrame"),
        ({"burden": "nothing.csv"}, {}, "no file 'nothing.csv'"),
        (pd.DataFrame(), {}, "or a dict"),
        ("folder", {"scenarios": pd.DataFrame()}, "in the dict that comes first"),
    ],
)
def test_a_wrong_argument_says_what_to_give(inputs, variables, words):
    with pytest.raises(riskburden.Error, match=words):
        riskburden.build(inputs, **variables)


def test_no_lock_is_left_held(first, tmp_path):
    first.save(tmp_path / "kept.duckdb")
    opened = riskburden.open(tmp_path / "kept.duckdb")
    assert averted(opened) == approx([160])
    for path in (first.path, opened.path):
        write = "import duckdb, sys; duckdb.connect(sys.argv[1]).close()"
        subprocess.run([sys.executable, "-c", write, path], check=True)


def test_saving_never_replaces_what_is_not_a_warehouse(first, tmp_path):
    (notes := tmp_path / "notes.txt").write_text("mine")
    with pytest.raises(riskburden.Error):
        first.save(notes)
    assert notes.read_text() == "mine"


def test_parameters_stay_text_and_a_query_cannot_write(first):
    assert first.sql("from paf where risk = ?", ["x' or '1' = '1"]).empty
    with pytest.raises(riskburden.Error, match="read-only"):
        first.sql("delete from paf")
    with pytest.raises(riskburden.Error, match="Did you mean 'aggregated_paf'"):
        first.table("aggregate_paf")


def test_the_docs_example_runs_and_its_files_go_with_it(first, tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    names = {}
    exec(block("docs/python.md", "python", "exposure = "), names)
    exec(block("docs/python.md", "python", "for share in"), names)
    assert names["averted"] == approx({0.1: 32, 0.3: 96})
    path = names.pop("study").path
    gc.collect()
    assert not path.exists()


def test_warnings_are_raised_and_a_named_warehouse_is_written(first, tmp_path, monkeypatch):
    monkeypatch.setenv("RISKBURDEN_DATABASE", str(path := tmp_path / "named.duckdb"))
    first.save(path)
    opened, given = riskburden.open(path), tables(1)
    given["exposure"].loc[1, "risk"] = "Presure"
    with pytest.warns(riskburden.InputWarning, match="study.findings"):
        riskburden.build(given, draws=40)
    with pytest.warns(riskburden.InputWarning, match="built again"):
        assert averted(opened) == approx([320])
