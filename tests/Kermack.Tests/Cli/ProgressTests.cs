using Kermack.Cli.Output;
using Kermack.Tests.Support;

namespace Kermack.Tests.Cli;

public sealed class ProgressTests : IDisposable
{
    private readonly StringWriter screen = new();
    private readonly ProgressBar bar;
    private double seconds;
    private int columns = 80;

    public ProgressTests() => bar = new(screen, () => seconds, () => columns);

    public void Dispose() => screen.Dispose();

    [Fact]
    public void Quick_work_draws_nothing()
    {
        DrawAt(0.9);
        bar.End();
        Assert.Equal("", screen.ToString());
    }

    [Fact]
    public void A_count_gives_a_bar_and_the_time_left_and_then_makes_way_for_the_stage()
    {
        using (var count = WorkCount.Begin("Series", 40))
        {
            bar.Show(count);
            count.Add(10);
            Assert.Equal(["Series [#####---------------] 10 of 40, about 6 s left"], DrawAt(2));
        }
        bar.Report("Forecasting");
        Assert.Equal(["[3 s] Forecasting"], DrawAt(3));
    }

    [Fact]
    public void Other_text_never_shares_a_line_with_the_bar_and_a_result_ends_it()
    {
        DrawAt(2);
        bar.Beside(screen, isResult: false).Write("A no");
        Assert.Equal(["A no"], DrawAt(3));
        bar.Beside(screen, isResult: false).Write("te\n");
        Assert.Equal(["A note", "[4 s] Working"], DrawAt(4));
        bar.Beside(screen, isResult: true).Write("R0\n");
        Assert.Equal(["A note", "R0", ""], DrawAt(5));
    }

    [Fact]
    public void A_stage_is_kept_to_one_line_of_the_screen()
    {
        columns = 12;
        bar.Report("a\nb\u001bcdefgh");
        Assert.Equal(["[2 s] a b c"], DrawAt(2));
    }

    [Theory]
    [InlineData("fit - --population 1000 --intervals bootstrap --draws 40", "Bootstrap fits", 40)]
    [InlineData("fit - --population 1000 --optimizer grid --grid beta=0:1:7 --grid gamma=0:1:5", "Grid points", 35)]
    [InlineData("simulate sir --population 100 --stochastic --runs 30", "Outbreaks", 30)]
    [InlineData("compare - --population 1000", "Fits", 4)]
    public void Long_work_is_counted_to_its_end(string command, string name, long total)
    {
        string counts = Data.Sample.Rows([2, 3, 5, 9, 14, 20, 31, 38, 45, 41, 36, 30, 22, 15, 11, 6]);
        List<WorkCount> begun = [];

        Tool run = WorkCount.Watch(begun.Add, () => Tool.Pipe(counts, command.Split(' ')));

        Assert.True(run.Exit == 0, run.Error);
        Assert.Equal(
            [(name, total, total, true)],
            begun.Select(one => (one.Name, one.Total, one.Done, one.IsOver)).Distinct()
        );
    }

    [Fact]
    public void Only_the_outermost_loop_of_several_pieces_is_shown()
    {
        List<string> shown = [];
        WorkCount.Watch(
            count => shown.Add(count.Name),
            () =>
            {
                Cores.For("alone", 1, _ => Cores.For("outer", 8, _ => Cores.For("inner", 8, _ => { })));
                Cores.For("next", 2, _ => { });
                return 0;
            }
        );
        Cores.For("unwatched", 2, _ => { });

        Assert.Equal(["outer", "next"], shown);
    }

    // What a screen would show, on which a carriage return goes back to write over the line.
    private string[] DrawAt(double time)
    {
        seconds = time;
        bar.Draw();
        return Array.ConvertAll(screen.ToString().Split('\n'), line =>
            line.Split('\r').Aggregate((shown, over) => over + shown[Math.Min(over.Length, shown.Length)..]).TrimEnd()
        );
    }
}
