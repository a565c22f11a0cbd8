using System.Text;
using Curvecast.Forecasting;
using Curvecast.IO.Layouts;
using Curvecast.IO.Tables;

namespace Curvecast.IO.Series;

/// <summary>Reads a table's series by its <see cref="TableLayout"/>.</summary>
internal sealed class LayoutReader
{
    private const int MostTables = 1000;

    private readonly Table _table;
    private readonly SeriesClock _clock;
    private readonly TableLayout _layout;
    private readonly PublisherRules _rules;
    private readonly List<ValueColumns> _columns;
    private readonly RowGroups _groups;

    private LayoutReader(Table table, SeriesClock clock, TableLayout layout, PublisherRules rules)
    {
        _table = table;
        _clock = clock;
        _layout = layout;
        _rules = rules;
        _columns = ValueColumns.Of(table, layout, rules);
        _groups = new RowGroups(table, layout, CreateBuilders);
    }

    /// <summary>Reads the sampled table and any that follow it in its file.</summary>
    public static SeriesContent Read(Table table, SeriesClock clock, string format, TableSample? sample, PublisherRules rules)
    {
        var result = new SeriesContent(table, format);
        for (var count = 0; sample is not null; count++)
        {
            if (count == MostTables)
            {
                throw table.Error($"the file holds more than {MostTables} tables. Put them under one header.");
            }

            sample = new LayoutReader(table, clock, LayoutFinder.Find(table, sample), rules).ReadInto(result);
        }

        if (table.GuessedEncoding is { } encoding && result.Series.Exists(series => !Ascii.IsValid(series.Label.Name)))
        {
            result.Say(
                Gravity.Note,
                $"the text is not Unicode, and is taken to be {encoding}. If names look garbled, give ReadOptions.Encoding.");
        }

        return result;
    }

    private TableSample? ReadInto(SeriesContent result)
    {
        var times = new RowTimes(_table, _layout.Time);
        var end = new TableEnd(_table, _layout, times);
        var empty = _layout.Unused.Where(unused => unused.Reason == Disuse.Empty).Select(unused => unused.Column).ToList();
        var issues = _layout.Issue is null ? null : new RowTimes(_table, _layout.Issue);
        _table.LikelyOrder = _layout.LikelyOrder;
        _table.StartAt(_layout.FirstLine, _layout.Headings.Header);
        while (end.Next is null && _table.ReadAnyRow())
        {
            if (times.TryReadTitle())
            {
                continue;
            }

            if (!times.TryRead(out var time))
            {
                end.AtOtherRow();
                continue;
            }

            end.AtData();
            _table.CheckWidth();
            empty.ForEach(RefuseLateIssue);
            ReadRow(time, issues is null ? IssueByLead(time) : OnTheRowsClock(issues.ReadIssue(), time));
        }

        if (end.EndsWithData)
        {
            _table.CheckEnd();
        }

        Describe(result, end);
        AddSeries(result);
        return end.Next;
    }

    private void RefuseLateIssue(int column)
    {
        if (!NumberText.IsMissing(_table.Span(column)))
        {
            throw _table.Error(
                column,
                $"gives a time of issue, but line {_layout.FirstLine} has none. " +
                "Give every row one, or name the column in ReadOptions.SkipColumns.");
        }
    }

    /// <summary>An issue time that names no zone has the offset of its row's time.</summary>
    private RowTime OnTheRowsClock(RowTime issue, RowTime time) =>
        issue.Offset is null && _layout.Issue!.Zone is null && _clock.Unmarked is null
            ? new RowTime(new Stamp(issue.Clock, time.Offset))
            : issue;

    private RowTime? IssueByLead(RowTime time)
    {
        if (_layout.Lead is not { } lead)
        {
            return null;
        }

        // A day or a numbered period may lie anywhere up to the day's end.
        var latest = time.IsNumbered || _layout.Time.IsDateOnly ? new RowTime(new Stamp(time.Clock.AddDays(1).AddMinutes(-1))) : time;
        return latest with { Clock = latest.Clock.AddMinutes(-(double)lead.UnitMinutes * _table.Integer(lead.Column, 0, 99_999)) };
    }

    private void ReadRow(RowTime time, RowTime? issue)
    {
        var builders = _groups.OfRow().Builders;
        if (_layout.Across is { } across)
        {
            ReadAcross(builders[0], across, time.Day, issue);
            return;
        }

        for (var i = 0; i < builders.Length; i++)
        {
            builders[i].At(time).Take(_columns[i].Columns);
            if (issue is not null)
            {
                builders[i].Rows.Issues.Add(issue.Value);
            }
            else if (_columns[i].LeadMinutes is { } lead && !time.IsNumbered)
            {
                builders[i].Rows.Issues.Add(time with { Clock = time.Clock.AddMinutes(-lead) });
            }
        }
    }

