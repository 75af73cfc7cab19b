using System.ComponentModel;
using PelletTwin.Engine.Labs;
using PelletTwin.Engine.Plants;
using PelletTwin.Service.Access;
using PelletTwin.Service.Live;
using PelletTwin.Storage.Labs;
using PelletTwin.Storage.Queries;

namespace PelletTwin.Service.Api;

internal enum LabStatus
{
    /// <summary>The twin judges it at its next step.</summary>
    Pending,
    Applied,
    Rejected,
    NotUsed,
    Withdrawn,
}

[Description("A lab result against what the twin predicted for its sample time, before it learned from it. Low and high are that prediction's 95 % band.")]
internal sealed record LabRecord(
    string Quality, DateTimeOffset Sampled, DateTimeOffset Reported, double? Value, string Unit, LabStatus Status,
    double? Predicted, double? Low, double? High, string Explanation, string By, string Comment, bool IsCorrection);

/// <summary>Lab results as people enter and read them.</summary>
internal sealed class LabBook(LivePlant plant, History history)
{
    public const int MostListed = 10_000;

    public static LabStatus StatusOf(StoredLab lab) => lab.Assessment?.Verdict switch
    {
        _ when lab.Result.IsWithdrawal => LabStatus.Withdrawn,
        null => LabStatus.Pending,
        LabVerdict.Applied => LabStatus.Applied,
        LabVerdict.Rejected => LabStatus.Rejected,
        _ => LabStatus.NotUsed,
    };

    /// <summary>Newest sample first.</summary>
    public IReadOnlyList<LabRecord> List(LineDefinition line, DateTimeOffset from, DateTimeOffset to, int most) =>
        [.. history.Labs(line.Id, from, to, most.Within("limit", 1, MostListed)).Select(lab => Describe(line, lab))];

    public LabRecord? Find(LineDefinition line, string quality, DateTimeOffset sampled) =>
        List(line, sampled.AddTicks(-1), sampled, MostListed).FirstOrDefault(lab => lab.Quality == quality);

    /// <summary>A result for a sample that already has one corrects it.</summary>
    public Task EnterAsync(LiveLine line, Caller caller, string? quality, DateTimeOffset sampled, double value, string? comment, CancellationToken cancellation) =>
        plant.SubmitLabAsync(line, Entry(line, caller, quality, sampled, value, comment), cancellation);

    public Task WithdrawAsync(LiveLine line, Caller caller, string? quality, DateTimeOffset sampled, string? comment, CancellationToken cancellation) =>
        plant.SubmitLabAsync(line, Entry(line, caller, quality, sampled, 0, comment) with { IsWithdrawal = true }, cancellation);

    private static LabEntry Entry(LiveLine line, Caller caller, string? quality, DateTimeOffset sampled, double value, string? comment)
    {
        caller.Require(Role.Operator, "enter or withdraw a lab result");
        if (quality is null && line.Definition.Qualities.Count > 1)
        {
            throw RefusalException.Invalid($"Say which 'quality' the result is for: {string.Join(" or ", line.Definition.Qualities.Select(one => one.Name))}.");
        }

        return new LabEntry(line.Definition.Quality(quality).Name, sampled, value, caller.Name) { Comment = Comment.Checked(comment) };
    }

    private static LabRecord Describe(LineDefinition line, StoredLab lab)
    {
        var (result, judged) = (lab.Result, lab.Assessment);
        var unit = line.Qualities.FirstOrDefault(quality => quality.Name == result.Quality)?.LabUnit.Symbol ?? "";
        return new LabRecord(
            result.Quality, result.Sampled, result.Reported, result.IsWithdrawal ? null : result.Value, unit, StatusOf(lab),
            judged?.Predicted.OrNull(), judged?.Low.OrNull(), judged?.High.OrNull(), judged?.Explanation ?? "", lab.By, lab.Comment, lab.IsCorrection);
    }
}
