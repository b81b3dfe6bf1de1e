// Where the relative risks behind the place's results came from.

const BASES = new Map([
  ["given", "Given in the inputs"],
  ["library", "From the library"],
  ["fitted", "Fitted to studies"],
  ["borrowed", "Borrowed from a mediator"],
  ["derived", "Built in"],
]);
const MOST_PLACES_NAMED = 5;

async function sourcesSection(view) {
  const estimated = [...(await rowsOf("attributed", ...view.key)), ...(await rowsOf("fractions", ...view.key))];
  const computed = new Set(distinct(estimated.filter((row) => row.paf !== null), "risk"));
  const inView = [view.location, ...membersOf(view.location)];
  const places = chunkKeys("sources").flat().filter((place) => inView.some((own) => locations.areNested(place, own)));
  const chunks = await Promise.all(places.map((place) => rowsOf("sources", place)));
  const rows = chunks
    .flatMap((own, index) => own.map((row) => ({ location: places[index], ...row })))
    .filter((row) => (row.year === null || row.year === view.year) && computed.has(row.risk))
    .sort((one, other) => byName(one.risk, other.risk) || byName(one.source, other.source) || byName(one.cause, other.cause));
  if (!rows.length) return null;
  const sets = grouped(rows, "risk", "basis", "source");
  return figure({
    id: "sources-table",
    title: "Relative risks that were used",
    subtitle: `${view.title}; the risks that were assessed for ${view.unit}`,
    isSimulated: namesSimulated(rows),
    warnings: warningsOn("sources", [view.location]),
    body: cardTable([
      { title: "Risk", text: ([row]) => row.risk },
      { title: "Source", text: sourceText, isText: true },
      { title: "Causes", text: (own) => distinct(own, "cause").join("; "), isText: true },
    ], sets),
    notes: [
      placeOutline.length > 1 && "A source that is given for several places is listed if it served any of them. A fraction that the inputs state directly uses none.",
      rows.some((row) => row.location !== ALL_LOCATIONS) && "Where two sources cover the same people, the more specific one is used.",
      "The result table relative_risk_used has every value, with its row.",
    ],
    records: () => rows,
  });
}

function sourceText(rows) {
  const places = distinct(rows, "location");
  const where = places.length > MOST_PLACES_NAMED ? counted(places.length, "place") : places.join("; ");
  const basis = BASES.get(rows[0].basis) ?? rows[0].basis;
  return [rows[0].source, element("small", {}, where === ALL_LOCATIONS ? basis : `${basis}, for ${where}`)];
}
