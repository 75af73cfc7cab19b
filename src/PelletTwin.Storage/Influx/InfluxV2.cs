using InfluxDB.Client;
using InfluxDB.Client.Api.Domain;
using InfluxDB.Client.Core.Exceptions;
using PelletTwin.Input.Settings;

namespace PelletTwin.Storage.Influx;

/// <summary>The /api/v2/write API of InfluxDB 1.8 and later, and of VictoriaMetrics. It never uses the library's background writer, which drops data silently.</summary>
internal sealed class InfluxV2(HttpClient http, Uri url, string org, string bucket, Secret? token) : IInfluxApi
{
    public string Target => $"the bucket '{bucket}'";

    public async Task<InfluxAnswer> WriteAsync(string lines, CancellationToken cancellation)
    {
        var options = new InfluxDBClientOptions(url.GetLeftPart(UriPartial.Path)) { HttpClient = http, Timeout = TimeSpan.FromHours(1) };
        if (token?.Reveal().Trim() is { } secret)
        {
            // The error for a malformed header would quote it.
            options.Token = secret.All(c => c is >= ' ' and <= '~') ? secret : throw new IOException("the token holds a character that no token has. Copy it again.");
        }

        using var client = new InfluxDBClient(options);
        try
        {
            await client.GetWriteApiAsync().WriteRecordAsync(lines, WritePrecision.Ns, bucket, org, cancellation);
            return InfluxAnswer.Accepted;
        }
        catch (HttpException failure) when (failure.Status > 0)
        {
            return new InfluxAnswer(failure.Status, failure.Message);
        }
    }

    // The library sends nothing for an empty body, so this sends a comment. Some versions then say that there were no points.
    public async Task<InfluxAnswer> ProbeAsync(CancellationToken cancellation) => await WriteAsync("# PelletTwin", cancellation) is var answer
        && answer.Status == 400 && answer.Message.Contains("points", StringComparison.OrdinalIgnoreCase) ? InfluxAnswer.Accepted : answer;
}
