// Attributable fractions by age and sex, laid out as Table 25.1 of Vander Hoorn et al. 2004.

const MOST_NEIGHBOURS = 30;

async function heatSection(view, controls) {
  const dataset = hasRows("fractions", ...view.key) ? "fractions" : "ageSex";
  const own = await rowsOf(dataset, ...view.key);
  const estimated = own.filter((row) => row.paf !== null);
  if (!estimated.length) return hasRows("attributed", ...view.key) && note(results.omissions.ageSex);

  const family = familyOf(view, dataset);
  const layouts = present([family.length > 1 && { value: "places", label: "Places" }, { value: "risks", label: "Risks" }]);
  // Places that nothing holds together may be unrelated studies.
  const byPlace = controls.pick("rows", "Rows", layouts, layouts.at(family.at(-1).isTotal ? 0 : -1)).value === "places";
  const risk = byPlace ? controls.pick("heat-risk", "Risk", ...riskChoice(estimated)).value : null;
  const ofRisk = (row) => !byPlace || row.risk === risk;
  const scope = await causeScope(view);
  const cause = controls.pick("heat-cause", "Cause", ...causeChoice(estimated.filter(ofRisk), scope)).value;
  const isShown = (row) => row.cause === cause && ofRisk(row) && row.paf !== null;

  const chunks = byPlace
    ? await Promise.all(family.map(({ name }) => rowsOf(dataset, name, view.year, view.measure)))
    : [own];
  const lines = byPlace
    ? family.map((entry, index) => ({ ...entry, rows: chunks[index].filter(isShown) }))
    : risks.outline(distinct(own.filter(isShown), "risk"))
      .map((entry) => ({ ...entry, rows: own.filter((row) => isShown(row) && row.risk === entry.name) }));
  const shown = lines.flatMap((entry) => entry.rows);
  const ages = ageColumns(lines.map((entry) => entry.rows));
  const unassessed = ageColumns([own.filter((row) => row.paf === null || isShown(row))]).filter((band) => !band.isTotal && !ages.some(({ age }) => age === band.age));
  const [heading, chosenName] = byPlace ? ["Place", view.location] : ["Risk", null];
  const region = byPlace ? (family.find((entry) => entry.isTotal)?.name ?? "Each place") : view.location;
  const where = `${region}, ${yearName(view.year)}`;
  const isPartial = shown.some((row) => row.burden_covered < 1);
  const isSimulatedLine = (entry) => byPlace && isSimulatedPlace(entry.name);
  return figure({
    id: "heat-table",
    title: `Attributable share of ${view.unit} (PAF, %)`,
    subtitle: present([where, risk, scope.describe(cause)]).join("; "),
    isSimulated: lines.some(isSimulatedLine) || (await isSimulatedView(view, shown)),
    warnings: warningsOn("age-sex", byPlace ? lines.map(({ name }) => name) : [view.location]),
    body: [
      onPaperAs(heatTable(lines, ages, heading, chosenName), () => paperBlocks(ages).map((block) => heatTable(lines, block, heading, chosenName))),
      heatScale(shown),
    ],
    drawing: () => heatDrawing(lines, ages),
    notes: [
      unassessed.length > 0 && `There is no estimate for the ages ${unassessed.map(({ age }) => age).join(", ")}.`,
      "A dash means no estimate, which is not a finding of no effect.",
      shown.some((row) => row.age === STANDARDISED) && "The standardised PAF is a percentage too: the attributable rate over the whole rate, both age-standardised.",
      ages.some((age) => age.isTotal) && "Totals are in italics, and are weighted by burden.",
      isPartial && "A marked corner means that only part of the cell's burden was assessed.",
      dataset === "fractions" && "There is no burden to apply these fractions to, so there are no totals.",
      !byPlace && "Risks overlap, so rows must not be added.",
      !byPlace && lines.some((entry) => entry.isGroup) && "A group, in bold, is the joint effect of the risks under it.",
      shown.some((row) => row.paf < 0) && NEGATIVE_NOTE,
      remainderNote([cause, ...lines.map((entry) => entry.name), ...distinct(shown, "age"), ...distinct(shown, "sex")]),
      shown.some((row) => hasInterval(row, "paf")) ? "The table of numbers has the 95% intervals." : intervalNote(shown, "paf"),
      results.omissions[dataset],
    ],
    numbers: () => heatNumbers(lines, ages, isPartial),
    records: () => lines.flatMap(({ name, rows }) => rows.map((row) => ({ ...keysOf(view), location: byPlace ? name : view.location, ...row }))),
  });
}

// A place's parts and then itself; or, if it has none, its neighbours and then their total.
function familyOf(view, dataset) {
  // A group of places overlaps the others, so it stands alone.
  if (isPlaceGroup(view.location)) return [{ name: view.location, depth: 0 }];
  const places = placeOutline.filter(({ name }) => !isPlaceGroup(name) && hasRows(dataset, name, view.year, view.measure));
  const outline = locations.outline(places.map(({ name }) => name));
  const own = outline.find(({ name }) => name === view.location);
  const total = own.isGroup ? own.name : own.parent;
  const parts = outline.filter(({ parent }) => parent === total);
  const shown = own.isGroup || parts.length <= MOST_NEIGHBOURS ? parts : [own];
  return present([
    shown.map(({ name }) => ({ name, depth: 0 })),
    total !== null && { name: total, depth: 0, isGroup: true, isTotal: true },
  ]);
}

// All ages first, so that they are always in sight; then the bands, and the totals over some of them.
// Each item of rowSets is one line's.
function ageColumns(rowSets) {
  const bands = new Map();
  for (const rows of rowSets) {
    const own = new Set();
    const agesBySex = new Set(rows.filter((row) => row.sex !== "both").map(heatAge));
    for (const row of rows) {
      const age = heatAge(row);
      const isWhole = row.age === ALL_AGES || row.age === STANDARDISED;
      if (!bands.has(age)) {
        bands.set(age, { age, isWhole, isTotal: false, start: row.age_start, end: row.age_end ?? Infinity, found: new Set() });
      }
      own.add(bands.get(age));
      // Within a band, both sexes has a column only where some line has nothing finer.
      if (row.sex !== "both" || isWhole || !agesBySex.has(age)) bands.get(age).found.add(row.sex);
    }
    markTotals([...own].filter((band) => !isRemainder(band.age)));
  }
  return [...bands.values()]
    .map((band) => ({ ...band, sexes: [...SEXES.keys()].filter((sex) => band.found.has(sex)) }))
    .sort((one, other) =>
      other.isWhole - one.isWhole || one.isWhole * byName(one.age, other.age) || one.isTotal - other.isTotal || one.start - other.start
        || one.end - other.end || byName(one.age, other.age));
}

function markTotals(bands) {
  const parts = bands.filter((band) => !band.isWhole);
  for (const band of bands) {
    band.isTotal ||= parts.some((part) => part !== band && band.start <= part.start && band.end >= part.end);
  }
}

function heatNumbers(lines, ages, isPartial) {
  const cells = lines.flatMap(({ name, rows }) => {
    const find = heatFinder(rows);
    return present(ages.map((age) => [...SEXES.keys()].map((sex) => find(age.age, sex)))).map((row) => ({ ...row, name }));
  });
  return table(present([
    { title: "Row", text: (cell) => cell.name },
    { title: "Age", text: heatAge, isText: true },
    { title: "Sex", text: (cell) => sexName(cell.sex), isText: true },
    { title: "PAF", text: (cell) => estimate(cell, "paf", percent) },
    isPartial && { title: "Burden assessed", text: (cell) => percent(cell.burden_covered) },
  ]), cells);
}
