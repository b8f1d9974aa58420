using Kermack.Fitting;
using Kermack.Models;
using static Kermack.Tests.Fitting.Truth;

namespace Kermack.Tests.Fitting;

/// <summary>Each built-in model finds its identifiable parameters, unaided, in exact data.</summary>
public class RecoveryTests
{
    private static double Force(double[] y, int infectious) => 0.6 * y[0] * y[infectious] / N;

    [Fact]
    public void Sir_from_new_counts() =>
        Recovers(Fitter.Fit(Counts(Daily(Sir(_ => 0.5, 0.2, 80), 3))), ("beta", 0.5), ("gamma", 0.2), ("I_init", 10));

    [Fact]
    public void Sirs() =>
        FromPrevalence(
            "sirs",
            [],
            y => [-Force(y, 1) + 0.02 * y[2], Force(y, 1) - 0.2 * y[1], 0.2 * y[1] - 0.02 * y[2]],
            [N - 10, 10, 0],
            y => y[1],
            ("beta", 0.6),
            ("gamma", 0.2),
            ("omega", 0.02)
        );

    [Fact]
    public void Seir() =>
        FromPrevalence(
            "seir",
            Set(("E_init", 0)),
            y => [-Force(y, 2), Force(y, 2) - 0.2 * y[1], 0.2 * y[1] - 0.15 * y[2]],
            [N - 10, 0, 10],
            y => y[2],
            ("beta", 0.6),
            ("gamma", 0.15)
        );

    [Fact]
    public void Seirs() =>
        FromPrevalence(
            "seirs",
            Set(("E_init", 0)),
            y =>
                [
                    -Force(y, 2) + 0.03 * y[3],
                    Force(y, 2) - 0.2 * y[1],
                    0.2 * y[1] - 0.15 * y[2],
                    0.15 * y[2] - 0.03 * y[3],
                ],
            [N - 10, 0, 10, 0],
            y => y[2],
            ("beta", 0.6),
            ("gamma", 0.15),
            ("omega", 0.03)
        );

    [Fact]
    public void Sir_vital() =>
        FromPrevalence(
            "sir-vital",
            Set(("nu", 0.01), ("mu", 0.01)),
            y => [0.01 * N - Force(y, 1) - 0.01 * y[0], Force(y, 1) - 0.21 * y[1]],
            [N - 10, 10],
            y => y[1],
            ("beta", 0.6),
            ("gamma", 0.2)
        );

    // Only the mean of the two rates shows once the even start has faded, so one of them is given.
    [Fact]
    public void Si2r() =>
        FromPrevalence(
            "si2r",
            Set(("beta2", 0.2), ("p", 0.3)),
            y =>
                (1.5 * y[1] + 0.2 * y[2]) * y[0] / N is var f ? [-f, 0.3 * f - 0.25 * y[1], 0.7 * f - 0.25 * y[2]] : [],
            [N - 10, 5, 5],
            y => y[1] + y[2],
            ("beta1", 1.5),
            ("gamma", 0.25)
        );

    [Fact]
    public void Sirv() =>
        FromPrevalence(
            "sirv",
            Set(("vaccination", 0.01)),
            y =>
                0.6 * y[3] / N is var f
                    ?
                    [
                        -f * y[0] - 0.01 * y[0] + (y[1] + y[2]) / 180,
                        0.01 * y[0] - y[1] / 28 - y[1] / 180 - 0.4 * f * y[1],
                        y[1] / 28 - y[2] / 180 - 0.1 * f * y[2],
                        f * (y[0] + 0.4 * y[1] + 0.1 * y[2]) - 0.2 * y[3],
                    ]
                    : [],
            [N - 10, 0, 0, 10],
            y => y[3],
            ("beta", 0.6),
            ("gamma", 0.2)
        );

    [Fact]
    public void Two_strains() =>
        FromPrevalence(
            "two-strain",
            Set(("I1_init", 10), ("I2_init", 1), ("J1_init", 0), ("J2_init", 0), ("beta1", 0.5)),
            y =>
                (0.5 * (y[1] + y[5]) / N, 0.7 * (y[2] + y[6]) / N) is var (f, g)
                    ?
                    [
                        -(f + g) * y[0],
                        f * y[0] - 0.2 * y[1],
                        g * y[0] - 0.2 * y[2],
                        0.2 * y[1] - 0.3 * g * y[3],
                        0.2 * y[2] - 0.3 * f * y[4],
                        0.3 * f * y[4] - 0.2 * y[5],
                        0.3 * g * y[3] - 0.2 * y[6],
                    ]
                    : [],
            [N - 11, 10, 1, 0, 0, 0, 0],
            y => y[1] + y[2] + y[5] + y[6],
            ("beta2", 0.7),
            ("gamma", 0.2)
        );

    [Fact]
    public void Host_and_vector() =>
        FromPrevalence(
            "host-vector",
            Set(("E_init", 0), ("Ev_init", 0), ("Iv_init", 0)),
            y =>
                [
                    -0.9 * y[5] * y[0] / N,
                    0.9 * y[5] * y[0] / N - y[1] / 6,
                    y[1] / 6 - 0.15 * y[2],
                    0.2 * N - 0.3 * y[3] * y[2] / N - 0.1 * y[3],
                    0.3 * y[3] * y[2] / N - 0.2 * y[4],
                    0.1 * y[4] - 0.1 * y[5],
                ],
            [N - 10, 0, 10, 2 * N, 0, 0],
            y => y[2],
            ("beta", 0.9),
            ("gamma", 0.15)
        );

