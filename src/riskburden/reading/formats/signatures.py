"""Knowing a file's format by its first bytes, since its name may say anything."""

import re
import zipfile
from typing import IO, Literal

Format = Literal["gzip", "zip", "xlsx", "xls", "parquet", "stata", "spss", "sas", "xport", "text"]
STATISTICAL = ("stata", "spss", "sas", "xport")
_SIGNATURES: dict[Format, re.Pattern[bytes]] = {
    "gzip": re.compile(rb"\x1f\x8b"),
    "zip": re.compile(rb"PK\x03\x04"),
    "xls": re.compile(rb"\xd0\xcf\x11\xe0"),
    "parquet": re.compile(rb"PAR1"),
    # Before Stata 13 a file began with its release, its byte order and a 1.
    "stata": re.compile(rb"<stata_dta>|[\x68-\x73][\x01\x02]\x01"),
    "spss": re.compile(rb"\$FL[23]"),
    "sas": re.compile(rb"\x00{12}\xc2\xea\x81\x60"),
    "xport": re.compile(rb"HEADER RECORD\*{7}LIB"),
}


def format_of(stream: IO[bytes]) -> Format:
    head = stream.read(100)
    found: Format = next((f for f, start in _SIGNATURES.items() if start.match(head)), "text")
    if found == "zip":
        with zipfile.ZipFile(stream) as archive:
            return "xlsx" if "[Content_Types].xml" in archive.namelist() else "zip"
    return found
