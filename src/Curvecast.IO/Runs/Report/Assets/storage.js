// A store's schedules and profits.
"use strict";

const { days, power } = report;
const settled = days.filter(day => day.profit.earned !== null);
const currency = report.currency ?? "price units × MWh";
const sum = values => values.reduce((total, value) => total + value, 0);
const asPlanned = { color: colours.blue, width: 1.5, dash: "dot" };
const priceTakerName = method => `${method} as a price taker`;

/** A unit that keeps figures of this size short, as in 15.26 million JPY. */
function moneyUnit(values) {
  const size = Math.max(...values.map(value => Math.abs(value ?? 0)));
  const [scale, word] = size >= 1e10 ? [1e9, "billion "] : size >= 1e6 ? [1e6, "million "] : [1, ""];
  const decimals = size / scale < 100 ? 2 : 0;
  const scaled = value => value === null ? null : value / scale;
  return {
    name: word + currency,
    scaled,
    figure: value => number(scaled(value), decimals),
    text: value => `${number(scaled(value), decimals)} ${word}${currency}`,
    headline: value =>
      element("span", {}, `${number(scaled(value), decimals)} `, element("small", {}, word + currency)),
    axis: (label, per = "") => axis(`${label} (${word}${currency}${per})`, {
      exponentformat: "none", separatethousands: true, hoverformat: `,.${decimals}f`, rangemode: "tozero",
    }),
  };
}

const money = value => moneyUnit([value]).text(value);
const daily = moneyUnit([report.mean.planned, report.mean.earned, report.perfectForesight]);
const dayAxis = () => axis("Delivery day", {
  type: "date", hoverformat: "%a %Y-%m-%d", ...settled.length < 10 && { dtick: 864e5, tickformat: "%b %d" },
});

/** The energy bought (-1) or sold (1) on some days, and its mean price. */
function traded(someDays, sign, prices) {
  const energies = someDays.flatMap(day => day.megawatts.map(megawatts => Math.max(0, sign * megawatts) * day.hours));
  const paid = someDays.flatMap(day => day[prices]);
  const energy = sum(energies);
  return { energy, price: sum(energies.map((part, index) => part * paid[index])) / energy };
}

function showHeadlines() {
  const { planned, earned } = report.mean;
  const isOneDay = days.length === 1;
  const aDay = isOneDay ? "" : " a day";
  const counted = settled.length > 0 ? settled : days;
  if (earned !== null) {
    const total = isOneDay ? "" : `${money(earned * settled.length)} in ${count(settled.length, "day")}; `;
    headline(`Earned${aDay}`, daily.headline(earned), `${total}${money(earned / power)} per MW${aDay}`);
  }

  const { low, high } = days[0];
  const held = report.coverage === null ? "" : `Its 90% interval held ${percent(report.coverage, 0)} of days`;
  if (report.expected !== null) {
    const interval = `90% interval: ${daily.figure(low)} to ${daily.text(high)}`;
    headline(`Expected profit${aDay}`, daily.headline(report.expected), isOneDay ? interval : held);
  }

  if (earned === null || report.expected === null) {
    headline(`Planned${aDay}`, daily.headline(planned), "If every price turns out as forecast");
  }

  if (report.perfectForesight > 0) {
    headline("Share of perfect foresight", percent(earned / report.perfectForesight, 0),
      `Knowing the outcome earns ${daily.text(report.perfectForesight)}${aDay}`);
  }

  const prices = earned === null ? "price" : "actualPrice";
  const [bought, sold] = [traded(counted, -1, prices), traded(counted, 1, prices)];
  const [buys, sells] = earned === null ? ["Buys", "Sells"] : ["Bought", "Sold"];
  const energy = trades => `${number(trades.energy / counted.length, report.energy < 10 ? 2 : 0)} MWh`;
  const at = trades => trades.energy > 0 ? `at ${price(trades.price)} ${priceUnit} on average` : "";
  const cycles = number(sold.energy / counted.length / report.energy, 2);
  headline(buys + aDay, energy(bought), at(bought));
  headline(sells + aDay, energy(sold), sold.energy > 0 ? `${at(sold)}; ${cycles} full cycles` : "");
}

/** Every plan, best first. A schedule that takes prices as given is `final` as a price taker, so it stands once. */
function plans() {
  const countsImpact = days.some(day => day.countsImpact);
  const rivals = report.priceTakers
    .map(({ name, mean }, index) =>
      ({ method: name, name: priceTakerName(name), ...mean, of: day => day.priceTakers[index] }))
    .filter(({ method }) => countsImpact || method !== "final");
  return [
    { name: "Perfect foresight", planned: null, earned: report.perfectForesight, of: day => day.perfectForesight,
      isBound: true },
    { name: "This schedule", ...report.mean, of: day => day.profit.earned, isOurs: true },
    ...rivals,
  ].sort((one, other) => other.earned - one.earned);
}

