namespace PelletTwin.Physics.Emissions;

/// <summary>Emissions to air. Carbon dioxide counts only fossil carbon.</summary>
internal enum Pollutant
{
    CO2,
    CO,
    SOx,
    NOx,
    CH4,
    N2O,
    NH3,
    HCl,
    HF,
    VOC,
    Terpenes,
    Particulates,
    Benzene,
    Formaldehyde,
    Metals,
}

internal enum EmissionSource
{
    FuelSupply,
    Combustion,
    Drying,
    Electricity,
    Diesel,
}

/// <summary>Counted in kg of CO2, SO2, ethene and 1,4-dichlorobenzene that would do the same harm.</summary>
internal enum Impact
{
    Climate,
    AcidRain,
    Smog,
    HumanToxicity,
}
