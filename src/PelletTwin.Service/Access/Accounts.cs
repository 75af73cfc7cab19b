using System.Collections.Concurrent;
using System.Security.Claims;
using PelletTwin.Input;

namespace PelletTwin.Service.Access;

/// <summary>The accounts of a running service. It follows their file, so a change needs no restart and reaches open pages too.</summary>
internal sealed partial class Accounts(string path, bool isRequired, ILogger<Accounts> log)
{
    private const string CredentialClaim = "credential";
    private const string SessionClaim = "session";

    // An unknown name takes as long to refuse as a wrong password, so the time taken does not tell which names exist.
    private static readonly Lazy<Account> Nobody = new(() => new Account("", Role.Viewer).WithPassword(Account.NewSecret()));

    private readonly Lock gate = new();
    private readonly ConcurrentDictionary<string, bool> endedSessions = [];
    private IReadOnlyList<Account> known = [];
    private (DateTime Written, long Length) loaded;

    // Once set it stays set: a lost or damaged file locks everyone out rather than letting everyone in.
    private volatile bool isProtected = isRequired;

    public bool IsProtected => Current().Count > 0 || isProtected;

    public ClaimsPrincipal? SignIn(string name, string password)
    {
        var account = Current().FirstOrDefault(account => account.IsNamed(name) && account.PasswordHash is not null);
        return (account ?? Nobody.Value).HasPassword(password) && account is not null ? Principal(account, Account.Digest(account.PasswordHash!)) : null;
    }

    public ClaimsPrincipal? ByToken(string token)
    {
        var digest = Account.Digest(token);
        return Current().FirstOrDefault(account => account.TokenHash == digest) is { } account ? Principal(account, digest) : null;
    }

    public void SignOut(ClaimsPrincipal user)
    {
        if (user.FindFirstValue(SessionClaim) is { } session)
        {
            endedSessions[session] = true;
        }
    }

    /// <summary>Null for a stranger, and for someone who has signed out or whose account, password or token has changed since.</summary>
    public Caller? Identify(ClaimsPrincipal user)
    {
        if (!IsProtected)
        {
            return Caller.Local;
        }

        if (user.Identity?.Name is not { } name || user.FindFirstValue(CredentialClaim) is not { } credential || endedSessions.ContainsKey(user.FindFirstValue(SessionClaim) ?? ""))
        {
            return null;
        }

        var account = Current().FirstOrDefault(account => account.IsNamed(name));
        var stillHolds = account is not null && (credential == account.TokenHash || (account.PasswordHash is { } hash && credential == Account.Digest(hash)));
        return stillHolds ? new Caller(account!.Name, account.Role) : null;
    }

    private static ClaimsPrincipal Principal(Account account, string credential) =>
        new(new ClaimsIdentity([new(ClaimTypes.Name, account.Name), new(CredentialClaim, credential), new(SessionClaim, Account.NewSecret())], "PelletTwin"));

    private IReadOnlyList<Account> Current()
    {
        var file = new FileInfo(path);
        var version = file.Exists ? (file.LastWriteTimeUtc, file.Length) : default;
        lock (gate)
        {
            if (version != loaded)
            {
                loaded = version;
                Reload();
            }

            return known;
        }
    }

    private void Reload()
    {
        try
        {
            known = AccountFile.Load(path);
            isProtected |= known.Count > 0;
        }
        catch (Exception error) when (error is InputException or IOException or UnauthorizedAccessException)
        {
            (known, isProtected) = ([], true);
            LogUnreadable(error.Message);
        }
    }

    [LoggerMessage(LogLevel.Error, "Nobody can sign in until the accounts can be read: {Problem}")]
    private partial void LogUnreadable(string problem);
}
