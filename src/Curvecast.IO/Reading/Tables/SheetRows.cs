using System.Globalization;
using System.Text;
using Curvecast.IO.Sources;
using ExcelDataReader;

namespace Curvecast.IO.Tables;

/// <summary>A sheet of an xls or xlsx workbook.</summary>
internal sealed class SheetRows(List<object?[]> rows) : Rows
{
    // ExcelDataReader asks for Windows-1252 by number.
    static SheetRows() => Encoding.RegisterProvider(CodePagesEncodingProvider.Instance);

    public static List<(string Name, SheetRows Rows)> Load(SourceFile file) => file.Decode("workbook", () =>
    {
        using var stream = file.OpenSeekable();
        using var reader = ExcelReaderFactory.CreateReader(stream);
        var sheets = new List<(string, SheetRows)>();
        do
        {
            var rows = new List<object?[]>();
            while (reader.Read())
            {
                var cells = new object?[reader.FieldCount];
                for (var column = 0; column < cells.Length; column++)
                {
                    cells[column] = reader.GetValue(column);
                }

                rows.Add(cells[..(Array.FindLastIndex(cells, cell => cell is not null) + 1)]);
                if ((long)rows.Count * cells.Length > Limits.CellsInMemory)
                {
                    throw new InputException(
                        $"{file.Name}: sheet '{reader.Name}' spans more than {Limits.CellsInMemory} cells. Save it as CSV.");
                }
            }

            if (rows.Exists(row => row.Length > 0))
            {
                sheets.Add((reader.Name, new SheetRows(rows)));
            }
        }
        while (reader.NextResult());
        return sheets;
    });

    public override bool MoveNext()
    {
        if (Line == rows.Count)
        {
            return false;
        }

        Count = rows[(int)Line++].Length;
        return true;
    }

    public override ReadOnlySpan<char> Text(int column) => rows[(int)Line - 1][column] switch
    {
        // Excel keeps a time without a date as one on its day zero.
        DateTime { Year: < 1900 } time => time.ToString("HH:mm:ss", CultureInfo.InvariantCulture),
        TimeSpan { TotalHours: >= 0 and <= 24 } time => HoursAndMinutes((int)Math.Round(time.TotalMinutes)),
        DateTime time => StampText.Format(time),
        var cell => Convert.ToString(cell, CultureInfo.InvariantCulture).AsSpan().Trim(),
    };

    public override bool TryGetStoredNumber(int column, out double value)
    {
        var cell = rows[(int)Line - 1][column];
        value = cell switch { double number => number, int number => number, _ => 0 };
        return cell is double or int;
    }

    public override Rows Restart() => new SheetRows(rows);

    public override void Dispose()
    {
    }

    private static string HoursAndMinutes(int minutes) => FormattableString.Invariant($"{minutes / 60:00}:{minutes % 60:00}");
}
