using Curvecast.Forecasting;
using Curvecast.IO.Runs;

namespace Curvecast.IO.State;

/// <summary>
/// What one morning's forecast leaves for the next. Only the first day decides results, by fixing the price classes, so it is kept
/// in a file's name, which damage to contents cannot reach. A checkpoint merely saves time, and is used only if all its inputs are unchanged.
/// </summary>
internal sealed class StateFolder : IDisposable
{
    /// <summary>With the last few, a late or corrected recent file costs some days' work instead of a rebuild.</summary>
    private const int CheckpointsKept = 10;

    private const int DaysUntilClassesAge = 365;

    private readonly FileStream _lock;
    private readonly DatedFiles _firstDays;
    private readonly DatedFiles _checkpoints;
    private readonly List<Notice> _notices = [];
    private Func<DateOnly, Provenance>? _provenance;
    private DateOnly _firstDay;

    public StateFolder(string folder)
    {
        _lock = FolderLock.Take(folder, "RunOptions.State");
        _firstDays = new DatedFiles(folder, "first-day-", ".txt");
        _checkpoints = new DatedFiles(Path.Combine(folder, "checkpoints"), "", ".checkpoint");
        Issued = new IssuedForecasts(folder);
    }

    public IssuedForecasts Issued { get; }

    /// <summary>What was rebuilt, and why.</summary>
    public IReadOnlyList<Notice> Notices => _notices;

    /// <summary>The forecaster of a backtest from the state's first day, with as much of its work done as the checkpoints allow.</summary>
    public Forecaster Resume(RunInputs inputs, DateOnly day, ForecastSettings settings)
    {
        _firstDay = StoredFirstDay() ?? day;
        if (day < _firstDay)
        {
            Note($"{day:O} is before the state's first day, {_firstDay:O}, so it is forecast without the state.");
            return new Forecaster(inputs.Market, day, settings, inputs.Regressors);
        }

        try
        {
            return FromFirstDay(inputs, day, settings);
        }
        catch (InputException exception) when (_firstDay < day)
        {
            // If the fault lies in the settings, this throws too, and the state stays as it is.
            var forecaster = new Forecaster(inputs.Market, day, settings, inputs.Regressors);
            _notices.Clear();
            var restart = $"The state starts again on {day:O}, with new price classes, as they cannot be drawn for {_firstDay:O} any more";
            _notices.Add(new Notice(Gravity.Degraded, $"{restart}: {exception.Message}"));
            _firstDay = day;
            _provenance = Provenance.Of(inputs, settings, day);
            return forecaster;
        }
    }

    /// <summary>Call once the day is forecast. A kill between any two steps leaves a state that gives the same results.</summary>
    public void Save(Forecaster forecaster, DateOnly day)
    {
        if (_provenance is null)
        {
            return;
        }

        if (_firstDays.Days() is not [var only] || only != _firstDay)
        {
            var text = "The price classes come from the days before the date in this file's name. Rename it to draw them anew.\n"u8.ToArray();
            StagedFiles.Write(_firstDays.PathOf(_firstDay), stream => stream.Write(text));
            _firstDays.Delete(_firstDays.Days().Where(other => other != _firstDay));
        }

        var memory = forecaster.SaveState();
        SealedFile.Write(_checkpoints.PathOf(day), writer =>
        {
            writer.Write(_firstDay.DayNumber);
            writer.Write(day.DayNumber);
            _provenance(day).Write(writer);
            writer.Write(memory.Length);
            writer.Write(memory);
        });
        _checkpoints.Delete(_checkpoints.Days().SkipLast(CheckpointsKept));
    }

    public void Dispose() => _lock.Dispose();

    private Forecaster FromFirstDay(RunInputs inputs, DateOnly day, ForecastSettings settings)
    {
        _provenance = Provenance.Of(inputs, settings, _firstDay);
        if (day.DayNumber - _firstDay.DayNumber > DaysUntilClassesAge)
        {
            var name = Path.GetFileName(_firstDays.PathOf(_firstDay));
            Note($"The price classes are over a year old. To draw them anew, put a recent date in the name of the state's file {name}.");
        }

        // Nothing tells whether a user's own model would still give the same past forecasts.
        if (settings.BaseModel is not null)
        {
            Note("With base forecasts of your own, the state keeps the classes and the track record, and past errors are computed anew.");
            return new Forecaster(inputs.Market, _firstDay, settings, inputs.Regressors);
        }

        return new Forecaster(inputs.Market, _firstDay, settings, inputs.Regressors, LatestValidMemory(day, _provenance));
    }

    private byte[]? LatestValidMemory(DateOnly day, Func<DateOnly, Provenance> provenance)
    {
        string? fault = null;
        foreach (var last in _checkpoints.Days().Where(last => last <= day).Reverse())
        {
            var checkpoint = Read(last);
            var change = checkpoint is null
                ? "a checkpoint is damaged or of another version"
                : checkpoint.Provenance.ChangeIn(provenance(last), last);
            if (change is null)
            {
                if (fault is not null)
                {
                    Note($"The state is rebuilt from {last:O} on, because {fault}.");
                }

                return checkpoint!.Memory;
            }

            fault ??= change;
        }

        if (fault is not null || day > _firstDay)
        {
            Note($"The state is rebuilt, because {fault ?? "it has no checkpoint up to this day"}.");
        }

        return null;
    }

    private Checkpoint? Read(DateOnly day)
    {
        var checkpoint = SealedFile.Read(_checkpoints.PathOf(day), reader => new Checkpoint(
            DateOnly.FromDayNumber(reader.ReadInt32()),
            DateOnly.FromDayNumber(reader.ReadInt32()),
            Provenance.Read(reader),
            reader.ReadBytes(reader.ReadInt32())));
        return checkpoint?.Day == day ? checkpoint : null;
    }

    /// <summary>If the file of the first day is lost, the checkpoints and the track record know it too.</summary>
    private DateOnly? StoredFirstDay()
    {
        if (_firstDays.Days() is [.., var named])
        {
            return named;
        }

        var checkpoint = _checkpoints.Days().Select(Read).LastOrDefault(read => read is not null);
        return checkpoint?.FirstDay ?? (Issued.Days() is [var earliest, ..] ? earliest : null);
    }

    private void Note(string text) => _notices.Add(new Notice(Gravity.Note, text));

    private sealed record Checkpoint(DateOnly FirstDay, DateOnly Day, Provenance Provenance, byte[] Memory);
}
