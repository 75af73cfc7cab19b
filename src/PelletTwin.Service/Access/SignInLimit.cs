using System.Net;

namespace PelletTwin.Service.Access;

/// <summary>
/// Slows the guessing of passwords. The tight limit is on one name from one address, so that a stranger's
/// few guesses cannot lock an operator out of the control room.
/// </summary>
internal sealed class SignInLimit(TimeProvider clock)
{
    public const int PerNameAndAddress = 5;
    public const int PerAddress = 30;
    public const int PerName = 100;
    private const int MostRemembered = 10_000;

    private readonly List<Attempt> failures = [];

    public static TimeSpan Window { get; } = TimeSpan.FromMinutes(15);

    /// <summary>Counts an attempt as failed before it is checked, so that attempts sent together cannot outrun the limit.</summary>
    /// <returns>False when the attempt must be refused unchecked.</returns>
    public bool TryBegin(string name, IPAddress? address)
    {
        var attempt = new Attempt(Key(name), address, clock.GetTimestamp());
        lock (failures)
        {
            failures.RemoveAll(failure => clock.GetElapsedTime(failure.Timestamp) >= Window);
            var fromAddress = failures.FindAll(failure => Equals(failure.Address, address));
            if (fromAddress.Count >= PerAddress || fromAddress.Count(failure => failure.Name == attempt.Name) >= PerNameAndAddress
                || failures.Count(failure => failure.Name == attempt.Name) >= PerName || failures.Count >= MostRemembered)
            {
                return false;
            }

            failures.Add(attempt);
            return true;
        }
    }

    public void Succeeded(string name, IPAddress? address)
    {
        var key = Key(name);
        lock (failures)
        {
            failures.RemoveAll(failure => failure.Name == key && Equals(failure.Address, address));
        }
    }

    private static string Key(string name) => Account.Digest(name.ToUpperInvariant());

    private sealed record Attempt(string Name, IPAddress? Address, long Timestamp);
}
