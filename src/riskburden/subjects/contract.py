"""The input contract: the tables of every subject, and what is done to them once read."""

from collections.abc import Callable
from functools import cache
from importlib import import_module
from importlib.util import find_spec

import pandas as pd

from riskburden.reading.columns import Contract
from riskburden.reading.study import Steps
from riskburden.runtime.dbt_files import subjects
from riskburden.subjects.coding.deaths import Coding
from riskburden.subjects.groups.arranging import arrange_groups
from riskburden.subjects.groups.tables import with_subgroup
from riskburden.subjects.library.contents import Library
from riskburden.subjects.library.supply import Supply
from riskburden.subjects.raw_counts.unknown_strata import share_out_unknown


@cache
def input_tables() -> Contract:
    packages = [f"{__package__}.{subject}" for subject in subjects()]
    modules = [f"{package}.tables" for package in packages if find_spec(package)]
    return {
        table.name: with_subgroup(table)
        for module in modules
        if find_spec(module)
        for table in import_module(module).TABLES
    }


def reading_steps(
    seed: Callable[[str], pd.DataFrame], uses_library: bool, redistribute: bool
) -> Steps:
    library = Library.of(seed)
    supply = Supply(library, uses_library)
    return Steps(
        before_deriving=(arrange_groups,),
        before_workbooks=(
            Coding(library.causes, redistribute),
            share_out_unknown,
            supply.match_names,
        ),
        after_workbooks=(supply.fill,),
    )
