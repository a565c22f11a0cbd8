using Curvecast.IO.Tables;
using Curvecast.Storage;

namespace Curvecast.IO.Storage;

/// <summary>A store's results as CSV.</summary>
internal static class StorageTables
{
    public const string ScheduleHeader = "day,period,megawatts,charge,price,actual_price";
    public const string ProfitsHeader = "day,planned,expected,expected_low,expected_high,earned,perfect_foresight,"
        + "bought_mwh,sold_mwh,stand_in_auctions,currency";

    private const int Decimals = 8;
    private const int MoneyDecimals = 4;

    public static void WriteSchedule(TextWriter output, IEnumerable<StorageSchedule> days)
    {
        var csv = new CsvWriter(output);
        csv.Row(ScheduleHeader.Split(','));
        foreach (var day in days)
        {
            foreach (var (period, megawatts, charge, price, actualPrice) in day.Periods)
            {
                csv.Day(day.Day).Number(period).Number(megawatts, Decimals).Number(charge, Decimals);
                csv.Number(price, Decimals).Number(actualPrice, Decimals).EndRow();
            }
        }
    }

    public static void WriteProfits(TextWriter output, IReadOnlyList<StorageSchedule> days)
    {
        string[] methods = [.. days.SelectMany(day => day.PriceTakers.Keys).Distinct()];
        var csv = new CsvWriter(output);
        csv.Row([.. ProfitsHeader.Split(','), .. methods.Select(method => $"price_taker_{method}")]);
        foreach (var day in days)
        {
            var ((planned, earned), expected) = (day.Profit, day.Expected);
            double?[] profits = [planned, expected?.Mean, expected?.Low, expected?.High, earned, day.PerfectForesight];
            csv.Day(day.Day);
            Array.ForEach(profits, profit => csv.Number(profit, MoneyDecimals));
            csv.Number(day.BoughtEnergy, Decimals).Number(day.SoldEnergy, Decimals);
            csv.Number(day.StandInAuctions).Text(day.Currency);
            foreach (var method in methods)
            {
                csv.Number(day.PriceTakers.GetValueOrDefault(method).Earned, MoneyDecimals);
            }

            csv.EndRow();
        }
    }
}
