namespace PelletTwin.Physics.Beds;

/// <summary>Gas flowing through a bed of particles, in SI units. A particle's size is that of the sphere with its surface per volume.</summary>
internal static class PackedBed
{
    /// <summary>Pa/m at a superficial velocity: 150·(1−ε)²·μ·u/(ε³·d²) + 1.75·(1−ε)·ρ·u²/(ε³·d). Ergun 1952, for Re/(1−ε) from 1 to 2300.</summary>
    public static double PressureGradient(double velocity, double size, double voidage, double density, double viscosity) =>
        (1 - voidage) * velocity / (Math.Pow(voidage, 3) * size) * (150 * (1 - voidage) * viscosity / size + 1.75 * density * velocity);

    /// <summary>Between gas and particle: 2 + 1.1·Re^0.6·Pr^(1/3), on the superficial velocity. Wakao and Kaguei 1982, for Re from 15 to 8500.</summary>
    public static double Nusselt(double reynolds, double prandtl) => 2 + 1.1 * Math.Pow(reynolds, 0.6) * Math.Cbrt(prandtl);
}
