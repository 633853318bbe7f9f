#!/usr/bin/env python3
"""Time Prolog programs beside `swipl -O`: the CPU time of the whole process, the best of five runs.

usage: benches/prolog.py [BINARY [classic|styles|libraries|scale [NAME...]]]
"""

import statistics
import sys
from pathlib import Path

from timing import bench_names, quickest, swipl

HERE = Path(__file__).parent
ROUNDS = "rounds(N), forall(between(1, N, _), round)"
FACTS = "forall(between(1, {0}, I), (J is I * 3, assertz(fact(I, J))))"
LOOKUPS = FACTS + ", forall(between(1, 1000000, N), (J is (N * 7919 mod {0} + 1) * 3, fact(_, J)))"

Job = tuple[str, list[str], str]


def jobs(suite: str) -> list[Job]:
    """Each job's name, files and goal."""
    if suite == "classic":
        return [(path.stem, [str(path)], ROUNDS) for path in sorted(HERE.glob("classic/*.pl"))]
    if suite in ("styles", "libraries"):
        path = HERE / f"{suite}.pl"
        return [(name, [str(path)], f"bench({name})") for name in bench_names(path)]
    scale: list[Job] = [("start", [], "true")]
    for size in (100_000, 1_000_000):
        scale += [(f"assert {size}", [], FACTS.format(size)), (f"assert and look up {size}", [], LOOKUPS.format(size))]
    return scale


def main(binary: str = "target/release/kakari", suite: str = "classic", *names: str) -> None:
    ratios = []
    print("| Program | kakari (ms) | SWI-Prolog (ms) | Times as fast |\n| --- | --- | --- | --- |")
    for name, files, goal in jobs(suite):
        if names and name not in names:
            continue
        ours, theirs = (run.seconds for run in quickest([binary, *files, "-g", goal], swipl(goal, *files)))
        ratios.append(theirs / ours)
        print(f"| {name} | {1000 * ours:.0f} | {1000 * theirs:.0f} | {ratios[-1]:.1f} |", flush=True)
    print(f"| Geometric mean | | | {statistics.geometric_mean(ratios):.2f} |")


if __name__ == "__main__":
    main(*sys.argv[1:])
