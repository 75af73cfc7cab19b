using PelletTwin.Input.Settings;
using PelletTwin.Physics.Emissions;
using PelletTwin.Studies.Plants;
using PelletTwin.Studies.Plants.Output;
using PelletTwin.Studies.Plants.Reading;

namespace PelletTwin.Studies.Ranking;

/// <summary>Ranks versions of one plant, which differ in fuel, dryer or anything else (Mani 2005, section 5.2.9).</summary>
internal sealed class FuelRankingStudy : IStudyKind
{
    private const int MostOptions = 30;

    public string Name => "fuel-ranking";

    public string Title => "Which fuel?";

    public Study Read(Setting root)
    {
        var reader = new ScenarioReader(root);
        var criteria = CriteriaReader.Read(root.Optional("criteria"), reader.Prices);
        var section = root.Required("options");
        if (section.Entries().Count() is < 2 or > MostOptions)
        {
            throw section.Error($"a ranking needs 2 to {MostOptions} options.");
        }

        var options = section.Entries().Select(entry => (Name: entry.Key, Section: entry.Value, Scores: ReadScores(entry.Value, reader.Check(entry.Value), criteria))).ToList();
        return context =>
        {
            var measured = reader.Measure(context);
            List<PlantOption> solved = [];
            List<string> leftOut = [];
            foreach (var (name, option, scores) in options)
            {
                context.Cancellation.ThrowIfCancellationRequested();
                try
                {
                    solved.Add(new PlantOption(name, new PlantResult(reader.Read(option, measured)), scores));
                }
                catch (NoSolutionException failure)
                {
                    leftOut.Add($"{name} is left out ({failure.Constraint}). {failure.Message}");
                }
            }

            var result = solved.Count >= 2 ? Describe(new RankedOptions(solved, criteria)) : throw new NoSolutionException("too few options", string.Join(" ", leftOut));
            return measured is null
                ? result with { Warnings = [.. leftOut, .. result.Warnings] }
                : result with { Warnings = [.. leftOut, .. measured.Warnings, .. result.Warnings], Blocks = [measured.Describe(), .. result.Blocks] };
        };
    }

    private static Dictionary<string, double> ReadScores(Setting option, PlantScenario scenario, IReadOnlyList<Criterion> criteria)
    {
        double? Usual(Criterion criterion) => criterion.Name != Criterion.FuelQuality ? null
            : scenario.Drying is null ? PlantOption.FuelQuality.Values.Max()
            : PlantOption.FuelQuality.TryGetValue(scenario.Drying.Burner.Fuel.Name, out var quality) ? quality
            : null;
        return criteria.Where(criterion => criterion is { Name: not (Criterion.Energy or Criterion.Cost), Group: not Criterion.Impacts }).ToDictionary(
            criterion => criterion.Name,
            criterion => option.Optional("scores")?.Optional(criterion.Name)?.Number(-1e12, 1e12) ?? Usual(criterion)
                ?? (criterion.Weight == 0 ? 0 : throw option.Error($"this option needs a score, as in 'scores: {{ {criterion.Name}: 3 }}'.")));
    }

    private static StudyResult Describe(RankedOptions ranked)
    {
        var (best, plants) = (ranked.BestFirst.First(), ranked.Options.Select(option => option.Plant).ToList());
        return new StudyResult(RankingAnswer.Of(ranked))
        {
            Choice = best.Name,
            Figures = [new("net_flow", "Net flow", ranked.Method.Flows[ranked.Method.Order[0]].Net), .. PlantFigures.Headline(best.Plant).Take(3)],
            Blocks = [.. RankingBlocks.Of(ranked), .. ComparisonBlocks.Of(ranked), .. WeightBlocks.Of(ranked), .. SourceBlocks.Of(plants)],
            Unlisted = [.. ranked.Options.SelectMany((option, index) => FiguresOf(option, ranked.Method.Flows[index])).DistinctBy(figure => figure.Name)],
            Assumptions = [.. OnceEach(ranked.Options, PlantAssumptions.Of)],
            Warnings = [.. OnceEach(ranked.Options, plant => plant.Warnings), .. SourceBlocks.Warnings(plants)],
        };
    }

    private static IEnumerable<Figure> FiguresOf(PlantOption option, Flow flow)
    {
        var key = string.Concat(option.Name.Select(letter => char.IsLetterOrDigit(letter) ? char.ToLowerInvariant(letter) : '_'));
        return new[] { new("net_flow", "Net flow", flow.Net), PlantFigures.Cost(option.Plant), PlantFigures.Of(Impact.Climate, option.Plant) }
            .Select(figure => figure with { Name = $"{key}_{figure.Name}", Label = $"{figure.Label}: {option.Name}" });
    }

    // A sentence that holds for only some options names them.
    private static IEnumerable<string> OnceEach(IReadOnlyList<PlantOption> options, Func<PlantResult, IEnumerable<string>> sentences) => options
        .SelectMany(option => sentences(option.Plant).Distinct().Select(sentence => (Sentence: sentence, option.Name)))
        .GroupBy(each => each.Sentence, each => each.Name)
        .OrderBy(group => group.Count() < options.Count)
        .Select(group => group.Count() == options.Count ? group.Key : $"{string.Join(", ", group)}: {group.Key}");
}
