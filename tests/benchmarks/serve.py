"""32 clients read the site on loopback while another process records amendments.

    python -m tests.benchmarks.serve [--seconds 20] [--provisions 400] [--store postgresql://...]

Every batch is two amendments that give all provisions the same new revision, so an answer that holds two revisions, or
one that its log entry does not explain, is half-applied. The writer is timed alone and then among the readers.
Exits 1 on any error, half-applied answer or starved write.
"""

import argparse
import json
import multiprocessing
import os
import random
import re
import subprocess
import sys
import tempfile
import time
from concurrent.futures import ThreadPoolExecutor
from datetime import date, timedelta
from http.client import HTTPConnection, HTTPException
from statistics import median

from rulestore import Store, StoreError

CLIENTS = 32
MOST_REQUESTS = 2000  # of each client
MOST_BATCHES = 300
CHANGING = [f"1.{number}" for number in range(1, 21)]
PAUSE = 0.1
STARVED = 5.0  # seconds that a write may wait for the readers

# Whether the answer must hold every provision that changes, and its address.
REQUESTS = [
    (True, "/api/show?number=1"),
    (True, "/api/search?q=revision"),
    (True, "/api/diff?from=1999-01-01&to=2020-01-01&number=1"),
    (True, "/read?number=1"),
    (True, "/search?q=revision"),
    (False, "/api/show?number=7.7&on=2010-01-01"),
    (False, "/api/history?number=1.1"),
    (False, "/api/log"),
    (False, "/api/show"),
    (False, "/api/search?q=members&limit=10"),
    (False, "/read?number=12"),
]


def batch(revision, standing=0):
    verb = "amend" if revision else "add"
    header = {"rulebook": "load", "title": "Load", "effective": date(2000, 1, 1) + timedelta(revision)}
    changes = [{verb: number, "text": f"This is revision rev{revision}x."} for number in CHANGING]
    others = [
        {"add": f"{at // 20 + 2}.{at % 20 + 1}", "text": f"Members pay fee {at}. " * 12} for at in range(standing)
    ]
    return [
        header | {"id": f"{revision}a", "changes": changes[:10]},
        header | {"id": f"{revision}b", "changes": changes[10:] + others},
    ]


def write(location, ready, stop, results):
    """Twenty batches alone, and then batches among the readers until told to stop."""
    os.environ["RULESTORE_WAIT"] = str(STARVED)
    times, starved, revision = [], 0, 1
    with Store.open(location) as store:
        while len(times) < MOST_BATCHES and not stop.wait(PAUSE):
            started = time.perf_counter()
            try:
                store.record(batch(revision))
                revision += 1
            except StoreError:
                starved += 1
            times.append(time.perf_counter() - started)
            if len(times) == 20:
                ready.set()
    results.put((times[1:20], times[20:], starved))


def is_whole(path, body):
    revisions = set(re.findall(r"rev(\d+)x", body))
    entry = json.loads(body)["entry"] if path.startswith("/api/") else int(re.search(r"log entry (\d+)", body)[1])
    complete = len(re.findall(r"rev\d+x", body)) == len(CHANGING)
    return complete and entry % 2 == 0 and revisions == {str(entry // 2 - 1)}


def read(port, seed, deadline):
    choose, connection = random.Random(seed), HTTPConnection("127.0.0.1", port, timeout=30)
    times, errors, torn = [], 0, 0
    while time.monotonic() < deadline and len(times) < MOST_REQUESTS:
        checked, path = choose.choice(REQUESTS)
        started = time.perf_counter()
        try:
            connection.request("GET", path)
            response = connection.getresponse()
            body = response.read().decode()
            errors += response.status != 200
            torn += response.status == 200 and checked and not is_whole(path, body)
        except (OSError, HTTPException):
            errors += 1
            connection.close()
        times.append(time.perf_counter() - started)
    return times, errors, torn


def spread(times):
    ordered = sorted(times)
    figures = {"median": median(ordered), "p99": ordered[len(ordered) * 99 // 100], "longest": ordered[-1]}
    return ", ".join(f"{name} {seconds * 1000:,.0f} ms" for name, seconds in figures.items())


def measure(location, port, seconds):
    spawning = multiprocessing.get_context("spawn")
    ready, stop, results = spawning.Event(), spawning.Event(), spawning.Queue()
    writer = spawning.Process(target=write, args=(location, ready, stop, results), daemon=True)
    writer.start()
    ready.wait(60)
    started = time.monotonic()
    with ThreadPoolExecutor(CLIENTS) as pool:
        clients = list(pool.map(lambda seed: read(port, seed, started + seconds), range(CLIENTS)))
    elapsed = time.monotonic() - started
    stop.set()
    alone, among, starved = results.get(timeout=60)
    times = [one for client in clients for one in client[0]]
    errors, torn = (sum(client[at] for client in clients) for at in (1, 2))
    print(f"{CLIENTS} clients: {len(times):,} requests, {len(times) / elapsed:.0f} a second; {spread(times)}")
    print(f"errors: {errors}; half-applied answers: {torn}")
    print(f"writer alone: {len(alone)} batches; {spread(alone)}")
    print(
        f"writer among readers: {len(among)} batches; {spread(among)}; {median(among) / median(alone):.1f}x its median"
    )
    print(f"writes starved for {STARVED:.0f} s: {starved}")
    return 1 if errors or torn or starved else 0


def main():
    parser = argparse.ArgumentParser(description=__doc__, formatter_class=argparse.RawDescriptionHelpFormatter)
    parser.add_argument("--seconds", type=int, default=20, choices=range(1, 61), metavar="1-60")
    parser.add_argument("--provisions", type=int, default=400, choices=range(400, 20001), metavar="400-20000")
    parser.add_argument("--store", help="Where to create the store. A temporary SQLite file if left out.")
    arguments = parser.parse_args()
    with tempfile.TemporaryDirectory() as folder:
        location = arguments.store or os.path.join(folder, "load.db")
        with Store.create(location) as store:
            store.record(batch(0, arguments.provisions))
        command = [sys.executable, "-m", "rulestore", "serve", "--port", "0"]
        environment = os.environ | {"RULESTORE_STORE": location, "RULESTORE_TOKEN": ""}
        with subprocess.Popen(command, stdout=subprocess.PIPE, text=True, env=environment) as server:
            try:
                port = int(re.search(r"http://127\.0\.0\.1:(\d+)/", server.stdout.readline())[1])
                return measure(location, port, arguments.seconds)
            finally:
                server.terminate()


if __name__ == "__main__":
    sys.exit(main())
