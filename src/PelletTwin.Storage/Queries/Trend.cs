namespace PelletTwin.Storage.Queries;

/// <summary>Evenly spaced stretches, each named by its end.</summary>
internal sealed record Trend(TimeSpan Resolution, DateTimeOffset[] Times, TrendSeries[] Series);

/// <summary>A value for each stretch, which is NaN where nothing is known.</summary>
internal sealed record TrendSeries(string Name, double[] Min, double[] Mean, double[] Max);
