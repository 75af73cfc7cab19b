using PelletTwin.Input;
using PelletTwin.Input.Settings;

namespace PelletTwin.Studies.Sweeps;

/// <summary>One run of a sweep, with a value for each swept input.</summary>
internal sealed record SweptCase(IReadOnlyList<string> Values, StudyResult Result);

/// <summary>The cases of a sweep, with the last input changing fastest, and the figures to tabulate and plot.</summary>
internal sealed record SweepResult(IReadOnlyList<SweptInput> Inputs, IReadOnlyList<Figure> Shown, IReadOnlyList<SweptCase> Cases);

/// <summary>Runs a study again for each value of one input, or each pair of values of two. It edits the file's tree, so it suits every kind.</summary>
internal sealed class Sweep(Setting section, IReadOnlyList<SweptInput> inputs, IReadOnlyList<Setting> show)
{
    public const int MostCases = 400;

    public static Sweep Read(Setting section)
    {
        SweptInput[] inputs = section.Optional("and") is { } second ? [SweptInput.Read(section), SweptInput.Read(second)] : [SweptInput.Read(section)];
        if (inputs is [var one, var other] && one.Path == other.Path)
        {
            throw section.Error($"'{one.Path}' is swept twice.");
        }

        var count = inputs.Aggregate(1L, (product, input) => product * input.Values.Count);
        var show = section.Optional("show") is { } names ? names.IsList ? names.Items() : [names] : [];
        return count <= MostCases ? new Sweep(section, inputs, show) : throw section.Error($"this makes {count} cases, and a sweep may have at most {MostCases}.");
    }

    public IReadOnlyList<(string[] Values, Study Study)> ReadCases(Setting root, IStudyKind kind)
    {
        IEnumerable<string[]> combinations = [[]];
        foreach (var input in inputs)
        {
            combinations = combinations.SelectMany(earlier => input.Values.Select(value => (string[])[.. earlier, value]));
        }

        return [.. combinations.Select(values => (values, ReadCase(root, kind, values)))];
    }

    public SweepResult Run(IReadOnlyList<(string[] Values, Study Study)> cases, StudyResult written, StudyContext context)
    {
        var results = new List<SweptCase>();
        foreach (var (values, study) in cases)
        {
            context.ReportProgress($"Sweep, case {results.Count + 1} of {cases.Count}: {Describe(values)}");
            results.Add(new SweptCase(values, StudyResult.Of(study, context with { ReportProgress = _ => { } })));
        }

        return new SweepResult(inputs, FiguresToShow([.. results.Select(swept => swept.Result).Prepend(written)]), results);
    }

    private List<Figure> FiguresToShow(IReadOnlyList<StudyResult> results)
    {
        var known = results.SelectMany(result => result.AllFigures).ToList();
        return show.Count == 0 || known.Count == 0
            ? [.. results.SelectMany(result => result.Figures).DistinctBy(figure => figure.Name)]
            : [.. show.Select(name => name.Choice(known, figure => figure.Name))];
    }

    private Study ReadCase(Setting root, IStudyKind kind, string[] values)
    {
        var edited = new Setting(inputs.Zip(values).Aggregate(root.Node, (tree, change) => change.First.SetIn(tree, change.Second)), root.File, "", root.Line);
        try
        {
            var study = kind.Read(edited);
            RejectUnknownKeys(edited);
            return study;
        }
        catch (InputException problem)
        {
            // The edited tree has no line numbers of its own, so the error is placed at the sweep.
            var place = $"{root.File}, line ";
            var cause = problem.Message.StartsWith(place, StringComparison.Ordinal) ? problem.Message[place.Length..].Split(": ", 2)[^1] : problem.Message;
            throw section.Error($"with {Describe(values)}: {cause}");
        }
    }

    private static void RejectUnknownKeys(Setting edited)
    {
        _ = (edited.Optional("study"), edited.Optional("title"), Read(edited.Required("sweep")));
        edited.RejectUnknownKeys();
    }

    private string Describe(string[] values) => string.Join(", ", inputs.Zip(values, (input, value) => $"{input.Path} = {value}"));
}
