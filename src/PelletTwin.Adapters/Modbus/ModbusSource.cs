using PelletTwin.Adapters.Sources;
using PelletTwin.Input.Settings;

namespace PelletTwin.Adapters.Modbus;

internal sealed class ModbusSourceType : ISourceType
{
    public string Name => "modbus";

    public ISource Read(string name, Setting section) => new ModbusSource(name, Name, Endpoint.Read(section, ("modbus", 502), ("tcp", 502)), section);
}

/// <summary>Polls the registers of a Modbus TCP device, or of several behind a gateway.</summary>
internal sealed class ModbusSource(string name, string type, Endpoint endpoint, Setting section) : Source(name, type, endpoint)
{
    private readonly List<RegisterSignal> signals = [];
    private readonly TimeSpan period = ReadPeriod(section, "poll", 1);
    private readonly byte unit = ReadUnit(section) ?? 1;
    private readonly string? wordOrder = RegisterFormat.ReadWordOrder(section);
    private readonly int mostRegisters = section.Optional("max-registers")?.WholeNumber(1, ReadRequest.MostRegisters) ?? ReadRequest.MostRegisters;
    private readonly int widestGap = section.Optional("max-gap")?.WholeNumber(0, ReadRequest.MostRegisters) ?? 0;

    public override Subscription Subscribe(Setting signal)
    {
        var setting = signal.Required("address");
        var (address, ownUnit) = (RegisterAddress.Read(setting), ReadUnit(signal));
        var subscription = new Subscription(Name, ownUnit is null ? setting.Text() : $"{setting.Text()} (unit {ownUnit})")
        {
            Suspects = "'word-order', 'data-type' and 'scale', and whether the address is off by one",
        };
        var register = new RegisterSignal(subscription, ownUnit ?? unit, address, RegisterFormat.Read(signal, wordOrder));
        signals.Add(register.End <= ushort.MaxValue + 1 ? register : throw setting.Error($"a {register.Format.Type.Name} here would run past the last register."));
        return subscription;
    }

    protected override async Task RunSessionAsync(SourceRun run, CancellationToken cancellation)
    {
        using var client = new ModbusClient(Endpoint, run.Clock);
        using var timer = new PeriodicTimer(period, run.Clock);
        var poller = new RegisterPoller(run, client, RegisterBlock.Group(signals, mostRegisters, widestGap));
        if (signals.Count == 0)
        {
            await Endpoint.ReachAsync(run.Clock, cancellation);
        }

        // A frozen device still accepts connections, so only an answer counts.
        await poller.PollAsync(cancellation);
        run.Connected();
        while (await timer.WaitForNextTickAsync(cancellation))
        {
            await poller.PollAsync(cancellation);
        }
    }

    private static byte? ReadUnit(Setting section) => (byte?)section.Optional("unit-id")?.WholeNumber(0, byte.MaxValue);
}