function showMethods() {
  const onCurves = settled.every(day => day.hasRealCurves);
  const standIns = sum(settled.map(day => day.standIns));
  byId("methods-note").textContent = [
    onCurves ? "Every plan is cleared on the real curves, with its own volume in them." : "",
    "Planned is the profit if every price turns out as forecast.",
    "A price taker plans as if its volume did not move the price.",
    "This schedule rests on final, the recommended forecast; naive repeats an earlier day.",
    onCurves && report.isArea ? `Auctions that this schedule settled on a stand-in for withheld curves: ${number(standIns)}.` : "",
  ].join(" ");
  const perMegawatt = moneyUnit([report.perfectForesight / power]);
  const headings =
    ["Plan", `Earned a day\n${daily.name}`, `Planned a day\n${daily.name}`, `Earned per MW a day\n${perMegawatt.name}`,
    "Share of\nperfect foresight", "Days with\na loss", `Worst day\n${daily.name}`];
  showTable(byId("methods"), headings, plans().map(plan => Object.assign(row(plan.name, [
    cell(daily.figure(plan.earned)),
    cell(daily.figure(plan.planned)),
    cell(perMegawatt.figure(plan.earned / power)),
    cell(report.perfectForesight > 0 ? percent(plan.earned / report.perfectForesight, 0) : "–"),
    cell(number(settled.filter(day => plan.of(day) < 0).length)),
    cell(daily.figure(Math.min(...settled.map(plan.of)))),
  ]), { className: plan.isOurs ? "recommended" : "" })));
}

function drawCumulative() {
  const unit = moneyUnit(plans().map(plan => plan.earned * settled.length));
  const dates = settled.map(day => day.date);
  const running = profit => {
    let total = 0;
    return settled.map(day => unit.scaled(total += profit(day)));
  };
  const known = new Map([["final", colours.orange], ["lear", colours.green], ["naive", colours.grey]]);
  const isMinor = plan => plan.method !== undefined && !known.has(plan.method);
  const style = plan => plan.isOurs ? { color: colours.blue, width: 3 }
    : plan.isBound ? { color: colours.ink, width: 1.2 }
      : { color: known.get(plan.method), width: 1.6 };
  const traces =
    plans().filter(plan => !isMinor(plan)).map(plan => line(plan.name, dates, running(plan.of), style(plan)));
  traces.push(line("As planned", dates, running(day => day.profit.planned), asPlanned));

  // A run may have a dozen methods, whose lines would bury the others.
  const minor = plans().filter(isMinor);
  traces.push(...minor.map(plan => line(literal(plan.name), dates, running(plan.of), { width: 1.2 }, {
    visible: minor.length > 3 ? "legendonly" : true, ...minor.length > 3 && { name: literal(plan.method) },
  })));
  draw(byId("cumulative"), traces, { xaxis: dayAxis(), yaxis: unit.axis("Profit so far") });
}

function drawDaily(onPick) {
  const dates = settled.map(day => day.date);
  const values = value => settled.map(day => daily.scaled(value(day)));
  const hasInterval = settled.some(day => day.low !== null);
  draw(byId("daily"), [
    ...hasInterval ? gappedBand("90% interval", dates, values(day => day.low), values(day => day.high)) : [],
    line(hasInterval ? "Expected" : "Planned", dates, values(day => hasInterval ? day.expected : day.profit.planned),
      { color: colours.blue, width: 1.5 }),
    { name: "Earned", x: dates, y: values(day => day.profit.earned), mode: "markers",
      marker: { color: colours.ink, size: 5 } },
  ], { xaxis: dayAxis(), yaxis: daily.axis("Profit") });
  byId("daily").on("plotly_click", ({ points }) => onPick(days.findIndex(day => day.date === points[0].x)));
}

/** Plotly would close a fill across the points that have no edges. */
function gappedBand(name, x, lower, upper) {
  const known = values => values.filter((_, index) => lower[index] !== null);
  return band(name, known(x), known(lower), known(upper), tint(colours.blue, 0.14));
}

