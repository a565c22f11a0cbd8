using System.Text.Json;
using System.Text.Json.Nodes;

namespace Curvecast.IO.Runs;

/// <summary>
/// The versions of a run folder. Version 2 added published prices, price impacts, issue times, regressors' uses and the gravity of warnings.
/// <c>run.json</c> and each day file carry their own, so a resumed folder may hold days of both.
/// </summary>
internal static class RunFormat
{
    public const int Current = 2;

    public static void Check(string path, int version)
    {
        if (version > Current)
        {
            throw new InputException(
                $"{path} has format version {version}, and this Curvecast reads up to version {Current}. "
                + "Update Curvecast, or choose another folder.");
        }
    }

    /// <summary>Gives a manifest of version 1 the fields that it lacks.</summary>
    public static void UpgradeVersion1(JsonNode manifest)
    {
        // One that is being replaced is written back with them.
        if (manifest["notices"] is not null)
        {
            return;
        }

        var warnings = manifest["run_warnings"]?.AsArray() ?? throw new JsonException();
        var notices = warnings.Select(text => new JsonObject { ["gravity"] = "degraded", ["text"] = text?.DeepClone() });
        manifest["notices"] = new JsonArray([.. notices]);

        var regressors = manifest["inputs"]?["regressors"]?.AsArray() ?? throw new JsonException();
        var uses = regressors.Select(name => new JsonObject { ["name"] = name?.DeepClone(), ["is_used"] = true, ["reason"] = "used" });
        manifest["regressor_uses"] = new JsonArray([.. uses]);

        var settings = manifest["settings"]?.AsObject() ?? throw new JsonException();
        settings.TryAdd("days_off", new JsonArray());
        settings.TryAdd("trusted_regressors", new JsonArray());
        settings.TryAdd("models", new JsonArray());
        manifest["inputs"]!.AsObject().TryAdd("prices", new JsonArray());
    }
}
