using Kermack.Fitting;

namespace Kermack.Tests.Fitting;

public class WaldTests
{
    // With one degree of freedom Student's t is Cauchy's distribution, whose quantile is a tangent.
    [Theory]
    [InlineData(0.95)]
    [InlineData(0.9995)]
    [InlineData(0.999999)]
    public void One_degree_of_freedom_reaches_any_level(double level) =>
        Assert.Equal(1, Wald.CriticalValue(level, 1) / Math.Tan(Math.PI * level / 2), 1e-5);
}
