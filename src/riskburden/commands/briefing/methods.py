"""The methods text. Each sentence is written only if its method lies behind the place's figures."""

from collections import defaultdict
from collections.abc import Iterator

from riskburden.commands.briefing import references as works
from riskburden.commands.briefing.blocks import HEADING, NOTICE, SUBHEADING, TITLE, Block, Paragraph
from riskburden.commands.briefing.case import Case
from riskburden.commands.briefing.place import Row
from riskburden.commands.briefing.policies import are_costed, discount_rate
from riskburden.commands.briefing.wording import (
    counted,
    illustrations,
    listed,
    outcome,
    people,
    standardised_over,
    where_and_when,
)
from riskburden.core.findings import readable

WITHOUT_WORKING = (
    "The working of this build is not at hand, as in a published copy, a build by another release, "
    "or after a build that did not finish. So the methods text is incomplete, inequality is left "
    "out, and the warnings are those of the whole study. For the full text, build the study again "
    "and write the briefing from its warehouse."
)
_EXPOSURE = {
    "categories": "Exposure was the share of people in each category for {}.",
    "case_shares": "Exposure was the share of cases in each category for {}, and the PAF was then "
    "1 - sum(share / RR), which is Miettinen's formula.",
    "levels": "Exposure was the share of people at each level for {}.",
    "mean_alone": "Everyone was placed at the mean exposure for {}.",
    "rescaled": "The spread of measured exposure was rescaled to that of usual exposure for {}.",
    "cut_tails": "The distribution was cut to a range of exposure, and rescaled, for {}.",
    "adults": "Exposure was tabulated from survey records of adults for {}.",
    "surveys": "Exposure was estimated from survey results, by spatiotemporal Gaussian process "
    "regression, for {}.",
    "births": "Births were sorted into bins of gestation and weight, each with its relative risk, "
    "from distributions estimated from surveys, for {}.",
}
_EFFECTS = {
    "own": "Relative risks were supplied with the study's inputs for {}.",
    "borrowed": "The relative risks of a mediator were borrowed for {}.",
    "rr_categories": "Relative risks were by category for {}.",
    "log_linear": "Risk was log-linear in exposure for {}.",
    "linear": "Risk was linear in exposure for {}.",
    "curve": "Risk followed a curve for {}.",
    "capped": "Risk was held constant past a cap on exposure for {}.",
    "direct": "Some or all PAFs were taken as given, and not computed, for {}.",
    "defined": "A cause that is defined by its risk had a PAF of 1 for {}.",
    "absolute": "Cases were counted from a curve of absolute risk, as the people at each exposure "
    "times the share affected there, for {}.",
}
_INPUTS = {
    "burden": "the burden",
    "exposure": "exposure",
    "relative_risk": "relative risks",
    "absolute_risk": "absolute risks",
    "direct_paf": "given PAFs",
    "tmrel": "TMRELs",
    "mediation": "mediation factors",
    "scenarios": "the sizes of policies",
    "money": "the amounts of money",
}


