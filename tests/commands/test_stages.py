"""Where `riskburden run` puts each model and test. This needs no build."""

import pytest

from harness import manifest
from riskburden.commands.run.graph import GATHERED, Graph
from riskburden.commands.run.stages import Stages

# docs/cluster.md lists these as the reasons to check a study whole.
NEEDING_ALL_TOTALS = {"change", "projection", "money"}


def graph_without(idle):
    nodes = manifest().nodes
    return Graph(manifest(), [key for key, node in nodes.items() if idle & {*node.fqn[1:]}])


def test_only_the_subjects_that_span_years_keep_the_checks_on_one_machine():
    assert not Stages(graph_without(NEEDING_ALL_TOTALS)).needs_all_totals()
    for subject in NEEDING_ALL_TOTALS - {"money"}:
        assert Stages(graph_without(NEEDING_ALL_TOTALS - {subject})).needs_all_totals()


@pytest.mark.parametrize("is_whole", [False, True])
def test_every_test_finding_and_mart_runs_in_some_stage(is_whole):
    graph = graph_without(set() if is_whole else NEEDING_ALL_TOTALS)
    stages = Stages(graph, is_whole)
    once = stages.preparing | stages.pooling | stages.finishing
    handed_back = stages.checked | stages.reviewed | stages.results
    findings = {name for name in graph.nodes if name.startswith("int_findings")}
    marts = set(filter(graph.is_mart, graph.nodes))
    assert (findings | marts) - graph.idle <= once | handed_back
    assert handed_back <= stages.checking.nodes | stages.drawing.nodes
    assert graph.tests - graph.idle <= once | stages.drawing.nodes
    # Draws are summed in the shards alone.
    assert "int_draw_sums" not in once
    assert not GATHERED & stages.finishing
