using System.Text;
using Curvecast.Forecasting;
using Curvecast.IO.Shapes;
using Curvecast.IO.Tables;

namespace Curvecast.IO.Series;

/// <summary>Reads a table's series by its <see cref="TableShape"/>.</summary>
internal sealed class ShapedReader
{
    private const int MostTables = 1000;

    private readonly Table _table;
    private readonly SeriesClock _clock;
    private readonly TableShape _shape;
    private readonly PublisherRules _rules;
    private readonly List<ValueColumns> _columns;
    private readonly RowGroups _groups;

    private ShapedReader(Table table, SeriesClock clock, TableShape shape, PublisherRules rules)
    {
        _table = table;
        _clock = clock;
        _shape = shape;
        _rules = rules;
        _columns = ValueColumns.Of(table, shape, rules);
        _groups = new RowGroups(table, shape, CreateBuilders);
    }

    /// <summary>Reads the sampled table and any that follow it in its file.</summary>
    public static SeriesTable Read(Table table, SeriesClock clock, string format, TableSample? sample, PublisherRules rules)
    {
        var result = new SeriesTable(table, format);
        for (var count = 0; sample is not null; count++)
        {
            if (count == MostTables)
            {
                throw table.Error($"the file holds more than {MostTables} tables. Put them under one header.");
            }

            sample = new ShapedReader(table, clock, ShapeFinder.Find(table, sample), rules).ReadInto(result);
        }

        if (table.GuessedEncoding is { } encoding && result.Series.Exists(series => !Ascii.IsValid(series.Label.Name)))
        {
            result.Say(
                Gravity.Note,
                $"the text is not Unicode, and is taken to be {encoding}. If names look garbled, give ReadOptions.Encoding.");
        }

        return result;
    }

    private TableSample? ReadInto(SeriesTable result)
    {
        var end = new TableEnd(_table, _shape);
        var times = new RowTimes(_table, _shape.Time);
        var issues = _shape.Issue is null ? null : new RowTimes(_table, _shape.Issue);
        _table.LikelyOrder = _shape.LikelyOrder;
        _table.StartAt(_shape.FirstLine, _shape.Headings.Header);
        while (end.Next is null && _table.ReadAnyRow())
        {
            if (!times.TryRead(out var time))
            {
                end.AtOtherRow(times.NotADate());
                continue;
            }

            end.AtData();
            _table.CheckWidth();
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

    /// <summary>An issue time that names no zone has the offset of its row's time.</summary>
    private RowTime OnTheRowsClock(RowTime issue, RowTime time) =>
        issue.Offset is null && _shape.Issue!.Zone is null && _clock.Unmarked is null
            ? new RowTime(new Stamp(issue.Clock, time.Offset))
            : issue;

    private RowTime? IssueByLead(RowTime time)
    {
        if (_shape.Lead is not { } lead)
        {
            return null;
        }

        // A day or a numbered period may lie anywhere up to the day's end.
        var latest = time.IsNumbered || _shape.Time.IsDateOnly ? new RowTime(new Stamp(time.Clock.AddDays(1).AddMinutes(-1))) : time;
        return latest with { Clock = latest.Clock.AddMinutes(-(double)lead.UnitMinutes * _table.Integer(lead.Column, 0, 99_999)) };
    }

    private void ReadRow(RowTime time, RowTime? issue)
    {
        var builders = _groups.OfRow().Builders;
        if (_shape.Across is { } across)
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
        foreach (var (index, column) in _shape.Values.Index().Where(cell => !NumberText.IsMissing(_table.Span(cell.Item))))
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
        var zone = _rules.Zone([.. labels.Select(Tag)]) ?? _shape.Time.Zone;
        return [.. _columns.Select(columns => new SeriesBuilder(_table, _clock, zone, columns.Labels)
        {
            AreEnds = columns.AreEnds,
            IssueZone = _shape.Issue?.Zone,
            MayNumberByClock = true,
        })];
    }

    private Tag Tag(string cell, int place) =>
        new(Header.Key(_shape.Headings.Header.Names[_shape.Labels[place].Column]), Table.Excerpt(cell, ValueColumns.LongestName).Trim());

    private void Describe(SeriesTable result, TableEnd end)
    {
        result.Layout.AddRange(ShapeFacts.Of(_shape, end.LastLine));
        result.Headings.AddRange([.. _shape.Headings.Header.Names, .. _shape.Headings.Main]);
        foreach (var (column, reason) in _shape.Unused.Where(unused => unused.Reason.MayBeMissed))
        {
            if (_shape.Headings.Header.Names[column] is { Length: > 0 } name)
            {
                result.NoSeries.Add(new RegressorUse(Table.Excerpt(name), false, $"no series: {reason.Text}"));
            }
        }

        foreach (var guess in _shape.Guesses)
        {
            result.Say(guess.Gravity, guess.Text);
        }

        if (_table.HasGuessedOrder)
        {
            var first = _shape.LikelyOrder == DateOrder.DayFirst ? "day" : "month";
            result.Say(
                Gravity.Note,
                $"dates are taken to have the {first} first, since the days then follow each other. If not, give ReadOptions.DateOrder.");
        }

        if (end.HasSkipped)
        {
            result.Say(Gravity.Note, "rows of totals or closing text are skipped.");
        }

        if (_shape.Time is { IsEnd: true, PartKind: not (DayPart.Hour or DayPart.Period) })
        {
            result.Say(Gravity.Note, "the times are taken as the end of each interval, as their heading or their periods show.");
        }
    }

    private void AddSeries(SeriesTable result)
    {
        var (groups, telling) = _groups.Close();
        var shown = telling.FindAll(place =>
            groups.Exists(group => !group.Labels[place].Equals(groups[0].Labels[place], StringComparison.OrdinalIgnoreCase)));
        var names = _columns.SelectMany(columns => columns.Labels).Select(label => label.Name).ToList();
        var surroundings = new OutcomeNames.Surroundings(_table.File.FileName, _shape.Headings.Titles, names);
        var places = names.Zip(_columns.SelectMany(columns => columns.Columns)).ToDictionary();
        AskAboutEnds(result, groups);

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
                        .Select(label => OutcomeNames.Judge(label, string.Join(' ', group.Labels), surroundings)),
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

    private void AskAboutEnds(SeriesTable result, List<RowGroup> groups)
    {
        var isSettled = _shape.Time.IsEnd || _table.Options.TimeColumn is not null || _shape.Issue is not null;
        if (!isSettled && groups is [{ Builders: [{ AreEnds: false, Rows: var rows }, ..] }, ..] && rows.LookLikeEnds() && !rows.RunTo24())
        {
            result.Say(
                Gravity.Degraded,
                "the times begin one step after midnight and stop at midnight, as ends of intervals do, but are taken as starts. " +
                "Name their column with ReadOptions.EndColumn if they are ends, or with ReadOptions.TimeColumn if not.");
        }
    }
}
