// The change in attributable burden between two years, and the four effects that add up to it.

const CHANGE_PARTS = new Map([
  ["due_to_population", "Population size"],
  ["due_to_ageing", "Ageing"],
  ["due_to_exposure", "Exposure to the risk"],
  ["due_to_other", "Everything else"],
  ["change", "Whole change"],
]);

const periodOf = (row) => `${row.from_year} to ${row.year}`;

async function changeSection(view, controls) {
  const all = await rowsOf("change", view.location, view.measure);
  if (!all.length) return null;
  const span = (row) => row.year - row.from_year;
  const periods = new Set([...all].sort((one, other) => span(other) - span(one) || other.year - one.year).map(periodOf));
  const period = controls.pick("period", "Years", namedOptions([...periods])).value;
  const ofPeriod = all.filter((row) => periodOf(row) === period);
  const risk = controls.pick("change-risk", "Risk", ...riskChoice(ofPeriod)).value;
  const scope = await causeScope(view);
  const cause = controls.pick("change-cause", "Cause", ...causeChoice(ofPeriod.filter((row) => row.risk === risk), scope)).value;
  const rows = ofPeriod.filter((row) => row.cause === cause);
  const find = lookup(rows, "risk");
  const row = find(risk);
  const bars = [...CHANGE_PARTS].map(([column, name]) => ({ name, row: asValue(row, column), isChosen: column === "change" }));
  const { year, ...numbers } = row;
  return figure({
    id: "change-chart",
    title: `Why attributable ${view.unit} changed`,
    subtitle: `${view.location}, ${period}; ${risk}; ${scope.describe(cause)}; both sexes, all ages`,
    isSimulated: await isSimulatedView(view, ofPeriod),
    warnings: warningsOn("change", [view.location]),
    body: barChart(bars, { column: "value", format: amount, axis: `Change in attributable ${view.unit}` }),
    notes: [
      `Attributable ${view.unit} were ${amount(row.from_attributable)} in ${row.from_year}, and ${amount(row.to_attributable)} in ${year}.`,
      row.due_to_population === null
        ? "The change cannot be split, since the population is not known for all of this burden."
        : "The four effects add up to the whole change. Everything else is the rate that there would be without the risk, which treatment and other risks move.",
      intervalNote([row], "change"),
      results.omissions.change,
    ],
    numbers: () => [
      table([
        { title: "Risk", text: (entry) => entry.name },
        ...[...CHANGE_PARTS].map(([column, title]) => ({ title, text: (entry) => estimate(find(entry.name), column, amount) })),
      ], risks.outline(distinct(rows, "risk")), outlineRow),
      note("A group, in bold, is split by its joint effect, and is not the sum of the risks under it."),
    ],
    records: () => [{ location: view.location, measure: view.measure, from_year: row.from_year, to_year: year, ...numbers }],
  });
}
