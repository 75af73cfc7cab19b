using SQLitePCL;

namespace PelletTwin.Storage;

/// <summary>A value bound to a statement. A number that is not finite is stored as NULL, and a time as Unix nanoseconds.</summary>
internal readonly struct SqlValue
{
    private readonly object? reference;
    private readonly long? whole;
    private readonly double? number;

    private SqlValue(object? reference = null, long? whole = null, double? number = null) => (this.reference, this.whole, this.number) = (reference, whole, number);

    public static implicit operator SqlValue(string? text) => new(reference: text);

    public static implicit operator SqlValue(byte[] bytes) => new(reference: bytes);

    public static implicit operator SqlValue(long? value) => new(whole: value);

    public static implicit operator SqlValue(double? value) => new(number: value is { } known && double.IsFinite(known) ? known : null);

    public static implicit operator SqlValue(bool value) => new(whole: value ? 1 : 0);

    public static implicit operator SqlValue(DateTimeOffset? time) => new(whole: time?.ToNanoseconds());

    public int BindTo(sqlite3_stmt statement, int place) => (reference, whole, number) switch
    {
        (_, { } value, _) => raw.sqlite3_bind_int64(statement, place, value),
        (_, _, { } value) => raw.sqlite3_bind_double(statement, place, value),
        (string text, _, _) => raw.sqlite3_bind_text(statement, place, text),
        (byte[] bytes, _, _) => raw.sqlite3_bind_blob(statement, place, bytes),
        _ => raw.sqlite3_bind_null(statement, place),
    };
}
