using Kermack.Tests.Support;

namespace Kermack.Tests.Studies;

public class ReproducibilityTests
{
    private const string Seasonal = """
        compartments S I R
        parameter beta = 0.3
        parameter gamma = 0.25 fixed
        parameter phase = 0
        S -> I : beta * (1 + 0.2 * cos(t / 25 + phase)) * S * I ^ 0.99 / N
        I -> R : gamma * I
        observe prevalence = I
        """;

    private static readonly string Rows = string.Concat(
        Enumerable
            .Range(0, 400)
            .Select(day => $"{day},{(int)(100 * Math.Exp(2 * Math.Sin(day / 25.0) + 0.2 * Math.Sin(day * day)))}\n")
            .Prepend("day,cases\n")
    );

    [Theory, Slow]
    [InlineData("report - --disease covid-19 --out FOLDER/report.html")]
    [InlineData(
        "fit - --model FOLDER/seasonal.model --kind prevalence --loss sse --solver rk4 --optimizer grid --grid beta=0.2:0.4:300 --grid phase=-1:1:300"
    )]
    public void Results_depend_on_neither_the_cores_nor_the_width_of_vectors(string command)
    {
        using var scratch = new Scratch();
        scratch.Write("seasonal.model", Seasonal);
        string[] arguments =
        [
            .. $"{command} --population 1e8 --json".Split(' ').Select(word => word.Replace("FOLDER", scratch.Folder)),
        ];

        Tool wide = Tool.Pipe(Rows, arguments);

        Assert.Equal(0, wide.Exit);
        Assert.Equal(wide.Out, NarrowTool.Pipe(Rows, arguments));
    }
}
