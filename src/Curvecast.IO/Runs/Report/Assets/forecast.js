"use strict";

const { day, impact } = report;
const forecastPrices = day.periods.map(period => period.forecast.price);
const hasQuantiles = day.periods.some(period => period.quantiles);
const noExtraVolume = impact.volumes.indexOf(0);
const priceChanges = impact.prices.map(prices => prices.map(moved => moved - prices[noExtraVolume]));

function showHeadlines() {
  const extreme = (label, index) => headline(label, price(forecastPrices[index]), `${priceUnit} at ${day.times[index]}`);
  headline("Mean price", price(mean(forecastPrices)), `${priceUnit} over ${count(day.periods.length, "period")}`);
  extreme("Highest", indexOfMax(forecastPrices));
  extreme("Lowest", indexOfMax(forecastPrices.map(value => -value)));
  headline("Mean traded volume", number(mean(day.periods.map(period => period.forecast.volume))), "MW");
  const errors = priceErrors(day);
  if (errors.length > 0) headline("Mean absolute error", price(mean(errors)), priceUnit);
}

function drawImpact(index) {
  byId("impact-title").textContent = `Price impact of extra volume at ${day.times[index]}`;
  const own = priceChanges[index];
  const others = line("Other periods", priceChanges.flatMap(() => [...impact.volumes, null]), priceChanges.flatMap(changes => [...changes, null]),
    { color: tint(colours.grey, 0.25), width: 1 }, { hoverinfo: "skip" });
  const half = (name, color, ...span) => line(name, impact.volumes.slice(...span), own.slice(...span), { color, width: 3 }, {
    customdata: impact.prices[index].slice(...span), hovertemplate: "%{y:+,.2f} to a price of %{customdata:,.2f}",
  });

  // A spike in another period must not flatten this one.
  const median = end => priceChanges.map(changes => changes.at(end)).sort((a, b) => a - b)[priceChanges.length >> 1];
  const [low, high] = [Math.min(own[0], median(0)), Math.max(own.at(-1), median(-1))];
  const margin = 0.1 * (high - low) || 1;
  draw(byId("impact"), [others, half("You sell", colours.blue, 0, noExtraVolume + 1), half("You buy", colours.orange, noExtraVolume)], {
    xaxis: volumeAxis("Extra volume, sales negative"),
    yaxis: priceAxis("Price change", { range: [low - margin, high + margin] }),
  });
}

function showImpactByTime() {
  const choices = [2, 4, 10, 20].map(steps => new Option(`${impact.volumes[noExtraVolume + steps].toLocaleString("en-GB")} MW`, steps, false, steps === 4));
  byId("impact-volume").append(...choices);
  const bars = (name, color, steps) => ({ type: "bar", name, x: day.times, y: priceChanges.map(changes => changes[noExtraVolume + steps]), marker: { color } });
  follow(byId("impact-volume"), steps => draw(byId("impact-by-time"), [bars("You sell", colours.blue, -steps), bars("You buy", colours.orange, +steps)], {
    xaxis: timeAxis(day.times), yaxis: priceAxis("Price change"), barmode: "relative",
  }));
}

function drawDrivers(node, drivers) {
  if (drivers.length === 0) return explainMissing(node, "No series moved this forecast: every regression kept its mean alone.");
  const ranks = drivers.map((_, rank) => rank);
  const shorten = name => name.length > 36 ? `${name.slice(0, 20)}…${name.slice(-15)}` : name;
  draw(node, [{
    type: "bar",
    orientation: "h",
    x: drivers.map(driver => driver.megawatts),
    y: ranks,
    hovertext: drivers.map(driver => literal(driver.name)),
    hovertemplate: "%{hovertext}: %{x:,.0f} MW<extra></extra>",
    marker: { color: colours.blue },
  }], {
    xaxis: volumeAxis("Mean contribution"),
    yaxis: { tickvals: ranks, ticktext: drivers.map(driver => `${literal(shorten(driver.name))} `), autorange: "reversed", automargin: true, showgrid: false, zeroline: false },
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
    ["Volume\nMW", period => number(period.forecast.volume)],
  ];
  showTable(byId("price-table"), ["Start", ...columns.map(([heading]) => heading)],
    day.periods.map((period, i) => row(day.times[i], columns.map(([, text]) => cell(text(period))))));
}

byId("prices-title").textContent = `Prices for ${longDate(day.date)}`;
if (!hasQuantiles) byId("prices-note").append(` This run has no fan or bands. ${quantileHint}`);
showHeadlines();
showDay(day, byId("prices"), byId("curves"), indexOfMax(forecastPrices), drawImpact);
showImpactByTime();
drawDrivers(byId("drivers"), report.drivers.slice(0, 12));
showPriceTable();
