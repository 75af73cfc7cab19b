using PelletTwin.Storage.Outbox;

namespace PelletTwin.Storage.Influx;

/// <summary>
/// Writes a batch, and finds the points that the server will never take by halving it. Some servers keep the good lines of a refused batch
/// and some do not. Writing a point twice is harmless, so this serves both.
/// </summary>
internal sealed class InfluxWriter(string plant, string target, Func<string, CancellationToken, Task<InfluxAnswer>> post)
{
    /// <summary>Throws <see cref="IOException"/> if the fault is not in the points.</summary>
    public async Task<IReadOnlyList<Refusal>> WriteAsync(IReadOnlyList<Point> points, CancellationToken cancellation)
    {
        var lines = points.Select(point => new Line(point, LineProtocol.Of(point, plant))).ToLookup(line => line.Text.Length > 0);
        List<Refusal> refusals = [.. lines[false].Select(line => new Refusal(line.Point, "none of its values is known, and InfluxDB cannot store that."))];
        if (lines[true].ToArray() is [_, ..] writable)
        {
            await WriteAsync(writable, refusals, takesPoints: false, cancellation);
        }

        return refusals;
    }

    private async Task WriteAsync(Line[] lines, List<Refusal> refusals, bool takesPoints, CancellationToken cancellation)
    {
        var answer = await PostAsync(lines, cancellation);
        if (answer.IsAccepted)
        {
            return;
        }

        // A 400 in unknown words may be about the request. It is about the points only if the server takes another.
        if (!answer.BlamesPoints && !(answer.Status == 400 && (takesPoints = takesPoints || await TakesAnyAsync(lines, cancellation))))
        {
            throw new IOException(answer.Advice(target));
        }

        if (lines.Length == 1 || answer.Dropped == lines.Length)
        {
            refusals.AddRange(lines.Select(line => new Refusal(line.Point, answer.Reason)));
            return;
        }

        await WriteAsync(lines[..(lines.Length / 2)], refusals, takesPoints, cancellation);
        await WriteAsync(lines[(lines.Length / 2)..], refusals, takesPoints, cancellation);
    }

    private async Task<bool> TakesAnyAsync(Line[] lines, CancellationToken cancellation)
    {
        foreach (var line in new[] { lines[^1], lines[lines.Length / 2], lines[0] }.Distinct())
        {
            if ((await PostAsync([line], cancellation)).IsAccepted)
            {
                return true;
            }
        }

        return false;
    }

    private Task<InfluxAnswer> PostAsync(Line[] lines, CancellationToken cancellation) => post(string.Join('\n', lines.Select(line => line.Text)), cancellation);

    private sealed record Line(Point Point, string Text);
}
