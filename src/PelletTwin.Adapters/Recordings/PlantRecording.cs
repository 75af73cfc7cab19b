using PelletTwin.Adapters.Tables;
using PelletTwin.Engine.Plants;
using PelletTwin.Engine.Signals;
using PelletTwin.Input;

namespace PelletTwin.Adapters.Recordings;

/// <summary>A recording with its tags matched to a plant's signals.</summary>
internal sealed class PlantRecording
{
    private static readonly SignalKind[] Essential = [SignalKinds.InletTemperature, SignalKinds.OutletTemperature, SignalKinds.FeedRate];

    private readonly PlantDefinition plant;
    private readonly List<(int Line, int Signal, Tag Tag)> matches = [];
    private readonly List<string> warnings = [];

    private PlantRecording(Recording recording, PlantDefinition plant)
    {
        (Source, this.plant) = (recording, plant);
        var absent = new List<(LineDefinition Line, SignalDefinition Signal)>();
        foreach (var (lineIndex, line) in plant.Lines.Index())
        {
            foreach (var (index, signal) in line.Signals.Index())
            {
                if (Match(signal) is { } tag)
                {
                    matches.Add((lineIndex, index, tag));
                }
                else
                {
                    absent.Add((line, signal));
                }
            }
        }

        absent.ForEach(pair => ReportAbsent(pair.Line, pair.Signal));
        if (!matches.Exists(match => match.Tag.Good > 0))
        {
            throw InputException.In(recording.Name, "it has no good value for any tag of the config. 'pellettwin inspect' shows what it holds.");
        }

        var tables = recording.Tables.Where(table => table.LastTicks > 0).ToList();
        First = new DateTimeOffset(matches.Min(match => match.Tag.FirstTicks), TimeSpan.Zero);
        Last = new DateTimeOffset(tables.Max(table => table.LastTicks), TimeSpan.Zero);
    }

    public Recording Source { get; }

    public DateTimeOffset First { get; }

    public DateTimeOffset Last { get; }

    /// <summary>Complete once the samples have been read to their end.</summary>
    public IReadOnlyList<string> Warnings => [.. warnings.Distinct(), .. Source.WarningsAbout([.. matches.Select(match => match.Tag).Distinct()])];

    /// <summary>Checks the files and matches their tags. <paramref name="progress"/> is told how far that is, from 0 to 1.</summary>
    public static PlantRecording Open(
        IReadOnlyList<string> paths, PlantDefinition plant, RecordingOptions options, Action<double>? progress = null, CancellationToken cancellation = default)
    {
        var tags = plant.Lines.SelectMany(line => line.Signals).Select(signal => signal.Tag).Distinct();
        return new PlantRecording(new Recording(paths, options with { Zone = options.Zone ?? plant.TimeZone }, tags, progress, cancellation), plant);
    }

    /// <summary>How far into the recording a time is, from 0 to 1.</summary>
    public double ShareAt(DateTimeOffset time) => Last > First ? Math.Clamp((time - First) / (Last - First), 0, 1) : 1;

    public bool Covers(int line) => matches.Exists(match => match.Line == line);

    /// <summary>Every line's samples in time order. Each call reads the files again.</summary>
    public IEnumerable<(int Line, Sample Sample)> Samples(CancellationToken cancellation = default)
    {
        var byTag = matches.ToLookup(match => match.Tag);
        var users = Source.Tags.All.Select(tag => byTag[tag].Select(match => (match.Line, match.Signal)).ToArray()).ToArray();
        var points = Source.Points(cancellation);
        if (Source.IsChangeOnly)
        {
            // A held count would read as no flow and then a surge, and a signal with its own stale limit is held by the twin.
            bool Holds(Tag tag) => byTag[tag].Any() && byTag[tag].All(match => plant.Lines[match.Line].Signals[match.Signal] is { Totaliser: null, StaleAfter: null });
            points = ChangeOnlyLog.Filled(points, [.. Source.Tags.All.Select(Holds)], plant.Step);
        }

        foreach (var (ticks, tag, value) in points)
        {
            foreach (var (line, signal) in users[tag])
            {
                yield return (line, new Sample(signal, new DateTimeOffset(ticks, TimeSpan.Zero), value, double.IsNaN(value) ? Quality.Bad : Quality.Good));
            }
        }
    }

    private Tag? Match(SignalDefinition signal)
    {
        var found = Source.Tags.Matching(signal.Tag);
        if (found is not [var tag])
        {
            return found.Count == 0 ? null : throw InputException.In(
                Source.Name, $"the tag '{signal.Tag}' of {signal.Name} could be {string.Join(" or ", found.Take(8).Select(other => Words.Quote(other.Name)))}. Put one of those in the config.");
        }

        if (tag.Good == 0)
        {
            warnings.Add($"{Source.Name}: {Words.Quote(tag.Name)} ({signal.Name}) has no good value.");
        }

        var dimensions = signal.Kind?.Ranges.Select(range => range.Dimension) ?? [];
        if (signal is { Scale: 1, Offset: 0, Totaliser: null } && dimensions.Select(dimension => dimension.Find(tag.Unit)).FirstOrDefault(unit => unit is not null) is { } stated && stated != signal.Unit)
        {
            warnings.Add($"{Source.Name}: the file gives {Words.Quote(tag.Name)} in {tag.Unit}, but the config says {signal.Unit.Symbol}. The config's unit was used.");
        }

        return tag;
    }

    // A recording may be of one line only, or from before an instrument was fitted. A likely misspelling is never let through.
    private void ReportAbsent(LineDefinition line, SignalDefinition signal)
    {
        var covered = matches.Exists(match => plant.Lines[match.Line] == line);
        if (!covered && matches.Count > 0)
        {
            warnings.Add($"{Source.Name}: it has none of the tags of line '{line.Id}', which was left out.");
            return;
        }

        var unused = Source.Tags.All.Except(matches.Select(match => match.Tag)).Select(tag => tag.Name).ToList();
        var problem = $"there is no tag '{signal.Tag}' for {signal.Name}{(plant.Lines.Count > 1 ? $" of line '{line.Id}'" : "")}.";
        if (!covered || signal.Kind is null || Essential.Contains(signal.Kind) || Spelling.Nearest(signal.Tag, unused) is not null)
        {
            throw InputException.In(Source.Name, $"{problem} {Spelling.Suggest(signal.Tag, unused.Count > 0 ? unused : Source.Tags.All.Select(tag => tag.Name))}");
        }

        warnings.Add($"{Source.Name}: {problem} The twin ran without it.");
    }
}
