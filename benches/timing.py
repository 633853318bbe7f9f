"""Whole processes timed side by side: CPU time, which a busy machine disturbs least, and peak memory."""

import os
import re
import subprocess
import sys
from pathlib import Path
from typing import NamedTuple


class Run(NamedTuple):
    seconds: float
    megabytes: float
    output: str

    def __str__(self) -> str:
        return f"{self.seconds:.3g} s, {self.megabytes:.0f} MB"


def run(command: list[str], folder: Path | None = None) -> Run:
    with subprocess.Popen(command, cwd=folder, stdin=subprocess.DEVNULL, stdout=subprocess.PIPE, text=True) as child:
        output = child.stdout.read() if child.stdout else ""
        _, status, usage = os.wait4(child.pid, 0)
    if status:
        sys.exit(f"{command} failed")
    return Run(usage.ru_utime + usage.ru_stime, usage.ru_maxrss / 1024, output)


def quickest(*commands: list[str], folder: Path | None = None, rounds: int = 5) -> list[Run]:
    """The best run of each command. They take turns, and one that needs over five seconds runs once."""
    best = [run(command, folder) for command in commands]
    for _ in range(rounds - 1):
        best = [old if old.seconds > 5 else min(old, run(new, folder)) for old, new in zip(best, commands, strict=True)]
    return best


def swipl(goal: str, *files: str) -> list[str]:
    return ["swipl", "-O", "-g", goal, "-t", "halt", *files]


def bench_names(program: Path) -> list[str]:
    """The names in a Prolog program's bench/1 clauses."""
    return re.findall(r"^bench\((\w+)\)", program.read_text(), re.MULTILINE)


def print_growth(command: list[str], jobs: list[tuple[str, str, tuple[int, int, int]]], rounds: int = 5) -> None:
    """A table row for each title, with its goal timed at each size."""
    for title, goal, sizes in jobs:
        runs = quickest(*([*command, "-g", goal.format(size)] for size in sizes), rounds=rounds)
        print(f"| {title} |", *(f"{size:,}: {run} |" for size, run in zip(sizes, runs, strict=True)), flush=True)
