using PelletTwin.Adapters.Tables;
using PelletTwin.Physics.Press;

namespace PelletTwin.Adapters.LoadFiles;

/// <summary>Overrides for a load file. A column is given by its name, or its number counted from 1.</summary>
internal sealed record LoadFileOptions
{
    public TableOptions Table { get; init; } = TableOptions.Detect;

    public string? Load { get; init; }

    public string? Displacement { get; init; }

    public string? Time { get; init; }

    /// <summary>A unit of force or of pressure.</summary>
    public string? LoadUnit { get; init; }

    public string? DisplacementUnit { get; init; }

    /// <summary>m² on which a column of pressure acts.</summary>
    public double? RamArea { get; init; }
}

/// <summary>One test from a load file, with the columns that were taken for it, worded for printing.</summary>
internal sealed record Specimen(string Name, LoadCurve Curve, string LoadColumn, string DisplacementColumn, string? TimeColumn, IReadOnlyList<string> Warnings);
