"""The works that the methods text may cite, numbered in the order in which it does."""

from collections.abc import Mapping

from riskburden.commands.briefing.blocks import NUMBERED, Block, Paragraph

CRA = (
    "Vander Hoorn S, Ezzati M, Rodgers A, Lopez AD, Murray CJL. Estimating attributable burden of "
    "disease from exposure and hazard data. Chapter 25 of Comparative Quantification of Health "
    "Risks. World Health Organization, 2004"
)
BURDEN_OF_PROOF = (
    "Zheng et al. The Burden of Proof studies: assessing the evidence of risk. Nature Medicine "
    "2022;28. doi:10.1038/s41591-022-01973-2"
)
NUTRITION = (
    "Global Nutrition Target Collaborators. Global, regional, and national progress towards the "
    "2030 global nutrition targets and forecasts to 2050: a systematic analysis for the Global "
    "Burden of Disease Study 2021. Lancet 2024, appendix 1. doi:10.1016/S0140-6736(24)01821-X"
)
WHO_STANDARD = "Ahmad et al. GPE Discussion Paper 31. World Health Organization, 2001"
GBD_LIFE_TABLE = "Global Burden of Disease Study 2019 Reference Life Table. IHME, 2021"
GATHER = (
    "Stevens GA et al. Guidelines for Accurate and Transparent Health Estimates Reporting: the "
    "GATHER statement. Lancet 2016;388:e19-23. doi:10.1016/S0140-6736(16)30388-9"
)


class References:
    def __init__(self) -> None:
        self._numbers: dict[str, int] = {}

    def cite(self, *works: str) -> str:
        """Return a space and the works' numbers in brackets, or nothing for no works."""
        numbers = {self._numbers.setdefault(work, len(self._numbers) + 1) for work in works}
        return f" [{', '.join(map(str, sorted(numbers)))}]" if numbers else ""

    def listing(self, seen_in: Mapping[str, str]) -> list[Block]:
        """The library has many a figure at second hand, which whoever cites it should know."""
        return [
            Paragraph(
                f"{work}." + (f" (Figures seen in: {seen_in[work]}.)" if work in seen_in else ""),
                NUMBERED,
                number=number,
            )
            for work, number in self._numbers.items()
        ]
