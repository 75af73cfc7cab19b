using System.Net;
using PelletTwin.Service.Access;
using PelletTwin.Service.Tests.Api;

namespace PelletTwin.Cli.Tests.Users;

public sealed class UserCommandTests : IAsyncDisposable
{
    private readonly ServedPlant served = new();

    public ValueTask DisposeAsync() => served.DisposeAsync();

    [Fact]
    public async Task A_running_twin_follows_each_change_to_the_accounts()
    {
        await served.StartAsync();
        Assert.Contains("everyone must sign in", (await UserAsync("add", "lims", "--role", "viewer", "--no-password")).Output, StringComparison.Ordinal);
        var token = (await UserAsync("token", "lims")).Output.Trim();
        using var lims = served.Client(token);

        Assert.Equal(HttpStatusCode.Unauthorized, (await served.Http.GetAsync("/api/plant", ServedPlant.Token)).StatusCode);
        await UserAsync("role", "lims", "--role", "operator");
        Assert.Contains("\"operator\"", await lims.GetStringAsync("/api/plant", ServedPlant.Token), StringComparison.Ordinal);
        Assert.Equal("lims  operator  token", (await UserAsync("list")).Output.Trim());
        Assert.DoesNotContain(token, await File.ReadAllTextAsync(served.AccountsFile, ServedPlant.Token), StringComparison.Ordinal);
        await UserAsync("token", "lims", "--revoke");
        Assert.Equal(HttpStatusCode.Unauthorized, (await lims.GetAsync("/api/plant", ServedPlant.Token)).StatusCode);
        await UserAsync("remove", "lims");
        Assert.Empty(AccountFile.Load(served.AccountsFile));
    }

    [Fact]
    public async Task A_piped_password_is_stored_only_as_a_hash()
    {
        using var command = new ChildProcess(CliRun.Executable, ["user", "add", "anna", "--role", "engineer", "--config", served.ConfigFile]);
        command.WriteLine(ServedPlant.Password);

        Assert.Equal(0, await command.WaitForExitAsync());
        Assert.True(AccountFile.Load(served.AccountsFile).Single().HasPassword(ServedPlant.Password));
        Assert.DoesNotContain(ServedPlant.Password, await File.ReadAllTextAsync(served.AccountsFile, ServedPlant.Token), StringComparison.Ordinal);
    }

    [Theory]
    [InlineData("add otto --role boss --no-password", "viewer, operator or engineer")]
    [InlineData("add <b> --role viewer --no-password", "cannot be an account's name")]
    [InlineData("add ANNA --role viewer --no-password", "already")]
    [InlineData("remove ana", "Did you mean 'anna'?")]
    public async Task A_mistake_is_named_and_changes_nothing(string arguments, string words)
    {
        served.AddAccount("anna", Role.Engineer);
        var before = AccountFile.Load(served.AccountsFile);

        var run = await UserAsync(arguments.Split(' '));

        Assert.Equal(2, run.ExitCode);
        Assert.Contains(words, run.Error, StringComparison.Ordinal);
        Assert.Equal(before, AccountFile.Load(served.AccountsFile));
    }

    private Task<CliRun> UserAsync(params string[] arguments) => CliRun.Of(["user", .. arguments, "--config", served.ConfigFile]);
}
