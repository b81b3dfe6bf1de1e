// Which pairs of risk and cause were computed for the place in view, and what the others leave out.

const COVERAGE_STATUSES = new Map([
  ["partial", "Partly computed"],
  ["no_burden", "No burden"],
  ["no_exposure", "No exposure"],
  ["no_relative_risk", "No relative risk"],
]);
const MOST_GAPS_SHOWN = 10;

async function coverageSection(view) {
  const pairs = await rowsOf("coverage", view.location, view.year);
  if (!pairs.length) return null;
  const gaps = pairs
    .filter((pair) => pair.status !== "complete")
    .sort((one, other) => other.burden_at_stake - one.burden_at_stake || byName(one.risk, other.risk) || byName(one.cause, other.cause));
  const stake = (pair) => (pair.burden_at_stake === null ? "not known" : `${amount(pair.burden_at_stake)} ${measureName(pair.measure)}`);
  const listed = (rows) => table([
    { title: "Risk", text: (pair) => pair.risk },
    { title: "Cause", text: (pair) => pair.cause, isText: true },
    { title: "Status", text: (pair) => COVERAGE_STATUSES.get(pair.status), isText: true },
    { title: "Left out", text: stake },
    { title: "Why", text: (pair) => pair.reason, isText: true },
  ], rows);
  const rest = gaps.slice(MOST_GAPS_SHOWN);
  return [
    note(
      `Computed in full for ${view.title}: ${whole(pairs.length - gaps.length)} of ${counted(pairs.length, "pair")} of risk and cause.`,
      gaps.length && "The totals count nothing for the burden that the others leave out.",
    ),
    gaps.length && listed(gaps.slice(0, MOST_GAPS_SHOWN)),
    rest.length && disclosure(`The other ${counted(rest.length, "pair")}`, () => listed(rest)),
  ];
}
