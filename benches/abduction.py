#!/usr/bin/env python3
"""Time abduction on Triangle-COPA beside a plain branch and bound in SWI-Prolog, and show how it grows.

usage: benches/abduction.py BINARY [FOLDER BASELINE]

FOLDER holds axioms.pl and problems.pl, with problem(Question, Alternative, Right, _, Observations) facts.
BASELINE is a Prolog program whose main(Folder, Depth) prints the least costs as tricopa/1 does.
"""

import re
import sys
from pathlib import Path

from timing import print_growth, quickest, swipl

PROGRAM = str(Path(__file__).parent / "abduction.pl")
GROWTH_JOBS = [
    ("Independent pairs of observations", "independent({})", (100, 1_000, 10_000)),
    ("The best parse of `s --> s, s`", "words({}, W), once(abduce(tree(W, []), _, _))", (50, 100, 200)),
    ("Its inside probability", "words({}, W), chart_inside(tree(W, []), _)", (50, 100, 200)),
    ("Counting its trees, for comparison", "words({}, W), chart_count(tree(W, []), _)", (50, 100, 200)),
]


def tricopa(binary: str, folder: str, baseline: str) -> None:
    axioms, problems = Path(folder, "axioms.pl"), Path(folder, "problems.pl")
    keys = dict(re.findall(r"^problem\((\d+), \w, (\w)", problems.read_text(), re.MULTILINE))
    print("| Depth | kakari | SWI-Prolog | Times as fast | Right |\n| --- | --- | --- | --- | --- |")
    for depth in (3, 4, 5):
        command = [binary, str(axioms), str(problems), PROGRAM, "-g", f"tricopa({depth})"]
        ours, *peers = quickest(command, *[swipl(f"main('{folder}', {depth})", baseline)] * (depth < 5))
        if any(peer.output != ours.output for peer in peers):
            sys.exit(f"the costs at depth {depth} differ")
        costs = {name: float(cost) for name, cost in map(str.split, ours.output.splitlines())}
        right = sum(costs[n + key] < costs[n + ("a" if key == "b" else "b")] for n, key in keys.items())
        beside = f"{peers[0].seconds:.3g} s | {peers[0].seconds / ours.seconds:.0f}" if peers else " | "
        print(f"| {depth} | {ours} | {beside} | {right} of {len(keys)} |", flush=True)


if __name__ == "__main__":
    if len(sys.argv) not in (2, 4):
        sys.exit(__doc__)
    print_growth([sys.argv[1], PROGRAM], GROWTH_JOBS)
    if len(sys.argv) == 4:
        tricopa(*sys.argv[1:])
