"""Comparative risk assessment as a dbt project on DuckDB.

The public interface is the input tables, the vars, the marts, the `riskburden` command, and the
names in `__all__`. The modules are internal.
"""

from importlib.metadata import version
from typing import TYPE_CHECKING, Any

if TYPE_CHECKING:
    from riskburden.api import Error, InputError, InputWarning, Study, build, open

__version__ = version("riskburden")
__all__ = ["Error", "InputError", "InputWarning", "Study", "build", "open"]


def __getattr__(name: str) -> Any:
    """Import pandas and DuckDB only when they are wanted, so that the command starts quickly."""
    if name not in __all__:
        raise AttributeError(f"module 'riskburden' has no attribute '{name}'")
    from riskburden import api

    return getattr(api, name)


def __dir__() -> list[str]:
    return [*__all__, "__version__"]
