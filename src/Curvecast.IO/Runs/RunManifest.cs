using System.Reflection;
using System.Text.Encodings.Web;
using System.Text.Json;
using System.Text.Json.Nodes;
using System.Text.Json.Serialization;
using Curvecast.Forecasting;

namespace Curvecast.IO.Runs;

internal enum RunKind
{
    Forecast,
    Backtest,
}

/// <summary>The content of <c>run.json</c>: what a run forecasts, from what, and how.</summary>
internal sealed record RunManifest
{
    public const string FileName = "run.json";

    /// <summary>The version of the whole folder's format, the day files included.</summary>
    public const int CurrentFormat = 1;

    public static string CurrentProgram { get; } = typeof(RunManifest).Assembly.GetCustomAttribute<AssemblyInformationalVersionAttribute>()!.InformationalVersion;

    public required int FormatVersion { get; init; }

    public required string ProgramVersion { get; init; }

    public required RunKind Command { get; init; }

    public required DateOnly From { get; init; }

    public required DateOnly To { get; init; }

    public required Shard Shard { get; init; }

    /// <summary>Whether every day is saved and the result files are written.</summary>
    public bool Complete { get; init; }

    public bool Synthetic { get; init; }

    public required ForecastSettings Settings { get; init; }

    public required RunInputs Inputs { get; init; }

    public required ClassBounds ClassBounds { get; init; }

    /// <summary>The warnings that do not come from a single day.</summary>
    public required IReadOnlyList<string> RunWarnings { get; init; }

    /// <summary><see cref="RunWarnings"/>, and the days' warnings once the run is complete.</summary>
    public required IReadOnlyList<string> Warnings { get; init; }

    /// <summary>The days that this folder is to hold.</summary>
    [JsonIgnore]
    public DateOnly[] Days => Shard.Days(From, To);

    /// <summary>The folder's manifest; null if it has none.</summary>
    public static RunManifest? Read(string folder)
    {
        var path = Path.Combine(folder, FileName);
        if (!File.Exists(path))
        {
            return null;
        }

        try
        {
            var json = JsonNode.Parse(File.ReadAllText(path));
            CheckFormat(path, json?["format_version"]?.GetValue<int>() ?? throw new JsonException());

            // A setting that is newer than the folder takes its default.
            var settings = json["settings"]?.AsObject() ?? throw new JsonException();
            foreach (var (name, value) in AsJson(new ForecastSettings()))
            {
                settings.TryAdd(name, value?.DeepClone());
            }

            var manifest = json.Deserialize(ManifestJson.Default.RunManifest)!;
            var ((index, count), length) = (manifest.Shard, manifest.To.DayNumber - manifest.From.DayNumber + 1);
            return index >= 1 && index <= count && count <= length ? manifest : throw new JsonException();
        }
        catch (Exception exception) when (exception is JsonException or ArgumentException or InvalidOperationException or FormatException)
        {
            throw new InputException($"{path} is damaged or was not written by Curvecast. Choose another folder, or restore the file.", exception);
        }
    }

    public static void CheckFormat(string path, int version)
    {
        if (version > CurrentFormat)
        {
            throw new InputException(FormattableString.Invariant(
                $"{path} has format version {version}, and this Curvecast reads up to version {CurrentFormat}. Update Curvecast, or choose another folder."));
        }
    }

    public void Write(Stream stream)
    {
        var json = JsonSerializer.SerializeToNode(this, ManifestJson.Default.RunManifest)!;
        json["settings"] = SettingsThatMatter();
        using (var writer = new Utf8JsonWriter(stream, new() { Indented = true, NewLine = "\n", Encoder = JavaScriptEncoder.UnsafeRelaxedJsonEscaping }))
        {
            json.WriteTo(writer);
        }

        stream.WriteByte((byte)'\n');
    }

    /// <summary>Each way in which <paramref name="other"/> would give other results, as "what (this one's, not the other's)".</summary>
    public string[] Differences(RunManifest other)
    {
        var theirs = other.Identity().ToDictionary();
        string[] differences = [.. Identity().Where(fact => fact.Value != theirs[fact.Name]).Select(fact => $"{fact.Name} {fact.Value}, not {theirs[fact.Name]}")];
        if (differences.Length > 0)
        {
            return differences;
        }

        // These follow from the above where those differ, so naming them too would only distract.
        return Inputs.CurvesFingerprint != other.Inputs.CurvesFingerprint ? ["other auction curves"]
            : Inputs.RegressorsFingerprint != other.Inputs.RegressorsFingerprint ? ["other regressor values"]
            : !ClassBounds.Supply.SequenceEqual(other.ClassBounds.Supply) || !ClassBounds.Demand.SequenceEqual(other.ClassBounds.Demand) ? ["other price classes"]
            : [];
    }

    /// <summary>This run, noting that some of its days come from another version of the program.</summary>
    public RunManifest WithDaysBy(string programVersion) => programVersion == ProgramVersion ? this : this with
    {
        RunWarnings = [.. RunWarnings.Union([$"some days were forecast by Curvecast {ProgramVersion} and others by {programVersion}, whose models may differ"])],
    };

    private static JsonObject AsJson(ForecastSettings settings) => JsonSerializer.SerializeToNode(settings, ManifestJson.Default.ForecastSettings)!.AsObject();

    private IEnumerable<(string Name, string Value)> Identity() =>
    [
        ("command", Command == RunKind.Forecast ? "forecast" : "backtest"),
        ("delivery", From == To ? $"on {From:O}" : $"from {From:O} to {To:O}"),
        ("shard", Shard.ToString()),
        ("time zone", Inputs.TimeZone),
        ("regressors", $"[{string.Join(", ", Inputs.Regressors)}]"),
        .. SettingsThatMatter().Select(setting => (setting.Key, setting.Value?.ToJsonString() ?? "null")),
    ];

    private JsonObject SettingsThatMatter()
    {
        var settings = AsJson(Settings);
        settings.Remove("threads");
        return settings;
    }
}

/// <summary>What a run read. Only the fingerprints, the zone and the regressors' names identify it; the paths are for people.</summary>
internal sealed record RunInputs(
    IReadOnlyList<string> Curves,
    IReadOnlyList<string> Ahead,
    IReadOnlyList<string> Past,
    IReadOnlyList<string> Regressors,
    string TimeZone,
    string? PriceUnit,
    string CurvesFingerprint,
    string RegressorsFingerprint);

internal sealed record ClassBounds(IReadOnlyList<double> Supply, IReadOnlyList<double> Demand);
