using System.Collections.Concurrent;
using PelletTwin.Engine.Calibration;
using PelletTwin.Simulator.Plants;

namespace PelletTwin.Engine.Tests;

/// <summary>Each simulated plant's calibration, fitted once for all tests on three days with no inline meter.</summary>
internal static class CalibratedPlants
{
    private static readonly ConcurrentDictionary<string, Lazy<LineFit>> Fits = [];

    public static LineFit Of(string name) => Fits.GetOrAdd(name, _ => new(() =>
    {
        var plant = new SimulatedLine(name, withMeter: false);
        return plant.Calibrate(plant.Run(72, seed: 7, SimulatedLine.Event(EventKind.FeedPause, 20)), rounds: 3);
    })).Value;
}
