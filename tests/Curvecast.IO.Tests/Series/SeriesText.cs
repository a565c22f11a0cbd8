using System.Globalization;
using Curvecast.Curves;
using Curvecast.Forecasting;

namespace Curvecast.IO.Tests.Series;

/// <summary>Regressors as short text, to compare with what a test expects.</summary>
internal static class SeriesText
{
    public static MarketCalendar Berlin { get; } = new("Europe/Berlin");

    /// <summary><c>07-01 13:00/60=5</c>, with <c>@</c> and the issue time if there is one.</summary>
    public static string Show(Observation observation) => string.Create(
        CultureInfo.InvariantCulture,
        $"{observation.Start:MM-dd HH:mm}/{observation.Minutes}={observation.Value}{observation.Issued:@MM-dd HH:mm}");

    public static string Show(Regressor regressor) => string.Join(' ', regressor.Observations.Select(Show));

    public static string Show(RegressorData data) => string.Join("; ", data.Regressors.Select(regressor => $"{regressor.Name}: {Show(regressor)}"));

    /// <summary>Each series' name, number of values, and first and last value.</summary>
    public static string Ends(RegressorData data) => string.Join("; ", data.Regressors.Select(regressor =>
        $"{regressor.Name}: {regressor.Observations.Count} from {Show(regressor.Observations[0])} to {Show(regressor.Observations[^1])}"));

    public static string Lines(IEnumerable<int> numbers, Func<int, FormattableString> line) =>
        string.Concat(numbers.Select(number => FormattableString.Invariant(line(number)) + "\n"));
}
