// The one place that calls Plotly.

const INK = "#1c2733";
const SOFT_INK = "#55616d";
const SIMULATED_COLOUR = "#6d3a80";
const BLUE = "#1f5f99";
const PALE_BLUE = "#9dbfdd";
const ORANGE = "#c55a11";
const GREY = "#8a949e";
const PALE_GREY = "#e3e7eb";
// Okabe and Ito's colours, which stay apart in the common kinds of colour blindness, and then darker ones.
const SERIES_COLOURS = [
  "#0072b2", "#e69f00", "#009e73", "#56b4e9", "#d55e00", "#cc79a7", "#e6d84a",
  "#332288", "#882255", "#7a7a1e", "#0b4f30", "#7f4a1d", "#9c7fe0", "#a5e0c8",
];
const FONT_SIZE = 13;
const FONT = getComputedStyle(document.body).fontFamily;

// Plotly reads tags and entities in any text, and %{...} in some.
function plain(text) {
  return text.replace(/[&<>%$]/g, (character) => `&#${character.charCodeAt(0)};`);
}

const ruler = document.createElement("canvas").getContext("2d");
ruler.font = `${FONT_SIZE}px ${FONT}`;
const textWidth = (text) => ruler.measureText(text).width;

// Plotly neither wraps nor shortens text. A word that is too long for a line is broken.
function wrapped(text, width) {
  const lines = [""];
  for (const word of text.split(/(?<=\s)/)) {
    for (const piece of textWidth(word.trimEnd()) > width ? [...word] : [word]) {
      if (lines.at(-1) && textWidth((lines.at(-1) + piece).trimEnd()) > width) lines.push("");
      lines[lines.length - 1] += piece;
    }
  }
  return lines.map((line) => line.trimEnd());
}

const plainLines = (lines) => lines.map(plain).join("<br>");

function hovering(rows, describe) {
  const text = (row) => plainLines(present(describe(row)).flatMap((line) => wrapped(line, 280)));
  return { hoverinfo: "text", hovertext: rows.map(text) };
}

function axis(title, width, settings = {}) {
  return {
    title: { text: plainLines(wrapped(title, width)), standoff: 10, font: { size: FONT_SIZE } },
    ticklabelstandoff: 4,
    gridcolor: PALE_GREY,
    zerolinecolor: GREY,
    automargin: true,
    fixedrange: true,
    separatethousands: true,
    exponentformat: "none",
    ...settings,
  };
}

function ticksOf({ format }) {
  return format === percent ? { tickformat: "~%" } : {};
}

// Over a short span, Plotly would put ticks between years.
function yearAxis(years, width) {
  const isShort = Math.max(...years) - Math.min(...years) < 8;
  return axis("Year", width, { tickformat: "d", showgrid: false, ...(isShort && { dtick: 1 }) });
}

function line(x, y, style, settings = {}) {
  return { type: "scatter", mode: "lines", x, y, line: style, hoverinfo: "skip", ...settings };
}

function band(rows, x, column, colour) {
  const known = rows.filter((row) => row[`${column}_lower`] !== null);
  const back = [...known].reverse();
  const edges = [...known.map((row) => row[`${column}_lower`]), ...back.map((row) => row[`${column}_upper`])];
  return line([...known, ...back].map((row) => row[x]), edges, { width: 0 }, {
    name: `${column} interval`,
    fill: "toself",
    fillcolor: colour,
  });
}

const plotMakers = new WeakMap();

// make(width) returns {data, layout}. It is called once the element is on the page.
function plot(description, make) {
  const holder = element("div", { class: "plot", role: "img", "aria-label": description });
  plotMakers.set(holder, make);
  return holder;
}

function drawPlot(holder, width) {
  if (!width || holder.layout?.width === width) return null;
  const { data, layout } = plotMakers.get(holder)(width);
  const common = {
    width,
    font: { family: FONT, size: FONT_SIZE, color: INK },
    margin: { l: 10, r: 16, t: 8, b: 10 },
    showlegend: false,
    dragmode: false,
    hovermode: "closest",
    hoverlabel: { bgcolor: "white", bordercolor: GREY, align: "left", font: { family: FONT, color: INK } },
  };
  return Plotly.react(holder, data, { ...common, ...layout }, { displayModeBar: false });
}

// All are begun at once, because Firefox prints without waiting for any that come later.
function drawPlots(container, fixedWidth) {
  return Promise.all([...container.querySelectorAll(".plot")].map((holder) => drawPlot(holder, fixedWidth ?? holder.clientWidth)));
}

function discardPlots(container) {
  container.querySelectorAll(".plot").forEach((holder) => Plotly.purge(holder));
}
