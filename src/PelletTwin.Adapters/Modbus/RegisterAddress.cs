using System.Globalization;
using System.Text.RegularExpressions;
using PelletTwin.Adapters.Sources;
using PelletTwin.Input.Settings;

namespace PelletTwin.Adapters.Modbus;

/// <summary>Each value is the function code that reads the table. There are no others, so nothing can be written.</summary>
internal enum RegisterTable : byte
{
    Holding = 3,
    Input = 4,
}

/// <summary>A register, counted from 0 as on the wire.</summary>
internal readonly partial record struct RegisterAddress(RegisterTable Table, int Offset)
{
    /// <summary>Reads a Modicon number, which counts from 1 (40001, 300001), or a wire address (holding:0, input:0x1A).</summary>
    public static RegisterAddress Read(Setting setting)
    {
        var match = Notation().Match(setting.Text());
        var table = match.Groups["table"].Value is ['4' or 'h' or 'H', ..] ? RegisterTable.Holding : RegisterTable.Input;
        var offset = match.Groups["fromOne"].Success ? Number("fromOne") - 1
            : match.Groups["decimal"].Success ? Number("decimal")
            : match.Groups["hex"].Success ? Number("hex", NumberStyles.HexNumber)
            : -1;
        return offset is >= 0 and <= ushort.MaxValue
            ? new RegisterAddress(table, offset)
            : throw setting.Error($"'{Printable.Line(setting.Text())}' is not a register. The first holding register is 40001, 400001 or holding:0, " +
                "and the first input register is 30001, 300001 or input:0.");

        int Number(string group, NumberStyles style = NumberStyles.None) => int.Parse(match.Groups[group].Value, style, CultureInfo.InvariantCulture);
    }

    public override string ToString() => $"{Table.ToKebabCase()}:{Offset}";

    [GeneratedRegex(@"^(?:(?<table>[34])(?<fromOne>[0-9]{4,5})|(?<table>holding|input)[: ] *(?:(?<decimal>[0-9]{1,5})|0x(?<hex>[0-9a-f]{1,4})))$", RegexOptions.IgnoreCase)]
    private static partial Regex Notation();
}
