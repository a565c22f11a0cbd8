using System.Globalization;
using Spectre.Console;
using Spectre.Console.Rendering;

namespace Curvecast.Cli;

/// <summary>Prints tables as plain text without borders or colours, since they often end in a log or a mail.</summary>
internal static class TextTable
{
    // Wide enough that no cell is ever wrapped.
    private const int Width = 10_000;

    public static string Fixed(double? value, int decimals) => value?.ToString($"F{decimals}", CultureInfo.InvariantCulture) ?? "";

    /// <summary>Leaves out the columns with nothing in them.</summary>
    public static void Print<T>(TextWriter output, IReadOnlyList<T> rows, params (string Header, Func<T, string> Cell)[] columns)
    {
        var shown = Array.FindAll(columns, column => rows.Any(row => column.Cell(row).Length > 0));
        Print(output, [.. shown.Select(column => column.Header)], rows.Select(row => shown.Select(column => column.Cell(row))));
    }

    /// <summary>Aligns the first column left and the others right.</summary>
    public static void Print(TextWriter output, IReadOnlyList<string> headers, IEnumerable<IEnumerable<string>> rows)
    {
        var grid = new Grid();
        for (var i = 0; i < headers.Count; i++)
        {
            grid.AddColumn(new GridColumn { NoWrap = true, Alignment = i == 0 ? Justify.Left : Justify.Right });
        }

        foreach (var row in rows.Prepend(headers))
        {
            grid.AddRow([.. row.Select(cell => new Text(cell))]);
        }

        Render(output, grid);
    }

    public static void Render(TextWriter output, IRenderable table)
    {
        using var text = new StringWriter();
        var console = AnsiConsole.Create(new AnsiConsoleSettings
        {
            Out = new AnsiConsoleOutput(text),
            Ansi = AnsiSupport.No,
            ColorSystem = ColorSystemSupport.NoColors,
            Enrichment = new ProfileEnrichment { UseDefaultEnrichers = false },
        });
        console.Profile.Width = Width;
        console.Write(table);
        foreach (var line in text.ToString().TrimEnd().Split('\n'))
        {
            output.WriteLine(line.TrimEnd());
        }
    }
}
