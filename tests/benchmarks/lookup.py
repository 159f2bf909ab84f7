"""Time `rulestore lookup` on a million trades against a plain `csv` copy of the same file.

    python -m tests.benchmarks.lookup [--rows N] [--repeat N] [--keep FOLDER]

Each figure is the best processor time of whole processes, start-up included, run in turns with the copy.
A sample of each output is checked against single questions to the store.
"""

import argparse
import csv
import os
import random
import subprocess
import sys
import tempfile
from datetime import date, timedelta
from decimal import Decimal
from itertools import islice
from pathlib import Path

from rulestore import NotOnRecordError, Store
from rulestore.evaluation import Rules

COPY = """
import csv, sys
with open(sys.argv[1], newline="") as source, open(sys.argv[2], "w", newline="") as target:
    csv.writer(target, delimiter=sys.argv[3]).writerows(csv.reader(source, delimiter=sys.argv[3]))
"""
# A child's peak memory starts from its parent's, so a small process starts the one that is measured.
MEASURE = """
import resource, subprocess, sys
subprocess.run(sys.argv[1:], stdout=subprocess.DEVNULL, stderr=subprocess.DEVNULL, check=True)
used = resource.getrusage(resource.RUSAGE_CHILDREN)
print(used.ru_utime + used.ru_stime, used.ru_maxrss / (1e6 if sys.platform == "darwin" else 1e3))
"""
GROUPS = ("DE11", "DE12", "NL11", "NL12", "ES11", "ES12", "FI11", "IT11", "FR11", "CH11", "GB11")
HEADER = ("trade_id", "trade_date", "provision", "group", "type", "strike", "months", "quantity", "premium", "account")
DAYS = [day for offset in range(18 * 365) if (day := date(2007, 1, 1) + timedelta(offset)).weekday() < 5]


