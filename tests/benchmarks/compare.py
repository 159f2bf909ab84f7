"""rulestore beside its peers: `python -m tests.benchmarks.compare [--no-peers] [--tenfold] [--postgresql URL]`.

Every contender's answers are checked against the workload before any is timed.
"""

import argparse
import gc
import platform
import subprocess
import sys
from datetime import timedelta
from itertools import count
from pathlib import Path
from statistics import median
from tempfile import TemporaryDirectory
from time import perf_counter

from rulestore.render.terminal import table
from tests.benchmarks.contenders import Bare, PinnedView, Rulestore
from tests.benchmarks.workload import Workload

TRIVIAL = "import typer\napp = typer.Typer()\n@app.command()\ndef hello(name: str):\n    print(name)\napp()"
RULESTORE = "from rulestore.cli.main import main; main()"
# The kernel's own high-water mark, since getrusage would count this process's memory in its children.
PEAK = "import atexit; atexit.register(lambda: print(open('/proc/self/status').read().split('VmHWM:')[1].split()[0]))\n"
BARE, OURS, VIEW = Bare.name, Rulestore.name, PinnedView.name
TARGETS = [
    ("get", OURS, BARE, 3),
    ("get and read a figure", OURS, BARE, 3),
    ("get", VIEW, "OpenFisca", 0.5),
    ("snapshot", OURS, BARE, 1.5),
    ("snapshot", VIEW, "OpenFisca", 1),
    ("changed over 365 amendments", OURS, BARE, 1.5),
    ("history", OURS, BARE, 3),
    ("load", OURS, "git", 1),
    ("size", OURS, BARE, 2.5),
]


def seconds(action):
    start = perf_counter()
    action()
    return perf_counter() - start


def in_turns(actions, rounds):
    """The median time of each action. They take turns, so that a slow spell of the machine falls on all alike."""
    times = [[seconds(action) for action in actions.values()] for _ in range(rounds)]
    return dict(zip(actions, map(median, zip(*times, strict=True)), strict=True))


