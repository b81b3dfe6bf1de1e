"""What the codes say of how well the deaths were certified."""

import pandas as pd

from riskburden.core.findings import Finding, readable, some_of
from riskburden.subjects.coding.cause_map import POOLS
from riskburden.subjects.coding.codes import places_of

# From WHO's list of vague causes. Many of these deaths are from ischaemic heart disease or stroke.
_VAGUE_HEART = "I10 I26.9 I46 I47.2 I49.0 I50 I51.4-I51.6 I51.9 I70.9 I95.9 I99"
_HIGH_SHARE, _MANY_CANCERS, _MOST_STROKES = 0.05, 0.15, 0.5
# Any whole register of this many deaths has some in each of these chapters.
_MANY_DEATHS = 1000
_CHAPTERS = ("A00-B99", "C00-D48", "E00-E90", "I00-I99", "J00-J99", "K00-K93", "N00-N99")
# No risk is paired with most of these, so a file of chosen causes lacks at least one.
_FURTHER_CHAPTERS = ("D50-D89", "F00-F99", "G00-G99", "M00-M99", "R00-R99", "S00-T98 V01-Y89")


def is_whole_register(rows: pd.DataFrame) -> "pd.Series[bool]":
    """Say of each row whether its place and year seem to have every code.

    A small place may have no death in some chapter, and is judged with the others of its year.
    """
    is_whole = ~_is_extract(rows)
    for codes in (*_CHAPTERS, *_FURTHER_CHAPTERS):
        deaths = (rows["value"] * _is_among(rows, codes)).groupby(rows["year"].fillna(-1))
        is_whole &= deaths.transform("sum") > 0
    return is_whole


def doubts(table: str, rows: pd.DataFrame, is_shared_out: bool) -> list[Finding]:
    deaths = rows[(rows["measure_key"].fillna("deaths") == "deaths") & (rows["metric"] != "rate")]
    is_built_in = deaths["cause"] == deaths["built_in"]
    fate = (
        "They are shared out in proportion, which is wrong if they hide some causes more than "
        "others. Compare the two columns of death_coding, and report the share."
        if is_shared_out
        else "They are not shared out, so every other cause is too low. Set redistribute to true."
    )
    checks = [
        (
            "ill_defined_deaths",
            deaths["cause"].isin(POOLS),
            deaths["value"] >= 0,
            _HIGH_SHARE,
            f"of the deaths have an ill-defined cause in {{}}. {fate}",
        ),
        (
            "ill_defined_cancers",
            deaths["cause"] == "Ill-defined cancers",
            _is_among(deaths, "C00-C97"),
            _MANY_CANCERS,
            f"of the cancers have no stated site in {{}}. {fate}",
        ),
        (
            "some_codes_only",
            deaths["cause"].isin(POOLS) & _is_extract(deaths) & is_shared_out,
            deaths["value"] >= 0,
            1e-9,
            "of the deaths are ill-defined in {}, where whole chapters of codes are missing. The "
            "causes that are listed take the share of those that are not, and are too high. Give "
            "every code, or set redistribute to false.",
        ),
        (
            "vague_heart_deaths",
            _is_among(deaths, _VAGUE_HEART) & is_built_in,
            deaths["value"] >= 0,
            _HIGH_SHARE,
            "of the deaths are put down to heart failure, cardiac arrest or the like in {}. They "
            "are not moved to ischaemic heart disease, whose attributable deaths are therefore "
            "too low. Report that, or place these codes in icd10_causes.",
        ),
        (
            "unspecified_strokes",
            _is_among(deaths, "I64 I67-I68 I69.4-I69.9") & is_built_in,
            _is_among(deaths, "I60-I69"),
            _MOST_STROKES,
            "of the strokes have no stated type in {}, and are taken as ischaemic. Report stroke "
            "as a whole, or place these codes in icd10_causes.",
        ),
        (
            "injuries_by_nature",
            _is_among(deaths, "S00-T98") & bool(_is_among(deaths, "V01-Y89").any()),
            deaths["value"] >= 0,
            0.005,
            "of the deaths are coded by the nature of an injury (S or T) in {}, beside others by "
            "its cause (V to Y). If the same deaths are listed both ways, remove one list.",
        ),
    ]
    found = []
    for code, is_doubted, is_among, limit, words in checks:
        series = [deaths["place"].fillna("the study"), deaths["year"].fillna(-1)]
        part, whole = (deaths["value"].where(x, 0).groupby(series) for x in (is_doubted, is_among))
        shares = (part.sum() / whole.sum()).sort_values(ascending=False)
        if len(high := shares[shares >= limit]):
            places = some_of(
                f"{place}, {year:.0f}".removesuffix(", -1") for place, year in high.index
            )
            share = f"{'up to ' * (len(high) > 1)}{readable(round(100 * high.iloc[0], 1))}%"
            count = readable(part.sum()[high.index].sum())
            message = f"{share[0].upper()}{share[1:]} {words.format(f'{places} ({count} deaths)')}"
            found.append(Finding("warning", table, code, message))
    return found


def _is_extract(rows: pd.DataFrame) -> "pd.Series[bool]":
    def total(is_counted: "pd.Series[bool] | bool") -> "pd.Series[float]":
        series = [rows["location"].fillna(""), rows["year"].fillna(-1)]
        return (rows["value"] * is_counted).groupby(series).transform("sum")

    chapters = pd.concat([total(_is_among(rows, codes)) for codes in _CHAPTERS], axis=1)
    return (total(True) >= _MANY_DEATHS) & (chapters == 0).any(axis=1)


def _is_among(rows: pd.DataFrame, codes: str) -> "pd.Series[bool]":
    return rows["code"].isin([at for text in codes.split() for at in places_of(text) or ()])
