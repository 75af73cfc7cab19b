namespace PelletTwin.Testing;

/// <summary>A Mosquitto broker that keeps nothing across restarts.</summary>
internal sealed class Mosquitto : ServerFixture
{
    private const string DebianPath = "/usr/sbin/mosquitto";

    public string Url => $"mqtt://127.0.0.1:{Port}";

    /// <summary>The only account, when anonymous clients are to be refused.</summary>
    public (string User, string Password)? Account { get; init; }

    /// <summary>More lines for mosquitto.conf, placed after the listener.</summary>
    public string Settings { get; init; } = "";

    public static async Task<Mosquitto> StartedAsync()
    {
        var broker = new Mosquitto();
        await broker.StartAsync();
        return broker;
    }

    public Task<MqttPeer> ConnectAsync() => MqttPeer.ConnectAsync(Port, Account);

    /// <summary>Waits until some client has subscribed to exactly this topic filter since the broker started.</summary>
    public Task WaitForSubscriberAsync(string filter) =>
        Eventually.True(() => Process.Output.Split('\n').Any(line => line.EndsWith($" {filter}", StringComparison.Ordinal)), () => Process.Output);

    protected override ChildProcess Launch()
    {
        var access = Account is var (user, password) ? $"password_file {WritePasswords(user, password)}" : "allow_anonymous true";
        var config = Folder.Write("mosquitto.conf", $"""
            user {Environment.UserName}
            max_queued_messages 1000000
            set_tcp_nodelay true
            log_type error
            log_type notice
            log_type subscribe
            listener {Port} 127.0.0.1
            {access}
            {Settings}

            """);
        return new ChildProcess(File.Exists(DebianPath) ? DebianPath : "mosquitto", ["-c", config]);
    }

    private string WritePasswords(string user, string password)
    {
        var file = Folder.Write("passwords", $"{user}:{password}\n");
        using var hashing = System.Diagnostics.Process.Start("mosquitto_passwd", ["-U", file]);
        hashing.WaitForExit();
        return file;
    }
}
