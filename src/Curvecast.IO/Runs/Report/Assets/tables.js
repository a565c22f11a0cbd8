// Tables, plain or shaded.
"use strict";

const cell = (text, properties = {}) => element("td", properties, text);

/** Blue for a strength from 0 to 1, orange from 0 to -1. The figure is always written out as well. */
const shadedCell = (text, strength, title) => cell(text, {
  title,
  style: `background: ${tint(strength > 0 ? colours.blue : colours.orange, 0.55 * Math.min(1, Math.abs(strength) || 0))}`,
});

function row(label, cells) {
  return element("tr", { className: label === "final" ? "recommended" : "" }, element("th", { scope: "row" }, label), ...cells);
}

function showTable(node, headings, rows) {
  node.replaceChildren(element("table", {},
    element("thead", {}, element("tr", {}, ...headings.map(heading => element("th", { scope: "col" }, heading)))),
    element("tbody", {}, ...rows)));
}
