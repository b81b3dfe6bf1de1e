"""Finding the files of an input folder, and unpacking those that are archives."""

import gzip
import re
import zipfile
import zlib
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path, PurePosixPath
from typing import IO

import pyarrow as pa
from python_calamine import CalamineError

from riskburden.core.findings import UnreadableFileError
from riskburden.reading import limits
from riskburden.reading.formats.documents import STATISTICAL_SUFFIXES, Document, blocks_of
from riskburden.reading.scratch import scratch_file

_NOTES = re.compile(
    r".*\.(md|pdf|docx?)|(citation|readme|licen[cs]e|sources?)(\.txt)?|desktop\.ini"
    # What Spark and Dask leave beside the parts of a table.
    r"|_success|_(common_)?metadata|_(committed|started)_\w+"
)
_FIRST_SUFFIXES = (".csv", ".tsv", ".tab", ".txt", ".parquet", ".xlsx", ".xlsm", ".zip", ".gz")
_SUFFIXES = (*_FIRST_SUFFIXES, ".xls", *STATISTICAL_SUFFIXES)
_SAVE_AS = "Save it as .csv, .tsv, .xlsx or .parquet."


def list_files(folder: Path, above: tuple[Path, ...] = ()) -> Iterator[Path]:
    """Yield every file that could hold data, leaving out notes, hidden files and lock files."""
    # Path.rglob would pass over a table whose folder is a symbolic link.
    for path in sorted(folder.iterdir()):
        if _is_clutter(path.name):
            continue
        if not path.is_dir():
            yield path
        elif path.resolve() not in (*above, folder.resolve()):
            yield from list_files(path, (*above, folder.resolve()))


def _is_clutter(name: str) -> bool:
    # A build that starts in the inputs' own folder leaves its warehouse there.
    prefixes = (".", "~$", "__MACOSX", "riskburden.duckdb")
    return name.startswith(prefixes) or bool(_NOTES.fullmatch(name.lower()))


def stem(name: str) -> str:
    """Return a name without the endings of its formats, so that exposure.old.csv stays apart."""
    while is_supported(name):
        name = name.rpartition(".")[0]
    return name


def is_supported(name: str) -> bool:
    return name.lower().endswith(_SUFFIXES)


def may_be_table(name: str) -> bool:
    """WHO's raw files have no ending at all."""
    return is_supported(name) or PurePosixPath(name).suffix.lower() in ("", ".dat")


def is_copy_in_another_format(document: Document, beside: list[Document]) -> bool:
    """Say whether an archive offers this table for Stata or the like, and also plainly."""
    return not document.name.lower().endswith(_FIRST_SUFFIXES) and any(
        other.name.lower().endswith(_FIRST_SUFFIXES) and stem(other.name) == stem(document.name)
        for other in beside
    )


@contextmanager
def open_documents(
    name: str, path: Path, is_mapped: bool
) -> Iterator[tuple[Document, list[Document]]]:
    """Give a file, and its members if it is a zip or gzip archive, or else the file again."""
    size = path.stat().st_size
    limits.check_limit(size, limits.FILE_BYTES, "bytes", "Split it.")
    with path.open("rb") as file, scratch_file() as unpacked:
        document = Document(name, file, range(size))
        # Under another ending, text is likelier a script or a backup than a table.
        if not (may_be_table(path.name) or is_mapped) and document.format in ("text", "zip"):
            raise UnreadableFileError(f"this format is not supported. {_SAVE_AS}")
        yield document, _unpack(document, unpacked)


def _unpack(document: Document, into: IO[bytes]) -> list[Document]:
    documents = _members(document, into) or [document]
    for each in documents:
        if each is not document and _is_archive(each):
            raise UnreadableFileError(f"{each.name} is an archive inside an archive. Unpack it.")
    return documents


def _is_archive(document: Document) -> bool:
    return document.format in ("gzip", "zip")


def _copy(blocks: Iterator[bytes], into: IO[bytes]) -> range:
    start = into.tell()
    for block in blocks:
        into.write(block)
        # A gzip states its size, but only modulo 4 GB and not on oath.
        limits.check_unpacked_size(into.tell())
    return range(start, into.tell())


def _members(document: Document, into: IO[bytes]) -> list[Document]:
    if not _is_archive(document):
        if document.name.lower().endswith(".zip") and document.format == "text":
            raise UnreadableFileError("it is no zip archive, or is empty. Download it again.")
        return []
    if document.format == "gzip":
        with gzip.open(document.open()) as stream:
            return [Document(document.name, into, _copy(blocks_of(stream), into))]
    with zipfile.ZipFile(document.open()) as archive:
        members = [
            member
            for member in sorted(archive.infolist(), key=lambda member: member.filename)
            if not member.is_dir()
            and not any(map(_is_clutter, PurePosixPath(member.filename).parts))
        ]
        if not members:
            raise UnreadableFileError("the archive holds no table. Download it again.")
        limits.check_unpacked_size(sum(member.file_size for member in members))
        # Zipping a folder puts its name before every member's.
        top = f"{members[0].filename.partition('/')[0]}/"
        is_wrapped = all(member.filename.startswith(top) for member in members)
        return [
            Document(
                f"{document.name}/{m.filename}",
                into,
                _copy(blocks_of(archive.open(m)), into),
                len(document.name) + 1 + len(top) * is_wrapped,
            )
            for m in members
        ]


@contextmanager
def damage_as_finding() -> Iterator[None]:
    """Turn what the libraries raise on a damaged file into a message for its owner."""
    try:
        yield
    # zipfile raises RuntimeError for a password and for a compression that it does not know.
    except (
        OSError,
        EOFError,
        RuntimeError,
        zlib.error,
        zipfile.BadZipFile,
        pa.ArrowException,
        CalamineError,
    ) as error:
        raise UnreadableFileError(
            f"it cannot be read ({error}). Download or save it again."
        ) from error
