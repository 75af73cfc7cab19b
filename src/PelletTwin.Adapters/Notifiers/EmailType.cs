using MailKit.Security;
using MimeKit;
using PelletTwin.Adapters.Sources;
using PelletTwin.Input.Settings;

namespace PelletTwin.Adapters.Notifiers;

internal sealed class EmailType : INotifierType
{
    private static readonly ParserOptions Strict = new() { AllowAddressesWithoutDomain = false };

    public string Name => "email";

    public INotifier Read(Setting section)
    {
        var server = Endpoint.Read(section, ("smtp", 25), ("smtps", 465));
        var username = section.Optional("password") is null ? section.Optional("username") : section.Required("username");
        var password = username is null ? null : Secret.Read(section.Required("password"));
        var security = (server.Url.Scheme, section.Optional("starttls")?.Flag()) switch
        {
            ("smtps", _) => SecureSocketOptions.SslOnConnect,
            (_, false) => SecureSocketOptions.None,
            (_, null) when password is null => SecureSocketOptions.StartTlsWhenAvailable,
            _ => SecureSocketOptions.StartTls,
        };
        var from = Mailboxes(section.Required("from")) is [var sender] ? sender : throw section.Required("from").Error("give one address.");
        return new EmailNotifier(server, security, from, Mailboxes(section.Required("to")), username?.Text(), password);
    }

    private static List<MailboxAddress> Mailboxes(Setting setting)
    {
        List<MailboxAddress> mailboxes = setting.IsList ? [.. setting.Items().SelectMany(Mailboxes)]
            : InternetAddressList.TryParse(Strict, setting.Text().Replace(';', ','), out var list) ? [.. list.Mailboxes]
            : throw setting.Error($"'{setting.Text()}' is not an e-mail address such as shift-lead@example.com.");
        return mailboxes.Count > 0 ? mailboxes : throw setting.Error("give at least one e-mail address.");
    }
}
