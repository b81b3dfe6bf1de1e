// Making elements. Strings always become text nodes, so no name is ever read as markup.

function element(tag, attributes = {}, ...children) {
  const node = document.createElement(tag);
  for (const [name, value] of Object.entries(attributes)) {
    if (typeof value === "function") node.addEventListener(name, value);
    else if (value !== undefined && value !== null && value !== false) node.setAttribute(name, value);
  }
  for (const child of present(children)) node.append(child);
  return node;
}

function present(children) {
  return children.flat(Infinity).filter(Boolean);
}

function note(...sentences) {
  const text = present(sentences).join(" ");
  return text && element("p", { class: "note" }, text);
}

// Columns are {title, text(row)}, with isText for words. The first column heads its row.
function table(columns, rows, rowAttributes = () => ({})) {
  const kind = (column, index) => (index === 0 || column.isText ? "text" : null);
  const head = columns.map((column, index) =>
    element("th", { scope: "col", class: kind(column, index) }, column.title),
  );
  const body = rows.map((row) =>
    element("tr", rowAttributes(row), columns.map((column, index) =>
      element(index ? "td" : "th", { scope: !index && "row", class: kind(column, index) }, column.text(row)),
    )),
  );
  return scrolling(element("table", {}, element("thead", {}, element("tr", {}, head)), element("tbody", {}, body)));
}

// On a phone each row is a card, with every cell under its title.
function cardTable(columns, rows) {
  const holder = table(columns, rows);
  holder.classList.add("cards");
  for (const cell of holder.querySelectorAll("td")) cell.dataset.title = columns[cell.cellIndex].title;
  return holder;
}

// Many browsers hide the scroll bar, so the edge fades while there is more to the right.
function scrolling(wide) {
  const mark = () => holder.classList.toggle("has-more", holder.scrollLeft + holder.clientWidth < holder.scrollWidth - 2);
  const holder = element("div", { class: "scrolling", tabindex: 0, scroll: mark }, wide);
  new ResizeObserver(mark).observe(holder);
  return holder;
}

// What is inside is made when it is first opened, as it can have thousands of rows.
function disclosure(id, summary, makeContent, className = "numbers") {
  const details = element("details", { id, class: className }, element("summary", {}, summary));
  const fill = () => details.children.length === 1 && details.append(...present([makeContent()]));
  details.addEventListener("click", fill);
  details.addEventListener("toggle", fill);
  return details;
}

// Puts new content in a node. A disclosure that was open stays open.
function refill(node, content) {
  const open = new Set([...node.querySelectorAll("details[open]")].map(({ id }) => id));
  node.replaceChildren(...content);
  for (const details of node.querySelectorAll("details")) {
    if (!open.has(details.id)) continue;
    details.open = true;
    details.dispatchEvent(new Event("toggle"));
  }
}
