using Curvecast.Curves;
using Curvecast.Forecasting;
using Curvecast.IO.Tables;

namespace Curvecast.IO.Runs;

/// <summary>The CSV files that have rows for every day.</summary>
internal static class DayTables
{
    /// <summary>A writer for the result file of that name; null if it is not one of these.</summary>
    public static IDayWriter? Create(string name, Func<TextWriter> open) => name switch
    {
        ResultFiles.Prices => new Writer(open(), ["day", "period", "method", "price", "volume", "actual_price", "actual_volume", "crossed"], Prices),
        ResultFiles.CurvesCsv => new Writer(open(), CurveLevel.Columns, Curves),
        ResultFiles.Quantiles => new Writer(open(), ["day", "period", "quantile", "price"], Quantiles),
        ResultFiles.Bands => new Writer(open(), ["day", "period", "side", "class_price", "lower_volume", "upper_volume"], Bands),
        ResultFiles.Chances => new Writer(open(), ["day", "period", "level", "below", "above"], Chances),
        ResultFiles.Scenarios => new Writer(open(), ["day", "period", "scenario", "price"], Scenarios),
        _ => null,
    };

    private static void Prices(CsvWriter csv, DayForecast day)
    {
        foreach (var period in day.Periods)
        {
            foreach (var (method, outcome) in period.Methods)
            {
                csv.Day(day.Day).Number(period.Period).Text(method).Number(outcome.Price).Number(outcome.Volume)
                    .Number(period.Actual?.Price).Number(period.Actual?.Volume).Text(outcome.Crossed ? "true" : "false").EndRow();
            }
        }
    }

    private static void Curves(CsvWriter csv, DayForecast day)
    {
        List<CurveLevel> rows = [];
        CurveLevel.Collect(day, rows);
        foreach (var row in rows)
        {
            csv.Day(day.Day).Number(row.Period).Text(row.Side.Name()).Number(row.ClassPrice).Text(row.Method).Number(row.Volume).Number(row.ActualVolume).EndRow();
        }
    }

    private static void Quantiles(CsvWriter csv, DayForecast day) => Rows(
        csv, day, uncertainty => Uncertainty.Probabilities.Zip(uncertainty.PriceQuantiles), row => csv.Number(row.First).Number(row.Second));

    private static void Bands(CsvWriter csv, DayForecast day) => Rows(
        csv,
        day,
        uncertainty => day.SupplyClasses.Zip(uncertainty.SupplyBands, (price, band) => (Side: Side.Supply, Price: price, Band: band))
            .Concat(day.DemandClasses.Zip(uncertainty.DemandBands, (price, band) => (Side: Side.Demand, Price: price, Band: band))),
        row => csv.Text(row.Side.Name()).Number(row.Price).Number(row.Band.Lower).Number(row.Band.Upper));

    private static void Chances(CsvWriter csv, DayForecast day) => Rows(
        csv, day, uncertainty => uncertainty.Chances, chance => csv.Number(chance.Level).Number(chance.Below).Number(chance.Above));

    private static void Scenarios(CsvWriter csv, DayForecast day) => Rows(
        csv, day, uncertainty => uncertainty.ScenarioPrices.Index(), row => csv.Number(row.Index + 1).Number(row.Item));

    private static void Rows<T>(CsvWriter csv, DayForecast day, Func<Uncertainty, IEnumerable<T>> rows, Action<T> cells)
    {
        foreach (var period in day.Periods)
        {
            foreach (var row in period.Uncertainty is { } uncertainty ? rows(uncertainty) : [])
            {
                csv.Day(day.Day).Number(period.Period);
                cells(row);
                csv.EndRow();
            }
        }
    }

    private sealed class Writer : IDayWriter
    {
        private readonly TextWriter _text;
        private readonly CsvWriter _csv;
        private readonly Action<CsvWriter, DayForecast> _rows;

        public Writer(TextWriter text, string[] columns, Action<CsvWriter, DayForecast> rows)
        {
            (_text, _csv, _rows) = (text, new CsvWriter(text), rows);
            _csv.Row(columns);
        }

        public void Add(DayForecast day) => _rows(_csv, day);

        public void Finish() => _text.Flush();
    }
}
