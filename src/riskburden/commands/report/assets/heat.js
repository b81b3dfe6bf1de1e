// Attributable fractions by age and sex, laid out as Table 25.1 of Vander Hoorn et al. 2004.

const MOST_NEIGHBOURS = 30;
const SEXES = new Map([["male", "M"], ["female", "F"], ["both", "Both"], ["both (remainder)", "Rest"], ["unknown (remainder)", "Unknown"]]);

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
  // Ages that have burden but no estimate get their columns too.
  const ages = ageColumns([...lines.map((entry) => entry.rows), own.filter((row) => row.paf === null)]);
  const isPartial = shown.some((row) => row.burden_covered < 1);
  const isSimulatedLine = (entry) => byPlace && isSimulatedPlace(entry.name);
  return figure({
    id: "heat-table",
    title: `Attributable share of ${view.unit} (PAF, %)`,
    subtitle: present([byPlace ? capitalised(yearName(view.year)) : view.title, risk, scope.describe(cause)]).join("; "),
    isSimulated: lines.some(isSimulatedLine) || (await isSimulatedView(view, shown)),
    body: [heatTable(lines, ages, byPlace ? "Place" : "Risk", byPlace && view.location), heatScale(shown)],
    notes: [
      "A dash means no estimate, which is not a finding of no effect.",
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
  });
}

// A place's parts and then itself; or, if it has none, its neighbours and then their total.
function familyOf(view, dataset) {
  const places = placeOutline.filter(({ name }) => hasRows(dataset, name, view.year, view.measure));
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

// With one risk, "All risks" would only hide its name.
function riskChoice(rows) {
  const outline = risks.outline(distinct(rows, "risk"));
  const single = outline.filter((entry) => !entry.isGroup);
  const options = outlineOptions(outline);
  return [options, single.length === 1 ? options[outline.indexOf(single[0])] : options[0]];
}

// The bands in order of age, and then the totals over them. Each item of rowSets is one line's.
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
      one.isWhole - other.isWhole || one.isTotal - other.isTotal || one.start - other.start
        || one.end - other.end || byName(one.age, other.age));
}

function markTotals(bands) {
  const parts = bands.filter((band) => !band.isWhole);
  for (const band of bands) {
    band.isTotal ||= parts.some((part) => part !== band && band.start <= part.start && band.end >= part.end);
  }
}

function heatAge(row) {
  if (row.age !== STANDARDISED) return row.age;
  return ageRange(row) === "all ages" ? "Standardised" : `Standardised, ${ageRange(row)}`;
}

function heatShade(paf) {
  const strength = Math.min(1, Math.abs(paf)) ** 0.9;
  const lightness = 97 - 73 * strength;
  const isDark = lightness < (paf < 0 ? 40 : 46);
  return `background-color: hsl(${paf < 0 ? 24 : 208} 64% ${lightness}%); color: ${isDark ? "white" : "black"}`;
}

function heatText(paf) {
  if (paf > 0 && paf < 0.0005) return "<0.1";
  if (paf < 0 && paf > -0.0005) return ">−0.1";
  if (paf >= 0.995 && paf < 1) return ">99";
  return (paf !== 0 && Math.abs(paf) < 0.0095 ? tenthPercent(paf) : wholePercent(paf)).replace("%", "");
}

function heatCell(row, classes) {
  if (!row) return element("td", { class: present([classes, "missing"]).join(" "), title: NO_ESTIMATE }, "—");
  const isPartial = row.burden_covered < 1;
  const title = estimate(row, "paf", percent) + (isPartial ? `; assessed for ${percent(row.burden_covered)} of the burden` : "");
  return element("td", { class: present([classes, isPartial && "partial"]).join(" "), style: heatShade(row.paf), title }, heatText(row.paf));
}

function heatFinder(rows) {
  return lookup(rows.map((row) => ({ ...row, band: heatAge(row) })), "band", "sex");
}

function heatTable(lines, ages, heading, chosenName) {
  const classes = (age, index) => [age.isTotal && "total", index === 0 && "first"];
  const head = (age, index, attributes, text) =>
    element("th", { class: present(classes(age, index)).join(" "), ...attributes }, text);
  const body = lines.map((entry) => {
    const find = heatFinder(entry.rows);
    const marks = [entry.isGroup && "group", entry.isTotal && "total", entry.name === chosenName && "chosen"];
    return element("tr", { class: present(marks).join(" "), style: `--depth: ${entry.depth}` },
      element("th", { scope: "row", class: "text" }, entry.name),
      ages.map((age) => age.sexes.map((sex, index) => heatCell(find(age.age, sex), classes(age, index)))),
    );
  });
  return scrolling(element("table", { class: "heat" },
    element("thead", {},
      element("tr", {},
        element("th", { rowspan: 2, class: "text" }, `${heading}, by age in years and sex`),
        ages.map((age) => head(age, 0, { colspan: age.sexes.length, scope: "colgroup" }, age.age)),
      ),
      element("tr", {}, ages.map((age) =>
        age.sexes.map((sex, index) => head(age, index, { scope: "col", title: sexName(sex) }, SEXES.get(sex))),
      )),
    ),
    element("tbody", {}, body),
  ));
}

function heatScale(rows) {
  const steps = [...(rows.some((row) => row.paf < 0) ? [-0.5, -0.25] : []), 0, 0.25, 0.5, 0.75, 1];
  return element("p", { class: "scale" }, steps.map((paf) => element("span", { style: heatShade(paf) }, wholePercent(paf))));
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
