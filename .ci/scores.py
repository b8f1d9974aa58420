"""Fails if a forecast score has got worse than the one on record.

Usage: scores.py HUBS_SCRIPT [--record]. The script replays forecast hubs with the command that KERMACK names.
"""

import json
import re
import subprocess
import sys
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path

RECORD = Path(__file__).with_name("scores.json")

# Every third date keeps the run short. The slack allows for the last digits, which differ between processors.
EVERY = 3
SLACK = 0.003


def measure(script: str, options: list[str]) -> dict[str, float]:
    """Returns each set's weighted interval score, relative to its hub's baseline."""
    command = [sys.executable, script, "--every", str(EVERY), *options]
    printed = subprocess.run(command, stdout=subprocess.PIPE, text=True, check=True).stdout
    print(*options, printed, sep="\n", end="")
    found = re.findall(r"^(\S+): \d+ targets, relative WIS ([\d.]+)", printed, re.MULTILINE)
    return {" ".join([name, *options]): float(score) for name, score in found}


def main() -> int:
    with ThreadPoolExecutor() as pool:
        plain, revised = pool.map(measure, [sys.argv[1]] * 2, [[], ["--revisions"]])
    scores = plain | revised
    if "--record" in sys.argv:
        RECORD.write_text(json.dumps(scores, indent=2) + "\n")
    faults = [
        f"{name}: {scores.get(name, 'no score')}, but {reached} is on record."
        for name, reached in json.loads(RECORD.read_text()).items()
        if name not in scores or scores[name] > reached + SLACK
    ]
    print("\n".join(faults) or "No score is worse than the one on record.")
    return int(bool(faults))


if __name__ == "__main__":
    sys.exit(main())
