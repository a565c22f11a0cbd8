using System.Text.RegularExpressions;
using Curvecast.IO.Tables;

namespace Curvecast.IO.Reconciliation;

/// <summary>Works out what each column of a long table is: a label of the time, a model's values, or something to leave alone.</summary>
/// <remarks>
/// statsforecast writes <c>unique_id, ds</c>, perhaps the actual value <c>y</c>, and a column for each model. fable writes its
/// keys, <c>.model</c>, its index, the response, and <c>.mean</c> or <c>.resid</c>. Other tables go by their values.
/// </remarks>
internal sealed partial class LongLayout
{
    // A label has each of its values on every series, but for a few gaps.
    private const double SharedByAll = 0.9;

    private static readonly string[] TimeKeys =
        ["ds", "cutoff", "date", "day", "time", "timestamp", "datetime", "year", "month", "week", "hour", "period", "t", "h", "horizon", "step"];

    private readonly LongTable _table;

    public LongLayout(LongTable table, FileRole role, ReadContext context)
    {
        _table = table;

        // Columns are taken from the rest by their names first, and then by their values.
        List<LongColumn> rest = [.. table.Columns.Where(column => column != table.SeriesColumn)];
        var chosen = rest.FindAll(column => context.ValueColumns.Contains(column.Name, StringComparer.OrdinalIgnoreCase));
        RequireAllFound(role == FileRole.Forecasts ? context.ValueColumns : []);
        rest.RemoveAll(chosen.Contains);
        Model = Take(rest, column => column.Name == ".model" || (column.Key == "model" && !column.IsNumeric)).FirstOrDefault();
        Unit = Take(rest, column => column.Key is "unit" or "units").FirstOrDefault();
        var mean = Take(rest, column => column.Name == ".mean");
        var errors = Take(rest, column => column.Name == ".resid" || column.Key is "residual" or "residuals" or "error");
        var fitted = Take(rest, column => column.Name == ".fitted");
        var actual = Take(rest, column => column.Key is "y" or "actual" && column.IsNumeric);
        Spreads = Take(rest, column => SpreadName().IsMatch(column.Name) || Distribution().IsMatch(column.Text(0)));
        rest.RemoveAll(column => column.Name == ".innov" || column.IsEmpty || IsRowNumber(column) || DescribesSeries(column));
        Labels = Take(rest, IsLabel);
        if (rest.Count + chosen.Count + mean.Count + errors.Count + fitted.Count + actual.Count == 0)
        {
            rest = TakeLastNumbers();
        }

        var forecasts = FirstWithAny(chosen, mean, fitted, rest);

        // Beside fable's own columns, the only other numbers are the response.
        var observed = FirstWithAny(actual, mean.Count + errors.Count + fitted.Count > 0 && rest.Count == 1 ? rest : []);
        Values = role switch
        {
            FileRole.Forecasts => FirstWithAny(forecasts, actual),
            FileRole.History => FirstWithAny(observed, chosen, rest),
            _ => FirstWithAny(errors, forecasts, actual),
        };
        if (Values.Count == 0 || (role == FileRole.History && Values.Count > 1))
        {
            throw new InputException(
                $"{table.Name}: it is unclear which column holds the values. Name it with ReconcileSettings.ValueColumns.");
        }

        if (role == FileRole.Residuals && Values == forecasts && observed is [var truth])
        {
            Actual = truth;
            context.Warnings.Add($"{table.Name}: the residuals are taken as {truth.Name} less {Names(Values)}.");
        }
        else if (Values == rest && (rest.Count > 1 || Labels.Exists(IsGuessedLabel)))
        {
            var apart = Labels.Count > 0 ? $", and rows are told apart by {Names(Labels)}" : "";
            context.Warnings.Add(
                $"{table.Name}: the values are taken from {Names(Values)}{apart}. If that is wrong, set ReconcileSettings.ValueColumns.");
        }
    }

    /// <summary>The columns whose cells, together, tell one time from another.</summary>
    public List<LongColumn> Labels { get; }

    /// <summary>The columns to read: one, or one for each model.</summary>
    public List<LongColumn> Values { get; }

    /// <summary>Set if the values are past forecasts, which must be taken from this column to give residuals.</summary>
    public LongColumn? Actual { get; }

