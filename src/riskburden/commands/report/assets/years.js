// One risk's attributable burden in each year that has results.

const YEARS_HEIGHT = 340;

async function yearsSection(view, controls) {
  const years = view.options.year
    .map(({ value }) => value)
    .filter((year) => year !== null && hasRows("attributed", view.location, year, view.measure))
    .reverse();
  if (years.length < 2) return null;
  const chunks = await Promise.all(years.map((year) => rowsOf("attributed", view.location, year, view.measure)));
  const totals = chunks.flatMap((rows, index) =>
    rows.filter((row) => row.cause === ALL_CAUSES).map((row) => ({ ...row, year: years[index] })),
  );
  const estimated = totals.filter((row) => row.attributable !== null);
  if (!estimated.length) return null;
  const risk = controls.pick("years-risk", "Risk", ...riskChoice(estimated)).value;
  const rows = totals.filter((row) => row.risk === risk);
  const metrics = attributableMetrics(rows, view);
  const metric = controls.pick("years-metric", "Show as", metrics);
  const find = lookup(rows, "year", "age");
  const shown = years.map((year) => find(year, metric.age));
  const assessed = years.map((year) => distinct(estimated.filter((row) => row.year === year), "risk").sort());
  const isUneven = new Set(assessed.map((names) => JSON.stringify(names))).size > 1;
  return figure({
    id: "years-chart",
    title: `Attributable ${view.unit} by year`,
    subtitle: `${view.location}, ${yearSpan(years)}; ${risk}; ${(await causeScope(view)).describe(ALL_CAUSES)}; ${peopleOf(metric, shown)}`,
    isSimulated: isSimulatedPlace(view.location) || chunks.some(namesSimulated),
    warnings: warningsOn("years", [view.location]),
    body: yearsChart(years, shown, metric),
    notes: [
      isUneven && "Not every risk was assessed in every year, so a group of risks cannot be compared between years.",
      "Years compare only if their inputs cover the same causes, ages and places.",
      intervalNote(shown, metric.column),
    ],
    numbers: () => table([
      { title: "Year", text: String },
      ...metricColumns(metrics, find),
      { title: "Burden assessed", text: (year) => orMissing(find(year, ALL_AGES)?.burden_covered, percent) },
    ], years),
    records: () => years.map((year, index) => ({ ...keysOf(view), year, risk, ...shown[index] })),
  });
}

function yearsChart(years, rows, metric) {
  const { column } = metric;
  const spans = rows.filter((row) => hasInterval(row, column));
  return plot(metric.axis, (width) => ({
    data: [
      line(
        spans.flatMap(({ year }) => [year, year, null]),
        spans.flatMap((row) => [row[`${column}_lower`], row[`${column}_upper`], null]),
        { color: PALE_BLUE, width: 4 },
        { name: "interval" },
      ),
      line(years, rows.map((row) => row?.[column] ?? null), { color: BLUE, width: 2 }, {
        name: "estimate",
        mode: "lines+markers",
        marker: { size: 7 },
        ...hovering(rows, (row) => [String(row?.year), metricText(metric, row)]),
      }),
    ],
    layout: {
      height: YEARS_HEIGHT,
      xaxis: yearAxis(years, width),
      yaxis: axis(metric.axis, YEARS_HEIGHT - 70, { rangemode: "tozero", ...ticksOf(metric) }),
    },
  }));
}
