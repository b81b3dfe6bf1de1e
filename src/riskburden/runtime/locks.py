"""Telling that another program has a DuckDB file open."""

import re

import duckdb

# The second is how Windows words it.
_LOCKED = re.compile(r"Could not set lock on file|File is already open in|used by another process")
_HOLDER = re.compile(r"(?:lock is held in|already open in)\s+(.+?\(PID \d+\))", re.DOTALL)


def lock_holder(error: duckdb.Error) -> str | None:
    """Name the program that holds the file, or return None if the error is about something else."""
    if not _LOCKED.search(str(error)):
        return None
    holder = _HOLDER.search(str(error))
    return holder[1] if holder else "another program"
