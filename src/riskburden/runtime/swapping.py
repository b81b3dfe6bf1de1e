"""Replacing a file or a folder in one step, so that a reader finds the old one or the new."""

import ctypes
import errno
import os
import re
import secrets
import shutil
import stat
import sys
from collections.abc import Iterator
from contextlib import contextmanager, suppress
from pathlib import Path
from statistics import mode

_AT_FDCWD = -100
# RENAME_EXCHANGE on Linux, and RENAME_SWAP on macOS.
_EXCHANGE = 2
_ACCESS_LISTS = ("system.posix_acl_access", "system.posix_acl_default")


@contextmanager
def replacing(destination: Path) -> Iterator[Path]:
    """Yield a path to write, which takes the destination's place if the block ends well."""
    destination.parent.mkdir(parents=True, exist_ok=True)
    prefix = f".{destination.name}.writing-"
    scratch = destination.with_name(prefix + secrets.token_hex(4))
    # On Windows, what is made in a private folder stays private when it is moved out.
    scratch.mkdir(0o777 if sys.platform == "win32" else 0o700)
    try:
        _clear_leftovers(prefix, scratch)
        new = scratch / f"new{destination.suffix}"
        yield new
        for file in new.iterdir() if new.is_dir() else [new]:
            with file.open("r+b") as stream:
                os.fsync(stream.fileno())
        if destination.exists():
            _keep_access(destination, new)
        if new.is_dir() and destination.is_dir():
            _swap_folders(new, destination, scratch / "old")
        else:
            new.replace(destination)
    finally:
        shutil.rmtree(scratch, ignore_errors=True)


def _keep_access(old: Path, new: Path) -> None:
    """Let those who could read the old copy, and no others, read the new."""
    if old.is_dir() and new.is_dir():
        files = {file: file.stat() for file in sorted(old.iterdir()) if file.is_file()}
        access = {file: (each.st_mode, each.st_gid) for file, each in files.items()}
        # A table keeps its readers in another format, and a new one gets those that most have.
        by_table = {file.stem: file for file in files}
        usual = mode(access.values()) if files else None
        typical = next((file for file in files if access[file] == usual), None)
        for file in new.iterdir():
            if model := by_table.get(file.stem, typical):
                _copy_access(model, file)
    _copy_access(old, new)


def _copy_access(old: Path, new: Path) -> None:
    if sys.platform != "win32":
        _copy_owners(old, new)
    if sys.platform == "linux":
        _copy_access_lists(old, new)
    shutil.copymode(old, new)


def _copy_owners(old: Path, new: Path) -> None:
    was = old.stat()
    # Only root may give a file away, and only a group's member may give a file to the group.
    for owner in (was.st_uid, -1):
        with suppress(OSError):
            os.chown(new, owner, was.st_gid)
            return
    only_group_reads = was.st_mode & (stat.S_IRGRP | stat.S_IROTH) == stat.S_IRGRP
    if only_group_reads and new.stat().st_gid != was.st_gid:
        raise PermissionError(
            errno.EPERM,
            f"the group {was.st_gid} reads {old.name} and would be locked out, since only a member "
            "can give it the new copy. Join that group, or delete the old copy first",
        )


def _copy_access_lists(old: Path, new: Path) -> None:
    """Linux keeps what `setfacl` grants in extended attributes, where a file system has them."""
    try:
        names, inherited = os.listxattr(old), os.listxattr(new)
    except OSError:
        return
    for name in _ACCESS_LISTS:
        if name in names:
            os.setxattr(new, name, os.getxattr(old, name))
        elif name in inherited:
            os.removexattr(new, name)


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
