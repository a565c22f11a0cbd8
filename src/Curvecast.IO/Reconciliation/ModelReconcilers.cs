using Curvecast.Reconciliation;

namespace Curvecast.IO.Reconciliation;

/// <summary>Fits a reconciler for each model in a file of forecasts, to that model's own residuals.</summary>
internal static class ModelReconcilers
{
    public static Dictionary<string, Reconciler> Fit(ReconcileSettings settings, ForecastFile forecasts, ReadContext context)
    {
        var (curve, warnings) = (forecasts.Curve, context.Warnings);
        string[] models = [.. forecasts.Rows.Select(row => row.Model).Distinct()];
        Dictionary<string, Reconciler> OneForAll(Reconciler reconciler)
        {
            warnings.AddRange(reconciler.Warnings);
            return models.ToDictionary(model => model, _ => reconciler);
        }

        if (settings.Method is not { } method)
        {
            return OneForAll(WeightsFile.Read(settings.Weights!, curve, settings.Options, context));
        }

        // Refuse before reading what may be a very large file.
        method.Check(curve, settings.Options);
        var usesResiduals = method.NeedsResiduals || settings.Samples is not null || settings.CovarianceOut is not null;
        var residuals = usesResiduals && settings.Residuals is { } path ? PastFile.Residuals(path, curve, context) : null;
        var history = method.NeedsHistory ? PastFile.History(settings.History!, curve, context) : null;
        Reconciler FitTo(PastFile? errors) =>
            Reconciler.Fit(method, new ModelPast(curve, errors, history, warnings).For, settings.Options);

        if (residuals is null)
        {
            return OneForAll(FitTo(null));
        }

        var hasRivals = models.Length > 1;
        var reconcilers = models.ToDictionary(model => model, model => FitTo(residuals.Of(model, hasRivals, warnings)));
        foreach (var (model, reconciler) in reconcilers)
        {
            warnings.AddRange(reconciler.Warnings.Select(warning => hasRivals ? $"{model}: {warning}" : warning));
        }

        return reconcilers;
    }
}
