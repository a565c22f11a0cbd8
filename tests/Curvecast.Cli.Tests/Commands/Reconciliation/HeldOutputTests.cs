namespace Curvecast.Cli.Tests.Commands.Reconciliation;

public sealed class HeldOutputTests : ReconcileFixture
{
    private const string Forecast = "a2,b1,b2|10,4,5";

    [Fact]
    public void The_matrices_stay_with_the_result_that_cannot_be_replaced()
    {
        var covariance = Folder.Write("v.csv", "old");
        using var held = new HeldFile(Folder.Write("out.csv", "old"));

        var result = Reconcile("--matrices-out ./m --covariance-out ./v.csv --out ./out.csv", Forecast, weights: "a2,b1,b2|2,1,1");

        Assert.Contains("out.csv cannot be replaced", result.Error);
        Assert.Equal("old", File.ReadAllText(covariance));
        Assert.Empty(Directory.GetFiles(Folder.Combine("m")));
    }

    [Fact]
    public void Two_results_cannot_share_a_name() =>
        AssertRefused(Reconcile("--covariance-out ./v.csv --out ./v.csv", Forecast, weights: "a2,b1,b2|2,1,1"), "two results");
}
