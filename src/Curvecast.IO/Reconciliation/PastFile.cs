using Curvecast.Reconciliation;

namespace Curvecast.IO.Reconciliation;

/// <summary>A file of residuals, or of values: the history, or the actual values of a comparison.</summary>
/// <param name="Name">Its path, for messages.</param>
/// <param name="Role">Which of the two.</param>
/// <param name="SeriesNames">What it calls the series in its rows.</param>
/// <param name="LabelNames">The columns that tell its rows apart.</param>
/// <param name="Rows">NaN marks a missing value.</param>
internal sealed record PastFile(string Name, FileRole Role, string[] SeriesNames, IReadOnlyList<string> LabelNames, List<SeriesRow> Rows)
    : ILabelledRows
{
    /// <summary>Set if the rows hold levels, which have to be turned into this curve's increments.</summary>
    private Representation? LevelsOf { get; init; }

    public static PastFile Residuals(string path, Representation curve, ReadContext context) =>
        SeriesSource.Read(path, FileRole.Residuals, context, source => Read(source, FileRole.Residuals, source.Index.All(curve)));

    /// <summary>Reads the increments, or else the levels.</summary>
    public static PastFile History(string path, Representation curve, ReadContext context) =>
        SeriesSource.Read(path, FileRole.History, context, source =>
        {
            var hasLevels = Enumerable.Range(1, curve.Points).Any(point => point != curve.Start && source.Index.Find('a', point) >= 0);
            var usesLevels = hasLevels && !source.Index.HasAll('b', curve);
            var file = Read(source, FileRole.History, source.Index.All(usesLevels ? 'a' : 'b', curve));

            // fable repeats the actual values for every model.
            var rows = file.Rows.FindAll(row => row.Model == file.Rows[0].Model);
            return file with { Rows = rows, LevelsOf = usesLevels ? curve : null };
        });

    /// <summary>Cuts both files down to the times that are complete in both, in one order.</summary>
    public static (PastFile Residuals, PastFile History) Pair(PastFile residuals, PastFile history, List<string> warnings)
    {
        var pairs = PairByLabels(residuals, history) ?? PairByOrder(residuals, history, warnings);
        pairs.RemoveAll(pair => pair.Residuals.Values.Any(double.IsNaN) || pair.History.Values.Any(double.IsNaN));
        if (pairs.Count < residuals.Rows.Count)
        {
            var count = residuals.Rows.Count;
            warnings.Add(
                $"{residuals.Name}: left out {count - pairs.Count} of {count} rows, which are incomplete here or in {history.Name}.");
        }

        residuals = residuals with { Rows = pairs.ConvertAll(pair => pair.Residuals) };
        history = history with { Rows = pairs.ConvertAll(pair => pair.History) };
        return (residuals, history);
    }

    /// <summary>The rows of one of the forecasts' models. A file of one model serves any.</summary>
    public PastFile Of(string model, bool hasRivals, List<string> warnings)
    {
        string[] models = [.. Rows.Select(row => row.Model).Distinct()];
        if (models.Contains(model))
        {
            return this with { Rows = Rows.FindAll(row => row.Model == model) };
        }

        if (models.Length > 1)
        {
            var wanted = model.Length > 0 ? model : "a model without a name";
            throw new InputException(
                $"{Name}: holds the residuals of {string.Join(", ", models)}, but none of {wanted}. " +
                "Name the models as in the forecasts, or keep only one.");
        }

        if (hasRivals)
        {
            warnings.Add($"{Name}: holds the residuals of one model, which are used for every model of the forecasts.");
        }

        return this;
    }

    /// <summary>The levels a1..an in a row of past values.</summary>
    public double[] Levels(SeriesRow row, Representation curve) =>
        LevelsOf is null ? curve.ToLevels(row.Values) : row.Values;

    /// <summary>The complete rows as the library takes them: all series for residuals, the increments for history.</summary>
    public SeriesTable ToTable(List<string> warnings)
    {
        var all = SeriesTable.FromSeries(Transpose([.. Rows.Select(row => new ReadOnlyMemory<double>(row.Values))], SeriesNames.Length));
        var (what, leastRows) = Role == FileRole.Residuals ? ("residuals", TrainingData.MinimumResidualRows) : ("history", 1);
        var (series, gaps) = Errors.At(Name, () => all.CompleteRows(what, index => SeriesNames[index], leastRows));
        warnings.AddRange(gaps.Select(warning => $"{Name}: {warning}"));
        if (LevelsOf is { } curve)
        {
            var levels = Transpose(series, series[0].Length);
            series = Transpose(Array.ConvertAll(levels, row => new ReadOnlyMemory<double>(curve.ToIncrements(row.Span))), curve.Points);
        }

        return SeriesTable.FromSeries(series);
    }

    private static PastFile Read(SeriesSource source, FileRole role, int[] positions)
    {
        List<SeriesRow> rows = [.. source.Rows(positions, required: 0)];
        return new PastFile(source.Name, role, Array.ConvertAll(positions, source.NameAt), source.LabelNames, rows);
    }

    /// <summary>Null unless the files have named columns in common that tell the history's rows apart.</summary>
    private static List<(SeriesRow Residuals, SeriesRow History)>? PairByLabels(PastFile residuals, PastFile history)
    {
        var shared = SharedLabels.ByName(residuals, history);
        var times = shared.Second.Zip(history.Rows).ToLookup(pair => pair.First.Rank, pair => pair.Second);
        if (shared.IsEmpty || times.Count < history.Rows.Count)
        {
            return null;
        }

        var pairs = shared.First.Zip(residuals.Rows)
            .SelectMany(pair => times[pair.First.Rank].Select(match => (pair.Second, match))).ToList();
        return pairs.Count > 0 ? pairs : throw new InputException(
            $"{residuals.Name}: no row has the same {shared.Names} as a row of {history.Name}. " +
            "Write the times alike in both.");
    }

    private static List<(SeriesRow Residuals, SeriesRow History)> PairByOrder(PastFile residuals, PastFile history, List<string> warnings)
    {
        if (residuals.Rows.Count != history.Rows.Count)
        {
            throw new InputException(
                $"{residuals.Name} has {residuals.Rows.Count} rows and {history.Name} has {history.Rows.Count}, but erm needs them in pairs. " +
                "Give both the same times, or a column of the same name that holds the time.");
        }

        if (residuals.LabelNames.Count + history.LabelNames.Count > 0)
        {
            warnings.Add(
                $"{residuals.Name}: its rows are paired with those of {history.Name} by their order, " +
                "as no common column tells them apart.");
        }

        return [.. residuals.Rows.Zip(history.Rows)];
    }

    private static ReadOnlyMemory<double>[] Transpose(ReadOnlyMemory<double>[] rows, int width)
    {
        // In bands of rows, so that what is read stays in the cache while the columns are written.
        const int Band = 32;
        double[][] columns = [.. Enumerable.Range(0, width).Select(_ => new double[rows.Length])];
        for (var first = 0; first < rows.Length; first += Band)
        {
            for (var column = 0; column < columns.Length; column++)
            {
                for (var row = first; row < Math.Min(first + Band, rows.Length); row++)
                {
                    columns[column][row] = rows[row].Span[column];
                }
            }
        }

        return Array.ConvertAll(columns, values => (ReadOnlyMemory<double>)values);
    }
}
