using System.Runtime.InteropServices;
using System.Security.Cryptography;
using PelletTwin.Physics.Press;

namespace PelletTwin.Storage.Press;

/// <summary>
/// Which files and specimens of a watched folder have been taken. A specimen is known by its curve, so a file that is
/// copied, renamed or exported again does not count twice, while a new test under an old name does count.
/// </summary>
internal static class PressLedger
{
    /// <summary>Each file's length and time of writing when it was last read.</summary>
    public static Dictionary<string, (long Length, DateTimeOffset Written)> Files(Sql sql, string line) =>
        sql.Query("SELECT name, length, written FROM press_files WHERE line = ?1", row => (row.Text(0), (row.Long(1), row.Time(2))), line).ToDictionary();

    public static void AddFile(Sql sql, string line, string name, long length, DateTimeOffset written) =>
        sql.Execute("REPLACE INTO press_files VALUES (?1, ?2, ?3, ?4)", line, name, length, written);

    public static bool Has(Sql sql, string line, LoadCurve curve) =>
        sql.Scalar("SELECT 1 FROM press_specimens WHERE line = ?1 AND fingerprint = ?2", line, Fingerprint(curve, curve.Count)) is not null;

    /// <summary>The result that was taken from the first part of this curve, when the instrument paused for longer than the folder waits.</summary>
    public static long? EarlierPart(Sql sql, string line, string file, int place, LoadCurve curve) => sql
        .Query("SELECT fingerprint, rows, result FROM press_specimens WHERE line = ?1 AND file = ?2 AND place = ?3 ORDER BY result DESC LIMIT 1",
            row => row.Long(1) < curve.Count && row.Text(0) == Fingerprint(curve, (int)row.Long(1)) ? row.Long(2) : (long?)null, line, file, place)
        .FirstOrDefault();

    public static void Add(Sql sql, string line, string file, int place, LoadCurve curve, long result) =>
        sql.Execute("REPLACE INTO press_specimens VALUES (?1, ?2, ?3, ?4, ?5, ?6)", line, Fingerprint(curve, curve.Count), file, place, curve.Count, result);

    // The last row may have been cut in mid-number, and the signs are settled only by the peak.
    private static string Fingerprint(LoadCurve curve, int rows) =>
        Convert.ToHexString(SHA256.HashData(MemoryMarshal.AsBytes(curve.Load.Take(rows - 1).Concat(curve.Travel.Take(rows - 1)).Select(value => (float)Math.Abs(value)).ToArray().AsSpan())));
}
