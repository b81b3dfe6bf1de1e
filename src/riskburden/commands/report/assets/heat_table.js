// The shaded table of fractions, for the screen, for paper and as a picture.

const SEXES = new Map([["male", "M"], ["female", "F"], ["both", "Both"], ["both (remainder)", "Rest"], ["unknown (remainder)", "Unknown"]]);
const MOST_PRINTED_COLUMNS = 20;
const HEAT_CELL = 36;

function heatAge(row) {
  if (row.age !== STANDARDISED) return row.age;
  return ageRange(row) === "all ages" ? "Standardised PAF" : `Standardised PAF, ${ageRange(row)}`;
}

function heatColours(paf) {
  const strength = Math.min(1, Math.abs(paf)) ** 0.9;
  const lightness = 97 - 73 * strength;
  const isDark = lightness < (paf < 0 ? 40 : 46);
  return [`hsl(${paf < 0 ? 24 : 208}, 64%, ${lightness}%)`, isDark ? "white" : "black"];
}

function heatShade(paf) {
  const [back, fore] = heatColours(paf);
  return `background-color: ${back}; color: ${fore}`;
}

function heatText(paf) {
  if (paf > 0 && paf < 0.0005) return "<0.1";
  if (paf < 0 && paf > -0.0005) return ">−0.1";
  if (paf >= 0.995 && paf < 1) return ">99";
  return (paf !== 0 && Math.abs(paf) < 0.0095 ? tenthPercent(paf) : wholePercent(paf)).replace("%", "");
}

function heatCell(row, classes) {
  if (!row) return element("td", { class: present([classes, "missing"]).join(" "), title: NO_ESTIMATE }, "—");
  const isPartial = row.burden_covered < 1;
  const title = estimate(row, "paf", percent) + (isPartial ? `; assessed for ${percent(row.burden_covered)} of the burden` : "");
  return element("td", { class: present([classes, isPartial && "partial"]).join(" "), style: heatShade(row.paf), title }, heatText(row.paf));
}

function heatFinder(rows) {
  return lookup(rows.map((row) => ({ ...row, band: heatAge(row) })), "band", "sex");
}

function heatTable(lines, ages, heading, chosenName) {
  const classes = (age, index) => [age.isTotal && "total", index === 0 && "first"];
  const head = (age, index, attributes, text) =>
    element("th", { class: present(classes(age, index)).join(" "), ...attributes }, text);
  const body = lines.map((entry) => {
    const find = heatFinder(entry.rows);
    const marks = [entry.isGroup && "group", entry.isTotal && "total", entry.name === chosenName && "chosen"];
    return element("tr", { class: present(marks).join(" "), style: entry.depth > 0 && `--depth: ${entry.depth}` },
      element("th", { scope: "row", class: "text" }, entry.name),
      ages.map((age) => age.sexes.map((sex, index) => heatCell(find(age.age, sex), classes(age, index)))),
    );
  });
  return scrolling(element("table", { class: "heat" },
    element("thead", {},
      element("tr", {},
        element("th", { rowspan: 2, class: "text" }, `${heading}, by age in years and sex`),
        ages.map((age) => head(age, 0, { colspan: age.sexes.length, scope: "colgroup" }, age.age)),
      ),
      element("tr", {}, ages.map((age) =>
        age.sexes.map((sex, index) => head(age, index, { scope: "col", title: sexName(sex) }, SEXES.get(sex))),
      )),
    ),
    element("tbody", {}, body),
  ));
}

function heatScale(rows) {
  const steps = [...(rows.some((row) => row.paf < 0) ? [-0.5, -0.25] : []), 0, 0.25, 0.5, 0.75, 1];
  return element("p", { class: "scale" }, steps.map((paf) => element("span", { style: heatShade(paf) }, wholePercent(paf))));
}

// Paper cannot scroll, so the ages go in several tables of about the same width.
function paperBlocks(ages) {
  const width = (block) => block.reduce((sum, age) => sum + age.sexes.length, 0);
  const even = width(ages) / Math.ceil(width(ages) / MOST_PRINTED_COLUMNS);
  const blocks = [[]];
  for (const age of ages) {
    if (width(blocks.at(-1)) >= even) blocks.push([]);
    blocks.at(-1).push(age);
  }
  return blocks;
}

function heatDrawing(lines, ages) {
  const nodes = [];
  const write = (texts, x, y, settings) =>
    nodes.push(texts.map((text, index) => shape("text", { x, y: y + LINE_HEIGHT * index, fill: INK, ...settings }, text)));
  const centred = { "text-anchor": "middle" };
  const labels = lines.map(({ name, depth }) => ({ indent: 12 * depth, texts: wrapped(name, 220) }));
  const heads = ages.map(({ age, sexes }) => wrapped(age, Math.max(HEAT_CELL * sexes.length, ...age.split(" ").map(textWidth))));
  const top = LINE_HEIGHT * (1 + Math.max(...heads.map((texts) => texts.length))) + 6;
  const rowHeight = 8 + LINE_HEIGHT * Math.max(...labels.map(({ texts }) => texts.length));
  const finders = lines.map(({ rows }) => heatFinder(rows));
  labels.forEach(({ indent, texts }, line) =>
    write(texts, indent, top + rowHeight * line + LINE_HEIGHT, { "font-weight": lines[line].isGroup ? "bold" : "normal" }));
  let left = 30 + Math.max(...labels.flatMap(({ indent, texts }) => texts.map((text) => indent + textWidth(text))));
  ages.forEach(({ age, sexes, isTotal }, index) => {
    const span = Math.max(...sexes.map((sex) => sexes.length * Math.max(HEAT_CELL, textWidth(SEXES.get(sex)) + 4)), ...heads[index].map(textWidth));
    const cell = span / sexes.length;
    const type = { ...centred, "font-style": isTotal ? "italic" : "normal" };
    write(heads[index], left + span / 2, top - 8 - LINE_HEIGHT * heads[index].length, type);
    sexes.forEach((sex, column) => {
      const x = left + cell * column;
      write([SEXES.get(sex)], x + cell / 2, top - 8, type);
      finders.forEach((find, line) => {
        const [row, y] = [find(age, sex), top + rowHeight * line];
        const [back, fore] = row ? heatColours(row.paf) : ["white", GREY];
        nodes.push(shape("rect", { x, y, width: cell, height: rowHeight - 1, fill: back }));
        if (row?.burden_covered < 1) nodes.push(shape("path", { d: `M${x + cell} ${y}h-6l6 6z`, fill: fore, opacity: 0.45 }));
        write([row ? heatText(row.paf) : "—"], x + cell / 2, y + LINE_HEIGHT, { ...type, fill: fore });
      });
    });
    left += span + 6;
  });
  return { width: Math.max(PICTURE_WIDTH, left), height: top + rowHeight * lines.length, nodes };
}
