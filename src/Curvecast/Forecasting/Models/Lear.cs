using Curvecast.Regression;

namespace Curvecast.Forecasting;

/// <summary>
/// The lasso-estimated autoregressive benchmark of Lago, Marcjasz, De Schutter and Weron (2021), which forecasts prices
/// from prices. It is defined on hours, so each half or quarter of the hour is a market of its own.
/// </summary>
internal sealed class Lear(CurveHistory history, IReadOnlyList<Channel> regressors, ForecastSettings settings)
{
    private const int Week = 7;
    private static readonly int[] PriceLags = [1, 2, 3, Week];

    // A regressor's lag 1 is its latest known value: the delivery day's, if it is known ahead.
    private static readonly int[] RegressorLags = [1, 2, Week + 1];
    private static readonly int[] Windows = [52 * Week, 104 * Week];

    private readonly LassoOptions _akaike = settings.Lasso(new LassoOptions { CoefficientCost = 2, MostCoefficientsPerRow = 0.5 });
    private readonly int _groups = history.Slots % 24 == 0 ? history.Slots / 24 : 1;
    private readonly LassoSolver?[] _solvers = new LassoSolver[Math.Min(settings.Threads, history.Slots * Windows.Length)];

    /// <summary>The price in each slot of the day: the mean over the windows.</summary>
    public double[] Forecast(DateOnly date)
    {
        var day = history.IndexOf(date);
        int[] windows = [.. Windows.Select(window => Math.Min(Math.Min(window, settings.Window), day - Week - 1)).Distinct()];
        var prices = Array.ConvertAll(windows, _ => new double[history.Slots]);
        Parallelism.For(windows.Length * _groups, _solvers.Length, (task, thread) =>
        {
            var (window, group) = Math.DivRem(task, _groups);
            var rows = windows[window];
            int[] slots = [.. Enumerable.Range(0, history.Slots).Where(slot => slot % _groups == group)];
            var design = new DenseRegressors([.. Columns(slots, day, rows)]);
            var solver = _solvers[thread] ??= new LassoSolver(Windows.Max(), design.Width);
            foreach (var slot in slots)
            {
                var response = history.Price(slot)[(day - rows)..day];
                var scale = RobustScale.Of(response);
                prices[window][slot] = scale.Undo(solver.Fit(design.For(scale.Apply(response)), _akaike).Forecast);
            }
        });
        return [.. Enumerable.Range(0, history.Slots).Select(slot => prices.Average(window => window[slot]))];
    }

    private IEnumerable<double[]> Columns(int[] slots, int day, int rows)
    {
        double[] Column(double[] series, int lag)
        {
            var values = series[(day - rows - lag)..(day - lag + 1)];
            return RobustScale.Of(values.AsSpan(0, rows)).Apply(values);
        }

        var outside = regressors.SelectMany(regressor => regressor.Series.Length == 1 ? regressor.Series : slots.Select(slot => regressor.Series[slot]));
        return slots.SelectMany(slot => PriceLags.Select(lag => Column(history.Price(slot), lag)))
            .Concat(outside.SelectMany(series => RegressorLags.Select(lag => Column(series, lag))))
            .Concat(Enumerable.Range(0, Week).Select(weekday => Enumerable.Range(day - rows, rows + 1).Select(row => row % Week == weekday ? 1.0 : 0.0).ToArray()));
    }
}
