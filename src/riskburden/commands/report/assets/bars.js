// Charts with one named row for each thing.

const MOST_BARS = 30;
const LINE_HEIGHT = 17;
const NARROW = 640;
const LEAST_BAR_ROOM = 170;
const THIN_BAR = 12;
const TICK_GAP = 10;
const BAR_COLOURS = { positive: [PALE_BLUE, "#5b8fbd"], negative: ["#eeb184", "#de8a4a"] };

// Rows are numbered, because Plotly would read a name such as "2020" as a number or a date.
// The layout is {height, margin, xaxis, yaxis, annotations}, and barWidth is in rows.
function rowLayout(names, values, width, title) {
  const beside = namesBeside(names, values, width);
  const isCramped = width < NARROW || width - beside.margin.l - beside.margin.r < LEAST_BAR_ROOM;
  const { rowHeight, barWidth, margin, yaxis, annotations } = isCramped && values.length ? namesAbove(names, values, width) : beside;
  // The title is centred under the bars, and may reach into the narrower margin.
  const titleWidth = width - Math.abs(margin.l - margin.r) - 8;
  const bottom = 38 + LINE_HEIGHT * wrapped(title, titleWidth).length;
  const layout = {
    height: rowHeight * names.length + bottom + 4,
    margin: { ...margin, t: 4, b: bottom },
    xaxis: axis(title, titleWidth, { tickangle: 0 }),
    yaxis: { showgrid: false, zeroline: false, fixedrange: true, ...yaxis },
    annotations: annotations.map((settings) => ({ xref: "paper", xanchor: "left", showarrow: false, ...settings })),
  };
  return { layout, barWidth };
}

function namesBeside(names, values, width) {
  const longestWord = Math.max(...names.flatMap((name) => name.split(/\s/)).map(textWidth));
  const room = Math.min(0.5 * width, Math.max(longestWord, (width < NARROW ? 0.4 : 0.34) * width));
  const labels = names.map((name) => wrapped(name, room));
  return {
    rowHeight: 13 + LINE_HEIGHT * Math.max(...labels.map((lines) => lines.length)),
    barWidth: 0.66,
    margin: { l: 16 + Math.max(...labels.flat().map(textWidth)), r: 20 + Math.max(0, ...values.map(textWidth)) },
    yaxis: {
      range: [names.length - 0.5, -0.5],
      tickvals: names.map((_, index) => index),
      ticktext: labels.map(plainLines),
      ticklabelstandoff: 6,
    },
    annotations: values.map((text, y) => ({ text: plain(text), x: 1, xshift: 10, y })),
  };
}

function namesAbove(names, values, width) {
  const margin = { l: 14, r: 24 };
  const room = width - margin.l - margin.r;
  const labels = names.map((name, index) => {
    const both = `${name}: ${values[index]}`;
    return textWidth(both) <= room ? [both] : [...wrapped(`${name}: `, room), ...wrapped(values[index], room)];
  });
  const rowHeight = THIN_BAR + 12 + LINE_HEIGHT * Math.max(...labels.map((lines) => lines.length));
  const barWidth = THIN_BAR / rowHeight;
  return {
    rowHeight,
    barWidth,
    margin,
    yaxis: { range: [names.length - 1 + barWidth, barWidth - 1], showticklabels: false },
    annotations: labels.map((lines, y) => ({
      text: plainLines(lines), x: 0, y, yanchor: "bottom", yshift: THIN_BAR / 2, align: "left", bgcolor: "white", borderpad: 0,
    })),
  };
}

// As many ticks as have room for their labels. If few have, thousands become k and millions M.
function fittedTicks(traces, room, { format }) {
  const greatest = Math.max(0, ...traces.flatMap((trace) => trace.x).map((x) => Math.abs(x ?? 0)));
  if (format === whole) return { dtick: Math.ceil(greatest / 5) || 1 };
  const fitting = (label) => Math.min(8, Math.floor(room / (textWidth(`−${label}`) + TICK_GAP)));
  const inFull = fitting(format === amount && greatest < 1 ? shortest(Number((greatest / 4).toPrecision(1))) : format(greatest));
  if (inFull >= 5 || format !== amount || greatest < 1e4) return { nticks: Math.max(3, inFull), ...ticksOf({ format }) };
  return { nticks: fitting("500M"), exponentformat: "B" };
}

// Each row has a name and the text of its value. makeTraces(barWidth) gives what is drawn in them.
function rowChart(names, texts, metric, makeTraces) {
  return plot(metric.axis, (width) => {
    const { layout, barWidth } = rowLayout(names, texts, width, metric.axis);
    const data = makeTraces(barWidth);
    const ticks = fittedTicks(data, width - layout.margin.l - layout.margin.r, metric);
    return { data, layout: { ...layout, barmode: "relative", xaxis: { ...layout.xaxis, ...ticks } } };
  });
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

// Bars are {name, row}, with isGroup for a group, isChosen to stand out, and detail to show on hovering.
function barChart(bars, metric) {
  const rows = bars.map((bar) => bar.row);
  const values = rows.map((row) => row?.[metric.column] ?? null);
  const colour = (bar, index) => BAR_COLOURS[values[index] < 0 ? "negative" : "positive"][bar.isGroup || bar.isChosen ? 1 : 0];
  return rowChart(bars.map(peerName), rows.map((row) => metricText(metric, row)), metric, (width) => [
    {
      type: "bar", name: "estimate", orientation: "h", width,
      x: values,
      y: bars.map((_, index) => index),
      marker: { color: bars.map(colour) },
      ...hovering(bars, (bar) => [peerName(bar), metricText(metric, bar.row), bar.detail]),
    },
    intervalLines(rows, metric.column),
  ]);
}

// Bars come greatest first. A large protective effect is kept as a large harm is.
function largest(bars, valueOf) {
  const size = (bar) => Math.abs(valueOf(bar) ?? 0);
  const kept = new Set([...bars].sort((one, other) => size(other) - size(one)).slice(0, MOST_BARS));
  return bars.filter((bar) => kept.has(bar) || bar.isChosen);
}

function shorteningNote(bars) {
  return bars.length > MOST_BARS && `The chart has the largest ${MOST_BARS} of ${bars.length}, and the table has all.`;
}

function remainderNote(names) {
  return names.some(isRemainder) && "A remainder is what a stated total holds beyond its listed parts.";
}