def operations(workload):
    """For each operation, its method and the arguments that it is asked with."""
    days = [workload.days[workload.size * tenth // 10] for tenth in (1, 3, 5, 7, 9)]
    questions = workload.questions(2000)
    return {
        "get": ("get", questions),
        "get and read a figure": ("figure", questions),
        "snapshot": ("snapshot", [(day,) for day in days]),
        "changed over 365 amendments": ("changed", [(day, day + timedelta(365)) for day in days]),
        "history": ("history", [(number,) for number, _ in questions[:1000]]),
    }


def check(contender, workload):
    read = contender.wording
    for number, day in workload.questions(25):
        assert read(contender.get(number, day)) == workload.expected(number, day)
        assert list(map(read, contender.history(number))) == [wording for _, wording in workload.history[number]]
    start = workload.days[workload.size // 2]
    before, after = ({workload.expected(n, day) for n in workload.numbers} for day in (start, start + timedelta(365)))
    assert sorted(map(read, contender.snapshot(start))) == sorted(before)
    changed = contender.changed(start, start + timedelta(365))
    assert sorted(map(contender.number, changed)) == sorted(wording.number for wording in after - before)


def asking(contender, method, questions):
    """An action that asks the questions, and how many they are: git starts two processes for each."""
    questions = questions[:10] if contender.name == "git" else questions
    ask = getattr(contender, method)

    def action():
        for question in questions:
            ask(*question)

    return action, len(questions)


def load(workload, folder, peers=(), url=None):
    ours = Rulestore(folder)
    contenders = [Bare(folder), ours, *(peer(folder) for peer in peers), *([Rulestore(folder, url)] if url else [])]
    contenders.append(PinnedView(ours))
    figures = {"load": {}, "size": {}}
    for contender in contenders:
        # What the benchmark itself holds should not lengthen any contender's garbage collections.
        gc.collect()
        gc.freeze()
        print(f"Loading {workload.size:,} provisions into {contender.name}", file=sys.stderr)
        figures["load"][contender.name] = seconds(lambda contender=contender: contender.load(workload))
        if contender.size:
            figures["size"][contender.name] = contender.size()
        check(contender, workload)
    gc.freeze()
    for operation, (method, questions) in operations(workload).items():
        actions = {contender.name: asking(contender, method, questions) for contender in contenders}
        times = in_turns({name: action for name, (action, _) in actions.items()}, 7)
        figures[operation] = {name: times[name] / asked for name, (_, asked) in actions.items()}
    return {contender.name: contender for contender in contenders}, figures


def python(script, *arguments):
    return subprocess.run([sys.executable, "-c", script, *map(str, arguments)], capture_output=True, check=True).stdout


def showing(ours):
    return lambda: python(RULESTORE, "show", "1.2.3", "--on", "1980-01-01", "--store", ours.location)


def recording(ours, workload, backdated):
    serial = count(1)

    def action():
        step = next(serial)
        day = workload.days[workload.size // 2] if backdated else workload.days[-1] + timedelta(step)
        changes = [{"amend": one.number, "text": f"{one.text} {day}", "data": one.data} for one in workload.steps[step]]
        header = {"rulebook": "fees", "id": f"{backdated}-{step}", "effective": day, "sequence": step}
        ours.store.record(header | {"changes": changes})

    return action


def streaming(ours, folder):
    """The time and the peak memory of each whole-store command."""
    dump, found = folder / "dump.jsonl", {}
    for name, *arguments in (
        ["verify", "--store", ours.location],
        ["dump", "-o", dump, "--store", ours.location],
        ["restore", dump, "--store", folder / "restored.db"],
    )[: 3 if ours.path else 2]:
        start = perf_counter()
        printed = python(PEAK + RULESTORE if sys.platform == "linux" else RULESTORE + "; print(0)", name, *arguments)
        found[name] = (perf_counter() - start, int(printed.split()[-1]) * 1024 if sys.platform == "linux" else 0)
    return found


def shown(operation, value):
    if operation == "size":
        return f"{value / 1e6:,.0f} MB"
    return f"{value:,.1f} s" if value >= 1 else f"{value * 1e3:,.1f} ms" if value >= 1e-3 else f"{value * 1e6:,.1f} µs"


def verdict(what, ratio, target):
    return [what, f"{ratio:.2f}", f"{target:g}", "met" if ratio <= target else "MISSED"]


def report(size, figures, verdicts):
    names = list(figures["load"])
    rows = ([op, *(shown(op, by[name]) if name in by else "" for name in names)] for op, by in figures.items())
    print(f"\n{size:,} provisions, {size * 11:,} versions\n\n{table(['', *names], rows)}")
    for operation, ours, other, target in TARGETS:
        if other in figures[operation]:
            verdicts.append(
                verdict(f"{operation}: {ours} / {other}", figures[operation][ours] / figures[operation][other], target)
            )
    print(f"\n{table(['ratio', 'measured', 'at most', ''], verdicts)}", flush=True)


def main():
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--size", type=int, default=5000)
    parser.add_argument("--no-peers", action="store_true")
    parser.add_argument("--tenfold", action="store_true", help="also run at ten times the size, without the peers")
    parser.add_argument("--postgresql", metavar="URL", help="an empty database")
    options = parser.parse_args()
    peers = []
    if not options.no_peers:
        from tests.benchmarks.peers import Continuum, Git, OpenFisca

        peers = [Git, OpenFisca, Continuum]
    print(f"Python {platform.python_version()} on {platform.machine()}")
    with TemporaryDirectory() as one, TemporaryDirectory() as ten:
        workload = Workload(options.size)
        contenders, figures = load(workload, Path(one), peers, options.postgresql)
        stores = {name: held for name, held in contenders.items() if type(held) is Rulestore}
        bundled = {"bundled": lambda: python(RULESTORE, "show", "2.6.7(3)")}
        cold = in_turns(
            {"trivial": lambda: python(TRIVIAL, "you")} | bundled | {n: showing(s) for n, s in stores.items()}, 31
        )
        figures["cold show"] = cold
        streams = {name: streaming(held, Path(one)) for name, held in stores.items()}
        for command in ("verify", "dump", "restore"):
            figures[command] = {name: found[command][0] for name, found in streams.items() if command in found}
        trivial = f"a trivial Typer command ({shown('', cold['trivial'])})"
        verdicts = [
            verdict(f"cold show: {name} / {trivial}", cold[name] / cold["trivial"], 1.5) for name in (OURS, "bundled")
        ]
        if options.tenfold:
            tenfold(contenders[OURS], workload, figures, streams[OURS], Path(ten))
        else:
            figures["record one more"] = in_turns({n: recording(s, workload, False) for n, s in stores.items()}, 31)
        if options.tenfold and options.postgresql:
            figures["record one more"] |= in_turns(
                {n: recording(s, workload, False) for n, s in stores.items() if not s.path}, 31
            )
        report(options.size, figures, verdicts)


def loading(workload):
    gc.collect()
    gc.freeze()
    with TemporaryDirectory() as folder:
        ours = Rulestore(Path(folder))
        with ours.store:
            return seconds(lambda: ours.load(workload))


def tenfold(small, small_workload, small_figures, small_streams, folder):
    workload = Workload(small_workload.size * 10)
    # One short load says little on a machine whose speed drifts, so it is repeated on both sides of the long one.
    small_loads = [loading(small_workload) for _ in range(2)]
    contenders, figures = load(workload, folder)
    small_loads += [loading(small_workload) for _ in range(2)]
    pairs = {"small": (small, small_workload), "large": (contenders[OURS], workload)}
    streams = streaming(contenders[OURS], folder)
    verdicts = []
    for what, action in (
        ("get", lambda ours, held: asking(ours, "get", held.questions(2000))[0]),
        ("cold show", lambda ours, held: showing(ours)),
        ("record one more", lambda ours, held: recording(ours, held, False)),
        ("record one more, backdated", lambda ours, held: recording(ours, held, True)),
    ):
        times = in_turns({name: action(*pair) for name, pair in pairs.items()}, 31)
        verdicts.append(verdict(f"{what}: tenfold / onefold", times["large"] / times["small"], 1.5))
        if what.startswith("record"):
            small_figures[what], figures[what] = {OURS: times["small"]}, {OURS: times["large"]}
    verdicts.append(verdict("load: tenfold / onefold", figures["load"][OURS] / median(small_loads), 12))
    verdicts.append(verdict("verify: tenfold / onefold", streams["verify"][0] / small_streams["verify"][0], 12))
    for command, (taken, peak) in streams.items():
        figures[command] = {OURS: taken}
        verdicts.append(verdict(f"{command}: peak MB", peak / 1e6, 500))
    report(workload.size, figures, verdicts)


if __name__ == "__main__":
    main()
