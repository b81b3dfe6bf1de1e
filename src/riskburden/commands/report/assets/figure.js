// What stands around every chart: its title, its mark, its key, its notes and its numbers.

function figure({ id, title, subtitle, isSimulated, key = [], body, notes, numbers }) {
  return element("figure", { id },
    element("figcaption", {},
      element("h3", {}, title, isSimulated && simulatedMark()),
      element("p", {}, subtitle),
    ),
    key.length > 0 && element("ul", { class: "key" }, key.map(keyEntry)),
    body,
    note(notes),
    numbers && disclosure("Table of numbers", numbers),
  );
}

// Plotly's own legend cuts long names short.
function keyEntry({ label, colour, shape = "block" }) {
  return element("li", {}, element("i", { class: shape, style: `--colour: ${colour}` }), label);
}

// Collects a section's own dropdowns, and gives the option that is chosen in each.
class Controls {
  constructor(onChange) {
    this.onChange = onChange;
    this.node = element("div", { class: "controls" });
  }

  pick(name, label, options, fallback) {
    const option = chosen(name, options, fallback);
    if (options.length > 1) {
      this.node.append(dropdown(`choose-${name}`, label, options, option.value, (value) => this.onChange(name, value)));
    }
    return option;
  }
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
