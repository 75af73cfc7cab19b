using PelletTwin.Input;
using PelletTwin.Input.Settings;
using PelletTwin.Service.Access;

namespace PelletTwin.Cli.Users;

/// <summary>Changes to the file of accounts. Each returns what to print.</summary>
internal sealed class AccountBook(string path)
{
    private IReadOnlyList<Account> All => AccountFile.Load(path);

    public string Add(string name, Role role, Func<string>? password)
    {
        if (All.Any(account => account.IsNamed(name)))
        {
            throw new InputException($"there is already an account '{name}'. Change it with 'pellettwin user password' or 'pellettwin user role'.");
        }

        var added = Account.Named(name, role);
        Put(password is null ? added : added.WithPassword(password()));
        return $"Added {name} as {role.ToKebabCase()} to {path}.{(All.Count == 1 ? " From now on everyone must sign in." : "")}";
    }

    public string List()
    {
        var accounts = All;
        var width = accounts.Select(account => account.Name.Length).DefaultIfEmpty().Max();
        var rows = accounts.Select(account => $"{account.Name.PadRight(width)}  {account.Role.ToKebabCase(),-8}  {Credentials(account)}");
        return string.Join(Environment.NewLine, rows.DefaultIfEmpty($"There are no accounts in {path}."));
    }

    public string SetPassword(string name, Func<string> password)
    {
        Put(Find(name).WithPassword(password()));
        return $"Changed the password of {name}.";
    }

    public string SetRole(string name, Role role)
    {
        Put(Find(name) with { Role = role });
        return $"{name} now has the role {role.ToKebabCase()}.";
    }

    /// <summary>The token alone, so that a script can take it.</summary>
    public string NewToken(string name)
    {
        var (account, token) = Find(name).WithNewToken();
        Put(account);
        return token;
    }

    public string RevokeToken(string name)
    {
        Put(Find(name) with { TokenHash = null });
        return $"{name} no longer has a token.";
    }

    public string Remove(string name)
    {
        var gone = Find(name);
        AccountFile.Save(path, All.Where(account => account != gone));
        return $"Removed {gone.Name}.{(All.Count == 0 ? " No account is left: a running twin admits nobody until one is added or it is restarted." : "")}";
    }

    private static string Credentials(Account account) => account switch
    {
        { PasswordHash: null, TokenHash: null } => "no password or token",
        { PasswordHash: null } => "token",
        { TokenHash: null } => "password",
        _ => "password and token",
    };

    private Account Find(string name) => All.FirstOrDefault(account => account.IsNamed(name))
        ?? throw new InputException($"{path} has no account '{name}'. {(All.Count > 0 ? Spelling.Suggest(name, All.Select(account => account.Name)) : "")}".TrimEnd());

    private void Put(Account changed) =>
        AccountFile.Save(path, All.Where(account => !account.IsNamed(changed.Name)).Append(changed).OrderBy(account => account.Name, StringComparer.OrdinalIgnoreCase));
}
