#!/usr/bin/env python3
"""Time the chart beside SWI-Prolog's tabling, and show how its time grows.

usage: benches/chart.py BINARY tabling [NAME...]
       benches/chart.py BINARY growth
       benches/chart.py BINARY grammars FOLDER

FOLDER holds atis.pl and alvey.pl, NLTK's large grammars as DCGs that start at start//0, and beside each a
NAME_sentences.pl of sentence(Id, Trees, Words) facts.
"""

import sys
import tempfile
from pathlib import Path

from timing import bench_names, print_growth, quickest, swipl

TABLING = Path(__file__).parent / "tabling.pl"
GROWTH = """
s --> s, s.
s --> [a].
left --> left, [a].
left --> [].
:- table right//0, even/1.
right --> [a], right.
right --> [].
even(0).
even(N) :- N > 0, M is N - 1, \\+ even(M).
words(N, Words) :- length(Words, N), maplist(=(a), Words).
"""
GROWTH_JOBS = [
    ("Recognising with `s --> s, s`", "words({}, W), forall(s(W, _), true)", (100, 200, 400)),
    ("Counting the trees of `s --> s, s`", "words({}, W), chart_count(s(W, []), _)", (100, 200, 400)),
    ("A left-recursive list", "words({}, W), phrase(left, W)", (10_000, 100_000, 1_000_000)),
    ("A right-recursive list, under `table`", "words({}, W), phrase(right, W)", (10_000, 100_000, 1_000_000)),
    ("Charts nested through negation", "even({})", (2_000, 20_000, 200_000)),
]
COUNT = "forall(sentence(_, N, Words), chart_count(start(Words, []), N))"
TABLE_ALL = "findall(F//N, (member((H --> _), Rules), functor(H, F, N)), Ps), sort(Ps, Set), maplist(table, Set)"
RECOGNISE = "forall((sentence(I, _, Words), I =< {}), (abolish_all_tables, ignore(start(Words, []))))"
HEADER = "| Job | kakari | SWI-Prolog | Times as fast |\n| --- | --- | --- | --- |"


def tabling(binary: str, *names: str) -> None:
    print(HEADER)
    for name in names or bench_names(TABLING):
        goal = f"bench({name})"
        ours, theirs = quickest([binary, str(TABLING), "-g", goal], swipl(goal, str(TABLING)), rounds=3)
        if ours.output != theirs.output:
            sys.exit(f"{name}: kakari gives {ours.output}, and SWI-Prolog {theirs.output}")
        title = name.replace("_", " ").capitalize()
        print(f"| {title} | {ours} | {theirs} | {theirs.seconds / ours.seconds:.1f} |", flush=True)


def growth(binary: str) -> None:
    with tempfile.TemporaryDirectory() as folder:
        program = Path(folder, "growth.pl")
        program.write_text(GROWTH)
        print_growth([binary, str(program)], GROWTH_JOBS, rounds=3)


def grammars(binary: str, folder: str) -> None:
    print(HEADER)
    for name, last in (("atis", 98), ("alvey", 12)):
        grammar, sentences = Path(folder, f"{name}.pl"), str(Path(folder, f"{name}_sentences.pl"))
        load = f"read_file_to_terms('{grammar}', Rules, []), {TABLE_ALL}, consult('{grammar}')"
        ours, theirs = quickest(
            [binary, str(grammar), sentences, "-g", COUNT], swipl(f"{load}, {RECOGNISE.format(last)}", sentences)
        )
        print(f"| {name} | {ours} | {theirs} | {theirs.seconds / ours.seconds:.0f} |", flush=True)


if __name__ == "__main__":
    match sys.argv[1:]:
        case [binary, "tabling", *names]:
            tabling(str(Path(binary).resolve()), *names)
        case [binary, "growth"]:
            growth(str(Path(binary).resolve()))
        case [binary, "grammars", folder]:
            grammars(str(Path(binary).resolve()), folder)
        case _:
            sys.exit(__doc__)
