// How attributable rates differ between the ranked groups of a grouping.

const rankedGroupings = [...new Set(chunkKeys("inequality").map(([grouping]) => grouping))];

function inequalityMeasures(unit) {
  return [
    { column: "gap", name: "Gap", meaning: "The most deprived group's rate less the least deprived's, per 100,000. Above 0 where the deprived are worse off." },
    { column: "ratio", name: "Ratio", meaning: "The first of those rates over the second. Above 1 where the deprived are worse off." },
    { column: "slope_index", name: "Slope index", meaning: "The change in the rate from the most deprived person to the least. Below 0 where the deprived are worse off." },
    { column: "relative_index", name: "Relative index", meaning: "That line's rate for the least deprived person over the most. Below 1 where the deprived are worse off." },
    { column: "excess", name: `Excess ${unit}`, meaning: "What would go if every group had the least deprived's rate." },
  ];
}

// A grouping whose members are not known may be about any place.
function isAbout(grouping, place) {
  const members = results.members.filter((row) => row.grouping === grouping);
  return !members.length || members.some(({ name, member }) => name === place || locations.areNested(member, place));
}

async function inequalitySection(view, controls) {
  const own = rankedGroupings.filter((name) => isAbout(name, view.location));
  const groupings = own.filter((name) => hasRows("inequality", name, view.year, view.measure));
  if (!groupings.length) return own.length > 0 && note(results.omissions.inequality);
  const grouping = controls.pick("grouping", "Groups", namedOptions(groupings)).value;
  const all = await rowsOf("inequality", grouping, view.year, view.measure);
  const risk = controls.pick("inequality-risk", "Risk", ...riskChoice(all)).value;
  const scope = await causeScope(view);
  const cause = controls.pick("inequality-cause", "Cause", ...causeChoice(all.filter((row) => row.risk === risk), scope)).value;
  const isShown = (row) => row.risk === risk && row.cause === cause;
  const rows = all.filter(isShown);
  const { most_deprived: most, least_deprived: least } = rows[0];
  const ranked = results.members.filter((row) => row.grouping === grouping && row.rank !== null).sort((one, other) => one.rank - other.rank);
  const names = ranked.length ? distinct(ranked, "name") : [most, least];
  const chunks = await Promise.all(names.map((name) => rowsOf("attributed", name, view.year, view.measure)));

  const metrics = metricOptions(rows, [null, null, "gap"], `Attributable ${view.unit}`).map((metric) => ({ ...metric, column: "attributable_rate" }));
  if (!metrics.length) return null;
  const metric = controls.pick("inequality-metric", "Show as", metrics, optionOf(metrics, "standardised"));
  const row = rows.find(({ age }) => age === metric.age);
  const end = (name) => (name === most ? " (most deprived)" : name === least ? " (least deprived)" : "");
  const bars = names.map((name, index) => ({
    name: name + end(name),
    row: chunks[index].find((each) => isShown(each) && each.age === metric.age),
  }));
  const common = {
    subtitle: `${grouping}, ${yearName(view.year)}; ${risk}; ${scope.describe(cause)}; ${peopleOf(metric, [row])}`,
    isSimulated: saysSimulated(grouping) || names.some(isSimulatedPlace) || chunks.some(namesSimulated),
    warnings: warningsOn("inequality", names),
  };
  const crude = metric.age !== STANDARDISED && "These rates are not standardised, so a difference in age passes for inequality.";
  return [
    figure({
      ...common,
      id: "inequality-chart",
      title: `Attributable ${view.unit} from the most deprived group to the least`,
      body: barChart(bars, metric),
      notes: [
        crude,
        !ranked.length && "Only the first and the last group are drawn.",
        intervalNote(bars.map((bar) => bar.row), metric.column),
        bars.some((bar) => !bar.row) && results.omissions.attributed,
      ],
      numbers: () => table([{ title: "Group", text: (bar) => bar.name }, ...metricColumns([metric], (bar) => bar.row)], bars),
      records: () => bars.map((bar, index) => ({ grouping, ...keysOf(view), location: names[index], risk, cause, ...bar.row })),
    }),
    figure({
      ...common,
      id: "inequality-table",
      title: "Measures of inequality",
      body: cardTable([
        { title: "Measure", text: ({ name }) => name },
        { title: "Estimate", text: ({ column }) => estimate(row, column, amount) },
        { title: "Meaning", text: ({ meaning }) => meaning, isText: true },
      ], inequalityMeasures(view.unit)),
      notes: [crude, row.relative_index < 0 && "The line falls below 0, so report the slope index and not the relative one.", intervalNote([row], "gap"), results.omissions.inequality],
      records: () => [{ grouping, year: view.year, measure: view.measure, ...row }],
    }),
  ];
}
