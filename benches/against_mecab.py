#!/usr/bin/env python3
"""Time `kakari parse` beside MeCab, and measure its start-up and memory.

usage: benches/against_mecab.py BINARY TREEBANK.knp.gz...

The text is the treebanks' sentences, repeated to 100,000 lines. It needs Debian's `mecab` and
`mecab-jumandic-utf8`. Each time is the least of five runs, taken in turn.
"""

import json
import subprocess
import sys
import tempfile
from itertools import cycle, islice
from pathlib import Path
from time import perf_counter
from typing import NamedTuple

import timing

RUNS = 5
MECAB = ["mecab", "-d", "/var/lib/mecab/dic/juman-utf8"]
EVENTS = Path(__file__).resolve().parents[1] / "kb/examples/events.pl"


class Usage(NamedTuple):
    wall_s: float
    cpu_s: float
    memory_mb: float


def measure(command: list[str]) -> Usage:
    start = perf_counter()
    run = timing.run(["sh", "-c", 'exec "$@" >/dev/null', "sh", *command])
    return Usage(perf_counter() - start, run.seconds, run.megabytes)


def main(binary: str, *treebanks: str) -> None:
    read = [binary, "parse", "--input", "knp", "--format", "json", *treebanks]
    # Line by line, since a child's peak memory starts from this process's.
    with subprocess.Popen(read, stdout=subprocess.PIPE) as reader:
        sentences = [json.loads(record)["text"] + "\n" for record in reader.stdout or ()]
    if reader.returncode:
        sys.exit("the treebanks cannot be read")
    with tempfile.TemporaryDirectory() as folder:
        one, corpus, large = (str(Path(folder, name)) for name in ("one", "corpus", "large"))
        for path, count in ((one, 1), (corpus, 100_000), (large, 1_000_000)):
            with open(path, "w", encoding="utf-8") as file:
                file.writelines(islice(cycle(sentences), count))

        parse = [binary, "parse", "--lines", "--threads"]
        cabocha = ["--format", "cabocha"]
        query = ["--kb", str(EVENTS), "--query", "event(Verb, Who, What)"]
        jobs = [
            ("MeCab, 100,000 sentences", RUNS, [*MECAB, corpus]),
            ("to CaboCha format", RUNS, [*parse, "1", *cabocha, corpus]),
            ("on two threads", RUNS, [*parse, "2", *cabocha, corpus]),
            ("to JSON", RUNS, [*parse, "1", "--format", "json", corpus]),
            ("one sentence", RUNS, [*parse, "1", one]),
            ("with a query", 1, [*parse, "1", *query, corpus]),
            ("a million sentences", 1, [*parse, "1", *cabocha, large]),
            ("a million, with a query", 1, [*parse, "1", *query, large]),
        ]
        usages: dict[str, list[Usage]] = {name: [] for name, _, _ in jobs}
        for run in range(RUNS):
            for name, runs, command in jobs:
                if run < runs:
                    usages[name].append(measure(command))
    for name, all_runs in usages.items():
        wall, cpu, memory = (min(column) for column in zip(*all_runs, strict=True))
        print(f"{name:26}{wall:8.3f} s wall{cpu:8.2f} s CPU{memory:6.0f} MB")


if __name__ == "__main__":
    if len(sys.argv) < 3:
        sys.exit(__doc__)
    main(*sys.argv[1:])
