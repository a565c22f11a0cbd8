using Curvecast.IO.Tables;

namespace Curvecast.IO.Shapes;

/// <summary>
/// Works out a table's shape from the names and first values of its columns. The user's choices come first, then what the values
/// show, then the names. Only the top of the table counts, so rows added at its end change nothing.
/// </summary>
internal static class ShapeFinder
{
    /// <exception cref="InputException">The table can be read in several ways, or in none.</exception>
    public static TableShape Find(Table table, TableSample sample)
    {
        var headings = Headings.Of(table, sample);
        var draft = new ShapeDraft(table, sample, headings);
        LeaveUnwanted(draft);

        var dates = DateColumns.Take(draft);
        var time = DayParts.Take(draft, dates);
        time = StatedZones.Take(draft, time);
        var issue = IssueColumns.Take(draft, dates, time);
        var lead = IssueColumns.TakeLead(draft, hasIssue: issue is not null);
        var across = time.IsDateOnly ? DayParts.FindAcross(draft) : null;
        var unit = LabelColumns.TakeUnit(draft);
        var labels = LabelColumns.Take(draft, time, across?.Columns ?? []);
        if (across is not null)
        {
            draft.Free.Except(across.Value.Columns).ToList().ForEach(column => draft.Leave(column, "beside the periods of the day"));
        }

        SayWhatIsAbove(draft);
        return new TableShape
        {
            Headings = headings,
            FirstLine = sample.Data[0].Line,
            Time = time,
            LikelyOrder = dates.LikelyOrder(time),
            Issue = issue,
            Lead = lead,
            Labels = labels,
            Unit = unit,
            Values = draft.Free.ConvertAll(column => column.Index),
            Across = across?.Periods,
            Unused = draft.Unused,
            Guesses = draft.Guesses,
        };
    }

    /// <summary>A workbook's list of contents has dates too, but as facts about its other sheets.</summary>
    public static bool IsCoverSheet(Table table, TableSample sample)
    {
        if (table.Name == table.File.Name)
        {
            return false;
        }

        var column = sample.DateColumn;
        var sheet = new Wording(table.Name[table.File.Name.Length..]);
        var namesATime = sample.Above.Exists(row => HeadingWords.NameOnlyATime(Headings.Bare(row[column])));
        var isList = column > 0 && Cells.IsText(sample.Data[0][0]) && sample.Data.DistinctBy(row => row[column]).Count() == 1;
        return !namesATime && (isList || HeadingWords.CoverSheet.OccursIn(sheet));
    }

    private static void LeaveUnwanted(ShapeDraft draft)
    {
        foreach (var column in draft.Open)
        {
            var isUnnamedIndex = column.Heading.Length == 0 && column.Index < draft.Sample.DateColumn && !column.IsText;
            var isIndex = isUnnamedIndex || HeadingWords.RowNumber.Has(column.Name.Key);
            var isFuelIndex = column.Name.Key == "index" && column.Index > draft.Sample.DateColumn;
            var isQuality = HeadingWords.Quality.OccursIn(new Wording(column.Heading)) && !column.Name.Words.Contains("air");
            if (draft.Options.SkipColumns.Any(column.IsChosen))
            {
                draft.Leave(column, "named in ReadOptions.SkipColumns");
            }
            else if (isIndex && !isFuelIndex && column.Index != draft.Sample.DateColumn && column.Dates(mayBeNumbers: false) is null && !column.IsText)
            {
                draft.Leave(column, "row numbers");
            }
            else if (isQuality && draft.Headings.Lines.Count > 0)
            {
                draft.Leave(column, "quality flags");
            }
        }
    }

    private static void SayWhatIsAbove(ShapeDraft draft)
    {
        if (draft.Sample.Stamps.Exists(row => row.Cells.Count(Cells.IsNumber) > 0))
        {
            draft.Say(Gravity.Note, "the dated lines above the header are skipped as the file's own stamp, and give no issue time.");
        }
    }
}
