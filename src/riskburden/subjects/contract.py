"""The input contract: the tables of every subject."""

from functools import cache
from importlib import import_module
from importlib.util import find_spec

from riskburden.reading.columns import Contract
from riskburden.runtime.dbt_files import subjects


@cache
def input_tables() -> Contract:
    packages = [f"{__package__}.{subject}" for subject in subjects()]
    modules = [f"{package}.tables" for package in packages if find_spec(package)]
    return {
        table.name: table
        for module in modules
        if find_spec(module)
        for table in import_module(module).TABLES
    }
