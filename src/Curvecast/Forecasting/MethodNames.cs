namespace Curvecast.Forecasting;

/// <summary>The methods that are not reconciliation methods.</summary>
internal static class MethodNames
{
    public const string Final = "final";
    public const string Naive = "naive";
    public const string Lear = "lear";
}
