using System.CommandLine;
using Curvecast.Curves;
using Curvecast.IO;

namespace Curvecast.Cli.Commands.Data;

/// <summary>The flags that say how to read files. Add a set to a command, then call <see cref="Options"/> in its action.</summary>
internal sealed class ReadFlags
{
    private readonly Command _command;
    private readonly List<Func<ParseResult, ReadOptions, ReadOptions>> _settings = [];

    private ReadFlags(Command command) => _command = command;

    /// <summary>Adds the flags for any table.</summary>
    public static ReadFlags ForTables(Command command)
    {
        var flags = new ReadFlags(command);
        flags.AddChoice("--decimal", "The decimal mark, for files whose numbers do not show it (1.500).",
            [("point", DecimalMark.Point), ("comma", DecimalMark.Comma)], (options, value) => options with { DecimalMark = value });
        flags.Add<string>("--encoding", "NAME", "The encoding of text files. UTF-8, UTF-16, Windows-1252 and Shift-JIS are detected.",
            (options, value) => options with { Encoding = value });
        return flags;
    }

    /// <summary>Adds the flags for tables and curves.</summary>
    public static ReadFlags ForCurves(Command command)
    {
        var flags = ForTables(command);
        flags.AddChoice("--date-order", "The order of day and month, for files whose dates do not show it (03/04/2024).",
            [("dmy", DateOrder.DayFirst), ("mdy", DateOrder.MonthFirst)], (options, value) => options with { DateOrder = value });
        flags.Add<string>("--time-zone", "ID", "The time zone of tidy curves, such as Europe/Berlin.", (options, value) => options with { TimeZone = value });
        flags.AddChoice("--interpolation", "How tidy curves run between their points. Default: step.",
            [("step", Interpolation.Step), ("linear", Interpolation.Linear)], (options, value) => options with { Interpolation = value });
        flags.Add<int?>("--period-minutes", "N", "The period length of tidy curves. Default: judged from each day's periods.",
            (options, value) => options with { PeriodMinutes = value });
        flags.Add<string>("--price-unit", "LABEL", "The price unit of curves that name none, such as EUR/MWh.", (options, value) => options with { PriceUnit = value });
        flags.AddChoice("--omie-view", "Which OMIE bids make the curves; combined is simple bids as offered and the rest as matched. Default: offered.",
            [("offered", OmieView.Offered), ("matched", OmieView.Matched), ("combined", OmieView.Combined)], (options, value) => options with { OmieView = value });
        flags.AddChoice("--epex-unit", "The unit of volumes in EPEX's curves with periods under an hour. Default: mwh.",
            [("mw", VolumeUnit.Megawatts), ("mwh", VolumeUnit.MegawattHours)], (options, value) => options with { EpexVolumeUnit = value });
        return flags;
    }

    /// <summary>Adds the flags for tables, curves and time series.</summary>
    public static ReadFlags ForCurvesAndSeries(Command command)
    {
        var flags = ForCurves(command);
        flags.Add<string>("--series-time-zone", "ID", "The time zone of regressor and price stamps that name none. Default: the market's.",
            (options, value) => options with { SeriesTimeZone = value });
        flags.Add<string>("--time-column", "NAME", "The column with the time that a series' row is for, by name or position. Default: found.",
            (options, value) => options with { TimeColumn = value });
        flags.Add<string>("--end-column", "NAME", "The same, where the times mark the end of each interval.",
            (options, value) => options with { EndColumn = value });
        flags.Add<string>("--period-column", "NAME", "The column that numbers the periods of a series' day. Default: found.",
            (options, value) => options with { PeriodColumn = value });
        flags.Add<string>("--issue-column", "NAME", "The column with the time at which a series' row was published. Default: found.",
            (options, value) => options with { IssueColumn = value });
        flags.Add<string[]>("--label-columns", "NAME", "Columns that say which series a row belongs to, besides those that are found.",
            (options, value) => options with { LabelColumns = value });
        flags.Add<string[]>("--skip-columns", "NAME", "Columns of series files that are to play no part.",
            (options, value) => options with { SkipColumns = value });
        flags.Add<int?>("--header-row", "LINE", "The line on which the header of series files begins. Default: found.",
            (options, value) => options with { HeaderRow = value });
        return flags;
    }

    /// <summary>Adds the flags for tables, curves, time series and the choice of regressors.</summary>
    public static ReadFlags ForCurvesAndRegressors(Command command)
    {
        var flags = ForCurvesAndSeries(command);
        flags.Add<string[]>("--ahead-columns", "NAME", "The columns of the --ahead files to use, by name or part of it. Default: all that are known before the auction.",
            (options, value) => options with { AheadColumns = value });
        flags.Add<string[]>("--past-columns", "NAME", "The columns of the --past files to use, by name or part of it. Default: all.",
            (options, value) => options with { PastColumns = value });
        return flags;
    }

    public ReadOptions Options(ParseResult result) => _settings.Aggregate(new ReadOptions(), (options, apply) => apply(result, options));

    private void Add<T>(string name, string valueName, string description, Func<ReadOptions, T, ReadOptions> apply)
    {
        var option = new Option<T>(name) { Description = description, HelpName = valueName, AllowMultipleArgumentsPerToken = typeof(T).IsArray };
        _command.Add(option);
        _settings.Add((result, options) => result.GetValue(option) is { } value ? apply(options, value) : options);
    }

    private void AddChoice<T>(string name, string description, (string Word, T Value)[] choices, Func<ReadOptions, T, ReadOptions> apply)
    {
        var words = Array.ConvertAll(choices, choice => choice.Word);
        Add<string>(name, string.Join('|', words), description, (options, word) =>
            Array.FindIndex(words, known => known.Equals(word, StringComparison.OrdinalIgnoreCase)) is >= 0 and var index
                ? apply(options, choices[index].Value)
                : throw new InputException($"{name} takes {string.Join(" or ", words)}, not '{word}'."));
    }
}
