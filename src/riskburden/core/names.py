"""When two spellings are the same name."""

import re
import unicodedata
from collections import defaultdict
from functools import lru_cache

DIMENSIONS = ("location", "cause", "risk", "category", "sequela", "indicator", "covariate")

_INVISIBLE = dict.fromkeys(map(ord, "\u200b\u200e\u200f\u2060\ufeff\u00ad"))
_DASHES = dict.fromkeys(map(ord, "\u2010\u2011\u2012\u2013\u2014\u2212"), "-")
_APOSTROPHES = dict.fromkeys(map(ord, "\u2018\u2019\u02bc`\u00b4"), "'")
_UNACCENTED = str.maketrans(
    {"ø": "o", "ł": "l", "đ": "d", "\u0131": "i", "æ": "ae", "œ": "oe", "\u03bc": "u", "&": "and"}
)
# In other scripts a combining mark is a letter or a vowel, and tells names apart.
_LATIN_ACCENTS = re.compile(r"(?<=[a-z])[\u0300-\u036f]+")
_AMERICAN = {
    "aem": "em",
    "apnoea": "apnea",
    "behaviour": "behavior",
    "caesar": "cesar",
    "coeliac": "celiac",
    "faec": "fec",
    "fibre": "fiber",
    "foet": "fet",
    "gynaec": "gynec",
    "labour": "labor",
    "oedem": "edem",
    "oesophag": "esophag",
    "oestr": "estr",
    "paed": "ped",
    "rrhoe": "rrhe",
    "sulph": "sulf",
    "tumour": "tumor",
}
_BRITISH = re.compile("|".join(_AMERICAN))
_LETTER = r"[^\W\d_]"
# Punctuation between words says nothing. Beside a number it may be a sign or a decimal point.
_IDLE_PUNCTUATION = re.compile(
    rf"(?<={_LETTER})[ _,.'/()-]+(?={_LETTER})|(?<={_LETTER})[ _-](?=\d)|(?<=\d)[ _-](?={_LETTER})"
    rf"|(?<={_LETTER})[.)]+$"
)
# Any other spelling of a root would be added to its own parts.
_ROOTS = {
    "location": {"alllocations", "all", "total"},
    "cause": {"allcause", "allcauses", "all", "total"},
    "risk": {"allrisks", "allriskfactors"},
}


def fold(text: str) -> str:
    """Return text without its letter case, stray spaces and typographic variants."""
    plain = unicodedata.normalize("NFKC", text.translate(_INVISIBLE | _DASHES | _APOSTROPHES))
    return " ".join(plain.casefold().split())


@lru_cache(maxsize=100_000)
def name_key(name: str) -> str:
    """Return the form in which two spellings of a name compare equal.

    >>> name_key("Ischaemic heart-disease") == name_key("ISCHEMIC HEART DISEASE")
    True
    """
    text = _LATIN_ACCENTS.sub("", unicodedata.normalize("NFD", fold(name))).translate(_UNACCENTED)
    return _IDLE_PUNCTUATION.sub("", _BRITISH.sub(lambda stem: _AMERICAN[stem[0]], text))


class Names:
    """The keys of an input folder's names, with every alias leading to the name it stands for."""

    def __init__(self) -> None:
        self._leads_to: dict[str, dict[str, str]] = defaultdict(dict)
        for dimension, spellings in _ROOTS.items():
            self._leads_to[dimension] = dict.fromkeys(spellings, f"all {dimension}s")

    def key(self, dimension: str, name: str) -> str:
        key, leads_to = name_key(name), self._leads_to[dimension]
        while key in leads_to:
            key = leads_to[key]
        return key

    def link(self, dimension: str, alias: str, name: str) -> None:
        source, target = self.key(dimension, alias), self.key(dimension, name)
        if source == f"all {dimension}s":
            source, target = target, source
        if source != target:
            self._leads_to[dimension][source] = target
