// Fitting charts and wide tables to paper, which cannot scroll.

// A4 within the margins and at the zoom that the style sheet sets. US Letter is a little wider.
const PRINTED_WIDTH = 850;

const paperMakers = new WeakMap();
let isPrinting = false;

// make() gives what is printed in the node's place.
function onPaperAs(node, make) {
  node.classList.add("on-screen");
  paperMakers.set(node, make);
  return node;
}

function removePaperForms() {
  document.querySelectorAll(".paper-form").forEach((node) => node.remove());
}

window.addEventListener("beforeprint", () => {
  isPrinting = true;
  removePaperForms();
  for (const node of document.querySelectorAll(".on-screen")) node.after(element("div", { class: "paper-form" }, paperMakers.get(node)()));
  // A table that is too wide even with its cells wrapped is shrunk.
  document.body.classList.add("measuring");
  for (const wide of document.querySelectorAll("table")) wide.style.setProperty("--print-zoom", Math.min(1, PRINTED_WIDTH / wide.offsetWidth));
  document.body.classList.remove("measuring");
  drawPlots(document, PRINTED_WIDTH);
});

window.addEventListener("afterprint", () => {
  isPrinting = false;
  removePaperForms();
  drawPlots(document);
});
