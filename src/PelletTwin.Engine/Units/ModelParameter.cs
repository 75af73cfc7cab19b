namespace PelletTwin.Engine.Units;

/// <summary>A constant that calibration may change.</summary>
/// <param name="Name">Its key in calibration files, so it never changes.</param>
/// <param name="Label">For people.</param>
/// <param name="Default">Serves without a calibration.</param>
/// <param name="Min">With a bound above zero, it is fitted on a logarithmic scale.</param>
/// <param name="Max">The upper bound.</param>
/// <param name="Doubt">The default's standard deviation on that scale: 0.7 on a logarithmic one means "within a factor of two".</param>
/// <param name="Unit">The symbol of the unit that it is in.</param>
internal sealed record ModelParameter(string Name, string Label, double Default, double Min, double Max, double Doubt, string Unit = "")
{
    /// <summary>Real plants do sit at its bounds, so a fit that ends there is no cause for a warning.</summary>
    public bool HasNaturalBounds { get; init; }

    public double ToScale(double value) => Min > 0 ? Math.Log(value) : value;

    public double FromScale(double scaled) => Math.Clamp(Min > 0 ? Math.Exp(scaled) : scaled, Min, Max);
}

/// <summary>Calibrated values by parameter name. Any other parameter has its default.</summary>
internal sealed class ParameterValues(IReadOnlyDictionary<string, double> values)
{
    public static ParameterValues Defaults { get; } = new(new Dictionary<string, double>());

    public IReadOnlyDictionary<string, double> Given => values;

    public double this[ModelParameter parameter] => Math.Clamp(values.GetValueOrDefault(parameter.Name, parameter.Default), parameter.Min, parameter.Max);

    public bool Has(ModelParameter parameter) => values.ContainsKey(parameter.Name);

    public ParameterValues With(ModelParameter parameter, double value) => new(new Dictionary<string, double>(values) { [parameter.Name] = value });
}
