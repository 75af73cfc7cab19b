using System.CommandLine;
using Microsoft.Extensions.Logging;
using PelletTwin.Engine.Calibration;
using PelletTwin.Service.Configuration;
using PelletTwin.Service.Hosting;

namespace PelletTwin.Cli.Run;

/// <summary>Runs the twin beside the plant until it is stopped.</summary>
internal sealed class RunCommand : ICliCommand
{
    public IReadOnlyList<string> Examples => ["pellettwin run --config plant.yaml", "pellettwin run --config plant.yaml --calibration calibration.json"];

    public Command Create()
    {
        var config = new Option<string>("--config") { Description = "The plant, with its sources and storage.", HelpName = "FILE", Required = true };
        var calibration = new Option<string>("--calibration") { Description = "A file from 'pellettwin calibrate'.", HelpName = "FILE" };
        var command = new Command("run", "Run the twin on live signals, and serve the operator's screen.") { config, calibration };
        command.SetAction((parsed, cancellation) =>
            RunAsync(ServiceConfig.Load(parsed.GetRequiredValue(config)), parsed.GetValue(calibration), parsed.InvocationConfiguration.Output, cancellation));
        return command;
    }

    private static async Task<int> RunAsync(ServiceConfig config, string? calibration, TextWriter output, CancellationToken cancellation)
    {
        using var log = new TextLog(output, TimeProvider.System);
        var options = new ServiceOptions
        {
            Calibration = (calibration ?? config.CalibrationFile) is { } file ? PlantCalibration.Load(file, config.Plant) : PlantCalibration.None,
            Logging = logging => logging.AddProvider(log),
            OwnsProcess = true,
        };
        await using (var service = TwinService.Open(config, options))
        {
            await service.StartAsync(CancellationToken.None);
            log.Write(LogLevel.Information, $"{config.Plant.Name} is at {service.Url}, with its data in {config.Storage.Directory}");
            foreach (var line in config.Plant.Lines)
            {
                if (line.Signals.Where((_, i) => config.SubscriptionOf(line, i) is null).Select(signal => signal.Name).ToList() is [_, ..] unread)
                {
                    log.Write(LogLevel.Warning, $"Line {line.Id} gets no values for {string.Join(", ", unread)}. Give each a 'source' and an 'address'.");
                }
            }

            await service.WaitForShutdownAsync(cancellation);
        }

        log.Write(LogLevel.Information, "Stopped");
        return ExitCode.Done;
    }
}
