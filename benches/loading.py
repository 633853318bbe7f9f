#!/usr/bin/env python3
"""Time loading, reading and writing beside SWI-Prolog: whole processes, CPU time and peak memory.

usage: benches/loading.py [BINARY]
"""

import random
import sys
import tempfile
from pathlib import Path

from timing import quickest, swipl

FACTS = 1_000_000
PROGRAM = """
terms :- open('records.pl', read, S), repeat, read(S, T), T == end_of_file, !.
characters :- open('edges.pl', read, S), repeat, get_char(S, C), C == end_of_file, !.
written :- tell('/dev/null'), forall(between(1, 1000000, I), (writeq(f(I, 'A b', [x, y+1])), nl)).
formatted :- tell('/dev/null'), forall(between(1, 1000000, I), format("~w is ~a~t~20|~d~n", [f(I), bar, I])).
"""
JOBS = [
    ("Load a million facts of two integers", "edges.pl", "true"),
    ("Load a million facts, each with a new atom and a list", "records.pl", "true"),
    ("`read/2` of those", "io.pl", "terms"),
    ("`get_char/2` over 21 MB", "io.pl", "characters"),
    ("A million `writeq/1`", "io.pl", "written"),
    ("A million `format/2`", "io.pl", "formatted"),
]


def main(binary: str = "target/release/kakari") -> None:
    kakari, rng = str(Path(binary).resolve()), random.Random(1)
    with tempfile.TemporaryDirectory() as name:
        folder = Path(name)
        (folder / "io.pl").write_text(PROGRAM)
        with open(folder / "edges.pl", "w") as edges, open(folder / "records.pl", "w") as records:
            for i in range(FACTS):
                edges.write(f"edge({i},{rng.randrange(FACTS)}).\n")
                records.write(f"record({i}, k{rng.randrange(100_000)}, 'Name {i}', [{rng.randrange(100)},x]).\n")
        print("| Job | kakari | SWI-Prolog |\n| --- | --- | --- |")
        for title, file, goal in JOBS:
            ours, theirs = quickest([kakari, file, "-g", goal], swipl(goal, file), folder=folder, rounds=2)
            print(f"| {title} | {ours} | {theirs} |", flush=True)


if __name__ == "__main__":
    main(*sys.argv[1:])