def trades(rows, numbers, seed=1):
    """Trades in order of time, on 400 shares at their own price levels. One strike in ten is at an odd price."""
    rng = random.Random(seed)
    shares = [(rng.choice(GROUPS), rng.lognormvariate(3.3, 1.1)) for _ in range(400)]
    for at in range(rows):
        group, level = rng.choice(shares)
        step = 0.01 if rng.random() < 0.1 else 0.05 if level < 4 else 0.5 if level < 50 else 5
        strike = max(round(level * rng.lognormvariate(0, 0.3) / step), 1) * step
        yield [
            *(f"T{at:09}", DAYS[at * len(DAYS) // rows], rng.choice(numbers), group, rng.choice(("call", "put"))),
            *(f"{strike:.2f}", rng.randint(1, 36), rng.randint(-500, 500), f"{level * rng.random() / 9:.2f}"),
            f"AC{rng.randrange(5000):04}",
        ]


def write_files(folder, rows, numbers):
    def write(name, lines, **dialect):
        with (folder / name).open("w", newline="") as file:
            writer = csv.writer(file, **dialect)
            writer.writerow(HEADER)
            writer.writerows(lines)

    def in_german(row):
        return [row[0], f"{row[1]:%d.%m.%Y}", *row[2:5], *(str(cell).replace(".", ",") for cell in row[5:])]

    def timed(row):
        return [row[0], f"{row[1]}T{rng.randint(9, 17):02}:{rng.randrange(60):02}:{rng.random() * 59:06.3f}", *row[2:]]

    rng = random.Random(2)
    plain = list(trades(rows, numbers))
    write("sorted.csv", plain)
    write("german.csv", map(in_german, plain), delimiter=";")
    write("quoted.csv", plain, quoting=csv.QUOTE_ALL)
    write("timed.csv", map(timed, plain))
    rng.shuffle(plain)
    write("shuffled.csv", plain)
    write("large.csv", ([*row[:2], large_number(rng.randrange(5000)), *row[3:]] for row in plain))


def large_number(index):
    return f"{index // 100 + 1}.{index % 100 + 1}"


def large_store(path):
    """5,000 provisions, and 5,000 amendments that change ten each."""
    rng = random.Random(3)

    def amendment(at, day, kind, indexes):
        changes = [{kind: large_number(index), "text": f"Wording {at} of {index}. " * 25} for index in indexes]
        return {"rulebook": "large", "id": f"A{at}", "effective": day, "sequence": at, "changes": changes}

    later = [amendment(at, DAYS[at * len(DAYS) // 5001], "amend", rng.sample(range(5000), 10)) for at in range(1, 5001)]
    with Store.create(path) as store:
        store.record([amendment(0, date(2006, 1, 2), "add", range(5000)), *later])


def check(store, path, separator):
    rules = Rules(store)
    with path.open(newline="", encoding="utf-8") as file:
        for row in islice(csv.DictReader(file, delimiter=separator), 0, None, 997):
            day = row["trade_date"][:10]
            if "rule_value" not in row:
                version = store.get(row["provision"], on=day)
                expected = (version.status, version.certainty, version.amendment or "")
                assert (row["rule_status"], row["rule_certainty"], row["rule_amendment"]) == expected, row
                continue
            price = Decimal(row["strike"].replace(",", "."))
            try:
                answer = rules.at(day).strike_valid(group=row["group"], price=price, months=row["months"])
                expected = (str(answer.value).lower(), answer.certainty)
            except NotOnRecordError:
                expected = ("", "")
            assert (row["rule_value"], row["rule_certainty"]) == expected, row


def measure(*command):
    done = subprocess.run([sys.executable, "-c", MEASURE, sys.executable, *map(str, command)], capture_output=True)
    assert done.returncode == 0, command
    return tuple(map(float, done.stdout.split()))


def run(folder, rows, repeat):
    if not (folder / "large.csv").exists():
        with Store.create(folder / "eurex.db", eurex=True) as store:
            numbers = [one.number for one in store.snapshot(rulebook="eurex-contract-specs")]
        write_files(folder, rows, numbers)
        large_store(folder / "large.db")
    strike = ["--eval", "strike-valid"]
    cases = [
        ("version in force, in order of time", "sorted.csv", "eurex.db", []),
        ("version in force, shuffled", "shuffled.csv", "eurex.db", []),
        ("version in force, 55,000 versions, shuffled", "large.csv", "large.db", []),
        ("strike-valid, in order of time", "sorted.csv", "eurex.db", strike),
        ("strike-valid, shuffled", "shuffled.csv", "eurex.db", strike),
        ("strike-valid, every cell in quotes", "quoted.csv", "eurex.db", strike),
        ("strike-valid, timestamps", "timed.csv", "eurex.db", strike),
        ("strike-valid, semicolons and decimal commas", "german.csv", "eurex.db", strike),
    ]
    print(f"{f'{rows:,} rows':46}{'copy s':>8}{'lookup s':>10}{'ratio':>7}{'peak MB':>9}   (targets: 4, and 300 MB)")
    out = folder / "out.csv"
    for label, file, store, options in cases:
        separator = ";" if file == "german.csv" else ","
        copies, lookups = [], []
        for _ in range(repeat):
            copies.append(measure("-c", COPY, folder / file, out, separator))
            lookups.append(
                measure("-m", "rulestore", "lookup", folder / file, "-o", out, "--store", folder / store, *options)
            )
        with Store.open(folder / store) as opened:
            check(opened, out, separator)
        os.remove(out)
        copy, lookup, peak = min(copies)[0], min(lookups)[0], max(memory for _, memory in lookups)
        print(f"{label:46}{copy:8.2f}{lookup:10.2f}{lookup / copy:7.1f}{peak:9.0f}", flush=True)


if __name__ == "__main__":
    parser = argparse.ArgumentParser(description=__doc__.partition("\n")[0])
    parser.add_argument("--rows", type=int, default=1_000_000)
    parser.add_argument("--repeat", type=int, default=3)
    parser.add_argument("--keep", type=Path, help="a folder in which to keep the inputs, and from which to reuse them")
    given = parser.parse_args()
    with tempfile.TemporaryDirectory() as scratch:
        (given.keep or Path(scratch)).mkdir(parents=True, exist_ok=True)
        run(given.keep or Path(scratch), given.rows, given.repeat)
