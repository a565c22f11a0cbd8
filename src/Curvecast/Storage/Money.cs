using System.Text.RegularExpressions;

namespace Curvecast.Storage;

/// <summary>Turns a price times MWh into money.</summary>
/// <param name="Currency">As the price's unit writes it; null if it names none.</param>
/// <param name="StatedFactor">1,000 for a price per kWh; null if the unit names no energy.</param>
internal readonly partial record struct Money(string? Currency, double? StatedFactor)
{
    /// <summary>A price is taken to be per MWh unless its unit says otherwise.</summary>
    public double Factor => StatedFactor ?? 1;

    /// <summary>Reads a label such as <c>JPY/kWh</c>, <c>€ per MWh</c> or <c>EUR</c>.</summary>
    public static Money Of(string? priceUnit)
    {
        var energy = Energy().Match(priceUnit ?? "");
        double? factor = energy.Groups["prefix"].Value.ToUpperInvariant() switch
        {
            "K" => 1e3,
            "M" => 1,
            "G" => 1e-3,
            _ => null,
        };
        var opening = energy.Success ? priceUnit![..energy.Index] : priceUnit ?? "";
        var currency = opening.Split('/')[0].Trim(' ', '_', '(', '[');
        return new Money(currency.Length > 0 ? currency : null, factor);
    }

    [GeneratedRegex(@"(?:[ _]per[ _])?(?<prefix>[kmg])w[ ·]?h", RegexOptions.IgnoreCase)]
    private static partial Regex Energy();
}
