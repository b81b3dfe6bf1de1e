// Each cause's attributable burden, divided among the risks. Only these shares may be stacked.

// A risk has one colour in every place, year and measure.
const riskColour = (risk) => SERIES_COLOURS[results.risksByShare.indexOf(risk)] ?? GREY;

async function causesSection(view, controls) {
  const shares = await rowsOf("shares", ...view.key);
  if (!shares.length) return null;
  const attributed = (await rowsOf("attributed", ...view.key)).filter((row) => row.age === ALL_AGES);
  const alone = lookup(attributed, "risk", "cause");
  const joint = (cause) => alone(ALL_RISKS, cause);
  const order = descending((cause) => joint(cause)?.attributable);
  const withShares = new Set(distinct(shares, "cause"));
  const outline = causes.outline(distinct(attributed, "cause"), order);
  const peers = controls.pick("causes", "Causes", peerOptions(outline, "Most detailed causes")).members;
  const metric = controls.pick("cause-metric", "Show as", [
    { value: "number", label: "Number", column: "attributable", format: amount, axis: `Attributable ${view.unit}` },
    { value: "percent", label: "Percentage", column: "paf", format: percent, axis: `Attributable share of the cause's ${view.unit} (PAF)` },
  ]);
  const valueOf = (name) => joint(name)?.[metric.column];
  const estimated = peers.filter(({ name }) => withShares.has(name)).sort((one, other) => descending(valueOf)(one.name, other.name));
  const bars = largest(estimated, ({ name }) => valueOf(name));
  const share = lookup(shares, "risk", "cause");
  const riskNames = distinct(shares, "risk").sort(descending((risk) => Math.abs(share(risk, ALL_CAUSES)?.attributable ?? 0)));
  const stacks = riskNames
    .map((risk) => ({ risk, colour: riskColour(risk), rows: bars.map(({ name }) => share(risk, name)) }))
    .filter(({ rows }) => rows.some(Boolean));
  const others = stacks.filter(({ colour }) => colour === GREY);
  const unassessed = peers.length - estimated.length;
  return figure({
    id: "causes-chart",
    title: `Attributable ${view.unit} by cause, shared among the risks`,
    subtitle: `${view.title}; both sexes, all ages`,
    isSimulated: await isSimulatedView(view, shares),
    warnings: warningsOn("causes", [view.location]),
    key: present([
      stacks.filter(({ colour }) => colour !== GREY).map(({ risk, colour }) => ({ label: risk, colour })),
      others.length > 0 && { label: others.length > 1 ? "Each other risk" : others[0].risk, colour: GREY },
      { label: "All risks together", colour: INK, shape: "diamond" },
    ]),
    body: bars.length > 0 && stackedChart(bars, stacks, bars.map(({ name }) => joint(name)), metric),
    notes: [
      "Where risks overlap, the burden is shared among them, so the parts add up to all risks together. A share is not what removing that risk alone would avert.",
      intervalNote(bars.map(({ name }) => joint(name)), metric.column),
      shares.some((row) => row.attributable < 0) && NEGATIVE_NOTE,
      unassessed > 0 && `The table also lists ${counted(unassessed, "cause")} with no estimate.`,
      shorteningNote(estimated),
      remainderNote(bars.map(({ name }) => name)),
      results.omissions.attributed,
    ],
    numbers: () => causeTables(outline, riskNames, alone, share, view),
    records: () => estimated
      .flatMap(({ name }) => present([ALL_RISKS, ...riskNames].map((risk) => (risk === ALL_RISKS ? joint(name) : share(risk, name)))))
      .map((row) => ({ ...keysOf(view), ...shareRecord(row) })),
  });
}

function shareRecord(row) {
  const columns = ["attributable", "paf"].flatMap((name) => [name, `${name}_lower`, `${name}_upper`]);
  const kind = row.risk === ALL_RISKS ? "total" : "share";
  return { cause: row.cause, risk: row.risk, kind, ...Object.fromEntries(columns.map((name) => [name, row[name]])) };
}

function stackedChart(bars, stacks, totals, metric) {
  const positions = bars.map((_, index) => index);
  const text = (row) => estimate(row, metric.column, metric.format);
  const segments = (width) => stacks.map(({ risk, colour, rows }) => ({
    type: "bar", name: plain(risk), orientation: "h", width,
    x: rows.map((row) => row?.[metric.column] ?? null),
    y: positions,
    marker: { color: colour, line: { color: "white", width: 0.5 } },
    ...hovering(rows, (row) => [risk, row?.cause, `Share: ${text(row)}`]),
  }));
  const diamonds = {
    type: "scatter", mode: "markers", name: "joint",
    x: totals.map((row) => row?.[metric.column] ?? null),
    y: positions,
    marker: { symbol: "diamond", size: 9, color: INK, line: { color: "white", width: 1 } },
    ...hovering(totals, (row) => ["All risks together", row?.cause, text(row)]),
  };
  return rowChart(bars.map(peerName), totals.map(text), metric, (width) => [
    ...segments(width), intervalLines(totals, metric.column), diamonds,
  ]);
}

function causeTables(outline, riskNames, alone, share, view) {
  const joint = ({ name }) => alone(ALL_RISKS, name);
  const pairs = outline
    .filter((entry) => !entry.isGroup)
    .flatMap(({ name }) => present(riskNames.map((risk) => share(risk, name))));
  return [
    table([
      { title: "Cause", text: (entry) => entry.name },
      { title: `All ${view.unit}`, text: (entry) => orMissing(joint(entry)?.burden, amount) },
      { title: "Attributable to all risks", text: (entry) => estimate(joint(entry), "attributable", amount) },
      { title: "PAF", text: (entry) => estimate(joint(entry), "paf", percent) },
      { title: "Burden assessed", text: (entry) => orMissing(joint(entry)?.burden_covered, percent) },
    ], outline, outlineRow),
    note("A cause in bold includes those under it.", remainderNote(outline.map(({ name }) => name))),
    table([
      { title: "Cause", text: (row) => row.cause },
      { title: "Risk", text: (row) => row.risk, isText: true },
      { title: `Share, in ${view.unit}`, text: (row) => estimate(row, "attributable", amount) },
      { title: "Share, as a percentage", text: (row) => estimate(row, "paf", percent) },
      { title: `The risk alone, in ${view.unit}`, text: (row) => estimate(alone(row.risk, row.cause), "attributable", amount) },
    ], pairs),
  ];
}
