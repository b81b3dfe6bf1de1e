"""docs/from-a-gbd-download.md, followed with a simulated download."""

import io
import itertools
import re
import zipfile

import pytest
from pytest import approx
from scipy.stats import norm

from harness import ROOT, build
from reading import write

PAGE = (ROOT / "docs" / "from-a-gbd-download.md").read_text(encoding="utf-8")
AGES = {0: "<5 years", **{a: f"{a}-{a + 4} years" for a in range(5, 95, 5)}, 95: "95+ years"}
SHARES = {"All causes": 1, "Ischemic heart disease": 0.2, "Stroke": 0.1}
SLOPES = {"Ischemic heart disease": 6 / 100, "Stroke": 8 / 100}
EXPOSURE = {("Male", False): (128, 15), ("Male", True): (139, 19)}
EXPOSURE |= {("Female", False): (121, 16), ("Female", True): (140, 21)}


def deaths(age, cause):
    return (10.123 + age**2 / 7) * SHARES[cause]


def people(age):
    return 150_003 - 1_499 * age


def download():
    lines = ["measure,location,sex,age,cause,metric,year,val,upper,lower"]
    for sex, age, cause in itertools.product(("Male", "Female"), AGES, SHARES):
        for metric, per in (("Number", 1), ("Rate", 100_000 / people(age))):
            value = deaths(age, cause) * per
            keys = f"Deaths,Simulated Land,{sex},{AGES[age]},{cause},{metric},2021"
            lines.append(f"{keys},{value},{1.1 * value},{0.9 * value}")
    with zipfile.ZipFile(content := io.BytesIO(), "w") as archive:
        archive.writestr("IHME-GBD_2021_DATA-0a1b2c3d-1.csv", "\n".join(lines))
        archive.writestr("citation.txt", "Simulated, for a test.")
    return content.getvalue()


def paf(sex, age, cause):
    """The closed form for a normal exposure under a straight line from 115 to 215."""
    mean, sd = EXPOSURE[sex, age >= 60]
    above = [sd * norm.pdf(z := (mean - edge) / sd) + sd * z * norm.cdf(z) for edge in (115, 215)]
    return 1 - 1 / (1 + SLOPES[cause] * (above[0] - above[1]))


@pytest.mark.slow
def test_the_page_leads_to_the_attributable_deaths(tmp_path):
    files = dict(re.findall(r"```csv (\S+)\n(.*?)```", PAGE, re.DOTALL))
    assert len(files) == 2
    inputs = write(tmp_path / "my_study", files | {"IHME-GBD_2021_DATA-0a1b2c3d-1.zip": download()})
    result = build(tmp_path, inputs)
    rows = result.sql(re.search(r"```sql\n(.*?)```", PAGE, re.DOTALL)[1])
    assert [row["cause"] for row in rows] == list(SHARES)

    adults = itertools.product(("Male", "Female"), range(25, 100, 5), SLOPES)
    expected = sum(paf(sex, age, cause) * deaths(age, cause) for sex, age, cause in adults)
    answer = rows[0]
    assert answer["attributable"] == approx(expected, rel=1e-6)
    assert answer["paf"] == approx(expected / sum(2 * deaths(age, "All causes") for age in AGES))
    assert answer["attributable_rate"] == approx(
        100_000 * expected / sum(2 * people(a) for a in AGES)
    )
    assert answer["attributable_lower"] < expected < answer["attributable_upper"]
    assert result.total(risk="All risks", age="Age-standardized")["attributable_rate"] > 0
    assert [row["code"] for row in result.rows("input_findings", severity="warning")] == [
        "past_curve"
    ]
