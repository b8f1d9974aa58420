namespace Kermack.Tests.Docs;

public class ShownOutputTests
{
    [Theory]
    [InlineData("R0 2.28", "R0  2.29", true)]
    [InlineData("R0 2.3", "R0 2.29", true)]
    [InlineData("1,755 cases", "1,756 cases", true)]
    [InlineData("R0 2.28", "R0 2.31", false)]
    [InlineData("R0 2", "R0 2.2", false)]
    [InlineData("1,755 cases", "1,760 cases", false)]
    [InlineData("on 2020-03-01", "on 2020-03-02", false)]
    public void Only_the_last_digit_may_differ(string shown, string printed, bool passes) =>
        Assert.Equal(passes, Record.Exception(() => ShownOutput.Check(shown, printed)) is null);
}
