using System.Buffers.Text;
using System.Text.Json;
using System.Text.Json.Serialization;
using PelletTwin.Input;

namespace PelletTwin.Service.Access;

/// <summary>The file of accounts that <c>pellettwin user</c> keeps.</summary>
internal static class AccountFile
{
    private const int FormatVersion = 1;

    private static readonly JsonSerializerOptions Format = new()
    {
        PropertyNamingPolicy = JsonNamingPolicy.SnakeCaseLower,
        Converters = { new JsonStringEnumConverter(JsonNamingPolicy.KebabCaseLower, allowIntegerValues: false) },
        DefaultIgnoreCondition = JsonIgnoreCondition.WhenWritingNull,
        RespectNullableAnnotations = true,
        RespectRequiredConstructorParameters = true,
        WriteIndented = true,
    };

    /// <summary>No file means no accounts.</summary>
    public static IReadOnlyList<Account> Load(string path)
    {
        if (!File.Exists(path))
        {
            return [];
        }

        try
        {
            var contents = JsonSerializer.Deserialize<Contents>(File.ReadAllText(path), Format);
            return contents switch
            {
                { Version: > FormatVersion } => throw InputException.In(path, "a newer PelletTwin wrote these accounts. Upgrade this one."),
                not null when contents.Accounts.All(account => account is not null && Base64.IsValid(account.PasswordHash)) => contents.Accounts,
                _ => throw new JsonException(),
            };
        }
        catch (JsonException error)
        {
            throw InputException.At(path, error.LineNumber + 1 ?? 1, "the accounts are damaged. Restore the file, or delete it and add them again with 'pellettwin user add'.");
        }
    }

    /// <summary>Replaces the file in one move, so that a running service never reads half of it.</summary>
    public static void Save(string path, IEnumerable<Account> accounts)
    {
        Directory.CreateDirectory(Path.GetDirectoryName(Path.GetFullPath(path))!);
        var options = new FileStreamOptions { Mode = FileMode.Create, Access = FileAccess.Write };
        if (!OperatingSystem.IsWindows())
        {
            options.UnixCreateMode = UnixFileMode.UserRead | UnixFileMode.UserWrite;
        }

        var draft = path + ".new";
        using (var stream = new FileStream(draft, options))
        {
            JsonSerializer.Serialize(stream, new Contents(FormatVersion, [.. accounts]), Format);
            stream.Flush(flushToDisk: true);
        }

        File.Move(draft, path, overwrite: true);
    }

    private sealed record Contents(int Version, IReadOnlyList<Account> Accounts);
}
