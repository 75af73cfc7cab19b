using PelletTwin.Adapters.Tables;
using PelletTwin.Input.Units;

namespace PelletTwin.Adapters.LoadFiles;

/// <summary>Something that a testing machine records: its units, and the words that machines name it by.</summary>
internal sealed record Measurand(string Name, Dimension Dimension, Words Names)
{
    public static Measurand Load { get; } = new(
        "load",
        Extend(Dimensions.Force, new Unit("daN", 10), new Unit("cN", 0.01), new Unit("gf", 9.80665e-3), new Unit("kp", 9.80665), new Unit("tf", 9806.65),
            Dimensions.Force["lbf"].Or("lb", "lbs"), Dimensions.Force["kip"].Or("kips", "klbf"), Dimensions.Force["N"].Or("newton", "newtons", "Н"), Dimensions.Force["kN"].Or("кН")),
        new("load force kraft charge carga fuerza forza carico obciazenie sila kracht voima нагрузка сила 荷重 試験力 载荷 力"));

    public static Measurand Pressure { get; } = new(
        "pressure", Extend(Dimensions.Pressure, new Unit("ksi", 6_894_757.293), new Unit("GPa", 1e9)), new("pressure druck pression presion pressione cisnienie stress spannung"));

    public static Measurand Displacement { get; } = new(
        "displacement",
        Extend(Dimensions.Length, Dimensions.Length["in"].Or("inch", "inches"), Dimensions.Length["mm"].Or("мм")),
        new("displacement disp extension stroke travel position crosshead deflection weg hub deplacement course desplazamiento spostamento corsa przemieszczenie "
            + "перемещение 変位 ストローク 位移"));

    public static Measurand Time { get; } = new(
        "time", Extend(Dimensions.Time, Dimensions.Time["s"].Or("sek", "secs", "с"), Dimensions.Time["ms"].Or("msec")), new("time zeit temps tiempo tempo czas tijd время 時間 时间"));

    /// <summary>Millinewtons and meganewtons differ only by case, which unit matching otherwise ignores.</summary>
    public Unit? UnitOf(string symbol) => this == Load && symbol is ("mN" or "MN") ? new Unit(symbol, symbol == "mN" ? 1e-3 : 1e6) : Dimension.Find(symbol);

    private static Dimension Extend(Dimension dimension, params Unit[] more) => new(dimension.Name, [.. dimension.Units, .. more]);
}