function scheduleNote(day) {
  const unit = moneyUnit([day.profit.planned, day.profit.earned, day.high]);
  const rests = day.megawatts.every(megawatts => megawatts === 0);
  if (rests) return "The store rests: no spread pays for its losses and wear.";
  return [
    `At the forecast prices it comes to ${unit.text(day.profit.planned)}.`,
    day.expected !== null && `Over the ways that the day may turn out, the mean is ${unit.figure(day.expected)}, `
      + `with a 90% interval of ${unit.figure(day.low)} to ${unit.figure(day.high)}.`,
    day.profit.earned !== null && `It earned ${unit.text(day.profit.earned)}.`,
  ].filter(Boolean).join(" ");
}

function drawSchedule(day) {
  const { times, megawatts } = day;
  const bars = (name, sign, colour) => ({
    name, type: "bar", x: times, y: megawatts.map(volume => sign * volume > 0 ? volume : null), yaxis: "y2",
    marker: { color: tint(colour, 0.45) },
  });
  const whereTraded = (name, prices, marker) => ({
    name, x: times, y: prices.map((value, index) => megawatts[index] === 0 ? null : value), mode: "markers", marker,
  });
  const isKnown = values => values.some(value => value !== null);
  const traces = [
    bars("Sell", 1, colours.green),
    bars("Buy", -1, colours.orange),
    ...isKnown(day.forecastLow) ? gappedBand("90% interval", times, day.forecastLow, day.forecastHigh) : [],
    line("Forecast price", times, day.forecast, { color: colours.blue, width: 2.5 }),
  ];
  const ring = { color: colours.blue, size: 6, symbol: "circle-open" };
  const dot = { color: colours.ink, size: 5 };
  if (day.countsImpact) traces.push(whereTraded("Forecast with the store", day.price, ring));
  if (isKnown(day.actual)) traces.push(line("Actual price", times, day.actual, { color: colours.ink, width: 1.2 }));
  if (day.hasRealCurves) traces.push(whereTraded("Actual with the store", day.actualPrice, dot));

  const prices = times.map((_, index) => ({
    forecast: { price: day.forecast[index] },
    naive: day.price[index],
    actual: { price: day.actualPrice[index] ?? day.price[index] },
    quantiles: [day.forecastLow[index], day.forecastHigh[index], day.actual[index]].filter(value => value !== null),
  }));
  const margin = { t: 30, r: 88, b: 44, l: 80 };
  const reach = 1.05 * (Math.max(...megawatts.map(Math.abs)) || power);
  const volumeFormat = { hoverformat: power < 100 ? ",.2f" : ",.0f" };
  draw(byId("schedule"), traces, {
    margin,
    barmode: "overlay",
    bargap: 0.08,
    xaxis: timeAxis(times),
    yaxis: priceAxis("Price", { range: priceRange(prices), overlaying: "y2", zeroline: false }),
    yaxis2: volumeAxis("Sold, or bought if negative",
      { side: "right", range: [-reach, reach], showgrid: false, ...volumeFormat }),
  });

  // A charge belongs to its period's end, half a bar to the right of the period's middle.
  const ends = [-0.5, ...times.map((_, index) => index + 0.5)];
  const { tickvals, ...clock } = timeAxis(times);
  draw(byId("charge"), [line("Charge", ends, [report.startCharge, ...day.charge], { color: colours.ink, width: 1.5 }, {
    fill: "tozeroy", fillcolor: tint(colours.grey, 0.25), text: [...times, "24:00"],
    hovertemplate: "%{y:,.1f} MWh at %{text}<extra></extra>",
  })], {
    margin: { ...margin, t: 10 },
    hovermode: "closest",
    xaxis: { ...clock, type: "linear", zeroline: false, tickvals: tickvals.map(time => times.indexOf(time)),
      ticktext: tickvals },
    yaxis: axis("Charge (MWh)", { range: [0, 1.05 * report.energy], exponentformat: "none", separatethousands: true }),
  });
}

function showTrades(day) {
  const decimals = power < 10 ? 3 : 1;
  const columns = [
    ["Buy\nMW", index => day.megawatts[index] < 0 ? number(-day.megawatts[index], decimals) : ""],
    ["Sell\nMW", index => day.megawatts[index] > 0 ? number(day.megawatts[index], decimals) : ""],
    ["Charge after\nMWh", index => number(day.charge[index], decimals)],
    [`Forecast price\n${priceUnit}`, index => price(day.forecast[index])],
    day.countsImpact && ["Forecast with\nthe store", index => price(day.price[index])],
    day.profit.earned !== null && ["Actual price", index => price(day.actual[index])],
    day.hasRealCurves && ["Actual with\nthe store", index => price(day.actualPrice[index])],
  ].filter(Boolean);
  const trades = [...day.times.keys()].filter(index => day.megawatts[index] !== 0);
  byId("trades-title").textContent = `${count(trades.length, "trade")} on ${day.date}`;
  showTable(byId("trades"), ["Start", "Period", ...columns.map(([heading]) => heading)],
    trades.map(index => row(day.times[index], [cell(index + 1), ...columns.map(([, text]) => cell(text(index)))])));
}

