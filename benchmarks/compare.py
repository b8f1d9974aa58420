#!/usr/bin/env python3
"""Times the installed tool beside its peers, checks that their answers agree, and prints the ratios.

Every time is of a whole process, start-up included. The peers need gcc and Debian's python3-scipy, python3-numba,
python3-emcee, libgsl-dev and r-cran-desolve. docs/performance.md describes the rows and the data.
"""
import argparse
import datetime
import json
import math
import os
import platform
import shlex
import shutil
import statistics
import subprocess
import sys
import tempfile
import time
from dataclasses import dataclass
from pathlib import Path

HERE = Path(__file__).resolve().parent
PEERS = HERE / "peers"


@dataclass
class Timing:
    seconds: float
    cpu_seconds: float
    megabytes: float
    output: str

    @property
    def answer(self):
        return json.loads(self.output)


def time_once(command):
    with tempfile.TemporaryFile("w+") as output, tempfile.TemporaryFile("w+") as errors:
        start = time.perf_counter()
        process = subprocess.Popen([str(word) for word in command], stdout=output, stderr=errors)
        _, status, usage = os.wait4(process.pid, 0)
        seconds = time.perf_counter() - start
        output.seek(0), errors.seek(0)
        if status:
            sys.exit(f"{shlex.join(process.args)} failed:\n{errors.read()[-1000:]}")
        return Timing(seconds, usage.ru_utime + usage.ru_stime, usage.ru_maxrss / 1024, output.read())


class Bench:
    def __init__(self, options, scratch):
        self.options, self.scratch, self.data, self.agreed = options, scratch, options.data, True

    def time(self, command, runs=None):
        """The run with the median time."""
        timings = []
        for _ in range(runs or self.options.runs):
            shutil.rmtree(self.scratch / "batch", ignore_errors=True)  # A batch would otherwise resume.
            timings.append(time_once(command))
        median = statistics.median_low(timing.seconds for timing in timings)
        return next(timing for timing in timings if timing.seconds == median)

    def kermack(self, label, verb, file, options, runs=None):
        command = [*shlex.split(self.options.tool), verb, file, *shlex.split(options), "--json"]
        timing = self.time(command, runs)
        print(f"\n{label}\n  kermack {verb} {Path(file).name} {options}")
        self.row("Kermack", timing)
        return timing

    def peer(self, name, command, ours, differences, tolerance, speed=lambda timing: 1 / timing.seconds):
        """differences(answer) gives pairs of the peer's figure and ours."""
        if self.options.no_peers:
            return
        timing = self.time(command)
        worst = max(abs(theirs / mine - 1) for theirs, mine in differences(timing.answer))
        self.agreed &= worst <= tolerance
        verdict = "agree" if worst <= tolerance else "DISAGREE"
        self.row(name, timing, f"Kermack is {speed(ours) / speed(timing):.3g} times as fast; {verdict} ({worst:.1e})")

    def python(self, script, *arguments):
        return [self.options.python, PEERS / script, *arguments]

    @staticmethod
    def row(name, timing, remark=""):
        print(f"  {name:<18}{timing.seconds:8.2f} s{timing.cpu_seconds:8.2f} s CPU{timing.megabytes:6.0f} MB  {remark}",
              flush=True)


def china_grid(bench, count, solver, model="sir", other="gamma", upper=0.99):
    file = bench.data / "course/covid-china-2022.csv"
    ours = bench.kermack(
        f"China, {Path(model).stem}, {count} x {count} grid, {solver}", "fit", file,
        f"--model {model} --population 1.41e9 --kind prevalence --loss sse --solver {solver} --optimizer grid "
        f"--grid beta=0:0.99:{count} --grid {other}=0:{upper}:{count}")
    mine = {name: ours.answer["parameters"][name]["value"] for name in ("beta", other)}
    mine["sse"] = ours.answer["train"]["sse"]
    return ours, [file, "1.41e9", count], lambda theirs: [(theirs[name], mine[name]) for name in mine]


