"""Which models and tests run in each stage of a sharded build, and what passes between them.

    reading     once     the files, typed and cut by year as they stream by
    staging     shards   the faults in a year's rows, and its rates turned into counts
    preparing   once     names, fits, and the steps that supply risks and burden
    checking    shards   cells, matching and the checks within a year, with one draw
    pooling     once     the checks and steps that need all years, on the shards' summaries
    drawing     shards   draws, totals, marts, their tests, and the warnings within a year
    finishing   once     the other findings, the other marts and a user's own models

A study that is checked whole has no stage of checking. It does that work as it pools.

What shards hand back stays in their files. The stages that run once read it through views.
"""

from dataclasses import dataclass, replace
from functools import cached_property

from riskburden.commands.run.graph import (
    BY_ROW,
    FAULT_FINDERS,
    GATHERED,
    HANDED_ON,
    POOLED,
    REPEATED,
    SETTINGS,
    SHARD,
    STAGED,
    SUMMARIES,
    UNSTORED,
    YEARLY_FINDINGS,
    Graph,
)

_READING_GATE, _GATE, _FINDINGS = "stg_gate", "int_gate", "int_findings"
# Models wait for these, and read nothing from them.
_GATES = {_GATE, _FINDINGS}
# The shards have passed this gate, and behind it lie all the draws that they made.
_RESULTS_GATE = "int_results_gate"
_NOTED = SUMMARIES | YEARLY_FINDINGS


@dataclass(frozen=True)
class Work:
    """What a shard builds, and where the tables that it reads come from."""

    nodes: set[str]
    given: set[str]
    carried: set[str]
    empty: set[str]


class Stages:
    def __init__(self, graph: Graph, is_checked_whole: bool = False) -> None:
        self._graph, self.is_checked_whole = graph, is_checked_whole
        self._once = {name for name in graph.nodes if graph.is_staging(name)} | POOLED | _GATES
        self._once -= graph.tests | (UNSTORED - STAGED)
        self._noted = set() if is_checked_whole else (_NOTED | BY_ROW) - graph.idle
        self._by_year = graph.upstream({*GATHERED, *FAULT_FINDERS, *_NOTED}, self._once)
        self._after_matching = graph.downstream(_NOTED)

    def readers_of_internals(self) -> list[str]:
        """Return the user's models and tests that read what is whole only in the shards."""
        graph = self._graph
        in_shards = self._by_year | graph.upstream(self._shard_tests, self._once)
        internal = {name for name in in_shards - UNSTORED if not graph.is_mart(name)}
        return sorted(graph.nodes[name].name for name in graph.children(internal) & graph.users)

    def needs_all_totals(self) -> bool:
        """Whether a subject that runs once reads more of the shards' work than its summaries."""
        shared = self._central & self._by_year & self._after_matching
        return bool(shared - REPEATED - FAULT_FINDERS.keys())

    @cached_property
    def reading(self) -> set[str]:
        # With its seeds in one stage, dbt starts sooner in the next.
        return self._graph.upstream(STAGED | self._graph.seeds) - STAGED

    @cached_property
    def staging(self) -> Work:
        work = self._work(STAGED, set())
        return replace(work, given=work.given - {_READING_GATE})

    @cached_property
    def preparing(self) -> set[str]:
        """This includes reading and staging."""
        staging = set(filter(self._graph.is_staging, self._graph.nodes)) - self._graph.tests
        wanted = self._graph.upstream({*staging, *POOLED, _GATE}, _NOTED | BY_ROW)
        # What shards hand back by row is made here too only if a step needs it before they have.
        return self._graph.upstream(wanted - self._after_matching)

    @cached_property
    def checking(self) -> Work:
        # What is pooled from the summaries is not known yet, so one year's own stands in for it.
        known = self._once - (POOLED & self._after_matching)
        return self._work(self._graph.upstream(self.checked, known), set())

    @cached_property
    def checked(self) -> set[str]:
        """The summaries and findings that shards hand back once they have checked."""
        return (self._graph.parents(self.pooling) | BY_ROW) & self._noted

    @cached_property
    def carried(self) -> set[str]:
        """The tables that a shard keeps from its checks, so as not to make them again."""
        return self.drawing.carried | self.drawing_part.carried | self.reviewing.carried

    @cached_property
    def pooling(self) -> set[str]:
        # Where it can, fail_on_warnings stops a run before any draw is made.
        ends = {*POOLED, *(_GATES if self.is_checked_whole else [_GATE])}
        return self._graph.upstream(ends, self._noted) - self.preparing

    @cached_property
    def drawing(self) -> Work:
        return self._after_checks({*GATHERED, *FAULT_FINDERS, *self._shard_tests, *self.reviewed})

    @cached_property
    def drawing_part(self) -> Work:
        return self._after_checks({*HANDED_ON, *FAULT_FINDERS})

    @cached_property
    def results(self) -> set[str]:
        read = self._graph.parents(self._central)
        return {name for name in GATHERED - self._graph.idle if name in read}

    @cached_property
    def reviewing(self) -> Work:
        """The part of drawing that cites rows, for a year whose results are kept."""
        return self._after_checks(self.reviewed)

    @cached_property
    def reviewed(self) -> set[str]:
        return self._noted - self.checked

    @cached_property
    def finishing(self) -> set[str]:
        graph, built = self._graph, self.preparing | self.pooling
        # The checks ran with one draw, and some findings depend on the true number.
        others = {name for name in graph.nodes if not name.startswith(_FINDINGS)}
        renewed = graph.downstream(graph.children({SETTINGS, *GATHERED}), others) & built
        return self._central - built | renewed

    @cached_property
    def only_in_shards(self) -> set[str]:
        """The tables that an earlier build may have left, and that this one does not renew."""
        graph = self._graph
        renewed = self.preparing | self.pooling | self.finishing | self.checked
        steps = {name for name in graph.nodes if not graph.is_mart(name)}
        return steps - renewed - graph.tests - graph.idle - graph.users

    @cached_property
    def _central(self) -> set[str]:
        graph = self._graph
        in_shards = self._by_year | graph.upstream(self._shard_tests, self._once)
        return self._behind(graph.nodes.keys() - in_shards, self._noted)

    @cached_property
    def _shard_tests(self) -> set[str]:
        graph = self._graph
        marts = {name for name in graph.nodes if graph.is_mart(name)}
        never_in_shards = self._behind(marts | _GATES, _NOTED) - self._by_year
        reaches = {test: graph.upstream([test], self._once) for test in graph.tests - graph.users}
        return {
            test
            for test, reach in reaches.items()
            if reach & self._by_year and not reach & never_in_shards
        }

    def _behind(self, names: set[str], noted: set[str]) -> set[str]:
        return self._graph.upstream(names, {*GATHERED, _RESULTS_GATE, *noted})

    def _after_checks(self, ends: set[str]) -> Work:
        graph = self._graph
        # int_cells asks stg_shard nothing that differs between the parts of a year.
        changing = graph.children({SHARD, SETTINGS, *POOLED & self._after_matching}) - {"int_cells"}
        lasting = self.checking.nodes - graph.downstream(changing, self._once) - POOLED
        nodes = graph.upstream(ends, self._once | lasting)
        return self._work(nodes, lasting & (graph.parents(nodes) | ends))

    def _work(self, nodes: set[str], carried: set[str]) -> Work:
        read = self._graph.parents(nodes) - nodes - carried - _GATES - {SHARD}
        idle = self._graph.idle
        return Work(nodes, read - idle | {SETTINGS}, carried, read & idle)
