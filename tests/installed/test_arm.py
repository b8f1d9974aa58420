"""The Arm download under qemu gives the numbers of this machine's build, though its vectors are narrower."""
import json
import os
import subprocess

import pytest

pytestmark = pytest.mark.usefixtures("folder")


def on_arm(download, *arguments):
    # qemu cannot follow code that is written through one mapping and run through another.
    return subprocess.run(["qemu-aarch64", "-L", "/usr/aarch64-linux-gnu", download / "kermack", *arguments],
                          env={**os.environ, "DOTNET_EnableWriteXorExecute": "0"}, capture_output=True, text=True)


def numbers(value):
    if isinstance(value, (dict, list)):
        return [number for part in (value.values() if isinstance(value, dict) else value) for number in numbers(part)]
    return [value] if isinstance(value, (int, float)) else []


@pytest.mark.parametrize("line, field", [
    ("simulate seir --population 1M --set R0=2.5", "final"),
    ("simulate sir --population 200 --days 60 --stochastic --step 0.5 --runs 64", "final"),
    ("fit sars.csv --population 6.7M --model seir --disease sars", "parameters"),
    ("fit sars.csv --population 6.7M --window 7d --loss sse --solver rk4 --optimizer grid --grid beta=0:1:21 "
     "--grid gamma=0:1:21", "train"),
    ("rt sars.csv --disease sars", "estimates"),
    ("forecast regions.csv --where region=North", "steps"),
    ("report regions.csv --where region=North --disease covid-19", "headline"),
])
def test_the_numbers_are_the_same(download, line, field):
    arguments = [*line.split(), "--json"]
    here = subprocess.run([os.environ["KERMACK"], *arguments], check=True, capture_output=True)
    there = on_arm(download, *arguments)
    assert there.returncode == 0, there.stderr
    expected = numbers(json.loads(here.stdout)[field])
    assert expected and numbers(json.loads(there.stdout)[field]) == pytest.approx(expected, rel=1e-4)


def test_the_input_is_known_under_another_name(download):
    os.link("sars.csv", "hard.csv")
    assert "would be lost" in on_arm(download, "rt", "sars.csv", "--disease", "sars", "--out", "hard.csv").stderr
