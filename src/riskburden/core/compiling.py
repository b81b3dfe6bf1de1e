"""Compiling loops with Numba, wherever the package is installed."""

from collections.abc import Callable
from functools import partial
from typing import ParamSpec, TypeVar, cast

from numba import njit

Arguments = ParamSpec("Arguments")
Result = TypeVar("Result")


def compiled(function: Callable[Arguments, Result]) -> Callable[Arguments, Result]:
    """Compile on the first call, free to reorder sums, and keep the code if there is a place.

    Numba's cache does not notice a change to these options, so clear it after making one.
    """
    jit = partial(njit, nogil=True, error_model="numpy", fastmath={"reassoc"})
    try:
        dispatcher = jit(cache=True)(function)
    except RuntimeError:
        # Numba can write neither beside the source nor in the home folder. A shared temporary
        # folder will not do, since whoever can write to the cache can make us run their code.
        dispatcher = jit(cache=False)(function)
    return cast(Callable[Arguments, Result], dispatcher)
