using PelletTwin.Adapters.Tables;
using PelletTwin.Engine.Labs;
using PelletTwin.Engine.Plants;
using PelletTwin.Input;

namespace PelletTwin.Adapters.Recordings;

/// <summary>A lab file's results, each with its line's index, in the order in which they were reported.</summary>
internal sealed record LabFile(IReadOnlyList<(int Line, LabResult Result)> Results, IReadOnlyList<string> Warnings)
{
    public static LabFile None { get; } = new([], []);

    public IEnumerable<LabResult> Of(int line) => Results.Where(each => each.Line == line).Select(each => each.Result);

    /// <summary>Reads the columns that the config names. A <paramref name="recording"/> of the same days settles dates such as 03/04.</summary>
    public static LabFile Read(string path, PlantDefinition plant, RecordingOptions options, PlantRecording? recording = null)
    {
        var wanted = plant.Lines.Index()
            .SelectMany(line => line.Item.Qualities.Where(quality => quality.LabColumns is not null).Select(quality => (Line: line.Index, Quality: quality))).ToList();
        if (wanted.Count == 0)
        {
            throw InputException.In(path, "the config does not say which columns hold lab results. Add a 'lab:' section to a line, such as "
                + "'dryer.outlet-moisture: { value: Moisture, unit: \"%wb\", sampled: Sampled, reported: Reported }'.");
        }

        var files = TableFile.Open(path, options.Table with { Sheet = null });
        var (results, findings, warnings, refusals) = (new List<(int Line, LabResult Result)>(), new Findings(), new List<string>(), new List<string>());
        var taken = new HashSet<(TableFile, int)>();
        foreach (var (line, quality) in wanted)
        {
            var sheets = files.Select(file => LabSheet.Find(file, quality.LabColumns!, plant)).ToList();
            if (sheets.TrueForAll(found => found.Sheet is null))
            {
                refusals.Add(sheets[0].Problem);
            }

            foreach (var sheet in sheets.Select(found => found.Sheet).OfType<LabSheet>())
            {
                results.AddRange(sheet.Read(plant.Lines[line], quality, recording, findings).Select(result => (line, result)));
                if (!taken.Add((sheet.File, sheet.Value.Index)) && sheet.Line is null)
                {
                    warnings.Add($"{sheet.File.Name}: {sheet.Value} serves more than one line. If its rows are for different lines, add a column 'Line' that holds their ids.");
                }
            }
        }

        if (refusals.Count == wanted.Count)
        {
            throw new InputException(refusals[0]);
        }

        if (results.Count == 0 && findings.All is [var first, ..])
        {
            throw new InputException($"No lab result could be read. {first}");
        }

        if (results.Count == 0 || (recording is not null && !results.Exists(found => found.Result.Sampled >= recording.First && found.Result.Sampled <= recording.Last)))
        {
            warnings.Add($"{path}: {(results.Count == 0 ? "it holds no results" : "none of its samples was taken during the recording")}.");
        }

        return new LabFile(
            [.. results.Distinct().OrderBy(found => found.Result.Reported).ThenBy(found => found.Result.Sampled)],
            [.. refusals.Concat(warnings).Distinct(), .. findings.All.Select(finding => finding.ToString())]);
    }
}
