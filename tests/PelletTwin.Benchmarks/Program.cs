using BenchmarkDotNet.Configs;
using BenchmarkDotNet.Jobs;
using BenchmarkDotNet.Running;
using BenchmarkDotNet.Toolchains.InProcess.Emit;
using PelletTwin.Benchmarks.Commands;

if (args is ["commands"])
{
    WholeCommands.Run(Console.Out);
    return;
}

// In this process, so that BenchmarkDotNet need not build the solution again.
BenchmarkSwitcher.FromAssembly(typeof(WholeCommands).Assembly).Run(args, DefaultConfig.Instance.AddJob(Job.Default.WithToolchain(InProcessEmitToolchain.Instance)));
