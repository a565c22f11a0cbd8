"use strict";

const { day, impact } = report;
const forecastPrices = day.periods.map(period => period.forecast.price);
const hasQuantiles = day.periods.some(period => period.quantiles);
const noExtraVolume = impact.volumes.indexOf(0);
const priceChanges = impact.changes;

function showHeadlines() {
  const extreme = (label, index) => headline(label, price(forecastPrices[index]), `${priceUnit} at ${day.times[index]}`);
  const daytime = forecastPrices.filter((_, i) => day.times[i] >= "08:00" && day.times[i] < "20:00");
  headline("Mean price", price(mean(forecastPrices)), `${priceUnit} over ${count(day.periods.length, "period")}`);
  if (day.periodMinutes <= 60) headline("Peak price", price(mean(daytime)), `${priceUnit}, 08:00 to 20:00`);
  extreme("Highest", indexOfMax(forecastPrices));
  extreme("Lowest", indexOfMax(forecastPrices.map(value => -value)));
  headline("Mean traded volume", number(mean(day.periods.map(period => period.forecast.volume))), "MW");
  const errors = priceErrors(day);
  if (errors.length > 0) headline("Mean absolute error", price(mean(errors)), priceUnit);
}

function drawImpact(index) {
  byId("impact-title").textContent = `Price impact of extra volume at ${day.times[index]}`;
  if (day.impactCurves) drawImpactCurves(byId("impact-curves"), byId("impact-curves-note"), day, index);
  const own = priceChanges[index];
  const others = line("Other periods", priceChanges.flatMap(() => [...impact.volumes, null]), priceChanges.flatMap(changes => [...changes, null]),
    { color: tint(colours.grey, 0.16), width: 1 }, { hoverinfo: "skip" });
  const half = (name, color, ...span) => line(name, impact.volumes.slice(...span), own.slice(...span), { color, width: 3 }, {
    hovertemplate: "%{y:+,.2f}",
  });
  const interval = impact.hasIntervals ? band("90% interval", impact.volumes, impact.lows[index], impact.highs[index], tint(colours.blue, 0.13)) : [];

  // A spike in another period must not flatten this one.
  const median = end => priceChanges.map(changes => changes.at(end)).sort((a, b) => a - b)[priceChanges.length >> 1];
  const [low, high] = [Math.min(own[0], median(0)), Math.max(own.at(-1), median(-1))];
  const margin = (impact.hasIntervals ? 0.35 : 0.1) * (high - low) || 1;
  draw(byId("impact"), [...interval, others, half("You sell", colours.blue, 0, noExtraVolume + 1), half("You buy", colours.orange, noExtraVolume)], {
    xaxis: volumeAxis("Extra volume, sales negative"),
    yaxis: priceAxis("Price change", { range: [low - margin, high + margin] }),
  });
}

function showImpactByTime() {
  const choices = [1, 2, 4, 10].map(steps => new Option(`${impact.volumes[noExtraVolume + steps].toLocaleString("en-GB")} MW`, steps, false, steps === 4));
  byId("impact-volume").append(...choices);
  if (impact.hasIntervals) byId("impact-by-time-note").append(" Point at one for its 90% interval.");
  function bars(name, color, steps) {
    const [changes, lows, highs] = [impact.changes, impact.lows, impact.highs].map(table => table.map(values => values[noExtraVolume + steps]));
    const intervals = lows.map((low, i) => impact.hasIntervals ? ` (${signedPrice(low)} to ${signedPrice(highs[i])})` : "");
    return { type: "bar", name, x: day.times, y: changes, marker: { color }, customdata: intervals, hovertemplate: "%{y:+,.2f}%{customdata}" };
  }
  follow(byId("impact-volume"), steps => draw(byId("impact-by-time"), [bars("You sell", colours.blue, -steps), bars("You buy", colours.orange, +steps)], {
    xaxis: timeAxis(day.times), yaxis: priceAxis("Price change"), barmode: "relative",
  }));
}

/** The series with the largest effects on the price or, where the model cannot tell those, on the curves. */
function driverBars(drivers) {
  const signed = drivers.filter(driver => driver.priceEffect !== null);
  if (signed.length === 0) {
    return {
      bars: drivers.map(({ name, megawatts }) => ({ name, value: megawatts, label: number(megawatts), colour: colours.blue })),
      xaxis: volumeAxis("Mean contribution"),
      note: "The mean size of each series' terms in the regressions for the curves.",
    };
  }
  return {
    bars: signed
      .map(({ name, priceEffect }) => ({ name, value: priceEffect, label: signedPrice(priceEffect), colour: priceEffect > 0 ? colours.orange : colours.blue }))
      .sort((a, b) => Math.abs(b.value) - Math.abs(a.value)),
    xaxis: priceAxis("Effect on the day's mean price"),
    note: "How far each series moved the day's mean price: orange raised it, and blue lowered it.",
  };
}

