using System.Diagnostics;
using Spectre.Console;

namespace Curvecast.Cli.Commands.Runs;

/// <summary>Shows how far a run has come: as a bar on a terminal, and as a line now and then in a log.</summary>
internal sealed class RunProgress(Action<string, double> show, IReadOnlyList<DateOnly> days, int replayedDays) : IProgress<double>
{
    private static readonly TimeSpan LineInterval = TimeSpan.FromSeconds(5);

    private readonly Lock _gate = new();
    private int _finished;

    /// <summary>Runs <paramref name="work"/>, which reports each day's progress from 0 to 1 and then calls <see cref="FinishDay"/>.</summary>
    /// <param name="terminal">Where to show it.</param>
    /// <param name="days">The days to come.</param>
    /// <param name="replayedDays">How many more days' work the first day takes.</param>
    /// <param name="work">The work.</param>
    public static void Show(Terminal terminal, IReadOnlyList<DateOnly> days, int replayedDays, Action<RunProgress> work)
    {
        void Run(Action<string, double> show) => work(new RunProgress(show, days, replayedDays));

        if (terminal.IsInteractive)
        {
            WithBar(terminal, Run);
        }
        else
        {
            WithLines(terminal, Run);
        }
    }

    public static string TimeLeft(TimeSpan elapsed, double share) => (elapsed.TotalSeconds * (1 - share) / share) switch
    {
        var seconds when !double.IsFinite(seconds) => "starting",
        < 90 and var seconds => FormattableString.Invariant($"{Math.Ceiling(seconds):0} s left"),
        < 5400 and var seconds => FormattableString.Invariant($"{seconds / 60:0} min left"),
        var seconds => FormattableString.Invariant($"{seconds / 3600:0.0} h left"),
    };

    public void Report(double value)
    {
        lock (_gate)
        {
            var done = _finished == 0 ? value * (1 + replayedDays) : replayedDays + _finished + value;
            var position = done < replayedDays ? $"calibrating on the days before {days[0]:O}" : $"{days[_finished]:O}, day {_finished + 1} of {days.Count}";
            show(position, done / (days.Count + replayedDays));
        }
    }

    public void FinishDay()
    {
        Report(1);
        _finished++;
    }

    private static void WithBar(Terminal terminal, Action<Action<string, double>> run)
    {
        var console = AnsiConsole.Create(new AnsiConsoleSettings { Out = new AnsiConsoleOutput(terminal.Error) });
        console.Progress().AutoClear(true).Columns(new ProgressBarColumn(), new PercentageColumn(), new TaskDescriptionColumn()).Start(context =>
        {
            var clock = Stopwatch.StartNew();
            var bar = context.AddTask("starting", maxValue: 1);
            run((position, share) => (bar.Value, bar.Description) = (share, $"{position}, {TimeLeft(clock.Elapsed, share)}"));
        });
    }

    private static void WithLines(Terminal terminal, Action<Action<string, double>> run)
    {
        var clock = Stopwatch.StartNew();
        var nextLine = LineInterval;
        run((position, share) =>
        {
            if (nextLine != TimeSpan.MaxValue && (clock.Elapsed >= nextLine || share >= 1))
            {
                terminal.Error.WriteLine(FormattableString.Invariant($"{Math.Floor(share * 100),3}%  {position}, {(share >= 1 ? "done" : TimeLeft(clock.Elapsed, share))}"));
                nextLine = share >= 1 ? TimeSpan.MaxValue : clock.Elapsed + LineInterval;
            }
        });
    }
}
