"""Data flows one way, through the subjects that dbt_project.yml lists."""

from graphlib import TopologicalSorter

import pytest

from harness import ROOT, manifest
from riskburden.runtime.dbt_files import subjects

ORDER = ["staging", *subjects(), "results"]
# These estimate what attribution reads, and may not depend on it even through a gate.
SUPPLIERS = {"evidence", "microdata", "demography", "surveys", "nutrition", "raw_counts", "burden"}
CONSUMERS = {"matching", "attribution", "policy", "aggregation", "exposure_values", "forecasts"}
# Each is a model and what it reads.
EXCEPTIONS = {
    # Faulty surveys are not fitted, and int_gate comes too late, since it checks the fits.
    ("int_indicator_fits", "int_findings_survey_errors"),
    # Covariates are carried as far as the surveys' years go.
    ("int_demographic_covariates", "int_topics"),
    # An estimate becomes exposure only for a risk that has relative risks, built in or given.
    ("int_estimated_exposure", "int_nutrition_risks"),
    # Whether a fit can be used depends on the form of the exposure, which may be estimated.
    ("int_evidence_pairs", "int_estimated_kinds"),
    ("int_evidence_pairs", "int_risk_topics"),
    # Population is summed once, into every age band that any step asks for.
    ("int_cell_calculations", "int_population"),
    ("int_counterfactual_calculations", "int_population"),
    ("int_scenario_part_impacts", "int_population"),
    ("int_population", "int_prevalence_shares"),
    # It is the change in that mart's two series.
    ("rate_of_change", "expected_prevalence"),
    # The shares of a study's only risk are stored once.
    ("attributable_share", "aggregated_paf"),
}
# build_info waits for every other mart, and a dimension lists the names that stand in any.
MART_READERS = ("build_info", "dim_")


def nodes():
    return {k: n for k, n in manifest().nodes.items() if n.resource_type in ("model", "seed")}


def folder_of(node):
    """A step's subject; or findings or marts, which stand outside the order of subjects."""
    if node.resource_type == "source":
        return "marts"
    if node.resource_type == "seed":
        return "staging"
    return "findings" if node.name in ("int_gate", "int_findings") else node.fqn[-2]


@pytest.fixture(scope="module")
def graph():
    """Each table's folder, and the pairs of a model and what it reads."""
    tables = nodes() | manifest().sources
    edges = {(n.name, tables[k].name) for n in tables.values() for k in n.depends_on_nodes}
    return {node.name: folder_of(node) for node in tables.values()}, edges


def upstream(name, edges):
    found, waiting = set(), {name}
    while waiting:
        found |= waiting
        waiting = {parent for model, parent in edges if model in waiting} - found
    return found


def backward_edges(folders, edges):
    # What only the identity tests read must stay apart from what they test.
    tests_own = {"int_total_cells", "int_total_steps", "int_irregular_totals"}

    def is_forward(model, parent):
        own, other = folders[model], folders[parent]
        if other == "marts":
            return own == "marts" and model.startswith(MART_READERS)
        if own == "findings":
            return parent not in tests_own
        if own == "marts":
            return True
        if other == "findings":
            return own != "staging" and parent in ("int_gate", "int_findings")
        return ORDER.index(other) <= ORDER.index(own)

    return {edge for edge in edges if not is_forward(*edge)}


def suppliers_behind_consumers(folders, edges):
    parents = {name: {parent for model, parent in edges if model == name} for name in folders}
    behind = set()
    for name in TopologicalSorter(parents).static_order():
        if folders[name] in CONSUMERS or parents[name] & behind:
            behind.add(name)
    return {name for name in behind if folders[name] in SUPPLIERS}


@pytest.mark.parametrize("place", ["models", "python_models", "macros", "src/riskburden/subjects"])
def test_a_subject_has_one_name_everywhere(place):
    folders = {path.name for path in (ROOT / place).glob("[a-z]*") if path.is_dir()}
    assert folders <= {*ORDER, "core", "runtime"}
    assert place != "models" or folders == set(ORDER) >= SUPPLIERS | CONSUMERS


def test_the_list_of_subjects_has_every_mart_and_reaches_every_finding(graph):
    folders, edges = graph
    marts = {(n.fqn[1], n.name) for n in nodes().values() if n.config.materialized == "mart"}
    listed = {(name, mart) for name, entry in subjects().items() for mart in entry.get("marts", [])}
    assert {mart for mart in marts if mart[0] != "results"} == listed
    assert {name for name in folders if folders[name] == "marts"} >= {name for _, name in marts}
    findings = {name for name, folder in folders.items() if folder == "findings"}
    assert findings <= upstream("int_findings", edges)


def test_a_step_that_can_be_idle_waits_for_the_inputs_and_a_mart_for_the_gate(graph):
    for node in nodes().values():
        before = upstream(node.name, graph[1])
        if node.config.materialized == "mart":
            assert "int_findings" in before, node.name
        if node.config.meta.get("needs") or subjects().get(node.fqn[1], {}).get("needs"):
            assert "stg_input_rows" in before, node.name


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
    marts = {name for name, folder in graph[0].items() if folder == "marts"}
    marts -= {source.name for source in manifest().sources.values() if source.schema != "main"}
    published = set().union(*(upstream(name, graph[1]) for name in exposed("published_copy")))
    assert published >= marts
    report = ROOT / "src/riskburden/commands/report"
    code = "".join(path.read_text() for path in report.glob("*.py"))
    read = {name for name in marts if f"main.{name}" in code or name.startswith("dim_")}
    assert exposed("report") == read | {"build_status"}
