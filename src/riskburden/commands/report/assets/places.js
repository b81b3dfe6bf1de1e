// Places side by side, for one risk and cause.

async function placesSection(view, controls) {
  const own = (await rowsOf("attributed", ...view.key)).filter((row) => row.attributable !== null);
  if (!own.length || placeOutline.length < 2) return null;
  const compared = own.filter((row) => hasRows("places", view.year, view.measure, row.risk));
  if (!compared.length) return note(results.omissions.places);
  const everyPlace = new Set(distinct(await rowsOf("places", view.year, view.measure, ALL_RISKS), "location"));
  if (!everyPlace.has(view.location)) return note(results.omissions.places);
  if (everyPlace.size < 2) return null;

  const peers = controls.pick("places", "Places", ...placeChoice([...everyPlace], view.location));
  const risk = controls.pick("places-risk", "Risk", ...riskChoice(compared)).value;
  const names = new Set(peers.members.map(({ name }) => name));
  const ofRisk = await rowsOf("places", view.year, view.measure, risk);
  const scope = await causeScope(view);
  const cause = controls.pick("places-cause", "Cause", ...causeChoice(ofRisk, scope)).value;
  const rows = ofRisk.filter((row) => row.cause === cause && names.has(row.location));
  const metrics = attributableMetrics(rows, view);
  if (!metrics.length) return note("None of these places has an estimate for this risk and cause.");
  const metric = controls.pick("places-metric", "Rank by", metrics, optionOf(metrics, "standardised") ?? optionOf(metrics, "percent"));
  const find = lookup(rows, "location", "age");
  const valueOf = (name) => find(name, metric.age)?.[metric.column];
  const bars = [...peers.members]
    .sort((one, other) => descending(valueOf)(one.name, other.name))
    .map(({ name }) => ({ name, row: find(name, metric.age), isChosen: name === view.location, detail: coverageText(find(name, ALL_AGES), view) }));
  const shown = bars.map((bar) => bar.row);
  return figure({
    id: "places-chart",
    title: `${capitalised(view.unit)} attributable in each place`,
    subtitle: `${peers.label}, ${yearName(view.year)}; ${risk}; ${scope.describe(cause)}; ${peopleOf(metric, shown)}`,
    isSimulated: [...names].some(isSimulatedPlace) || (await isSimulatedView(view, rows)) || (await hasSimulatedRisk(view, names)),
    warnings: warningsOn("places", [...names]),
    body: barChart(largest(bars, (bar) => valueOf(bar.name)), metric),
    notes: [
      distinct(rows, "risk_set").length > 1 && risks.hasParts(risk) && "These places were not all assessed for the same risks, so a group of risks does not compare between them.",
      "Places compare only if their inputs cover the same causes and ages.",
      metric.age !== STANDARDISED && "An older population can rank higher for its age alone.",
      peers.mayOverlap && "Groups may overlap, and must not be added.",
      intervalNote(shown, metric.column),
      shown.some((row) => hasInterval(row, metric.column)) && "Where they overlap, the order is not certain.",
      shown.some((row) => row?.[metric.column] < 0) && NEGATIVE_NOTE,
      shorteningNote(bars),
      remainderNote([...names]),
      results.omissions.places,
    ],
    numbers: () => table([
      { title: "Place", text: (bar) => bar.name },
      ...metricColumns(metrics, (bar, age) => find(bar.name, age)),
      { title: "Burden assessed", text: (bar) => orMissing(find(bar.name, ALL_AGES)?.burden_covered, percent) },
    ], bars),
    records: () => bars.map(({ name, row }) => ({ ...keysOf(view), location: name, risk, cause, ...row })),
  });
}

// Groups of places overlap the hierarchy, so they are never ranked beside their members.
function placeChoice(names, own) {
  const outline = locations.outline(names.filter((name) => !isPlaceGroup(name)));
  const entries = (list) => list.filter((name) => names.includes(name)).map((name) => ({ name }));
  const groupings = distinct(results.members, "grouping").map((grouping) => ({
    value: `groups of ${grouping}`, label: `Groups of ${grouping}`, members: entries(groupsOf(grouping)),
  }));
  const anyGroups = { value: "groups", label: "Groups of places", members: entries(results.groups.location), mayOverlap: true };
  const options = [...peerOptions(outline, "Most detailed places"), ...(groupings.length ? groupings : [anyGroups])]
    .filter(({ members }) => members.length > 0);
  const entry = outline.find(({ name }) => name === own);
  const nearest = entry
    ? optionOf(options, entry.isGroup ? own : entry.parent)
    : options.find(({ members }) => members.some(({ name }) => name === own));
  return [options, nearest];
}

// A total hides its risks, and another place may have one that this place lacks.
async function hasSimulatedRisk(view, places) {
  const made = [...risks.parents.keys()].filter(saysSimulated);
  const chunks = await Promise.all(made.map((risk) => rowsOf("places", view.year, view.measure, risk)));
  return chunks.flat().some((row) => places.has(row.location));
}
