// One day's prices, and the curves of the period that the reader picks.
"use strict";

const sides = [{ key: "supply", name: "Supply", colour: colours.blue }, { key: "demand", name: "Demand", colour: colours.orange }];
const quantile = (period, percentile) => period.quantiles?.[percentile / 5 - 1];
const priceErrors = day => day.periods.filter(period => period.actual).map(period => Math.abs(period.forecast.price - period.actual.price));

function fan(day, coverage, opacity) {
  const edge = percentile => day.periods.map(period => quantile(period, percentile));
  const [lower, upper] = [edge(50 - coverage / 2), edge(50 + coverage / 2)];
  const name = `${coverage}% interval`;
  return [
    line(name, day.times, lower, { width: 0 }, { legendgroup: name, showlegend: false, hoverinfo: "skip" }),
    line(name, day.times, upper, { width: 0 }, {
      legendgroup: name,
      legendrank: 2000 + coverage,
      fill: "tonexty",
      fillcolor: tint(colours.blue, opacity),
      customdata: lower,
      hovertemplate: "%{customdata:,.2f} to %{y:,.2f}",
    }),
  ];
}

function drawPrices(node, day) {
  const { times, periods } = day;
  const traces = periods.some(period => period.quantiles) ? [...fan(day, 90, 0.13), ...fan(day, 50, 0.2)] : [];
  traces.push(
    line("Naive", times, periods.map(period => period.naive), { color: colours.grey, width: 1.5, dash: "dot" }, { legendrank: 1500 }),
    line("Forecast", times, periods.map(period => period.forecast.price), { color: colours.blue, width: 2.5 }));
  if (periods.some(period => period.actual)) {
    traces.push(line("Actual", times, periods.map(period => period.actual?.price), { color: colours.ink, width: 1.2 }, { mode: "lines+markers", marker: { size: 4 } }));
  }
  draw(node, traces, { xaxis: timeAxis(times), yaxis: priceAxis("Price") });
}

/** The corners of a curve as [volume, price], from a volume of zero. */
function corners({ form, prices, volumes }) {
  return prices.flatMap((price, i) => form === "step" || (form === "linear" && i === 0)
    ? [[volumes[i - 1] ?? 0, price], [volumes[i], price]]
    : [[volumes[i], price]]);
}

/** Bands are known at the class prices. Between those, their distance from the curve is interpolated. */
function marginAt(margins, price, edge) {
  const next = margins.findIndex((margin, i) => i > 0 && (margin.price - price) * (margins[i - 1].price - price) <= 0);
  if (next < 0) return (Math.abs(price - margins[0].price) < Math.abs(price - margins.at(-1).price) ? margins[0] : margins.at(-1))[edge];
  const [from, to] = [margins[next - 1], margins[next]];
  return from[edge] + (to[edge] - from[edge]) * (price - from.price) / (to.price - from.price);
}

function curveTrace(name, points, style, options) {
  return line(name, points.map(point => point[0]), points.map(point => point[1]), style, { hovertemplate: "%{x:,.0f} MW at %{y:,.2f}", ...options });
}

function bandTrace(period, { key, name, colour }) {
  const edge = which => corners(period.forecast[key]).map(([volume, price]) => [volume && Math.max(0, volume + marginAt(period.bands[key], price, which)), price]);
  return curveTrace(`${name} band`, [...edge("lower"), ...edge("upper").reverse()], { width: 0 }, {
    fill: "toself", fillcolor: tint(colour, 0.14), legendgroup: key, showlegend: false, hoverinfo: "skip", hovertemplate: null,
  });
}

function curveTraces(period) {
  const { forecast, actual } = period;
  const crossing = (name, outcome, symbol, color) => curveTrace(`${name} ${price(outcome.price)}`, [[outcome.volume, outcome.price]], {}, {
    mode: "markers", marker: { symbol, color, size: 11, line: { color: colours.ink, width: 2 } },
  });
  const traces = [
    ...sides.filter(side => period.bands?.[side.key].length).map(side => bandTrace(period, side)),
    ...sides.map(({ key, name, colour }) => curveTrace(name, corners(forecast[key]), { color: colour, width: 2.5 }, { legendgroup: key })),
  ];
  if (actual) {
    traces.push(
      ...sides.map(({ key, name, colour }) => curveTrace(`Actual ${name.toLowerCase()}`, corners(actual[key]), { color: colour, width: 1.3, dash: "3px,3px" }, {
        mode: actual[key].form === "classes" ? "lines+markers" : "lines", showlegend: false,
      })),
      crossing("Actual", actual, "diamond", colours.ink));
  }
  return [...traces, crossing("Forecast", forecast, "circle", "#fff")];
}

/** A window that holds both crossings and the price interval, on a scale set by the whole day. */
function crossingWindow(day, period) {
  const outcomes = [period.forecast, period.actual].filter(Boolean);
  const prices = [...outcomes.map(outcome => outcome.price), ...period.quantiles ?? []];
  const volumes = outcomes.map(outcome => outcome.volume);
  const priceMargin = 0.5 * mean(day.periods.map(({ forecast }) => Math.abs(forecast.price))) || 1;
  const volumeMargin = 0.2 * mean(volumes) || 1;
  const lowestBid = Math.min(...prices, ...period.forecast.supply.prices, ...period.forecast.demand.prices);
  return {
    x: [Math.max(0, Math.min(...volumes) - volumeMargin), Math.max(...volumes) + volumeMargin],
    y: [Math.max(lowestBid - 0.1 * priceMargin, Math.min(...prices) - priceMargin), Math.max(...prices) + priceMargin],
  };
}

function curveNote({ bands, actual, forecast }) {
  return [
    !forecast.crossed && "The forecast curves do not cross, so the price is a limit.",
    bands && "Shading: 90% bands, interpolated between price classes.",
    actual && (actual.supply.form === "classes" ? "Dashed: the actual curves, known here at the crossing and the class prices only." : "Dashed: the actual curves."),
  ].filter(Boolean).join(" ");
}

/** Draws both charts, joined by a slider and by clicks on the prices. `onPick` hears the period's index. */
function showDay(day, pricesNode, curvesNode, firstPick, onPick) {
  const slider = element("input", { type: "range", min: 0, max: day.periods.length - 1, value: firstPick, ariaLabel: "Delivery period" });
  const time = element("output", {});
  const whole = element("input", { type: "checkbox" });
  const note = element("p", { className: "note" });
  curvesNode.before(element("div", { className: "bar picker" }, time, slider, element("label", {}, whole, " Whole curves")));
  curvesNode.after(note);

  function pick() {
    const index = slider.valueAsNumber;
    const period = day.periods[index];
    const range = whole.checked ? {} : crossingWindow(day, period);
    time.value = slider.ariaValueText = day.times[index];
    note.textContent = curveNote(period);
    draw(curvesNode, curveTraces(period), { xaxis: volumeAxis("Volume", { range: range.x }), yaxis: priceAxis("Price", { range: range.y }), hovermode: "closest" });
    Plotly.relayout(pricesNode, {
      shapes: [{ type: "rect", x0: index - 0.5, x1: index + 0.5, yref: "paper", y0: 0, y1: 1, fillcolor: tint(colours.ink, 0.06), line: { width: 0 }, layer: "below" }],
    });
    onPick?.(index);
  }

  drawPrices(pricesNode, day);
  pricesNode.on("plotly_click", ({ points }) => {
    slider.value = points[0].pointIndex;
    pick();
  });
  whole.addEventListener("input", pick);
  follow(slider, pick);
}
