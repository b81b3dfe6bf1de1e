// Fitting charts and wide tables to paper, which cannot scroll.

// A4 within the margins that the style sheet sets. US Letter is a little wider.
const PRINTED_WIDTH = 680;

let isPrinting = false;

window.addEventListener("beforeprint", () => {
  isPrinting = true;
  for (const details of document.querySelectorAll("details.reference")) details.open = true;
  for (const wide of document.querySelectorAll("table")) {
    wide.style.width = "min-content";
    wide.style.setProperty("--print-zoom", Math.min(1, PRINTED_WIDTH / wide.offsetWidth));
    wide.style.width = "";
  }
  drawPlots(document, PRINTED_WIDTH);
});

window.addEventListener("afterprint", () => {
  isPrinting = false;
  drawPlots(document);
});
