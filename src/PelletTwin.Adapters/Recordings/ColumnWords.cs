using PelletTwin.Adapters.Tables;

namespace PelletTwin.Adapters.Recordings;

/// <summary>What historians and loggers call the columns of an export. The likeliest name comes first.</summary>
internal static class ColumnWords
{
    public static Words Time { get; } = new(
        "time timestamp datetime timestring tstamp ts t date sourcetimestamp utctime timeutc timestamputc epoch unixtime unix zeit zeitstempel datum heure horodatage fecha hora data czas");

    public static Words Value { get; } = new("value varvalue val realvalue floatvalue numericvalue tagvalue reading wert messwert valeur valor valore wartosc waarde");

    public static Words Tag { get; } = new(
        "field varname tagname tag tagpath tagid series variable point pointname pipoint signal item itemid nodeid metric sensor channel parameter topic entityid name key valueid id");

    public static Words Quality { get; } = new("opcquality quality validity status statuscode qualitycode dataintegrity isgood good valid questionable q qual qualitat qualite");

    /// <summary>Says which of several like things a row is about.</summary>
    public static Words Device { get; } = new("device deviceid devicename host sensor sensorid sensorname machine machineid station stationid asset assetid node nodeid");

    public static Words Milliseconds { get; } = new("millitm ms msec millisecond milliseconds");

    /// <summary>Columns that number the rows or describe the export.</summary>
    public static Words Bookkeeping { get; } = new(
        "record recordno seqno row rowno index no nr unnamed0 checksum result table start stop timems millitm marker annotated substituted qualitydetail");

    public static Words Unit { get; } = new("unit units uom engunits unitofmeasure einheit unite");

    /// <summary>What a joined table has where a tag has no sample.</summary>
    public static bool MeansEmpty(ReadOnlySpan<char> cell) =>
        cell is "-" or "--" or "---" or "NA" or "None" or "undefined" || cell.Equals("null", StringComparison.OrdinalIgnoreCase) || cell.Equals("nan", StringComparison.OrdinalIgnoreCase);
}
