// The report's data, its number formats and the parts that every page has. Text reaches the page as text nodes only.
"use strict";

const byId = id => document.getElementById(id);
const report = JSON.parse(byId("data").textContent);
const priceUnit = report.priceUnit ?? "units of the bids";
const quantileHint = `Set ${report.settingNames.calibrationDays} to 91 to get quantiles from past errors.`;

const mean = values => values.reduce((sum, value) => sum + value, 0) / values.length;
const indexOfMax = values => values.indexOf(Math.max(...values));

function number(value, decimals = 0, signDisplay = "auto") {
  if (!Number.isFinite(value)) return "–";
  const digits = Math.abs(value) < 1e7
    ? { minimumFractionDigits: decimals, maximumFractionDigits: decimals }
    : { notation: "scientific", maximumFractionDigits: 1 };
  return value.toLocaleString("en-GB", { signDisplay, ...digits }).replace("-", "−");
}

const price = value => number(value, 2);
const signedPrice = value => number(value, 2, "exceptZero");
const percent = (share, decimals = 1) => `${number(100 * share, decimals)}%`;
const count = (amount, noun) => `${number(amount)} ${noun}${amount === 1 ? "" : "s"}`;
const longDate = date => `${new Date(date).toLocaleDateString("en-GB", { weekday: "long", timeZone: "UTC" })} ${date}`;

function element(tag, properties, ...children) {
  const node = Object.assign(document.createElement(tag), properties);
  node.append(...children);
  return node;
}

function headline(label, value, detail) {
  byId("headlines").append(element("div", {},
    element("dt", {}, label),
    element("dd", {}, element("strong", {}, value), element("p", { className: "note" }, detail))));
}

/** Puts an explanation where a chart or table would be. */
function explainMissing(node, reason) {
  node.replaceWith(element("p", { className: "missing" }, reason));
}

/** Calls `show` with a control's value, now and whenever it changes. */
function follow(control, show) {
  control.addEventListener("input", () => show(control.value));
  show(control.value);
}

function showWarnings(box, warnings) {
  if (warnings.length === 0) return box.remove();
  const visible = 5;
  const list = some => element("ul", {}, ...some.map(({ text, gravity }) => element("li", { className: `is-${gravity}` }, text)));
  box.append(element("h2", {}, count(warnings.length, "warning")), list(warnings.slice(0, visible)));
  if (warnings.length > visible) {
    box.append(element("details", {}, element("summary", {}, `${number(warnings.length - visible)} more`), list(warnings.slice(visible))));
  }
}

document.querySelector("h1").textContent = report.title;
byId("settings").textContent = report.settings;
if (!report.isSynthetic) byId("synthetic").remove();
showWarnings(byId("warnings"), report.warnings);