class Methods:
    def __init__(self, case: Case) -> None:
        self.case, self.place, self.usage = case, case.place, case.usage
        self.references = works.References()
        self.cite = self.references.cite
        parts = {
            "Overview": self._overview(),
            "Burden": self._burden(),
            "Exposure": self._exposure(),
            "Relative risks": self._effects(),
            "Minimum-risk exposure": self._references_of_exposure(),
            "Attribution": self._attribution(),
            "Further measures": self._further_measures(),
            "Policies": self._policies(),
            "Uncertainty": self._uncertainty(),
        }
        self.sections = {title: text for title, part in parts.items() if (text := " ".join(part))}

    def blocks(self) -> list[Block]:
        blocks: list[Block] = [Paragraph("Methods", TITLE)]
        if not self.usage.is_known:
            blocks.append(Paragraph(WITHOUT_WORKING, NOTICE))
        gaps = self._gaps()
        for title, text in self.sections.items():
            blocks += [Paragraph(title, SUBHEADING), Paragraph(text, gap=gaps.get(title, ""))]
        blocks.append(Paragraph("References", HEADING))
        gap = "the details that a journal needs, and a reference for any method that is only named."
        if self.usage.citations:
            gap += " Check the library's figures against their sources."
        blocks.append(Paragraph("", gap=gap))
        return blocks + self.references.listing(self.usage.seen_in)

    def _gaps(self) -> dict[str, str]:
        gaps = {
            "Burden": "the sources of the burden and the population.",
            "Exposure": "the sources of exposure, and how it was measured.",
            "Policies": "what each policy changes, and on what evidence.",
        }
        if self.usage.risks.keys() & {"own", "fitted", "direct", "absolute"}:
            gaps["Relative risks"] = "the sources of any figures or studies that you supplied."
        if any(row["kind"] != "category" and not row["unit"] for row in self.usage.tmrels):
            gaps["Minimum-risk exposure"] = "the units that are missing."
        if not self.usage.is_known:
            gaps["Overview"] = "the burden, exposure, relative risks, TMRELs and any mediation."
        return gaps

    def _for_risks(self, sentences: dict[str, str]) -> Iterator[str]:
        for method, sentence in sentences.items():
            if method in self.usage.risks:
                yield sentence.format(listed(self.usage.risks[method]))

    def _overview(self) -> Iterator[str]:
        place = self.place
        yield (
            f"We estimated the {outcome(place.total)} attributable to "
            f"{counted(len(place.ranking), 'risk factor')} in {where_and_when(place)} "
            f"({people(place)}), by comparative risk assessment{self.cite(works.CRA)}, with "
            f"riskburden {place.build['version']}."
        )
        if self.case.is_simulated:
            yield "Some or all of the inputs were simulated."
        if self.case.note_on_example:
            yield self.case.note_on_example

    def _burden(self) -> Iterator[str]:
        used = self.usage.methods
        if "own_burden" in used:
            yield "Counts of burden by cause were supplied with the study's inputs."
        if "coded" in used:
            yield "Deaths were grouped into causes by their ICD-10 codes."
            yield (
                "Ill-defined deaths were redistributed in proportion to the defined causes of the "
                "same place, year, sex and age."
                if "redistributed" in used
                else "No deaths were redistributed."
            )
        if "raw_deaths" in used:
            yield "Deaths were estimated from raw counts by cause."
            if "envelope" in used:
                yield "Causes were scaled to add up to the total that was given for them."
        if "ylls" in used:
            table = "the study's own life table"
            if "own_life_table" not in used:
                table = f"the GBD 2019 reference life table{self.cite(works.GBD_LIFE_TABLE)}"
            yield f"Years of life lost (YLLs) were taken from {table}, with no discounting."
        if "ylds" in used:
            yield (
                "Years lived with disability (YLDs) were population times prevalence times "
                "disability weight, corrected for comorbidity."
            )

    def _exposure(self) -> Iterator[str]:
        if risks := self.usage.risks.get("distribution"):
            families = listed(name.replace("_", " ") for name in self.usage.families)
            yield (
                f"Exposure was a continuous distribution ({families}), over which risk was "
                f"integrated, for {listed(risks)}."
            )
        yield from self._for_risks(_EXPOSURE)

    def _effects(self) -> Iterator[str]:
        risks, build = self.usage.risks, self.place.build
        if "library" in risks:
            cited = listed(
                risk + self.cite(*self.usage.cited_for("relative_risk", risk))
                for risk in risks["library"]
            )
            yield (
                f"Relative risks came from riskburden's library, version "
                f"{build['library_version']}, for {cited}."
            )
        if "fitted" in risks:
            how = "as bopforge applies it"
            if build["evidence_conventions"] != "bopforge":
                how = "with riskburden's corrections"
            yield (
                f"Relative risks were fitted to studies for {listed(risks['fitted'])}, by the "
                f"Burden of Proof method{self.cite(works.BURDEN_OF_PROOF)}, {how}."
            )
            if build["min_stars"]:
                yield f"Fits with fewer than {counted(build['min_stars'], 'star')} were left out."
        if "built_in" in risks:
            yield (
                f"The relative risks of GBD 2021{self.cite(works.NUTRITION)} were used for "
                f"{listed(risks['built_in'])}."
            )
        yield from self._for_risks(_EFFECTS)

    def _references_of_exposure(self) -> Iterator[str]:
        levels = defaultdict(list)
        for row in self.usage.tmrels:
            levels[row["risk"]].append(_tmrel(row))
        if levels:
            each = (
                f"{listed(own, 4)}{', by stratum,' * (len(own) > 1)} for {risk}"
                + self.cite(*self.usage.cited_for("tmrel", risk))
                for risk, own in levels.items()
            )
            yield f"The theoretical minimum-risk exposure level (TMREL) was {listed(each)}."
        yield from self._for_risks(
            {
                "no_tmrel": "With no TMREL given, the reference was a relative risk of 1 for {}.",
                "lowest_point": "With no TMREL given, the reference was the lowest point of each "
                "curve, where that is below 1, for {}.",
                "common_reference": "With no TMREL given, the reference was the exposure at which "
                "the study's total burden is least for {}.",
            }
        )

    def _attribution(self) -> Iterator[str]:
        place, used = self.place, self.usage.methods
        if "relative" in self.usage.risks:
            yield (
                "The population attributable fraction (PAF) was 1 minus the ratio of the mean "
                "relative risk at the minimum-risk exposure to that at current exposure."
            )
        yield (
            "Attributable burden was the PAF times the burden, in each place, sex, age band and "
            "cause that the inputs give, and was then summed."
        )
        if "joint" in used:
            yield (
                "The joint PAF of several risks was 1 minus the product of (1 - PAF), which "
                "assumes that exposures are independent and that relative risks multiply."
            )
        if "mediation" in used:
            rule = ", taking off no more than the mediator itself causes."
            if place.build["mediation_rule"] == "gbd":
                rule = ", by the rule of the Global Burden of Disease study."
            yield (
                "Where one risk acts through another, its excess risk in the joint PAF was reduced "
                f"by a mediation factor{self.cite(*self.usage.cited_for('mediation'))}{rule}"
            )
        if place.standardised and self.usage.is_known:
            standard = "the study's own standard population"
            if "own_standard" not in used:
                standard = f"the WHO world standard population{self.cite(works.WHO_STANDARD)}"
            row = place.standardised.get(place.total["risk"])
            over = standardised_over(row) if row else ""
            yield f"Rates were directly standardised for age to {standard}{over}."

    def _further_measures(self) -> Iterator[str]:
        if self.place.gains:
            yield (
                "Life expectancy came from period life tables by Chiang's method, and its gain "
                "from the same tables without the attributable or averted deaths."
            )
        if (change := self.place.change) and change["due_to_exposure"] is not None:
            yield (
                f"The change from {change['from_year']} to {change['to_year']} was divided among "
                "population size, ageing, exposure and all else by Das Gupta's method."
            )
        if self.case.inequalities:
            yield (
                "Inequality was the difference in the age-standardised attributable rate between "
                "the most and the least deprived group."
            )

    def _policies(self) -> Iterator[str]:
        followed = self.place.projections
        if self.place.scenarios:
            yield (
                "The burden that a policy would avert was the burden times the potential impact "
                "fraction, which is 1 minus the ratio of the mean relative risk under the policy "
                "to that at current exposure."
            )
        if followed:
            yield (
                "Policies were followed by ageing the population a year at a time, with and "
                "without the policy, by the rules of WHO's AirQ+, with constant background death "
                "rates and no migration."
            )
            if "lags" in self.usage.methods:
                yield "Effects were phased in along the lags that the study gives."
            if "no_lags" in self.usage.methods:
                yield "Where no lag was given, a change in exposure took its whole effect at once."
        if are_costed(followed):
            yield (
                f"Costs and DALYs averted were discounted at {discount_rate(followed)} a year to "
                "each policy's first year, and costs were net of any savings."
            )
        if notice := illustrations([*self.place.scenarios, *followed]):
            yield notice

    def _uncertainty(self) -> Iterator[str]:
        build = self.place.build
        is_shown = {"scenarios": self.place.scenarios, "money": are_costed(self.place.projections)}
        drawn = {name: x for name, x in self.usage.drawn.items() if is_shown.get(name, True)}
        if not build["draws"]:
            yield "No draws were taken, so there are no uncertainty intervals."
            return
        yield (
            f"The 95% uncertainty intervals are the 2.5th and 97.5th percentiles of "
            f"{counted(build['draws'], 'draw')} (seed {build['seed']}), each carried through every "
            "step. Central values were computed from the central inputs."
        )
        if not self.usage.is_known:
            return
        for extent, sentence in {
            "all": "The draws took in the stated uncertainty of {}.",
            "some": "Uncertainty was stated, and drawn, for only some values of {}.",
            "none": "No uncertainty was stated or drawn for {}.",
        }.items():
            if kinds := [words for name, words in _INPUTS.items() if drawn.get(name) == extent]:
                yield sentence.format(listed(kinds))
        yield "Population and the form of the model were taken as certain."
        varied = {name for name, extent in drawn.items() if extent != "none"}
        if "relative_risk" in varied:
            yield "One draw of a relative risk served all the places, sexes and ages that share it."
        if "own_draws" in self.usage.methods:
            yield "Inputs that came with draws, or were modelled, kept their own correlation."
        if correlated := [name for name in _INPUTS if name in self.usage.correlated]:
            between = {"age": "ages", "sex": "sexes"}
            between |= {"location": "places"} if "several_places" in self.usage.methods else {}
            between |= {"year": "years"} if self.place.change else {}
            each = (f"{build[f'{key}_correlation']:g} between {x}" for key, x in between.items())
            kinds = [_INPUTS[name] for name in correlated]
            yield f"Errors in {listed(kinds)} were taken to be correlated at {listed(each)}."


def _tmrel(row: Row) -> str:
    if row["kind"] == "category":
        return f"the category {row['category']}"
    unit = f" {row['unit']}" if row["unit"] else ""
    if row["kind"] == "range" and row["lower"] < row["upper"]:
        return f"{readable(row['lower'])} to {readable(row['upper'])}{unit} (uniform)"
    spread = f" (normal, SD {readable(row['sd'])})" if row["sd"] else ""
    return f"{readable(row['value'])}{unit}{spread}"
