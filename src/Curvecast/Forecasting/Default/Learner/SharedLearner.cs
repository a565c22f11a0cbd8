using System.Numerics.Tensors;
using Curvecast.Regression;

namespace Curvecast.Forecasting;

/// <summary>A few small networks, shared by all slots, that learn the quantiles of the price around the regressions' forecast.</summary>
internal sealed class SharedLearner
{
    private const int Networks = 4;
    private const int LeastSteps = 200;
    private const int MostSteps = 700;

    // The targets are scaled to this mean size, which suits the networks' first weights and learning rate.
    private const double TargetSize = 0.4;

    // The inputs get this much noise with so many days, and more with fewer.
    private const double Noise = 0.15;
    private const double NoiseDays = 730;
    private const double NoisePower = 0.75;

    // An input that hardly varies must not be scaled up as if it did, nor a wild one be taken at its word.
    private const double LeastDeviation = 0.3;
    private const double LargestInput = 8;

    // The learner's weight in the price grows towards the first, and is half of it with so many days.
    private const double FullWeight = 0.7;
    private const double HalfWeightDays = 200;

    // The quantiles come from in-sample errors, which are too small.
    private const double Widening = 1.15;

    private readonly FitDays _days;

    // By forecast day and slot.
    private readonly PriceView[][] _views;

    public SharedLearner(LearnerInputs inputs, FitDays days, int threads, CancellationToken cancellation)
    {
        _days = days;
        var slots = new (double[][] Inputs, double[] Start, double[] Actual)[days.Slots];
        Parallelism.For(slots.Length, threads, (slot, _) => slots[slot] = inputs.In(slot));
        var rows = Standardized(Array.ConvertAll(slots, slot => slot.Inputs), threads);

        (int Slot, int Day)[] training = [.. TrainingAuctions()];
        var trainingRows = Array.ConvertAll(training, auction => rows[auction.Slot][auction.Day]);
        var misses = Array.ConvertAll(training, auction => slots[auction.Slot].Actual[auction.Day] - slots[auction.Slot].Start[auction.Day]);
        var unit = misses.Average(Math.Abs) / TargetSize;
        var targets = Array.ConvertAll(misses, miss => unit > 0 ? (float)(miss / unit) : 0);
        int[] forecastDays = [.. Enumerable.Range(days.FirstForecast, days.Count - days.FirstForecast)];

        var steps = Math.Clamp(days.RealRows, LeastSteps, MostSteps);
        var noise = Noise * Math.Pow(NoiseDays / days.RealRows, NoisePower);

        // By network, forecast day and slot.
        var corrections = new double[Networks][][][];
        Parallelism.For(Networks, threads, (index, _) =>
        {
            cancellation.ThrowIfCancellationRequested();
            var network = new QuantileNetwork(PriceView.Probabilities, seed: (days.FitDay.DayNumber * Networks) + index);
            network.Train(trainingRows, targets, steps, noise);
            corrections[index] = Array.ConvertAll(forecastDays, day => network.Predict(Array.ConvertAll(rows, slot => slot[day])));
        });

        var weight = FullWeight / (1 + Math.Pow(HalfWeightDays / days.RealRows, 2));
        PriceView View(int day, int slot)
        {
            var mean = DailySeries.Mean(Array.ConvertAll(corrections, network => network[day - days.FirstForecast][slot]));
            double[] prices = [.. mean.Order().Select(correction => inputs.Price(slots[slot].Start[day] + (unit * correction), day))];
            var median = prices[prices.Length / 2];
            return new PriceView(median, weight) { Quantiles = Array.ConvertAll(prices, price => median + (Widening * (price - median))) };
        }

        _views = Array.ConvertAll(forecastDays, day => slots.Select((_, slot) => View(day, slot)).ToArray());
    }

    public PriceView View(DateOnly day, int slot) => _views[_days.IndexOf(day) - _days.FirstForecast][slot];

    private IEnumerable<(int Slot, int Day)> TrainingAuctions() => Enumerable.Range(0, _days.Slots)
        .Where(slot => _days.IsRealSlot[slot])
        .SelectMany(slot => Enumerable.Range(0, _days.RowCount).Where(row => _days.Kept[slot][row] > 0).Select(row => (slot, _days.FirstRow + row)));

    /// <summary>Turns series by slot and input into rows by slot and day, scaled as on the training days and ending in a constant.</summary>
    private float[][][] Standardized(double[][][] inputs, int threads)
    {
        var count = inputs[0].Length;
        var means = new double[count];
        var factors = new double[count];
        for (var input = 0; input < count; input++)
        {
            means[input] = inputs.Average(slot => TensorPrimitives.Average<double>(slot[input].AsSpan(_days.Rows)));
            var square = inputs.Average(slot => TensorPrimitives.SumOfSquares<double>(slot[input].AsSpan(_days.Rows))) / _days.RowCount;
            var variance = Math.Max(square - (means[input] * means[input]), LeastDeviation * LeastDeviation);
            factors[input] = 1 / Math.Sqrt(variance);
        }

        var rows = new float[inputs.Length][][];
        Parallelism.For(rows.Length, threads, (slot, _) =>
        {
            rows[slot] = new float[_days.Count][];
            for (var day = 0; day < _days.Count; day++)
            {
                var row = rows[slot][day] = new float[QuantileNetwork.Inputs];
                for (var input = 0; input < count; input++)
                {
                    row[input] = (float)Math.Clamp((inputs[slot][input][day] - means[input]) * factors[input], -LargestInput, LargestInput);
                }

                row[count] = 1;
            }
        });
        return rows;
    }
}