    [Fact]
    public void Seiqr() =>
        FromPrevalence(
            "seiqr",
            Set(("E_init", 0)),
            y =>
                [
                    -Force(y, 2),
                    Force(y, 2) - 0.25 * y[1],
                    0.2 * y[1] - 0.2 * y[2],
                    0.05 * y[1] - 0.2 * y[3],
                    0.2 * y[3] + 0.05 * y[2] - 0.15 * y[4],
                ],
            [N - 10, 0, 10, 0, 0],
            y => y[2] + y[4],
            ("beta", 0.6),
            ("gamma", 0.15)
        );

    [Fact]
    public void Sird_from_cases_and_deaths()
    {
        double[][] states = Solve(
            (_, y) => [-Force(y, 1), Force(y, 1) - 0.21 * y[1], Force(y, 1), 0.01 * y[1]],
            [N - 10, 10, 0, 0],
            80
        );
        Recovers(
            Together("sird", [], new("cases", Counts(Daily(states, 2))), new("deaths", Counts(Daily(states, 3)))),
            ("beta", 0.6),
            ("gamma", 0.2),
            ("mu", 0.01)
        );
    }

    [Fact]
    public void Seird_from_cases_and_deaths()
    {
        double[][] states = Solve(
            (_, y) => [-Force(y, 2), Force(y, 2) - 0.2 * y[1], 0.2 * y[1] - 0.16 * y[2], 0.2 * y[1], 0.01 * y[2]],
            [N - 10, 0, 10, 0, 0],
            140
        );
        Recovers(
            Together(
                "seird",
                Set(("E_init", 0)),
                new("cases", Counts(Daily(states, 3))),
                new("deaths", Counts(Daily(states, 4)))
            ),
            ("beta", 0.6),
            ("gamma", 0.15),
            ("mu", 0.01)
        );
    }

    [Fact]
    public void Seihrd_from_cases_hospital_and_deaths()
    {
        double[][] states = Solve(
            (_, y) =>
                [
                    -Force(y, 2),
                    Force(y, 2) - 0.2 * y[1],
                    0.2 * y[1] - 0.15 * y[2],
                    0.08 * 0.15 * y[2] - 0.12 * y[3],
                    0.2 * y[1],
                    0.3 * 0.12 * y[3],
                ],
            [N - 15, 0, 10, 5, 0, 0],
            140
        );
        Recovers(
            Together(
                "seihrd",
                Set(("E_init", 0)),
                new("cases", Counts(Daily(states, 4))),
                new("hospital", Levels(states.Select(y => y[3]))),
                new("deaths", Counts(Daily(states, 5)))
            ),
            ("beta", 0.6),
            ("gamma", 0.15),
            ("severity", 0.08),
            ("discharge", 0.12),
            ("fatality", 0.3),
            ("H_init", 5)
        );
    }

    [Fact]
    public void Sir_age_from_a_series_for_each_group()
    {
        var groups = new Groups(
            ["young", "old"],
            [3e4, 7e4],
            [
                [10, 7],
                [3, 5],
            ]
        );
        double[][] states = Solve(
            (_, y) =>
            {
                (double young, double old) = (0.05 * y[2] / 3e4, 0.03 * y[3] / 7e4);
                (double a, double b) = (y[0] * (10 * young + 7 * old), y[1] * (3 * young + 5 * old));
                return [-a, -b, a - 0.25 * y[2], b - 0.125 * y[3]];
            },
            [3e4 - 10, 7e4, 10, 0],
            90
        );
        FitResult fit = Fitter.FitSeries(
            [
                new("prevalence[young]", Levels(states.Select(y => y[2]))),
                new("prevalence[old]", Levels(states.Select(y => y[3]))),
            ],
            new FitOptions
            {
                Model = Model.BuiltIn("sir-age", groups),
                Set = Set(("I_init[old]", 0)),
                Loss = Loss.Sse,
            }
        );
        Recovers(fit, ("beta[young]", 0.05), ("beta[old]", 0.03), ("gamma[young]", 0.25), ("gamma[old]", 0.125));
    }

    private static void FromPrevalence(
        string model,
        Dictionary<string, double> set,
        Func<double[], double[]> derivatives,
        double[] start,
        Func<double[], double> prevalence,
        params (string, double)[] expected
    ) =>
        Recovers(
            Fitter.Fit(
                Levels(Solve((_, y) => derivatives(y), start, 150).Select(prevalence)),
                new FitOptions { Model = Model.BuiltIn(model), Set = set }
            ),
            expected
        );

    private static FitResult Together(string model, Dictionary<string, double> set, params ObservedSeries[] series) =>
        Fitter.FitSeries(series, new FitOptions { Model = Model.BuiltIn(model), Set = set });

    private static void Recovers(FitResult fit, params (string Name, double Value)[] expected)
    {
        foreach ((string name, double value) in expected)
            Near(value, fit[name].Estimate.Value, 1e-4);
        Assert.DoesNotContain(fit.Warnings, warning =>
            warning.Code is "not-identifiable" or "not-converged" or "at-bound"
        );
    }
}
