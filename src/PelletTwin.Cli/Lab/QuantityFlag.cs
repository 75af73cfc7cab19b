using System.CommandLine;
using PelletTwin.Input;
using PelletTwin.Input.Settings;
using PelletTwin.Input.Units;
using YamlDotNet.RepresentationModel;

namespace PelletTwin.Cli.Lab;

/// <summary>An option such as <c>--mass 0.5g</c>, which is written and checked as a value in a settings file is.</summary>
internal sealed class QuantityFlag(string name, string description, Func<Setting, double> read)
{
    /// <summary>Bounds are inclusive and in SI.</summary>
    public QuantityFlag(string name, string description, Dimension dimension, double min, double max)
        : this(name, description, setting => setting.Quantity(dimension, min, max))
    {
    }

    public Option<string> Option { get; } = new(name) { Description = description, HelpName = "VALUE" };

    /// <summary>In SI, or null when it is not given.</summary>
    public double? In(ParseResult parsed) => parsed.GetValue(Option) is { } text ? Parse(text, problem => new InputException($"{name}: {problem}")) : null;

    public double Parse(string text, Func<string, InputException> error)
    {
        var setting = new Setting(new YamlScalarNode(text), "", "", 0);
        try
        {
            return read(setting);
        }
        catch (InputException problem)
        {
            throw error(problem.Message[setting.Error("").Message.Length..]);
        }
    }
}
