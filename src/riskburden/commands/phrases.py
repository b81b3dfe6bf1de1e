"""Words that the briefing and the workbook's summary share."""

# In the order in which a reader wants them.
MEASURE_NAMES = {"deaths": "deaths", "dalys": "DALYs", "ylls": "YLLs", "ylds": "YLDs"}


def age_range(start: float | None, end: float | None) -> str:
    if end is None:
        return f"ages {start:.3g} and over" if start else "all ages"
    return f"ages {start or 0:.3g} to under {end:.3g}"
