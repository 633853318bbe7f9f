#!/usr/bin/env python3
"""Time the G3 grammars beside MeCab, and finding candidates at growing sentence lengths.

usage: benches/g3.py BINARY TREEBANK.knp.gz...

The text is the treebanks' sentences, ten times over. It needs Debian's `mecab` and `mecab-jumandic-utf8`.
"""

import json
import sys
import tempfile
from pathlib import Path

from against_mecab import MECAB
from timing import quickest, run

# The method keeps nothing, so that the time is that of finding the links.
GROWTH = """
ruleset(phrases) :: { pp -> [n] [p] }
ruleset(links) :: {
    link -> pp ... v
    method { count }
}
order(phrases, links)

count(Candidates, []) :- length(Candidates, Count), nb_setval(count, Count).

parse(Length, Times) :-
    findall(word(C, C, []), ( between(1, Length, N), I is N mod 3, nth0(I, [v, n, p], C) ), Words),
    forall(between(1, Times, _), g3_parse(Words, _)),
    nb_getval(count, Count),
    print(Count).
"""


def speed(binary: str, treebanks: tuple[str, ...], folder: Path) -> None:
    records = run([binary, "parse", "--input", "knp", "--format", "json", *treebanks]).output.splitlines()
    lines, text = [json.loads(record)["text"] + "\n" for record in records] * 10, folder / "text"
    text.write_text("".join(lines), encoding="utf-8")
    parse = [binary, "parse", "--lines", "--threads", "1", "--format", "cabocha", str(text), "--grammar"]
    grammars = ["kb/g3/japanese.g3", "kb/g3/japanese_statistical.g3"]
    runs = quickest([*MECAB, str(text)], *([*parse, grammar] for grammar in grammars))
    print("| Parser | Sentences a second | Times MeCab's time |\n| --- | --- | --- |")
    for name, timed in zip(["MeCab", *grammars], runs, strict=True):
        print(f"| {name} | {len(lines) / timed.seconds:,.0f} | {timed.seconds / runs[0].seconds:.1f} |", flush=True)


def growth(binary: str, folder: Path) -> None:
    grammar = folder / "growth.g3"
    grammar.write_text(GROWTH)
    print("\n| Words | Candidates | ms a parse | ns a candidate |\n| --- | --- | --- | --- |")
    for length, times in ((30, 20_000), (300, 200), (3000, 2)):
        [timed] = quickest([binary, str(grammar), "-g", f"parse({length}, {times})"])
        count, seconds = int(timed.output), timed.seconds / times
        print(f"| {length:,} | {count:,} | {1e3 * seconds:.3g} | {1e9 * seconds / count:.0f} |", flush=True)


def main(binary: str, *treebanks: str) -> None:
    with tempfile.TemporaryDirectory() as folder:
        speed(binary, treebanks, Path(folder))
        growth(binary, Path(folder))


if __name__ == "__main__":
    if len(sys.argv) < 3:
        sys.exit(__doc__)
    main(*sys.argv[1:])
