// Charts with one named row for each thing.

const MOST_BARS = 30;
const LINE_HEIGHT = 17;
const NARROW = 640;

// Rows are numbered, because Plotly would read a name such as "2020" as a number or a date.
function rowLayout(names, values, width, title, ticks) {
  const room = width < NARROW ? 0.4 * width : 0.27 * width;
  const labels = names.map((name) => wrapped(name, room));
  const rowHeight = 13 + LINE_HEIGHT * Math.max(...labels.map((lines) => lines.length));
  const left = 16 + Math.max(...labels.flat().map(textWidth));
  const shownValues = width < NARROW ? [] : values;
  const right = 20 + Math.max(0, ...shownValues.map(textWidth));
  // The title is centred under the bars, and may reach into the narrower margin.
  const titleWidth = width - left - right + 2 * Math.min(left, right) - 8;
  const bottom = 38 + LINE_HEIGHT * wrapped(title, titleWidth).length;
  return {
    height: rowHeight * names.length + bottom + 4,
    margin: { l: left, r: right, t: 4, b: bottom },
    xaxis: axis(title, titleWidth, { nticks: width < NARROW ? 3 : 8, tickangle: 0, ...ticks }),
    yaxis: {
      range: [names.length - 0.5, -0.5],
      tickvals: names.map((_, index) => index),
      ticktext: labels.map(plainLines),
      ticklabelstandoff: 6,
      showgrid: false,
      zeroline: false,
      fixedrange: true,
    },
    annotations: shownValues.map((text, y) => ({
      text: plain(text), xref: "paper", x: 1, xanchor: "left", xshift: 10, y, showarrow: false,
    })),
  };
}

// Lines and not error bars, since with few draws a central value can lie outside its interval.
function intervalLines(rows, column, style = { color: INK, width: 1.5 }) {
  const spans = rows.flatMap((row, y) => (hasInterval(row, column) ? [{ row, y }] : []));
  return line(
    spans.flatMap(({ row }) => [row[`${column}_lower`], row[`${column}_upper`], null]),
    spans.flatMap(({ y }) => [y, y, null]),
    style,
    { name: "interval", mode: "lines+markers", marker: { symbol: "line-ns", size: 6, line: style } },
  );
}

// Bars are {name, row}, with isGroup for a group and detail for more to say on hovering.
function barChart(bars, metric) {
  const rows = bars.map((bar) => bar.row);
  const values = rows.map((row) => row?.[metric.column] ?? null);
  const texts = rows.map((row) => metricText(metric, row));
  const colour = (bar, index) => (values[index] < 0 ? "#eeb184" : bar.isGroup ? "#5b8fbd" : PALE_BLUE);
  return plot(metric.axis, (width) => ({
    data: [
      {
        type: "bar", name: "estimate", orientation: "h", width: 0.66,
        x: values,
        y: bars.map((_, index) => index),
        marker: { color: bars.map(colour) },
        ...hovering(bars, (bar) => [peerName(bar), metricText(metric, bar.row), bar.detail]),
      },
      intervalLines(rows, metric.column),
    ],
    layout: rowLayout(bars.map(peerName), texts, width, metric.axis, ticksOf(metric)),
  }));
}

// Bars come greatest first. A large protective effect is kept as a large harm is.
function largest(bars, valueOf) {
  const size = (bar) => Math.abs(valueOf(bar) ?? 0);
  const kept = new Set([...bars].sort((one, other) => size(other) - size(one)).slice(0, MOST_BARS));
  return bars.filter((bar) => kept.has(bar));
}

function shorteningNote(bars) {
  return bars.length > MOST_BARS && `The chart has the largest ${MOST_BARS} of ${bars.length}, and the table has all.`;
}

function remainderNote(names) {
  return names.some(isRemainder) && "A remainder is what a stated total holds beyond its listed parts.";
}
