using PelletTwin.Adapters.Tables;
using PelletTwin.Input;
using PelletTwin.Physics.Press;

namespace PelletTwin.Adapters.LoadFiles;

/// <summary>Reads the load-displacement curves of a testing machine's export. Specimens may stand side by side, one under another, or on sheets.</summary>
internal static class LoadFile
{
    private const int FewestRows = 3;

    private static readonly Words SpecimenWords = new("specimen specimenid specimenno specimennumber specimenlabel sample sampleid probe probennr eprouvette probeta provino probka test testid");
    private static readonly Words ResultWords = new("maxim fmax peak break bruch yield modul");

    public static IReadOnlyList<Specimen> Read(string path, LoadFileOptions options)
    {
        var (traces, refusal) = (new List<Trace>(), (InputException?)null);
        var tables = NumericTable.ReadAll(path, options.Table);
        var longest = tables.MaxBy(table => table.Lines.Count);
        foreach (var table in tables.Where(table => table == longest || !IsResults(table)))
        {
            try
            {
                var sets = LoadColumns.In(table, options);
                sets.ForEach(columns => Gather(table, columns, mayContinue: sets.Count == 1, traces));
            }
            catch (InputException error) when (table == longest)
            {
                refusal = error;
            }
            catch (InputException)
            {
                // Exports carry other small tables, such as the specimens' sizes.
            }
        }

        traces.RemoveAll(trace => trace.Load.Count < FewestRows);
        if (traces.Count == 0 || (refusal is not null && 2 * traces.Max(trace => trace.Load.Count) < longest!.Lines.Count))
        {
            throw refusal ?? InputException.In(path, $"a curve needs at least {FewestRows} rows that hold both a load and a displacement.");
        }

        var file = Path.GetFileNameWithoutExtension(path);
        return [.. traces.Select((trace, i) => trace.ToSpecimen(traces.Count == 1 ? file : $"{file}: {(traces.Count(other => other.Label == trace.Label) == 1 ? trace.Label : null) ?? $"{i + 1}"}"))];
    }

    // A table of results has a row for each specimen, and columns such as "Maximum load" and "Extension at break".
    private static bool IsResults(NumericTable table) =>
        table.Columns.Where(column => Measurand.Load.UnitOf(column.Unit) is not null).ToList() is { Count: > 0 } loads && loads.TrueForAll(column => ResultWords.OccursIn(column.Name));

    private static void Gather(NumericTable table, LoadColumns columns, bool mayContinue, List<Trace> traces)
    {
        var (load, displacement, time) = (table[columns.Load.Column], table[columns.Displacement.Column], columns.Time is { } clock ? table[clock.Column] : null);
        var labels = SpecimenStarts(table);
        var label = columns.Load.Column.Labels.Concat(columns.Displacement.Column.Labels).FirstOrDefault() ?? table.Sheet;

        // Some machines repeat the header whenever they empty their buffer, while the test's clock runs on.
        var trace = mayContinue && traces is [.., var last] && last.Source == table.Name && last.Columns.Load.ToString() == columns.Load.ToString()
            && last.RunsOnTo(displacement[0] * columns.Displacement.Factor, time?[0] * columns.Time?.Factor) ? last : null;
        var (gaps, firstGap, started) = (0, 0L, 0);
        for (var row = 0; row < load.Count; row++)
        {
            if (labels.TryGetValue(row, out var next))
            {
                (label, trace) = (next, null);
            }

            if (double.IsNaN(load[row] + displacement[row]))
            {
                (firstGap, gaps) = (gaps == 0 ? table.Lines[row] : firstGap, gaps + (mayContinue || double.IsFinite(load[row]) || double.IsFinite(displacement[row]) ? 1 : 0));
                continue;
            }

            var seconds = time?[row] * columns.Time?.Factor ?? double.NaN;
            if (trace is null || (started++ > 0 && trace.IsRestartedBy(seconds)))
            {
                traces.Add(trace = new Trace(table.Name, label, columns));
            }

            trace.Add(displacement[row] * columns.Displacement.Factor, load[row] * columns.Load.Factor, seconds);
        }

        trace?.Warnings.AddRange(table.Warnings);
        if (gaps > 0)
        {
            trace?.Warnings.Add($"{table.Name}, line {firstGap}: a row without a load or a displacement was left out{(gaps > 1 ? $" (and {gaps - 1:N0} more)" : "")}.");
        }
    }

    // "Sample" may also number the rows, so a column that changes on most rows names no specimen.
    private static Dictionary<int, string> SpecimenStarts(NumericTable table)
    {
        if (table.Columns.FirstOrDefault(column => SpecimenWords.Has(column.Name)) is not { } names)
        {
            return [];
        }

        var numbers = table[names];
        var starts = Enumerable.Range(0, numbers.Count).Where(row => double.IsFinite(numbers[row])).Select(row => (Row: row, Text: FormattableString.Invariant($"{numbers[row]}")))
            .Concat(table.TextsOf(names)).OrderBy(start => start.Row).ToList();
        starts = [.. starts.Where((start, i) => i == 0 || start.Text != starts[i - 1].Text)];
        return FewestRows * starts.Count <= numbers.Count ? starts.ToDictionary() : [];
    }

    private sealed record Trace(string Source, string? Label, LoadColumns Columns)
    {
        private readonly List<double> displacement = [];

        public List<double> Load { get; } = [];

        public List<double> Time { get; } = [];

        public List<string> Warnings { get; } = [];

        // A clock that counts each cycle afresh starts no new specimen.
        public bool IsRestartedBy(double seconds) =>
            Time is [var first, .., var last] && seconds - first < 0.01 * (last - first) && !Columns.Time!.Column.Name.Contains("cycle", StringComparison.OrdinalIgnoreCase);

        // With no clock, a new specimen starts near where the last one started, and a new block where it stopped.
        public bool RunsOnTo(double metres, double? seconds) => seconds is not null
            ? seconds >= Time[^1]
            : Math.Abs(metres - displacement[0]) > Math.Max(10 * Math.Abs(metres - displacement[^1]), 0.02 * (displacement.Max() - displacement.Min()));

        public void Add(double metres, double newtons, double seconds)
        {
            displacement.Add(metres);
            Load.Add(newtons);
            Time.Add(seconds);
        }

        public Specimen ToSpecimen(string name)
        {
            var timed = Time[^1] > Time[0] && Time.Zip(Time.Skip(1)).All(pair => pair.Second >= pair.First);
            return new Specimen(
                name, new LoadCurve(displacement, Load, timed ? Time : null), Columns.Load.ToString(), Columns.Displacement.ToString(), timed ? Columns.Time!.ToString() : null, Warnings);
        }
    }
}
