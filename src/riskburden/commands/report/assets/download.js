// Saving a figure as SVG or PNG, and its numbers as CSV.

const PNG_SCALE = 2;
// Browsers make no larger canvas.
const MOST_PIXELS_A_SIDE = 16000;
const NOT_IN_XML = /[^\t\n\r\x20-\ud7ff\ue000-\ufffd\u{10000}-\u{10ffff}]/gu;
const INTERNAL_COLUMNS = ["risk_set"];

const svgText = (svg) => new XMLSerializer().serializeToString(svg).replace(NOT_IN_XML, "\ufffd");

async function pngOf(svg) {
  const image = new Image();
  image.src = `data:image/svg+xml;charset=utf-8,${encodeURIComponent(svgText(svg))}`;
  await image.decode();
  const scale = Math.min(PNG_SCALE, MOST_PIXELS_A_SIDE / Math.max(image.width, image.height));
  const canvas = element("canvas", { width: Math.floor(scale * image.width), height: Math.floor(scale * image.height) });
  canvas.getContext("2d").drawImage(image, 0, 0, canvas.width, canvas.height);
  return new Promise((resolve) => canvas.toBlob(resolve));
}

// A spreadsheet runs text that begins as a formula does, and some begin a new cell at a semicolon.
function csvCell(value) {
  if (typeof value !== "string") return String(value ?? "");
  return `"${value.replace(/(^|[;\t\r\n])(?=[\s"]*[=+\-@])/g, "$1'").replaceAll('"', '""')}"`;
}

function csvText(records) {
  const columns = [...new Set(records.flatMap(Object.keys))].filter((name) => !INTERNAL_COLUMNS.includes(name));
  // A spreadsheet would read the ages 5-14 as a date.
  const valueOf = (record, name) => (name === "age" ? record.age?.replace(/^(\d+)-(\d+)$/, "$1 to $2") : record[name]);
  const lines = [columns, ...records.map((record) => columns.map((name) => csvCell(valueOf(record, name))))];
  // The byte-order mark tells Excel that this is UTF-8.
  return `\ufeff${lines.map((cells) => `${cells.join(",")}\r\n`).join("")}`;
}

function save(blob, name) {
  const href = URL.createObjectURL(blob);
  element("a", { href, download: name }).click();
  setTimeout(() => URL.revokeObjectURL(href), 60000);
}

// draw() gives the picture, and is absent for a figure that is only a table.
function downloadButtons(heading, records, draw) {
  const stem = heading.toLowerCase().match(/[\p{L}\p{M}\p{N}]+/gu).join("-").match(/.{1,80}/u)[0];
  const makers = present([
    draw && { format: "SVG", make: async () => new Blob([svgText(await draw())], { type: "image/svg+xml" }) },
    draw && { format: "PNG", make: async () => pngOf(await draw()) },
    { format: "CSV", make: () => new Blob([csvText(records())], { type: "text/csv" }) },
  ]);
  return element("p", { class: "downloads" }, "Download", makers.map(({ format, make }) =>
    element("button", {
      type: "button",
      "aria-label": `Download as ${format}: ${heading}`,
      click: async () => save(await make(), `${stem}.${format.toLowerCase()}`),
    }, format),
  ));
}