function drawDrivers(node, drivers) {
  if (drivers.length === 0) return explainMissing(node, "The model names no series that moved this forecast.");
  const { bars, xaxis, note } = driverBars(drivers);
  const shown = bars.slice(0, 12);
  byId("drivers-note").textContent = note + (shown.length < bars.length ? ` These are the largest ${shown.length} of ${bars.length}.` : "");
  const ranks = shown.map((_, rank) => rank);
  const shorten = name => name.length > 36 ? `${name.slice(0, 20)}…${name.slice(-15)}` : name;
  const [least, most] = [Math.min(0, ...shown.map(bar => bar.value)), Math.max(0, ...shown.map(bar => bar.value))];
  const roomForLabels = 0.17 * (most - least) || 1;
  draw(node, [{
    type: "bar",
    orientation: "h",
    x: shown.map(bar => bar.value),
    y: ranks,
    text: shown.map(bar => bar.label),
    textposition: "outside",
    hovertext: shown.map(bar => literal(bar.name)),
    hovertemplate: "%{hovertext}: %{text}<extra></extra>",
    marker: { color: shown.map(bar => bar.colour) },
  }], {
    xaxis: { ...xaxis, range: [least < 0 ? least - roomForLabels : 0, most + roomForLabels] },
    yaxis: { tickvals: ranks, ticktext: shown.map(bar => `${literal(shorten(bar.name))} `), autorange: "reversed", automargin: true, showgrid: false, zeroline: false },
    hovermode: "closest",
  });
}

function showPriceTable() {
  const levels = day.periods.find(period => period.chances)?.chances.map(chance => chance.level) ?? [];
  const columns = [
    [`Forecast\n${priceUnit}`, ({ forecast }) => price(forecast.price) + (forecast.crossed ? "" : " (limit)")],
    ...(hasQuantiles ? [5, 25, 50, 75, 95] : []).map(percentile => [`${percentile}%\nquantile`, period => price(quantile(period, percentile))]),
    ...levels.map((level, i) => [`Chance\nabove ${level}`, period => percent(period.chances?.[i].above, 0)]),
    ["Naive", period => price(period.naive)],
    ...priceErrors(day).length > 0 ? [["Actual", period => price(period.actual?.price)]] : [],
    ...hasBalance(day) ? [["Balance\nMW", period => number(period.forecast.balance, 0, "exceptZero")]] : [],
    ["Volume\nMW", period => number(period.forecast.volume)],
  ];
  showTable(byId("price-table"), ["Start", ...columns.map(([heading]) => heading)],
    day.periods.map((period, i) => row(day.times[i], columns.map(([, text]) => cell(text(period))))));
}

byId("prices-title").textContent = `Prices for ${longDate(day.date)}`;
if (!report.priceName) byId("prices-note").prepend("All prices here, actual ones too, are where the curves cross. ");
if (priceRange(day.periods)) byId("prices-note").append(" The widest intervals run off the chart; the table has them.");
if (!hasQuantiles) byId("prices-note").append(` This run has no fan or bands. ${quantileHint}`);
byId("impact-note").textContent = [
  impact.hasIntervals
    ? "The median change over the forecast's outcomes once you add volume at any price, if no other bid changes."
    : "How the forecast curves' price moves once you add volume at any price, if no other bid changes.",
  impactCaveat(day.impactCurves?.source, day.periods.some(period => period.forecast.balance)),
  "Faint lines are the day's other periods.",
].filter(Boolean).join(" ");
byId("balance-note").textContent = report.area
  ? `${balanceCause} The balance is the supply that would move their crossing to it: above zero the area is cheaper than the market, and below zero dearer.`
  : "What the published curves leave out, such as flows and blocks. Above zero it adds supply, as imports do, and lowers the price."
    + " Below zero it adds demand, as exports do.";
if (!day.impactCurves) byId("impact-curves-card").remove();
showHeadlines();
showDay(day, byId("prices"), byId("curves"), indexOfMax(forecastPrices), drawImpact);
showImpactByTime();
drawDrivers(byId("drivers"), report.drivers);
if (hasBalance(day)) drawBalance(byId("balance"), day);
else byId("balance-card").remove();
showPriceTable();
showTrack(byId("track-card"), report.track);
