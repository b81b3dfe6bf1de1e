"""Data flows one way, through the steps that docs/contributing.md lists."""

import ast
import re
from graphlib import TopologicalSorter
from pathlib import Path

import pytest

from harness import ROOT, manifest

# These estimate what attribution reads, and may not depend on it even through a gate.
SUPPLIERS = {"evidence", "microdata", "demography", "surveys", "nutrition", "estimation", "burden"}
CONSUMERS = {"matching", "attribution", "policy", "totals", "sums", "exposure_values", "forecasts"}
GATES = {"int_gate", "int_findings"}
# Each is a model and what it reads.
EXCEPTIONS = {
    # Faulty surveys are not fitted, and int_gate comes too late, since it checks the fits.
    ("int_indicator_fits", "int_findings_survey_errors"),
    # Covariates are carried as far as the surveys' years go.
    ("int_demographic_covariates", "int_topics"),
    # Whether a fit can be used depends on the form of the exposure, which may be estimated.
    ("int_evidence_pairs", "int_estimated_kinds"),
    ("int_evidence_pairs", "int_risk_topics"),
    # Population is summed once, into every age band that any step asks for.
    ("int_cell_calculations", "int_population"),
    ("int_counterfactual_calculations", "int_population"),
    ("int_population", "int_prevalence_shares"),
    # It is the change in that mart's two series.
    ("rate_of_change", "expected_prevalence"),
}
# build_info waits for every other mart, and a dimension lists the names that stand in any.
MART_READERS = ("build_info", "dim_")


def steps():
    """Return the place of each folder in the table of steps."""
    text = (ROOT / "docs" / "contributing.md").read_text(encoding="utf-8")
    table = text.split("| Step | Folder |")[1].split("\n\n")[0]
    rows = [re.findall(r"`(\w+)`", row.split("|")[2]) for row in table.splitlines()[2:]]
    return {"seeds": -1} | {folder: place for place, row in enumerate(rows) for folder in row}


def folder_of(node):
    parts = Path(node.original_file_path).parts
    return "seeds" if parts[0] == "seeds" else "marts" if parts[1] == "marts" else parts[-2]


@pytest.fixture(scope="module")
def graph():
    """Each table's folder, and the pairs of a model and what it reads."""
    nodes = {k: n for k, n in manifest().nodes.items() if n.resource_type in ("model", "seed")}
    nodes |= manifest().sources
    edges = {(n.name, nodes[k].name) for n in nodes.values() for k in n.depends_on_nodes}
    return {node.name: folder_of(node) for node in nodes.values()}, edges


def backward_edges(folders, edges):
    order = steps()

    def is_forward(model, parent):
        own, other = folders[model], folders[parent]
        if other == "marts":
            return own == "marts" and model.startswith(MART_READERS)
        if other == "findings" and own not in ("findings", "staging"):
            return parent in GATES
        if own == "findings":
            return order[other] < order["checks"]
        return order[other] <= order[own]

    return {edge for edge in edges if not is_forward(*edge)}


def suppliers_behind_consumers(folders, edges):
    parents = {name: {parent for model, parent in edges if model == name} for name in folders}
    behind = set()
    for name in TopologicalSorter(parents).static_order():
        if folders[name] in CONSUMERS or parents[name] & behind:
            behind.add(name)
    return {name for name in behind if folders[name] in SUPPLIERS}


def test_the_table_of_steps_has_every_folder(graph):
    assert set(steps()) == set(graph[0].values()) >= SUPPLIERS | CONSUMERS


def test_only_the_listed_edges_run_backward(graph):
    assert backward_edges(*graph) == EXCEPTIONS


def test_evidence_exposure_and_burden_never_depend_on_attribution(graph):
    assert suppliers_behind_consumers(*graph) == set()


@pytest.mark.parametrize(
    "edge",
    [
        ("stg_names", "int_people"),
        ("stg_names", "int_gate"),
        ("stg_names", "paf"),
        ("int_draw_sums", "paf"),
        ("int_draw_sums", "build_status"),
        ("int_findings", "paf"),
        ("int_findings", "int_total_cells"),
        ("aggregated_paf", "paf"),
        ("int_evidence_fits", "int_cell_pafs"),
        ("int_estimates", "int_paf_calculations"),
        ("int_counts", "int_cells"),
        ("int_paf_calculations", "int_findings_names"),
    ],
    ids=" reads ".join,
)
def test_a_backward_edge_is_found(graph, edge):
    folders, edges = graph
    assert backward_edges(folders, edges | {edge}) - backward_edges(folders, edges) == {edge}


def test_a_way_back_through_a_gate_is_found(graph):
    folders, edges = graph
    added = (folders | {"int_new": "burden"}, edges | {("int_new", "int_gate")})
    assert suppliers_behind_consumers(*added) == {"int_new"}


def exposed(name):
    parents = manifest().exposures[f"exposure.riskburden.{name}"].depends_on.nodes
    return {parent.rpartition(".")[2] for parent in parents}


def test_the_exposures_list_what_the_commands_read(graph):
    marts = {name for name, folder in graph[0].items() if folder == "marts"} - {"steps_left"}
    assert exposed("published_copy") == marts
    code = "".join(path.read_text() for path in (ROOT / "src/riskburden/report").glob("*.py"))
    read = {name for name in marts if f"main.{name}" in code or name.startswith("dim_")}
    assert exposed("report") == read | {"build_status"}


def imported(path):
    for node in ast.walk(ast.parse(path.read_text(encoding="utf-8"))):
        if isinstance(node, ast.Import):
            yield from (alias.name for alias in node.names)
        elif isinstance(node, ast.ImportFrom):
            yield from (f"{node.module}.{alias.name}" for alias in node.names)


def test_only_the_plugin_imports_dbt():
    package = ROOT / "src" / "riskburden"
    importing = {
        path.relative_to(package).as_posix()
        for path in package.rglob("*.py")
        if any(re.search(r"^dbt(\b|_)|\bdbt_plugin\b", name) for name in imported(path))
    }
    assert importing == {"dbt_plugin.py"}