def small_grid(bench):
    ours, job, differences = china_grid(bench, 100, "rk45")
    # SciPy's default tolerance is 1e-3 a step, which moves the sum of squares by about a percent.
    bench.peer("SciPy", bench.python("grid_scipy.py", *job), ours, differences, 0.02)
    bench.peer("SciPy with Numba", bench.python("grid_scipy.py", *job, "numba"), ours, differences, 0.02)
    bench.peer("deSolve", ["Rscript", PEERS / "grid_desolve.R", *job], ours, differences, 1e-3)


def grid_in_c(bench, source, flags, ours, job, differences):
    if bench.options.no_peers:
        return
    program = bench.scratch / "grid"
    widest = ["-mprefer-vector-width=512"] if platform.machine() == "x86_64" else []
    subprocess.run(["gcc", "-O3", "-march=native", *widest, "-fopenmp", PEERS / source, "-o", program, *flags],
                   check=True)
    bench.peer("C with OpenMP", [program, *job], ours, differences, 1e-9)
    bench.peer("C, stopping early", [program, *job, "early"], ours, differences, 1e-9)


def large_grid(bench):
    grid_in_c(bench, "grid.c", [], *china_grid(bench, 8000, "rk4"))


def seasonal_grid(bench):
    grid_in_c(bench, "seasonal.c", ["-ffast-math", "-lm"],
              *china_grid(bench, 4000, "rk4", HERE / "seasonal.model", "phase", 6.28))


def vary(bench):
    file = bench.data / "course/covid-italy-2020.csv"
    ours = bench.kermack("Italy, changing transmission", "fit", file,
                         "--population 59.64e6 --model seir --set sigma=1/3 --set gamma=1/4 --vary beta")
    # The two smooth differently, so Rt is compared every ten days, away from the ends, and loosely.
    mine = [point["value"] for point in ours.answer["rt"]]
    bench.peer("SciPy with Numba", bench.python("vary_numba.py", file, "59.64e6", 1 / 3, 1 / 4), ours,
               lambda theirs: list(zip(theirs["rt"], mine[-len(theirs["rt"]):]))[10:-10:10], 0.15)


def mcmc(bench):
    file = bench.data / "classic/flu-boarding-school-1978.csv"
    ours = bench.kermack("Boarding school, MCMC (speed is effective samples a second)", "fit", file,
                         "--column in_bed --kind prevalence --population 763 --origin 1978-01-21 --set I_init=1 "
                         "--loss poisson --intervals mcmc")
    mine = ours.answer["parameters"]
    bench.peer("emcee", bench.python("mcmc_emcee.py", file, 763), ours,
               lambda theirs: [(theirs[p][end], mine[p][end]) for p in ("beta", "gamma") for end in ("lower", "upper")],
               0.01, speed=lambda timing: timing.answer["mcmc"]["effective_size"] / timing.seconds)


def report(bench):
    bench.kermack("Italy, the default report", "report", bench.data / "course/covid-italy-2020.csv",
                  f"--population 59.64e6 --disease covid-19 --out {bench.scratch}/report.html")


def write_waves(path, days, places):
    """Made-up daily counts: a wave every 150 days, with a ripple for noise."""
    with open(path, "w") as file:
        print("date,place,cases", file=file)
        for place in range(places):
            for day in range(days):
                mean = 300 * math.exp(2 * math.sin(2 * math.pi * day / 150 + place))
                date = datetime.date(1940, 1, 1) + datetime.timedelta(day)
                print(date, f"P{place}", round(mean * (1 + 0.15 * math.sin(day * day))), sep=",", file=file)
    return path


def long_report(bench):
    bench.kermack("A report on 30,000 rows", "report", write_waves(bench.scratch / "long.csv", 30000, 1),
                  f"--kind incidence --disease covid-19 --out {bench.scratch}/report.html")


