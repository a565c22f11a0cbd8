using Curvecast.IO.Tables;

namespace Curvecast.IO.Reconciliation;

/// <summary>R's write.table starts each row with its name, and gives that column no header.</summary>
internal static class RowNames
{
    /// <summary>The header, with an empty name in front if the rows have names.</summary>
    /// <param name="table">The file, which is not moved.</param>
    /// <param name="header">Its column names.</param>
    /// <param name="firstLine">The line from which its data starts.</param>
    /// <param name="context">Gets a warning if that is a guess.</param>
    public static string[] Completed(Table table, string[] header, long firstLine, ReadContext context)
    {
        foreach (var again in table.IsText ? TableFile.Open(table.File, context.Options) : [])
        {
            if (!again.FindHeader(_ => again.Line >= firstLine) || again.Header.Count != header.Length + 1)
            {
                break;
            }

            if (StartsWithQuote(table, again.Line))
            {
                return ["", .. header];
            }

            // Any other number is more likely half of one with a decimal comma.
            var first = again.Header.Names[0];
            if (first == "1" || !NumberText.TryParse(first, DecimalMark.Point, out _))
            {
                context.Warnings.Add($"{table.Name}: the rows have one cell more than the header, so the first is taken as the row's name.");
                return ["", .. header];
            }
        }

        return header;
    }

    private static bool StartsWithQuote(Table table, long line)
    {
        using var text = new StreamReader(table.File.Open());
        for (var skipped = 1; skipped < line; skipped++)
        {
            text.ReadLine();
        }

        return text.Read() == '"';
    }
}
