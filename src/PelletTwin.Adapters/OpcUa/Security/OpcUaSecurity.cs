using PelletTwin.Adapters.OpcUa.Bridge;
using PelletTwin.Adapters.Sources;
using PelletTwin.Input.Settings;

namespace PelletTwin.Adapters.OpcUa.Security;

/// <summary>How to sign in to a server. It never settles for less security than the config asks for.</summary>
internal sealed class OpcUaSecurity
{
    // Strongest first. Basic128Rsa15 and Basic256 rest on SHA-1, and the standard has withdrawn them.
    private static readonly string[] CurrentPolicies = ["Aes256_Sha256_RsaPss", "Basic256Sha256", "Aes128_Sha256_RsaOaep"];

    private readonly Mode mode;
    private readonly string[] policies;
    private readonly Certificates files;
    private readonly ServerTrust trust;

    public OpcUaSecurity(Setting section)
    {
        mode = section.Optional("security")?.Choice<Mode>() ?? Mode.SignAndEncrypt;
        var policy = section.Optional("security-policy");
        policies = mode == Mode.None ? ["None"] : policy is null ? CurrentPolicies : [policy.Choice(CurrentPolicies)];
        files = new Certificates(section);
        trust = new ServerTrust(section, files);
        Password = section.Optional("password") is { } secret ? Secret.Read(secret) : null;
        Username = (Password is null ? section.Optional("username") : section.Required("username"))?.Text();
        if (mode == Mode.None && (policy ?? section.Optional("server-thumbprint") ?? files.AnySetting) is { } unused)
        {
            throw unused.Error("this has no effect with 'security: none'. Remove one of the two.");
        }
    }

    private enum Mode
    {
        SignAndEncrypt,
        Sign,
        None,
    }

    public string? Username { get; }

    public Secret? Password { get; }

    public bool IsSecure => mode != Mode.None;

    public void VerifyPrerequisites()
    {
        Password?.Reveal();
        files.LoadAuthorities();
        files.LoadOwn()?.Dispose();
    }

    public ClientIdentity Identity(SourceContext context) => files.LoadOwn() is { } own ? new ClientIdentity(own) : ClientIdentity.Stored(context);

    /// <summary>The endpoint to use, and anything about it that the user should know. Throws <see cref="LinkException"/> if none will do.</summary>
    public (Offer Offer, string? Warning) Choose(IReadOnlyList<Offer> offers, string host, DateTimeOffset now)
    {
        var offer = policies.SelectMany(policy => offers.Where(offer => offer.Mode == mode.ToString() && PolicyOf(offer) == policy)).FirstOrDefault()
            ?? throw new LinkException($"the server does not offer '{mode.ToKebabCase()}'{(IsSecure ? " with " + string.Join(" or ", policies) : "")}. " +
                $"It offers: {string.Join(", ", offers.Select(Describe).Distinct().DefaultIfEmpty("nothing"))}. Enable it on the server, or change 'security'.");
        var warning = IsSecure
            ? trust.Verify(offer.Certificate, host, now)
            : $"with 'security: none', anyone on the network can read or fake these values{(Password is null ? "" : ", and may learn the password")}.";
        return offer.Logins.Contains(Username is null ? "Anonymous" : "UserName") ? (offer, warning)
            : Username is null ? throw new LinkException("the server does not allow anonymous clients. Give 'username' and 'password'.")
            : throw new LinkException("the server does not take user names. Remove 'username' and 'password', or enable them on the server.");
    }

    private static string PolicyOf(Offer offer) => offer.Policy[(offer.Policy.IndexOf('#', StringComparison.Ordinal) + 1)..];

    private static string Describe(Offer offer) => Enum.TryParse<Mode>(offer.Mode, out var offered) && offered != Mode.None ? $"{offered.ToKebabCase()} ({PolicyOf(offer)})" : "none";
}
