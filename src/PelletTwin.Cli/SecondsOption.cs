using System.CommandLine;
using PelletTwin.Input;

namespace PelletTwin.Cli;

/// <summary>A length of time to wait, in seconds.</summary>
internal sealed class SecondsOption : Option<double>
{
    private const double Longest = 3600;

    public SecondsOption(string name, string description, double usual)
        : base(name) => (Description, HelpName, DefaultValueFactory) = (description, "SECONDS", _ => usual);

    public TimeSpan In(ParseResult parsed) =>
        parsed.GetValue(this) is > 0 and <= Longest and var seconds ? TimeSpan.FromSeconds(seconds) : throw new InputException($"{Name} must be above 0 and at most {Longest} seconds.");
}
