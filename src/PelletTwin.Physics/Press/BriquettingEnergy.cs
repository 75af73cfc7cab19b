using PelletTwin.Physics.Properties;

namespace PelletTwin.Physics.Press;

/// <summary>The work to compress corn stover in a 30 mm die and push it out, for 5 to 15 MPa and 5 to 15 %wb.</summary>
internal static class BriquettingEnergy
{
    /// <summary>J/kg at a pressure in Pa: MJ/t = 4.76 + 1.48·P − 0.19·M + 0.032·P·M, with P in MPa and M in %wb (Mani 2005, eq. 4.11).</summary>
    public static double OfCornStover(double pressure, WetBasis moisture) =>
        1e3 * (4.76 + 1.48 * pressure / 1e6 - 0.19 * moisture.Percent + 0.032 * pressure / 1e6 * moisture.Percent);
}
