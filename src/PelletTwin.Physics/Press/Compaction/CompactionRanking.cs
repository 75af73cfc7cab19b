namespace PelletTwin.Physics.Press.Compaction;

/// <summary>The five models on one curve: those that could be fitted, best first, and why the others could not.</summary>
internal sealed record CompactionRanking(IReadOnlyList<CompactionFit> Fits, IReadOnlyList<(CompactionModel Model, string Reason)> NotFitted)
{
    public static IReadOnlyList<CompactionModel> Models { get; } = [new Heckel(), new Jones(), new Walker(), new CooperEaton(), new KawakitaLudde()];

    public static CompactionRanking Of(CompactionData data)
    {
        var tried = Models.Select(model => (Model: model, Fit: model.Fit(data))).ToList();
        return new CompactionRanking(
            [.. tried.Select(each => each.Fit).OfType<CompactionFit>().OrderBy(fit => fit.DensityError)],
            [.. tried.Where(each => each.Fit is null).Select(each => (each.Model, each.Model.Obstacle(data) ?? "no parameters describe this curve"))]);
    }
}