    public LongColumn? Model { get; }

    public LongColumn? Unit { get; }

    /// <summary>Intervals, quantiles and distributions of the base forecasts.</summary>
    public List<LongColumn> Spreads { get; }

    public static string Names(IEnumerable<LongColumn> columns) => string.Join(", ", columns.Select(column => column.Name));

    /// <summary>What pandas and R call an index without a name.</summary>
    public static bool IsUnnamed(string name) =>
        Header.Key(name) is "" or "unnamed0" or "indexlevel0" || name == "...1";

    private static List<LongColumn> Take(List<LongColumn> columns, Predicate<LongColumn> match)
    {
        var taken = columns.FindAll(match);
        columns.RemoveAll(taken.Contains);
        return taken;
    }

    private static bool IsGuessedLabel(LongColumn label) => label.IsNumeric && !TimeKeys.Contains(label.Key);

    private static List<LongColumn> FirstWithAny(params List<LongColumn>[] choices) =>
        Array.Find(choices, columns => columns.Count > 0) ?? [];

    /// <summary>statsforecast's <c>AutoETS-lo-90</c>, fable's <c>80%</c>, and the usual words.</summary>
    [GeneratedRegex(@"-(lo|hi|q)-[0-9.]+$|-median$|^[0-9.]+%|(^|[._ ])(lower|upper|sd|std)$", RegexOptions.IgnoreCase)]
    private static partial Regex SpreadName();

    /// <summary>As fable prints them: <c>N(12, 1.5)</c>, <c>t(N(2.4, 0.1))</c>, <c>sample[5000]</c>.</summary>
    [GeneratedRegex(@"^(N|t|lN|sample)[(\[].*[0-9].*[)\]]$")]
    private static partial Regex Distribution();

    private void RequireAllFound(IReadOnlyList<string> names)
    {
        if (names.Except(_table.Columns.Select(column => column.Name), StringComparer.OrdinalIgnoreCase).FirstOrDefault() is { } absent)
        {
            throw new InputException(
                $"{_table.Name}: there is no column '{absent}'. Choose ReconcileSettings.ValueColumns from {Names(_table.Columns)}.");
        }
    }

    /// <summary>Whole numbers that are the same on every series look like a label, but a table must have values.</summary>
    private List<LongColumn> TakeLastNumbers()
    {
        var last = Labels.FindLast(IsGuessedLabel);
        return Take(Labels, label => label == last);
    }

    /// <summary>The index that pandas and R write in front.</summary>
    private bool IsRowNumber(LongColumn column)
    {
        var isUnnamed = IsUnnamed(column.Name);
        var isInFront = column == _table.Columns[0] && column.Key is "index" or "x";
        return (isUnnamed || isInFront) && column.IsNumeric && (isUnnamed || column.Numbers.Distinct().Count() == column.Numbers.Count);
    }

    /// <summary>Words such as "level" and "increment", which go with the series and differ between them.</summary>
    private bool DescribesSeries(LongColumn column)
    {
        if (column.IsNumeric || TimeKeys.Contains(column.Key) || column.Text(0) is [>= '0' and <= '9', ..])
        {
            return false;
        }

        var (values, pairs) = CountDistinct(column);
        return values > 1 && pairs == _table.SeriesNames.Count;
    }

    private bool IsLabel(LongColumn column)
    {
        if (!column.IsNumeric || TimeKeys.Contains(column.Key))
        {
            return true;
        }

        // A model that forecasts zero throughout is not a label.
        if (!column.Numbers.TrueForAll(double.IsInteger) || column.Numbers.TrueForAll(number => number == 0))
        {
            return false;
        }

        var (values, pairs) = CountDistinct(column);
        return pairs >= SharedByAll * values * _table.SeriesNames.Count;
    }

    /// <summary>How many values a column has, and how many pairs of a value and a series.</summary>
    private (int Values, int Pairs) CountDistinct(LongColumn column)
    {
        var pairs = _table.SeriesOfRow.Select((series, row) => (Series: series, Value: column.Text(row))).ToHashSet();
        return (pairs.DistinctBy(pair => pair.Value).Count(), pairs.Count);
    }
}
