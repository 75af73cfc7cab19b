using PelletTwin.Engine.Correction;
using PelletTwin.Engine.Plants;
using PelletTwin.Engine.Units;

namespace PelletTwin.Engine.Calibration;

/// <summary>Runs the correction filter over a model run, with each lab result known at its sample time.</summary>
internal sealed class CorrectionRun(LineDefinition line, IReadOnlyList<LabPlaces> labs)
{
    // A minute's reading mostly repeats the last one's error, so about an hour of them counts as one lab result. More, and their fine
    // structure would decide the fit, although only the lab knows the scale.
    private const double MeterWeight = 0.02, WitnessWeight = 0.015;

    public Innovations Innovations(ModelRun run, ParameterValues values)
    {
        var innovations = new Innovations(run.Blocks.Sum(blocks => blocks.Length) * CorrectionFilter.Channels);
        for (var q = 0; q < run.Blocks.Length; q++)
        {
            Run(run, values, q, (filter, _) =>
            {
                for (var channel = 0; channel < CorrectionFilter.Channels; channel++)
                {
                    var weight = channel switch { CorrectionFilter.LabChannel => 1, CorrectionFilter.MeterChannel => MeterWeight, _ => WitnessWeight };
                    innovations.Add(filter.Innovations[channel], filter.InnovationVariances[channel], weight);
                }
            });
        }

        return innovations;
    }

    /// <summary>The correction to the main quality after each block.</summary>
    public List<double> Corrections(ModelRun run, ParameterValues values)
    {
        List<double> corrections = [];
        Run(run, values, 0, (_, state) => corrections.Add(state.Correction()));
        return corrections;
    }

    private void Run(ModelRun run, ParameterValues values, int quality, Action<CorrectionFilter, CorrectionState> afterBlock)
    {
        var definition = line.Unit!.Qualities[quality];
        var filter = new CorrectionFilter(ErrorLaw.Of(definition, line.Qualities[quality], values), BlockBuilder.LengthAt(line.Step)) { UsesMeter = definition.Meter is not null };
        var (state, blocks) = (filter.Start(), run.Blocks[quality].ToArray());
        foreach (var (index, value) in labs[quality].ByBlock.Where(lab => lab.Key < blocks.Length))
        {
            blocks[index].Lab = (float)value;
        }

        for (var i = 1; i <= blocks.Length; i++)
        {
            filter.Advance(state, blocks.AsSpan(0, i));
            afterBlock(filter, state);
        }
    }
}
