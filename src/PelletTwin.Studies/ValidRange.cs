namespace PelletTwin.Studies;

/// <summary>The span of one quantity over which a correlation was established, in the unit shown to users.</summary>
internal sealed record ValidRange(string Correlation, string Quantity, double Lowest, double Highest, string Unit = "")
{
    /// <summary>No warning for a value inside the range, and one for a value outside it.</summary>
    public IEnumerable<string> Check(double value) => value >= Lowest && value <= Highest
        ? []
        : [$"{Correlation} is used outside its range: {Quantity} is {Show(value)}, and it holds from {Show(Lowest)} to {Show(Highest)}."];

    private string Show(double value) => $"{value.ToString(Math.Abs(value) < 1000 ? "G3" : "F0", System.Globalization.CultureInfo.InvariantCulture)} {Unit}".TrimEnd();
}
