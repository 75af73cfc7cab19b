using PelletTwin.Adapters.Press;
using PelletTwin.Adapters.Sources;
using PelletTwin.Engine.Press;
using PelletTwin.Engine.Signals;
using PelletTwin.Physics.Press;
using PelletTwin.Service.Health;
using PelletTwin.Service.Live;
using PelletTwin.Storage;
using PelletTwin.Storage.Press;

namespace PelletTwin.Service.Press;

/// <summary>Turns a ram's signals into stored strokes. The samples themselves are too many to keep.</summary>
internal sealed partial class StrokeIntake(StrokeSettings settings, PressBook presses, Database database, ILogger<StrokeIntake> log) : IDeliveryHandler, IHealthSource
{
    private const int LongestProblem = 300;
    private static readonly TimeSpan LongestBacklog = TimeSpan.FromDays(30);
    private readonly LivePress press = presses.Of(settings.Press);
    private readonly string line = settings.Press.Line.Id;
    private readonly SampleBlocks blocks = new(settings.Load, settings.Displacement, settings.Interval, settings.Press.Line.TimeZone);
    private readonly RamSignals signals = new();
    private readonly StrokeCutter cutter = new(settings.StartLoad);
    private DateTimeOffset? lastStroke;
    private long samples;
    private long strokes;
    private long refused;
    private volatile string? problem;
    private volatile string? doubt;

    public void Take(Delivery delivery, Batch batch)
    {
        // A retained block is from some unknown time, and would be joined to the live ones.
        foreach (var text in delivery.Texts.Where(text => text.Subscription == settings.Blocks && !text.IsRetained))
        {
            ReadBlock(text.Text, delivery.Received).ForEach(sample => Add(sample, batch, delivery.Received));
        }

        foreach (var reading in delivery.Readings)
        {
            var (ticks, value) = ((reading.Time ?? delivery.Received).UtcTicks, reading.Quality == Quality.Bad ? double.NaN : reading.Value);
            if (reading.Subscription == settings.LoadSignal)
            {
                signals.AddLoad(ticks, value * settings.Load.Factor + settings.Load.Offset);
            }
            else if (reading.Subscription == settings.DisplacementSignal)
            {
                signals.AddDisplacement(ticks, value * settings.Displacement.Factor + settings.Displacement.Offset);
            }

            while (signals.TryTake(out var sample))
            {
                Add(sample, batch, delivery.Received);
            }
        }
    }

    public IEnumerable<HealthItem> Check()
    {
        var wrong = problem is { } why ? $"The last message was refused: {why}" : doubt;
        var detail = samples == 0 ? $"Press strokes for {line}. No samples have come yet."
            : strokes == 0 ? FormattableString.Invariant($"Press strokes for {line}. Samples are coming, and a stroke begins at {settings.StartLoad / 1000:G3} kN.")
            : $"Press strokes for {line}.";
        yield return new HealthItem($"{settings.Blocks ?? settings.LoadSignal}", wrong is null ? HealthStatus.Ok : HealthStatus.Degraded, wrong ?? detail)
        {
            Counts = new Dictionary<string, long> { ["strokes"] = strokes, ["broken"] = cutter.Broken, ["samples"] = samples, ["unusable"] = cutter.Unusable, ["refused"] = refused },
        };
    }

    private List<RamSample> ReadBlock(string text, DateTimeOffset received)
    {
        try
        {
            var block = blocks.Read(text, received);
            problem = null;
            return block;
        }
        catch (FormatException refusal)
        {
            var why = Printable.Line(refusal.Message, LongestProblem);
            if (problem is null)
            {
                LogRefused(settings.Blocks!.Address, why);
            }

            (problem, refused) = (why, refused + 1);
            return [];
        }
    }

    private void Add(in RamSample sample, Batch batch, DateTimeOffset received)
    {
        var broken = cutter.Broken;
        samples++;
        if (cutter.Add(sample) is not { } stroke)
        {
            doubt = cutter.Broken > broken ? "The last stroke was left out: samples were missing, the ram did not move, or the load never came off." : doubt;
            return;
        }

        var isClockWrong = stroke.Time > received + LineClock.Tolerance || stroke.Time < received - LongestBacklog;
        var time = isClockWrong ? received : stroke.Time;
        if (time == lastStroke || database.Read(sql => PressTable.Has(sql, line, PressKind.Stroke, time)))
        {
            return;
        }

        var setup = settings.Press.Setup;
        var result = PressResult.Of(line, PressKind.Stroke, time, "", new PressAnalysis(stroke.Curve, setup with { FillHeight = setup.FillHeight - stroke.Start }));
        press.Add(batch, result, stroke.Curve);
        (lastStroke, strokes) = (time, strokes + 1);
        doubt = isClockWrong ? "The samples' time stamps are far from this PC's clock, so the time of arrival is used. Set the device's clock."
            : setup.BulkDensity is not null && double.IsNaN(result.Density) ? "The ram went past the 'fill-height', so density is not known. Check that, and the displacement's 'unit' and 'offset'."
            : null;
    }

    [LoggerMessage(LogLevel.Warning, "Press samples on {Topic} were refused: {Problem}")]
    private partial void LogRefused(string topic, string problem);
}
