// Which pairs of risk and cause were computed for the place in view, and what the others leave out.

const COVERAGE_STATUSES = new Map([
  ["complete", "Computed in full"],
  ["partial", "Partly computed"],
  ["no_burden", "No burden"],
  ["no_exposure", "No exposure"],
  ["no_relative_risk", "No relative risk"],
]);
const STATUS_COLOURS = [BLUE, PALE_BLUE, "#c9ced4", "#e69f00", ORANGE];
const MOST_GAPS_SHOWN = 10;

async function coverageSection(view) {
  const pairs = await rowsOf("coverage", view.location, view.year);
  if (!pairs.length) return null;
  const gaps = pairs
    .filter((pair) => pair.status !== "complete")
    .sort((one, other) => other.burden_at_stake - one.burden_at_stake || byName(one.risk, other.risk) || byName(one.cause, other.cause));
  const stake = (pair) => (pair.burden_at_stake === null ? "not known" : `${amount(pair.burden_at_stake)} ${measureName(pair.measure)}`);
  const listed = (rows) => cardTable([
    { title: "Risk", text: (pair) => pair.risk },
    { title: "Cause", text: (pair) => pair.cause, isText: true },
    { title: "Status", text: (pair) => COVERAGE_STATUSES.get(pair.status), isText: true },
    { title: "Left out", text: stake },
    { title: "Why", text: (pair) => pair.reason, isText: true },
  ], rows);
  const rest = gaps.slice(MOST_GAPS_SHOWN);
  const byRisk = grouped(pairs, "risk").sort((one, other) => other.length - one.length || byName(one[0].risk, other[0].risk));
  const statuses = [...COVERAGE_STATUSES]
    .map(([status, label], index) => ({ status, label, colour: STATUS_COLOURS[index] }))
    .filter(({ status }) => pairs.some((pair) => pair.status === status));
  return [
    figure({
      id: "coverage-chart",
      title: "Causes computed for each risk",
      subtitle: view.title,
      isSimulated: isSimulatedPlace(view.location) || namesSimulated(pairs),
      warnings: warningsOn("coverage", [view.location]),
      key: statuses,
      body: coverageChart(byRisk, statuses),
      notes: [
        `Computed in full for ${view.title}: ${whole(pairs.length - gaps.length)} of ${counted(pairs.length, "pair")} of risk and cause.`,
        gaps.length && "The totals count nothing for the burden that the others leave out. Pairs may share burden, so it must not be added.",
      ],
      records: () => pairs.map((pair) => ({ location: view.location, year: view.year, ...pair })),
    }),
    gaps.length && listed(gaps.slice(0, MOST_GAPS_SHOWN)),
    rest.length && disclosure("other-gaps", `The other ${counted(rest.length, "pair")}`, () => listed(rest)),
  ];
}

function coverageChart(byRisk, statuses) {
  const count = (pairs, status) => pairs.filter((pair) => pair.status === status).length;
  const texts = byRisk.map((pairs) => `${count(pairs, "complete")} of ${pairs.length} in full`);
  const metric = { format: whole, axis: "Causes that an input pairs with the risk" };
  return rowChart(byRisk.map(([pair]) => pair.risk), texts, metric, (width) => statuses.map(({ status, label, colour }) => ({
    type: "bar", name: status, orientation: "h", width,
    x: byRisk.map((pairs) => count(pairs, status)),
    y: byRisk.map((_, index) => index),
    marker: { color: colour },
    ...hovering(byRisk, (pairs) => [pairs[0].risk, `${label}: ${counted(count(pairs, status), "cause")}`]),
  })));
}
