// The report of `compare`.
"use strict";

const { methods, models } = report;
const best = methods[0];
const points = best.byPoint.mae.map((_, index) => index + 1);
const bottomUpOf = model => methods.find(own => own.name === "bu" && own.model === model);
const labelOf = own => models.length > 1 ? `${own.model} ${own.name}` : own.name;
const canTest = best.gains.length >= report.timesForTests;

// The curve's unit is unknown, so the errors' own size sets the decimals.
const errorDecimals = Math.min(12, Math.max(0, 3 - Math.floor(Math.log10(bottomUpOf(best.model).mae || 1))));
const errorText = value => number(value, errorDecimals);

function verdict(own) {
  if (own.name === "bu" || !canTest) return "";
  if (own.dieboldMariano === null) return "the same";
  const p = Math.min(own.dieboldMariano, 1 - own.dieboldMariano);
  const word = p >= 0.05 ? "unclear" : p === own.dieboldMariano ? "better" : "worse";
  return `${word} (p ${p < 0.001 ? "< 0.001" : `= ${number(p, 3)}`})`;
}

function showHeadlines() {
  headline("Best method", labelOf(best), `of ${number(methods.length)} tried`);
  headline("Its MAE", errorText(best.mae), `bu has ${errorText(bottomUpOf(best.model).mae)}`);
  if (best.name !== "bu" && best.relativeMae !== null) {
    headline("Against bu", `${number(100 * (best.relativeMae - 1), 1, "exceptZero")}%`, verdict(best));
  }
  headline("Scored", count(report.rows, "row"), `of ${count(points.length, "level")} each`);
}

function showRanking() {
  // A method that blows up must not shrink the other bars to nothing.
  const fullBar = Math.min(methods.at(-1).mae, 2 * bottomUpOf(best.model).mae) || 1;
  const meter = own => cell("", {
    className: "meter",
    style: `--share: ${Math.min(100, 100 * own.mae / fullBar)}%; `
      + `--colour: ${own === best ? colours.blue : tint(colours.grey, 0.55)}`,
  });
  const rows = methods.map(own => row(labelOf(own), [
    cell(errorText(own.mae)),
    meter(own),
    cell(number(own.relativeMae, 3)),
    cell(errorText(own.rmse)),
    cell(verdict(own)),
  ]));
  showTable(byId("ranking"), ["Method", "MAE", "", "Relative to bu", "RMSE", "Against bu"], rows);
  if (methods.at(-1).mae > fullBar) byId("ranking-note").append(` Bars stop at ${errorText(fullBar)}.`);
  byId("ranking-note").append(canTest
    ? " Verdicts are from one-sided Diebold-Mariano tests at 5%, not adjusted for the number of methods:"
      + " confirm the winner on later rows."
    : ` Tests need at least ${report.timesForTests} scored times.`);
}

function showMethod(own) {
  const bottomUp = line("bu", points, bottomUpOf(own.model).byPoint.mae, { color: colours.grey, dash: "dot" });
  const mode = points.length > 45 ? "lines" : "lines+markers";
  const chosen = line(literal(own.name), points, own.byPoint.mae, { color: colours.blue }, { mode });
  draw(byId("along"), [bottomUp, chosen], {
    xaxis: axis("Point", { dtick: points.length < 15 ? 1 : undefined }),
    yaxis: axis("MAE of the level", { rangemode: "tozero" }),
  });

  let total = 0;
  const { days } = models.find(model => model.name === own.model);
  const sums = own.gains.map(gain => total += gain);
  const times = days ?? sums.map((_, index) => index + 1);
  draw(byId("gains"), [line(literal(own.name), times, sums, { color: colours.blue })], {
    xaxis: days ? axis("Day", { type: "date" }) : axis("Scored row"),
    yaxis: axis("MAE of bu less the method's, summed", { rangemode: "tozero" }),
  });
}

function showPoints(measure) {
  const mostColumns = 30;
  const step = Math.ceil(points.length / mostColumns);
  const shown = points.filter(point => (points.length - point) % step === 0);
  const errors = own => [own[measure], ...shown.map(point => own.byPoint[measure][point - 1])];
  const rows = models.flatMap(({ name }) => {
    const bottomUp = bottomUpOf(name);
    const base = errors(bottomUp);
    const relative = (error, i) =>
      shadedCell(number(100 * error / base[i], 1), (1 - error / base[i]) / 0.2, errorText(error));
    return [
      row(labelOf(bottomUp), base.map(error => cell(errorText(error)))),
      ...methods.filter(own => own.model === name && own !== bottomUp)
        .map(own => row(labelOf(own), errors(own).map(relative))),
    ];
  });
  const heading = step > 1 ? `Level (1 in ${number(step)})` : "Level";
  showTable(byId("points"), [heading, "All", ...shown.map(point => `a${point}`)], rows);
}

showHeadlines();
showRanking();
byId("method").append(...methods.map((own, index) => new Option(labelOf(own), index)));
follow(byId("method"), index => showMethod(methods[index]));
follow(byId("measure"), showPoints);
