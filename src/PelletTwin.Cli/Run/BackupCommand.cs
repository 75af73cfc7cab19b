using System.CommandLine;
using PelletTwin.Service.Configuration;
using PelletTwin.Storage.Upkeep;

namespace PelletTwin.Cli.Run;

internal sealed class BackupCommand : ICliCommand
{
    public IReadOnlyList<string> Examples => ["pellettwin backup --config plant.yaml --out backups/monday"];

    public Command Create()
    {
        var config = new Option<string>("--config") { Description = "The config that names the storage folder.", HelpName = "FILE", Required = true };
        var target = new Option<string>("--out") { Description = "A new folder for the copy.", HelpName = "DIR", Required = true };
        var command = new Command("backup", "Copy the stored data, accounts and certificates. It is safe while the twin runs.") { config, target };
        command.SetAction(parsed =>
        {
            var (directory, folder) = (ServiceConfig.Load(parsed.GetRequiredValue(config)).Storage.Directory, parsed.GetRequiredValue(target));
            var bytes = Backup.Write(directory, folder);
            parsed.InvocationConfiguration.Output.WriteLine($"Copied {directory} to {folder} ({bytes / 1e6:0.0} MB). To restore it, stop the twin and put that folder in its place.");
            return ExitCode.Done;
        });
        return command;
    }
}
