using PelletTwin.Simulator.Plants;

namespace PelletTwin.Simulator.Parts;

/// <summary>Seeded random draws. Each part has a stream of its own, so that steering the plant does not change its weather or its feed.</summary>
internal sealed class Noise(int seed, string stream)
{
    private readonly Random random = new(BitConverter.ToInt32(System.Security.Cryptography.SHA256.HashData(System.Text.Encoding.UTF8.GetBytes($"{seed} {stream}"))));

    public double Between(double low, double high) => low + ((high - low) * random.NextDouble());

    public double Normal(double deviation) => deviation * Math.Sqrt(-2 * Math.Log(1 - random.NextDouble())) * Math.Cos(Math.Tau * random.NextDouble());

    /// <summary>A reading whose error is a share of its value.</summary>
    public double Scatter(double value, double share) => value * (1 + Normal(share));

    /// <summary>Whether something that happens this often on average happens in this step.</summary>
    public bool Happens(double everyHours) => random.NextDouble() < Scenario.StepSeconds / (3600 * everyHours);
}
