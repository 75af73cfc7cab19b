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

    // How near zero the slow errors' means are held: as a share of the model error, and of the flow or signal.
    private const double OffsetDoubt = 0.25, LevelDoubt = 0.003;

    /// <summary>As <see cref="CorrectionFilter.Adapts"/>.</summary>
    public bool Adapts { get; set; }

    public Innovations Innovations(ModelRun run, ParameterValues values)
    {
        var innovations = new Innovations(run.Blocks.Sum(blocks => blocks.Length * CorrectionFilter.Channels + CorrectionState.Size));
        for (var q = 0; q < run.Blocks.Length; q++)
        {
            var means = new double[CorrectionState.Size];
            Run(run, values, q, (filter, state) =>
            {
                for (var channel = 0; channel < CorrectionFilter.Channels; channel++)
                {
                    var weight = channel switch { CorrectionFilter.LabChannel => 1, CorrectionFilter.MeterChannel => MeterWeight, _ => WitnessWeight };
                    innovations.Add(filter.Innovations[channel], filter.InnovationVariances[channel], weight);
                }

                for (var i = 0; i < means.Length; i++)
                {
                    means[i] += state.Mean[i] / run.Blocks[q].Length;
                }
            });

            // A slow error can hide a wrong level at almost no cost, which would leave the physics and the witnesses' levels adrift.
            innovations.Add(means[CorrectionState.Lasting], Math.Pow(OffsetDoubt * line.Unit!.Qualities[q].ModelError, 2), Adapts ? 0 : 1);
            foreach (var mean in means[CorrectionState.WitnessBias..].Append(means[CorrectionState.LastingFlow]))
            {
                innovations.Add(mean, LevelDoubt * LevelDoubt, Adapts ? 0 : 1);
            }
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
        var filter = new CorrectionFilter(ErrorLaw.Of(definition, line.Qualities[quality], values), BlockBuilder.LengthAt(line.Step)) { UsesMeter = definition.Meter is not null, Adapts = Adapts };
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
