// A figure as one SVG picture that can stand alone: its title, mark, key, chart and notes.

const PICTURE_WIDTH = 900;
const PICTURE_MARGIN = 20;
const KEY_INDENT = 18;
const KEY_SIGNS = new Map([
  ["block", "■"], ["dot", "●"], ["diamond", "◆"], ["triangle", "▲"], ["line", "—"], ["dashes", "- -"], ["cross", "✕"],
]);

function shape(tag, attributes, ...children) {
  const node = document.createElementNS("http://www.w3.org/2000/svg", tag);
  for (const [name, value] of Object.entries(attributes)) node.setAttribute(name, value);
  node.append(...present(children));
  return node;
}

// Plotly.toImage is not used, because it decodes entities in names, which can break the file.
async function plotDrawing(holder) {
  const copy = plot("", plotMakers.get(holder));
  const stage = element("div", { class: "offstage" }, copy);
  document.body.append(stage);
  await drawPlots(stage, PICTURE_WIDTH);
  const drawing = { width: PICTURE_WIDTH, height: copy.layout.height, nodes: [...copy.querySelectorAll(".main-svg")].map((layer) => layer.cloneNode(true)) };
  for (const layer of drawing.nodes) {
    layer.querySelector(".draglayer")?.remove();
    // Or the lines would stay thin when the picture is enlarged.
    for (const path of layer.querySelectorAll("path")) path.style.removeProperty("vector-effect");
  }
  discardPlots(stage);
  stage.remove();
  return drawing;
}

// A drawing is {width, height, nodes}.
function picture(drawing, { title, subtitle, isSimulated, key, footnotes }) {
  const parts = [];
  let top = 0;
  const write = (text, size, settings = {}) => {
    // Bold type is wider than the ruler's.
    for (const words of wrapped(text, (0.92 * drawing.width * FONT_SIZE) / size)) {
      top += 1.35 * size;
      parts.push(shape("text", { y: top, "font-size": size, fill: INK, ...settings }, words));
    }
  };
  if (isSimulated) write("SIMULATED DATA", 14, { fill: SIMULATED_COLOUR, "font-weight": "bold" });
  write(title, 18, { "font-weight": "bold" });
  write(subtitle, 14, { fill: SOFT_INK });
  top += 6;
  let left = Infinity;
  for (const { label, colour, shape: kind = "block" } of key) {
    wrapped(label, drawing.width - KEY_INDENT).forEach((words, index) => {
      if (index || left + KEY_INDENT + textWidth(words) > drawing.width) [left, top] = [0, top + 1.4 * FONT_SIZE];
      if (!index) parts.push(shape("text", { x: left, y: top, fill: colour }, KEY_SIGNS.get(kind)));
      parts.push(shape("text", { x: left + KEY_INDENT, y: top, fill: INK }, words));
      left += 2 * KEY_INDENT + textWidth(words);
    });
  }
  parts.push(shape("g", { transform: `translate(0 ${top + 12})` }, drawing.nodes));
  top += drawing.height + 12;
  for (const text of footnotes) write(text, 12, { fill: SOFT_INK });
  const [width, height] = [drawing.width, top].map((size) => Math.ceil(size + 2 * PICTURE_MARGIN));
  return shape("svg", { width, height, viewBox: `0 0 ${width} ${height}`, "font-family": FONT, "font-size": FONT_SIZE },
    shape("title", {}, `${title}: ${subtitle}`),
    shape("rect", { width, height, fill: "white" }),
    shape("g", { transform: `translate(${PICTURE_MARGIN} ${PICTURE_MARGIN})` }, parts),
  );
}