    private void ReadAcross(SeriesBuilder builder, PeriodsAcross across, DateOnly day, RowTime? issue)
    {
        foreach (var (index, column) in _layout.Values.Index().Where(cell => !NumberText.IsMissing(_table.Span(cell.Item))))
        {
            var time = across.Times is { } times
                ? new RowTime(new Stamp(day.ToDateTime(TimeOnly.MinValue) + times[index], null, times[index].TotalDays == 1))
                : new RowTime(day, across.Numbers![index], 0);
            builder.At(time).Take(column);
            if (issue is not null)
            {
                builder.Rows.Issues.Add(issue.Value);
            }
        }
    }

    private SeriesBuilder[] CreateBuilders(string[] labels)
    {
        var zone = _rules.Zone([.. labels.Select(Tag)]) ?? _layout.Time.Zone;
        return [.. _columns.Select(columns => new SeriesBuilder(_table, _clock, zone, columns.Labels)
        {
            AreEnds = columns.AreEnds,
            IssueZone = _layout.Issue?.Zone,
            MayNumberByClock = true,
        })];
    }

    private Tag Tag(string cell, int place) =>
        new(Header.Key(_layout.Headings.Header.Names[_layout.Labels[place].Column]), Table.Excerpt(cell, ValueColumns.LongestName).Trim());

    private void Describe(SeriesContent result, TableEnd end)
    {
        result.Facts.AddRange(LayoutFacts.Of(_layout, end.LastLine));
        result.Headings.AddRange([.. _layout.Headings.Header.Names, .. _layout.Headings.Main]);
        foreach (var (column, reason) in _layout.Unused.Where(unused => unused.Reason.MayBeMissed))
        {
            if (_layout.Headings.Header.Names[column] is { Length: > 0 } name)
            {
                result.NoSeries.Add(new RegressorUse(Table.Excerpt(name), false, $"no series: {reason.Text}"));
            }
        }

        foreach (var guess in _layout.Guesses)
        {
            result.Say(guess.Gravity, guess.Text);
        }

        if (_table.HasGuessedOrder)
        {
            var first = _layout.LikelyOrder == DateOrder.DayFirst ? "day" : "month";
            result.Say(
                Gravity.Note,
                $"dates are taken to have the {first} first, since the days then follow each other. If not, give ReadOptions.DateOrder.");
        }

        if (end.HasSkipped)
        {
            result.Say(Gravity.Note, "rows of totals or closing text are skipped.");
        }

        if (_layout.Time is { IsEnd: true, PartKind: not (DayPart.Hour or DayPart.Period) })
        {
            result.Say(Gravity.Note, "the times are taken as the end of each interval, as their heading or their periods show.");
        }
    }

    private void AddSeries(SeriesContent result)
    {
        var (groups, telling) = _groups.Close();
        var shown = telling.FindAll(place => groups.DistinctBy(group => Wording.Fold(group.Labels[place])).Count() > 1);
        var names = _columns.SelectMany(columns => columns.Labels).Select(label => label.Name).ToList();
        var surroundings = new HindsightNames.Surroundings(_table.File.FileName, _layout.Headings.Titles, names);
        var places = names.Zip(_columns.SelectMany(columns => columns.Columns)).ToDictionary();
        AskAboutEnds(result, groups);
        result.Say(Gravity.Degraded, RowGroups.DescribeStrays(groups));

        // Each group is let go once it is built, or a long table would be held twice.
        var waiting = new Queue<RowGroup>(groups);
        groups.Clear();
        while (waiting.TryDequeue(out var group))
        {
            var first = result.Series.Count;
            var tags = _rules.Tags([.. telling.Select(place => Tag(group.Labels[place], place) with { IsShown = shown.Contains(place) })]);
            foreach (var builder in group.Builders)
            {
                builder.Labels =
                [
                    .. builder.Labels
                        .Select(label => SeriesNames.With(WithUnit(label, group.Unit), tags))
                        .Select(label => HindsightNames.Judge(label, string.Join(' ', group.Labels), surroundings)),
                ];
                builder.AddTo(result);
            }

            var inFileOrder = Comparer<TimeSeries>.Create((one, other) => places[one.Label.Quantity].CompareTo(places[other.Label.Quantity]));
            result.Series.Sort(first, result.Series.Count - first, inFileOrder);
        }
    }

    /// <summary>A row's unit is for the columns that name none. Its currency is only for prices.</summary>
    private static SeriesLabel WithUnit(SeriesLabel label, string unit)
    {
        var isOpen = label.Unit is null || label.Unit.StartsWith("Currency", StringComparison.OrdinalIgnoreCase);
        return unit.Length > 0 && isOpen ? label with { Unit = unit } : label;
    }

    private void AskAboutEnds(SeriesContent result, List<RowGroup> groups)
    {
        var isSettled = _layout.Time.IsEnd || _table.Options.TimeColumn is not null || _layout.Issue is not null;
        if (!isSettled && groups is [{ Builders: [{ AreEnds: false, Rows: var rows }, ..] }, ..] && rows.LookLikeEnds() && !rows.RunTo24())
        {
            result.Say(
                Gravity.Degraded,
                "the times begin one step after midnight and stop at midnight, as ends of intervals do, but are taken as starts. " +
                "Name their column with ReadOptions.EndColumn if they are ends, or with ReadOptions.TimeColumn if not.");
        }
    }
}
