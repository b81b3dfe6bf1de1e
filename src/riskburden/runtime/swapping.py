"""Replacing a file or a folder in one step, so that a reader finds the old one or the new."""

import ctypes
import os
import re
import shutil
import sys
import tempfile
from collections.abc import Iterator
from contextlib import contextmanager, suppress
from pathlib import Path

_AT_FDCWD = -100
# RENAME_EXCHANGE on Linux, and RENAME_SWAP on macOS.
_EXCHANGE = 2


@contextmanager
def replacing(destination: Path) -> Iterator[Path]:
    """Yield a path to write, which takes the destination's place if the block ends well."""
    destination.parent.mkdir(parents=True, exist_ok=True)
    prefix = f".{destination.name}.writing-"
    scratch = Path(tempfile.mkdtemp(prefix=prefix, dir=destination.parent))
    try:
        _clear_leftovers(prefix, scratch)
        new = scratch / f"new{destination.suffix}"
        yield new
        for file in new.iterdir() if new.is_dir() else [new]:
            with file.open("r+b") as stream:
                os.fsync(stream.fileno())
        if destination.exists():
            shutil.copymode(destination, new)
        if new.is_dir() and destination.is_dir():
            _swap_folders(new, destination, scratch / "old")
        else:
            new.replace(destination)
    finally:
        shutil.rmtree(scratch, ignore_errors=True)


def _clear_leftovers(prefix: str, scratch: Path) -> None:
    """Take over what a killed writer left.

    It is moved before it is deleted, so a writer that is still alive fails as a whole and cannot
    swap in half of its files.
    """
    for other in scratch.parent.iterdir():
        if other != scratch and re.fullmatch(re.escape(prefix) + r"\w{8}", other.name):
            with suppress(OSError):
                shutil.rmtree(other.rename(scratch / other.name))


def _swap_folders(new: Path, destination: Path, old: Path) -> None:
    if _exchange(os.fsencode(new), os.fsencode(destination)):
        return
    # Here the folder is missing for an instant, but it is never half written.
    destination.rename(old)
    try:
        new.rename(destination)
    except BaseException:
        old.rename(destination)
        raise


def _exchange(one: bytes, other: bytes) -> bool:
    """Return False where the system or the file system cannot do it."""
    if sys.platform == "win32":
        return False
    library = ctypes.CDLL(None)
    if hasattr(library, "renameat2"):
        return bool(library.renameat2(_AT_FDCWD, one, _AT_FDCWD, other, _EXCHANGE) == 0)
    return hasattr(library, "renamex_np") and library.renamex_np(one, other, _EXCHANGE) == 0
