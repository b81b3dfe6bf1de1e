"""Compiling loops with Numba, wherever the package is installed and however many run at once."""

import hashlib
import sys
from collections.abc import Callable
from contextlib import suppress
from pathlib import Path
from typing import Any, ParamSpec, TypeVar, cast

import numba
from numba.core.caching import FunctionCache, IndexDataCacheFile
from numba.extending import is_jitted

Arguments = ParamSpec("Arguments")
Result = TypeVar("Result")


def compiled(function: Callable[Arguments, Result]) -> Callable[Arguments, Result]:
    """Compile on the first call, free to reorder sums, and keep the code if there is a place."""
    return _compiled(function, {"reassoc"})


def compiled_in_order(function: Callable[Arguments, Result]) -> Callable[Arguments, Result]:
    """Compile the arithmetic as it is written, so that equal draws stay equal to the last digit."""
    return _compiled(function, set())


def _compiled(
    function: Callable[Arguments, Result], liberties: set[str]
) -> Callable[Arguments, Result]:
    dispatcher: Any = numba.njit(nogil=True, error_model="numpy", fastmath=liberties)(function)
    # Raised if Numba can write neither beside the source nor in the home folder. A shared temporary
    # folder will not do, since whoever can write to the cache can make us run their code.
    with suppress(RuntimeError):
        cache: Any = FunctionCache(function)
        cache._cache_file = _SeparateEntries(function, cache.cache_path)
        dispatcher._cache = cache
    return cast(Callable[Arguments, Result], dispatcher)


class _SeparateEntries:
    """The files of one function's cache, each named after all that its code depends on.

    Numba numbers them instead. Two processes that compile for different types or processors can
    then take the same number, and one's entry leads to the other's code. With names there is
    nothing to lock, which suits a cluster, whose file system may not pass locks between machines.
    """

    def __init__(self, function: Any, folder: str) -> None:
        self._function, self._folder = function, folder

    def load(self, key: object) -> object:
        return self._entry(key).load(key)

    def save(self, key: object, code: object) -> None:
        # A full disk only makes the next build compile again.
        with suppress(OSError):
            self._entry(key).save(key, code)

    def _entry(self, key: object) -> Any:
        digest = hashlib.sha256(repr((key, sys.version, numba.__version__)).encode())
        for source in sorted({__file__, *_sources(self._function)}):
            digest.update(Path(source).read_bytes())
        name = f"{self._function.__name__}-{digest.hexdigest()[:20]}"
        return IndexDataCacheFile(self._folder, name, source_stamp=None)


def _sources(function: Any) -> set[str]:
    """Return the files of a function and of those that it calls, whose code is built into it."""
    named = (function.__globals__.get(name) for name in function.__code__.co_names)
    called = (_sources(each.py_func) for each in named if is_jitted(each))
    return {function.__code__.co_filename}.union(*called)
