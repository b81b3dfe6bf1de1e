"""The example's results, what they must not depend on, and the warehouse file itself."""

import csv
import hashlib
import json
import math
import os
import random
import shutil
import subprocess
import sys
from pathlib import Path

import duckdb
import pandas as pd
import pytest
from pytest import approx

import riskburden
from harness import ROOT, build, manifest
from provenance import input_columns
from riskburden.runtime.dbt_files import subjects

EXAMPLE = ROOT / "seeds" / "example"
CHAPTER = {
    "risk": "High systolic blood pressure",
    "cause": "Ischaemic heart disease",
    "measure": "dalys",
}
RESULT_MARTS = ("paf", "attributable_burden", "aggregated_paf", "scenario_impact")
RESULT_MARTS += ("attributable_share", "burden_estimate")


def test_the_chapters_headline_results(example):
    assert round(100 * example.total(location="AMR-A", **CHAPTER)["paf"]) == 44
    assert (
        round(100 * example.total(location="World", sex="male", age="60-69", **CHAPTER)["paf"])
        == 52
    )
    world = example.total(location="World", **CHAPTER)
    assert round(100 * world["paf"]) == 49
    assert world["attributable"] == approx(28_201_000, rel=0.001)


def test_every_printed_margin(example):
    margins = pd.read_csv(Path(__file__).parent / "cra2004_margins.csv", comment="#")
    assert len(margins) == 25
    errors = []
    for row in margins.itertuples():
        end = None if pd.isna(row.age_end) else row.age_end
        keys = {
            "location": row.location,
            "sex": row.sex,
            "age_start": row.age_start,
            "age_end": end,
        }
        errors.append(
            abs(100 * example.row("aggregated_paf", **keys, **CHAPTER)["paf"] - row.paf_percent)
        )
    assert max(errors) < 0.6


def test_the_simulated_studies_give_back_their_true_risks(example):
    # The interval leaves out the shape's uncertainty, so it cannot be the measure of the shape.
    studies = pd.DataFrame(example.rows("evidence_study", risk="Simulated dust"))
    curve = pd.DataFrame(example.rows("risk_curve", risk="Simulated dust"))
    truth = curve["level"].map(lambda level: 0.7 * -math.expm1(-level / 25))
    assert (curve["rr"].map(math.log) - truth).abs().max() < studies["ln_rr_se"].median()
    damp = example.row("risk_curve", risk="Simulated damp housing")
    assert damp["rr_lower"] < 1.6 < damp["rr_upper"]


def test_the_default_standard_is_the_whos(example):
    keys = {"location": "Simulated Coast", "risk": "Smoking", "cause": "Lung cancer"}
    percent = {"30-44": 21.35, "45-59": 15.96, "60-69": 6.68, "70-79": 3.73, "80+": 1.545}
    expected = sum(
        weight / 100.035 * example.total(age=age, **keys)["attributable_rate"]
        for age, weight in percent.items()
    )
    assert example.total(age="Age-standardized", **keys)["attributable_rate"] == approx(expected)


def test_totals_are_summed_within_draws_and_summarised_last(example):
    keys = {"location": "Simulated Country", "risk": "All risks"}
    whole = example.total(**keys)
    parts = [
        example.total(**keys, cause=c) for c in ("Infectious diseases", "Non-communicable diseases")
    ]
    widths = [row["attributable_upper"] - row["attributable_lower"] for row in parts]
    assert (
        max(widths) * 0.9
        < whole["attributable_upper"] - whole["attributable_lower"]
        < sum(widths) * 0.95
    )


def test_build_info_records_the_build(example):
    info = example.row("build_info")
    assert (info["version"], info["inputs"], info["draws"]) == (riskburden.__version__, None, 1000)
    assert f"version: {riskburden.__version__}\n" in (ROOT / "dbt_project.yml").read_text()
    assert json.loads(info["input_checksums"]) == {
        path.relative_to(EXAMPLE).as_posix(): hashlib.sha256(path.read_bytes()).hexdigest()
        for path in EXAMPLE.rglob("*.*")
    }


def test_every_model_and_column_is_described(example):
    nodes = [n for n in manifest().nodes.values() if n.resource_type in ("model", "seed")]
    sources = list(manifest().sources.values())
    built = example.sql(
        "select table_name, list(column_name) as names from duckdb_columns() "
        "where not internal and schema_name != 'main_stored' group by table_name"
    )
    built = {row["table_name"]: set(row["names"]) for row in built}
    described = {
        node.name: {column.name for column in node.columns.values() if column.description}
        for node in nodes + sources
        if node.description
    }
    for node in nodes:
        if node.config.meta.get("has_every_input_column"):
            built[node.name] -= set(input_columns())
    described["complete_build"] = described["build_status"]
    assert described == built
    assert all(node.contract.enforced for node in nodes if node.config.materialized == "mart")


