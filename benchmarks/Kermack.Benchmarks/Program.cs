using BenchmarkDotNet.Configs;
using BenchmarkDotNet.Diagnosers;
using BenchmarkDotNet.Jobs;
using BenchmarkDotNet.Running;
using BenchmarkDotNet.Toolchains.InProcess.Emit;

if (args is ["coverage", .. var methods])
    return Kermack.Benchmarks.Coverage.CoverageStudy.Run(methods) ? 0 : 1;
if (args is ["nowcast", .. var study])
    return Kermack.Benchmarks.Nowcasts.NowcastStudy.Run(study);
if (args is ["forecast", .. var steps])
    return Kermack.Benchmarks.Forecasts.ForecastStudy.Run(steps);
if (args is ["headline", .. var words])
    return Kermack.Benchmarks.Headlines.HeadlineStudy.Run(ablate: words is ["--ablate"]) ? 0 : 1;

// These time warm code. compare.py times whole processes, start-up included.
IConfig config = DefaultConfig
    .Instance.AddJob(Job.ShortRun.WithToolchain(InProcessEmitToolchain.Instance))
    .AddDiagnoser(MemoryDiagnoser.Default);
var summaries = BenchmarkSwitcher.FromAssembly(typeof(Program).Assembly).Run(args, config);
return summaries.SelectMany(summary => summary.Reports).All(report => report.Success) ? 0 : 1;