def scaling(bench):
    def tenfold(what, run):
        small, large = run(1), run(10)
        print(f"  => ten times the {what}: {large.seconds / small.seconds:.1f} times the time, "
              f"{large.megabytes / small.megabytes:.1f} times the memory")

    common = "--kind incidence --disease covid-19"
    tenfold("days", lambda k: bench.kermack(
        f"{150 * k} days", "fit", write_waves(bench.scratch / "days.csv", 150 * k, 1),
        f"{common} --model seir --vary beta"))
    tenfold("series", lambda k: bench.kermack(
        f"{4 * k} series", "batch", write_waves(bench.scratch / "places.csv", 150, 4 * k),
        f"{common} --by place --out {bench.scratch}/batch"))
    tenfold("grid", lambda k: china_grid(bench, round(2000 * math.sqrt(k)), "rk4")[0])


def world(bench):
    jhu = bench.data / "jhu"
    ours = bench.kermack("Every country, 710 days", "batch", jhu / "confirmed.csv",
                         f"--by Country/Region --population {jhu}/populations.csv --disease covid-19 "
                         f"--out {bench.scratch}/batch", runs=1)
    statuses = [series["status"] for series in ours.answer["series"]]
    print(f"  => {statuses.count('done')} of {len(statuses)} series done")


CONSETT = """compartments S I R
parameter beta = 3.629251/7 fixed
parameter gamma = 2/7 fixed
parameter I_init = 1
parameter R_init = 14722
S -> I : beta * S * I / N
I -> R : gamma * I
observe cases = flow(I -> R)
"""


def particle_filter(bench):
    file, model, program = bench.data / "published/measles-consett-1948.csv", bench.scratch / "m", bench.scratch / "c"
    model.write_text(CONSETT)
    ours = bench.kermack("Consett, 500,000 particles", "fit", file,
                         f"--to 294 --as-reported --model {model} --population 38000 --set reporting=0.0556942 "
                         "--set dispersion=10 --stochastic --step 1 --particles 500000")
    if not bench.options.no_peers:
        subprocess.run(["gcc", "-O3", "-march=native", "-fopenmp", PEERS / "filter.c", "-o", program,
                        "-lgsl", "-lgslcblas", "-lm"], check=True)
    bench.peer("C with GSL", [program, file, 500000], ours,
               lambda theirs: [(theirs["log_likelihood"], ours.answer["train"]["log_likelihood"])], 5e-4)


def chance(bench):
    bench.kermack("A stochastic fit of 73 days", "fit", bench.data / "made/synthetic-gillespie-r0-2.csv",
                  "--where outbreak=o012 --population 1000 --set gamma=0.25 --stochastic")


ROWS = {row.__name__.replace("_", "-"): row
        for row in (small_grid, large_grid, seasonal_grid, vary, mcmc, particle_filter, chance, report, long_report,
                    scaling, world)}


def main():
    parser = argparse.ArgumentParser(description=__doc__, formatter_class=argparse.RawDescriptionHelpFormatter)
    parser.add_argument("rows", nargs="*", help=f"any of {', '.join(ROWS)} (default: all)")
    parser.add_argument("--data", type=Path, required=True, help="the folder of case files")
    parser.add_argument("--tool", default=os.environ.get("KERMACK", "kermack"), help="default: $KERMACK, or kermack")
    parser.add_argument("--python", default="/usr/bin/python3", help="the Python that has the peers' packages")
    parser.add_argument("--runs", type=int, default=3, help="of each command; the median is shown")
    parser.add_argument("--no-peers", action="store_true", help="time Kermack alone")
    options = parser.parse_args()
    if unknown := set(options.rows) - set(ROWS):
        parser.error(f"no such row: {', '.join(unknown)}")

    print(f"{platform.machine()}, {os.cpu_count()} cores, load average {os.getloadavg()[0]:.1f} at the start")
    with tempfile.TemporaryDirectory() as scratch:
        bench = Bench(options, Path(scratch))
        for name in options.rows or ROWS:
            ROWS[name](bench)
    return 0 if bench.agreed else 1


if __name__ == "__main__":
    sys.exit(main())
