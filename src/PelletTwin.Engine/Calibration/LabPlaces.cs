using MathNet.Numerics.Statistics;
using PelletTwin.Engine.Correction;
using PelletTwin.Engine.Labs;
using PelletTwin.Engine.Units;

namespace PelletTwin.Engine.Calibration;

/// <summary>One quality's lab results on its scale, by the index of their block, without the implausible ones.</summary>
internal sealed record LabPlaces(IReadOnlyDictionary<int, double> ByBlock, IReadOnlyList<LabResult> Rejected)
{
    private const int Neighbours = 3;

    public static LabPlaces Of(UnitQuality quality, QualityDefinition definition, IEnumerable<LabResult> results, Block[] blocks, TimeSpan blockLength)
    {
        var ticks = Array.ConvertAll(blocks, block => block.Ticks);
        var placed = results.Where(result => result.Quality == quality.Name).OrderBy(result => result.Reported).GroupBy(result => result.Sampled, (_, versions) => versions.Last())
            .Where(result => !result.IsWithdrawal).OrderBy(result => result.Sampled)
            .Select(result => (Result: result, Value: definition.LabUnit.ToSi(result.Value), Block: Array.BinarySearch(ticks, BlockBuilder.Nearest(result.Sampled, blockLength))))
            .Where(lab => lab.Block >= 0 && !float.IsNaN(blocks[lab.Block].Raw)).ToList();
        var plausible = placed.FindAll(lab => lab.Value >= quality.Min && lab.Value <= quality.Max);
        var misses = plausible.ConvertAll(lab => quality.ToScale(lab.Value) - blocks[lab.Block].Raw);

        // The uncalibrated model may be far off, but by about as much for neighbouring results.
        double Oddness(int i) => Math.Abs(misses[i] - misses[Math.Max(0, i - Neighbours)..Math.Min(misses.Count, i + Neighbours + 1)].Median());
        var limit = Math.Max(1.5 * quality.ModelError, 7 * misses.Select((_, i) => Oddness(i)).Median());
        var kept = plausible.Where((_, i) => Oddness(i) <= limit).ToList();
        return new LabPlaces(
            kept.GroupBy(lab => lab.Block).ToDictionary(group => group.Key, group => group.Average(lab => quality.ToScale(lab.Value))),
            [.. placed.Except(kept).Select(lab => lab.Result)]);
    }
}