def test_an_idle_step_gets_the_columns_that_its_sql_gives(example):
    built = example.sql(
        "select table_name, list([column_name, data_type] order by column_index) as columns "
        "from duckdb_columns() where schema_name = 'main_intermediate' group by table_name"
    )
    built = {row["table_name"]: row["columns"] for row in built}
    compared = 0
    for node in manifest().nodes.values():
        needs = node.config.meta.get("needs") or subjects().get(node.fqn[1], {}).get("needs")
        if needs and node.config.materialized == "step":
            stated = [[c.name, str(duckdb.dtype(c.data_type))] for c in node.columns.values()]
            assert stated == built[node.name], node.name
            compared += 1
    assert compared > 100


def assert_same_results(
    one, other, marts=RESULT_MARTS, only=lambda row: True, columns=lambda name: True
):
    for mart in marts:
        first, second = (
            pd.DataFrame(filter(only, each.rows(mart))).pipe(
                lambda rows: rows[filter(columns, rows)]
            )
            for each in (one, other)
        )
        assert len(first) > 100
        # Draws are stored in single precision.
        pd.testing.assert_frame_equal(first, second, rtol=2e-7, atol=0)


@pytest.mark.slow
def test_shuffled_parquet_rows_on_other_threads_in_a_second_build_change_nothing(example, tmp_path):
    for path in EXAMPLE.rglob("*.csv"):
        target = tmp_path / "inputs" / path.relative_to(EXAMPLE).with_suffix(".parquet")
        target.parent.mkdir(parents=True, exist_ok=True)
        rows = pd.read_csv(path, comment="#", keep_default_na=False, na_values=[""])
        rows.sample(frac=1, random_state=1).to_parquet(target)
    shutil.copy(EXAMPLE / "studies" / "settings.yaml", tmp_path / "inputs" / "studies")
    example.copy_to(tmp_path)
    assert_same_results(example, build(tmp_path, tmp_path / "inputs", "--threads", "5"))


@pytest.mark.slow
def test_an_added_location_changes_no_other(example, tmp_path):
    inputs = Path(shutil.copytree(EXAMPLE, tmp_path / "inputs"))
    for path in inputs.rglob("simulated*.csv"):
        # Estimates from surveys borrow from their neighbours, so the new place stands apart.
        if path.parent.name in ("studies", "locations", "surveys", "covariates"):
            continue
        comment, header, *rows = csv.reader(path.read_text().splitlines())
        rows += [["A new place", *row[1:]] for row in rows if row[0] == "Simulated Coast"]
        random.Random(1).shuffle(rows)
        with path.open("w", newline="") as stream:
            csv.writer(stream).writerows([comment, header, *rows])
    more = build(tmp_path, inputs, "--threads", "1")
    assert more.rows("paf", location="A new place")
    assert_same_results(example, more, only=lambda row: row["location"] != "A new place")


@pytest.mark.slow
@pytest.mark.parametrize("variables", [{"draws": 0}, {"draws": 40, "seed": 7}], ids=str)
def test_central_values_do_not_move_with_draws_or_seed(example, tmp_path, variables):
    other = build(tmp_path, **variables)
    assert_same_results(
        example, other, columns=lambda name: not name.endswith(("_lower", "_upper"))
    )
    keys = {"location": "Simulated Country", "risk": "All risks"}
    lower = other.total(**keys)["paf_lower"]
    assert lower != example.total(**keys)["paf_lower"]
    assert (lower is None) == (variables["draws"] == 0)


def test_the_warehouse_opens_in_duckdb_1_4_renamed_and_elsewhere(example, tmp_path):
    old_client = Path(sys.prefix) / "duckdb-1.4"
    if not old_client.is_dir():
        pytest.skip("DuckDB 1.4 is not installed beside this environment; `make test` installs it")
    shutil.copy(example.database, tmp_path / "renamed.duckdb")
    script = (
        "import duckdb, json\n"
        "db = duckdb.connect('renamed.duckdb', read_only=True)\n"
        "names = db.sql('select table_schema, table_name from information_schema.tables')\n"
        "tables = {name: db.sql(f'from {name}').fetchall()"
        " for name in map('.'.join, names.fetchall())}\n"
        "db.close(); db = duckdb.connect()\n"
        "db.sql(\"attach 'renamed.duckdb' as old (read_only)\")\n"
        "assert db.sql('from old.aggregated_paf').fetchall() == tables['main.aggregated_paf']\n"
        "print(json.dumps([duckdb.__version__, sorted(tables['main.aggregated_paf'], key=str)]))"
    )
    environment = os.environ | {"PYTHONPATH": str(old_client)}
    output = subprocess.check_output([sys.executable, "-c", script], cwd=tmp_path, env=environment)
    version, rows = json.loads(output)
    assert version.startswith("1.4.")
    expected = sorted((tuple(row.values()) for row in example.rows("aggregated_paf")), key=str)
    assert list(map(tuple, rows)) == expected
