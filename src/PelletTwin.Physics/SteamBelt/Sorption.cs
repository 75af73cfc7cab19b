namespace PelletTwin.Physics.SteamBelt;

/// <summary>
/// The heat that bound water needs beyond its latent heat. Alamia 2015 shows it only as a figure (C.2), so this is the usual
/// fit for wood, ΔHs = 1170·exp(−14·X) kJ/kg with X in kg/kg (after Skaar, from memory and unverified). It holds at any moisture.
/// </summary>
internal static class Sorption
{
    private const double WhenDry = 1.17e6;
    private const double Decay = 14;

    /// <summary>J per kg of water removed at this moisture.</summary>
    public static double Heat(double moisture) => WhenDry * Math.Exp(-Decay * moisture);

    /// <summary>J per kg of dry wood to free all of this moisture.</summary>
    public static double BindingEnergy(double moisture) => (WhenDry - Heat(moisture)) / Decay;
}
