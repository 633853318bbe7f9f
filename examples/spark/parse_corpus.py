#!/usr/bin/env python3
"""Parse a corpus on Apache Spark, with one `kakari parse` process for each partition.

usage: spark-submit [--master URL] parse_corpus.py INPUT OUTPUT [--kakari PATH] [--partitions N]

INPUT is UTF-8 text that Spark can read: a file, a folder or a pattern. OUTPUT becomes a folder of
JSON lines, the records of `kakari parse --format json` in the input's order. The binary holds its
own model, so the executors need only that one file.
"""

import argparse
import json
import shlex
from collections.abc import Iterable, Iterator
from itertools import accumulate

from pyspark import RDD, SparkConf, SparkContext


def parse(lines: RDD[str], kakari: str) -> RDD[str]:
    """Return the records, with `line` counted through the whole input."""
    # Spark gives each task one core.
    command = shlex.join([kakari, "parse", "--format", "json", "--encoding", "utf-8", "--threads", "1"])
    sizes = lines.mapPartitions(lambda partition: [sum(1 for _ in partition)]).collect()
    lines_before = [0, *accumulate(sizes)]

    def renumber(partition: int, records: Iterable[str]) -> Iterator[str]:
        for text in records:
            record = json.loads(text)
            record["line"] += lines_before[partition]
            yield json.dumps(record, ensure_ascii=False, separators=(",", ":"))

    return lines.pipe(command, checkCode=True).mapPartitionsWithIndex(renumber)


def main() -> None:
    options = argparse.ArgumentParser(description="Parse a corpus with kakari on Apache Spark.")
    options.add_argument("input")
    options.add_argument("output")
    options.add_argument("--kakari", default="kakari", help="the binary, as the executors see it")
    options.add_argument("--partitions", type=int, help="at least this many")
    args = options.parse_args()
    with SparkContext(conf=SparkConf().setAppName("kakari parse")) as spark:
        parse(spark.textFile(args.input, args.partitions), args.kakari).saveAsTextFile(args.output)


if __name__ == "__main__":
    main()