function showSchedule(index) {
  const day = days[index];
  byId("schedule-title").textContent = `Schedule for ${longDate(day.date)}`;
  byId("schedule-note").textContent = scheduleNote(day);
  drawSchedule(day);
  showTrades(day);
}

function showSizes() {
  const { sizes } = report;
  if (sizes.length === 0) {
    return explainMissing(byId("sizes"), "This run has no price impacts, so it cannot tell how size moves the price.");
  }

  const isEarned = sizes[0].withImpact.earned !== null;
  const [kind, verb] = isEarned ? ["earned", "Earned"] : ["planned", "Planned"];
  const powers = sizes.map(size => size.power);
  const perMegawatt = (plan, which) => sizes.map(size => size[plan][which] / size.power);
  const [ours, takers] = [perMegawatt("withImpact", kind), perMegawatt("asPriceTaker", kind)];
  const unit = moneyUnit(ours);
  const trace = (name, values, style) => line(name, powers, values.map(unit.scaled), style, { mode: "lines+markers" });
  const traces = [
    trace(`${verb} when it counts its impact`, ours, { color: colours.blue, width: 2.5 }),
    trace("A price taker's schedule, after its impact", takers, { color: colours.orange, width: 1.6 }),
  ];
  if (isEarned) traces.push(trace("As planned", perMegawatt("withImpact", "planned"), asPlanned));

  // A large price taker's losses would flatten the rest.
  const top = unit.scaled(Math.max(...ours, ...takers, ...perMegawatt("withImpact", "planned")));
  const isCut = Math.min(...ours) >= 0 && top > 0 && unit.scaled(Math.min(...takers)) < -0.3 * top;
  const label = size => number(size, Number.isInteger(size) ? 0 : size < 1 ? 3 : 1);
  draw(byId("sizes"), traces, {
    xaxis: volumeAxis("Power", { type: "log", tickvals: powers, ticktext: powers.map(label) }),
    yaxis: { ...unit.axis("Profit per MW", " a day"), ...isCut && { range: [-0.3 * top, 1.08 * top] } },
    shapes: [{ type: "line", x0: power, x1: power, yref: "paper", y0: 0, y1: 1,
      line: { color: colours.grey, width: 1, dash: "dash" } }],
  });

  const lacking = days.filter(day => !day.hasImpacts).length;
  const hours = Number((report.energy / power).toPrecision(3));
  byId("sizes-note").textContent = `Every size holds ${hours} h of energy, and the dashed line marks this store. `
    + "A larger one raises the price that it pays and lowers the price that it gets."
    + (lacking > 0 ? ` This leaves out ${count(lacking, "day")} without impacts.` : "");
  const total = moneyUnit(sizes.map(size => size.withImpact[kind]));
  const headings = ["Power\nMW", `${verb} a day\n${total.name}`, `Per MW\n${unit.name}`,
    `Per extra MW over\nthe row above, ${unit.name}`,
    `As a price taker, a day\n${total.name}`];
  showTable(byId("size-table"), headings, sizes.map((size, index) => {
    const smaller = sizes[index - 1] ?? { power: 0, withImpact: { [kind]: 0 } };
    return Object.assign(row(label(size.power), [
      cell(total.figure(size.withImpact[kind])),
      cell(unit.figure(ours[index])),
      cell(unit.figure((size.withImpact[kind] - smaller.withImpact[kind]) / (size.power - smaller.power))),
      cell(total.figure(size.asPriceTaker[kind])),
    ]), { className: size.power === power ? "recommended" : "" });
  }));
}

showHeadlines();
if (settled.length > 0) showMethods();
else byId("methods-card").remove();

const picker = byId("day");
picker.append(...days.map((day, index) => element("option", { value: index }, day.date)));
picker.value = days.length - 1;
if (settled.length > 1) {
  drawCumulative();
  drawDaily(index => {
    showSchedule(picker.value = index);
    byId("schedule-card").scrollIntoView({ block: "nearest" });
  });
} else {
  byId("cumulative-card").remove();
  byId("daily-card").remove();
}

follow(picker, showSchedule);
if (days.length === 1) {
  byId("day-label").remove();
  byId("trades-card").open = true;
}

showSizes();
