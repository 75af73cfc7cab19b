using PelletTwin.Engine.Labs;
using PelletTwin.Engine.Units;

namespace PelletTwin.Engine.Calibration;

/// <summary>A fitted value, with the range that holds it with 95 % confidence if the model's form is right.</summary>
internal sealed record FittedValue(ModelParameter Parameter, double Value, double Low, double High)
{
    public bool IsAtBound => Value <= Parameter.Min * (1 + 1e-9) || Value >= Parameter.Max * (1 - 1e-9);
}

/// <summary>One quality over the end of the recording, as the twin would have predicted it live with parameters fitted to the rest. Values are in the lab unit.</summary>
internal sealed record HeldOutQuality(QualityDefinition Quality, IReadOnlyList<LabAssessment> Labs, IReadOnlyList<Twin.ForecastPoint> Trend)
{
    public Scorecard Score => Scorecard.Of(Quality.Name, Labs);
}

/// <summary>What calibration found for a line's dryer or reactor. There are no values when the recording could not give any, and a warning says why.</summary>
internal sealed record UnitFit(ParameterValues Values, IReadOnlyList<FittedValue> Fitted, IReadOnlyList<HeldOutQuality> HeldOut, int LabResults, IReadOnlyList<string> Warnings);
