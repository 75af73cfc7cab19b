using System.Buffers.Text;
using System.Security.Cryptography;
using System.Text;
using System.Text.RegularExpressions;
using Microsoft.AspNetCore.Identity;
using Microsoft.Extensions.Options;
using PelletTwin.Input;

namespace PelletTwin.Service.Access;

/// <summary>A person or a program. Neither its password nor its token is kept, only their hashes.</summary>
internal sealed partial record Account(string Name, Role Role, string? PasswordHash = null, string? TokenHash = null)
{
    public const int ShortestPassword = 10;
    public const int LongestPassword = 200;

    // OWASP's count for PBKDF2 with HMAC-SHA512. The hash records its count, so this can rise later.
    private static readonly PasswordHasher<Account> Hasher = new(Options.Create(new PasswordHasherOptions { IterationCount = 220_000 }));

    public static Account Named(string name, Role role) => ValidName().IsMatch(name)
        ? new Account(name, role)
        : throw new InputException($"'{name}' cannot be an account's name. Use 1 to 64 letters, digits, dots, hyphens, underscores or @.");

    public static string NewSecret() => Base64Url.EncodeToString(RandomNumberGenerator.GetBytes(32));

    /// <summary>For secrets that are long and random, which need no slow hash.</summary>
    public static string Digest(string secret) => Convert.ToHexStringLower(SHA256.HashData(Encoding.UTF8.GetBytes(secret)));

    public bool IsNamed(string name) => Name.Equals(name, StringComparison.OrdinalIgnoreCase);

    public Account WithPassword(string password) => password.Length is >= ShortestPassword and <= LongestPassword
        ? this with { PasswordHash = Hasher.HashPassword(this, password) }
        : throw new InputException($"a password needs {ShortestPassword} to {LongestPassword} characters.");

    public (Account Account, string Token) WithNewToken()
    {
        var token = "pt_" + NewSecret();
        return (this with { TokenHash = Digest(token) }, token);
    }

    public bool HasPassword(string password) => PasswordHash is not null && Hasher.VerifyHashedPassword(this, PasswordHash, password) != PasswordVerificationResult.Failed;

    [GeneratedRegex(@"^[\p{L}\p{N}._@-]{1,64}\z")]
    private static partial Regex ValidName();
}
