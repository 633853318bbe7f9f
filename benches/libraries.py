#!/usr/bin/env python3
"""Time each bench/1 of libraries.pl beside SWI-Prolog: the CPU time of the whole process, best of two.

usage: benches/libraries.py [BINARY [NAME...]]
"""

import re
import resource
import statistics
import subprocess
import sys
from pathlib import Path

PROGRAM = Path(__file__).with_suffix(".pl")


def seconds(command: list[str]) -> float:
    before = resource.getrusage(resource.RUSAGE_CHILDREN)
    subprocess.run(command, check=True, stdin=subprocess.DEVNULL)
    after = resource.getrusage(resource.RUSAGE_CHILDREN)
    return after.ru_utime + after.ru_stime - before.ru_utime - before.ru_stime


def main(binary: str = "target/release/kakari", *names: str) -> None:
    ratios = []
    print("| Bench | kakari (s) | SWI-Prolog (s) | Times as fast |\n| --- | --- | --- | --- |")
    for name in names or re.findall(r"^bench\((\w+)\)", PROGRAM.read_text(), re.MULTILINE):
        goal = f"bench({name})"
        commands = [binary, str(PROGRAM), "-g", goal], ["swipl", "-O", "-g", goal, "-t", "halt", str(PROGRAM)]
        ours, theirs = (min(seconds(command) for _ in range(2)) for command in commands)
        ratios.append(theirs / ours)
        print(f"| `{name}` | {ours:.2f} | {theirs:.2f} | {ratios[-1]:.1f} |", flush=True)
    print(f"| Geometric mean | | | {statistics.geometric_mean(ratios):.1f} |")


if __name__ == "__main__":
    main(*sys.argv[1:])
