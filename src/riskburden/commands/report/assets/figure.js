// What stands around every chart: its title, its mark, its key, its notes and its numbers.

// records() gives the rows of the CSV. drawing() stands in for a plot, where the body is none.
function figure({ id, title, badge, subtitle, isSimulated, warnings, key = [], body, notes, numbers, records, drawing }) {
  const content = element("div", {}, body);
  const holder = content.querySelector(".plot");
  const draw = drawing ?? (holder && (() => plotDrawing(holder)));
  const caption = { title: present([title, badge?.textContent]).join(" "), subtitle, isSimulated, key, footnotes: footnotes(notes, warnings) };
  return element("figure", { id },
    element("figcaption", {},
      element("h3", {}, title, badge && [" ", badge], isSimulated && simulatedMark()),
      element("p", {}, subtitle),
    ),
    warningsBox(`${id}-warnings`, warnings, "may bear on this"),
    key.length > 0 && element("ul", { class: "key" }, key.map(keyEntry)),
    content,
    note(notes),
    downloadButtons(
      present([isSimulated && "Simulated", title, subtitle]).join("; "),
      () => records().map((record) => ({ ...record, is_simulated: isSimulated })),
      draw && (async () => picture(await draw(), caption)),
    ),
    numbers && disclosure(`${id}-numbers`, "Table of numbers", numbers),
  );
}

function footnotes(notes, warnings) {
  return present([
    present([notes]).join(" "),
    warnings.length > 0 && `${counted(warnings.length, "warning")} may bear on this: see the report, under ${warningNumbers(warnings)}.`,
    `Built ${results.build.built_at} with riskburden ${results.build.version}.`,
  ]);
}

// Plotly's own legend cuts long names short.
function keyEntry({ label, colour, shape = "block" }) {
  return element("li", {}, element("i", { class: shape, style: `--colour: ${colour}` }), label);
}

// "All causes" may be only those that the inputs list, and must not read as a whole population's.
async function causeScope(view) {
  const names = distinct(await rowsOf("attributed", ...view.key), "cause");
  const detailed = causes.outline(names).filter((entry) => !entry.isGroup);
  const isWhole = names.includes(ALL_CAUSES + REMAINDER);
  return {
    opening: detailed.length === 1 ? detailed[0].name : ALL_CAUSES,
    describe: (cause) => (cause === ALL_CAUSES && !isWhole ? "All causes in the inputs" : cause),
  };
}

function causeChoice(rows, scope) {
  const options = outlineOptions(causes.outline(distinct(rows, "cause")));
  return [options, options.find(({ value }) => value === scope.opening)];
}

// With one risk, "All risks" would only hide its name.
function riskChoice(rows) {
  const outline = risks.outline(distinct(rows, "risk"));
  const single = outline.filter((entry) => !entry.isGroup);
  const options = outlineOptions(outline);
  return [options, single.length === 1 ? options[outline.indexOf(single[0])] : options[0]];
}

// The ways to show a result, of those that the rows have. A metric is {column, age, format, axis}.
function metricOptions(rows, [count, fraction, rate], countAxis, fractionAxis) {
  const perPeople = `${countAxis} per 100,000 people`;
  return [
    { value: "number", label: "Number", column: count, axis: countAxis },
    { value: "percent", label: "Percentage", column: fraction, axis: fractionAxis, format: percent },
    { value: "rate", label: "Rate", column: rate, axis: perPeople },
    { value: "standardised", label: "Age-standardised rate", column: rate, axis: `${perPeople}, age-standardised`, age: STANDARDISED },
  ]
    .map((metric) => ({ age: ALL_AGES, format: amount, ...metric }))
    .filter(({ column, age }) => column && rows.some((row) => row.age === age && row[column] !== null));
}

// A standardised rate covers only the ages that its burden does, which can differ by cause.
function metricText(metric, row) {
  const text = estimate(row, metric.column, metric.format);
  const isPartial = metric.age === STANDARDISED && row?.[metric.column] != null && ageRange(row) !== "all ages";
  return isPartial ? `${text}, ${ageRange(row)}` : text;
}

function metricColumns(metrics, find) {
  return metrics.map((metric) => ({
    title: metric.axis,
    text: (entry) => metricText(metric, find(entry, metric.age)),
  }));
}

function peopleOf(metric, rows) {
  if (metric.age !== STANDARDISED) return "both sexes, all ages";
  const ranges = [...new Set(present(rows).map(ageRange))];
  return `both sexes, standardised over ${ranges.join(" or ")}`;
}
