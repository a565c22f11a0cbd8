using System.Text.Json.Nodes;

namespace Curvecast.IO.Runs.Report;

internal static class Json
{
    public static JsonArray Array<T>(IEnumerable<T> items, Func<T, JsonNode?> convert) => [.. items.Select(convert)];

    public static JsonArray Numbers(IEnumerable<double> values) => Array(values, value => Number(value));

    /// <summary>Keeps six digits and at least three decimals, which is all that a page shows. JSON has no NaN, so that becomes null.</summary>
    public static JsonNode? Number(double? value)
    {
        if (value is not { } number || !double.IsFinite(number))
        {
            return null;
        }

        var scale = Math.Pow(10, Math.Clamp(5 - Math.Floor(Math.Log10(Math.Abs(number))), 3, 15));
        return Math.Round(number * scale) / scale;
    }
}
