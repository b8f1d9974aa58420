"""Writes simulated-admissions.csv: a winter's weekly admissions in twelve made-up regions, with late reports."""
import datetime
import math
import random
from pathlib import Path

FIRST_WEEK_ENDS, WEEKS = datetime.date(2024, 7, 6), 27
SUMMER_RATE = 0.4  # admissions a week for each 100,000 people, outside the wave
NOISE = 0.08  # the standard deviation of the logarithm of a week's mean
DELAYS = [0.75, 0.2, 0.05]  # the shares reported on the first, second and third Monday after a week
# name: population, week of the peak, rate at the peak, the wave's standard deviation in weeks
REGIONS = {
    "Capital": (3_100_000, 27, 13, 4.2),
    "Coast": (1_450_000, 30, 17, 4.0),
    "Delta": (820_000, 22, 12, 3.4),
    "Eastern Plain": (1_900_000, 31, 14, 4.4),
    "Forest": (390_000, 29, 19, 3.6),
    "Harbour": (2_200_000, 21, 15, 3.8),
    "Highlands": (240_000, 33, 12, 4.0),
    "Islands": (60_000, 36, 10, 3.5),
    "Lakes": (970_000, 25, 11, 4.5),
    "Northern Vale": (1_150_000, 32, 18, 3.9),
    "Riverside": (1_600_000, 23, 10, 3.5),
    "Western Hills": (540_000, 30, 15, 4.1),
}


def poisson(mean: float) -> int:
    count, clock = 0, random.expovariate(mean)
    while clock < 1:
        count, clock = count + 1, clock + random.expovariate(mean)
    return count


random.seed(1927)
with open(Path(__file__).with_name("simulated-admissions.csv"), "w", newline="\n") as file:
    print("week_ending,reported,region,population,admissions", file=file)
    for name, (population, peak, height, width) in REGIONS.items():
        for week in range(WEEKS):
            rate = SUMMER_RATE + height * math.exp(-((week - peak) / width) ** 2 / 2)
            mean = rate * population / 1e5 * random.lognormvariate(0, NOISE)
            ends = FIRST_WEEK_ENDS + datetime.timedelta(weeks=week)
            for delay, share in enumerate(DELAYS[:WEEKS - week]):
                reported = ends + datetime.timedelta(weeks=delay, days=2)
                print(ends, reported, name, population, poisson(share * mean), sep=",", file=file)
