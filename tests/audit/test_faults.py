"""Real processes that are killed, compete, run out of disk and lose their connection."""

import multiprocessing
import os
import shutil
import sqlite3
import subprocess
import sys
import tempfile
import time
from collections import Counter
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path
from random import Random

import pytest

from rulestore import Store, StoreError
from tests.amendments import add, amendment
from tests.audit import writer
from tests.audit.tampering import connected

posix = pytest.mark.skipif(os.name != "posix", reason="needs POSIX processes")


@pytest.fixture(scope="module")
def processes():
    """Forks from a server that has done the slow imports, and holds no connection."""
    context = multiprocessing.get_context("forkserver")
    context.set_forkserver_preload(
        ["rulestore.store.recording", "rulestore.files.batch", "tests.audit.writer", "psycopg"]
    )
    return context


def command(*arguments, **options):
    return subprocess.run(
        [sys.executable, "-m", "rulestore", *map(str, arguments)], capture_output=True, text=True, **options
    )


def whole_batches(store):
    sizes = Counter(provision.parent for provision in store.snapshot("2020-01-01"))
    assert set(sizes.values()) <= {writer.SIZE}
    return len(sizes)


@posix
def test_a_writer_killed_at_random_moments_leaves_all_of_its_batch_or_none(either, location, processes):
    random = Random(3)
    for attempt in range(50):
        started = processes.Event()
        process = processes.Process(target=writer.write, args=(location, str(attempt), 1000, started.set))
        process.start()
        assert started.wait(60)
        time.sleep(random.uniform(0, 0.05))
        process.kill()
        process.join()
        with Store.open(location) as reopened:
            pinned = reopened.pinned()
            assert pinned.entry == whole_batches(pinned) * writer.SIZE
    assert whole_batches(either) > 0
    assert either.verify().ok


@posix
def test_eight_writers_lose_nothing_and_readers_never_see_half_a_batch(either, location, processes):
    writers = [processes.Process(target=writer.write, args=(location, str(name), 8)) for name in range(8)]
    for process in writers:
        process.start()
    seen = set()
    while any(process.is_alive() for process in writers):
        seen.add(whole_batches(either))
        if len(seen) == 3:
            assert either.verify().ok
    assert [process.exitcode for process in writers] == [0] * 8
    assert whole_batches(either) == 64
    entries = either.log()
    assert [entry.previous for entry in entries[1:]] == [entry.hash for entry in entries[:-1]]
    assert either.verify().ok


def test_threads_share_a_store(either):
    with ThreadPoolExecutor(4) as pool:
        list(pool.map(lambda number: either.record(writer.batch("t", number)), range(12)))
    assert whole_batches(either) == 12
    assert either.verify().ok


def big_amendment(tmp_path):
    path = tmp_path / "big.yaml"
    path.write_text(
        f"{{rulebook: r, id: big, effective: 2020-01-01, changes: [{{add: '1', text: {'word ' * 200_000}}}]}}"
    )
    return path


def assert_clear_error(result, cause):
    assert result.returncode == 2
    assert cause in result.stderr
    assert "Traceback" not in result.stderr


@posix
def test_a_full_disk(store, tmp_path):
    import resource

    def limit():
        resource.setrlimit(resource.RLIMIT_FSIZE, (300_000, 300_000))

    assert_clear_error(command("record", big_amendment(tmp_path), "--store", store.location, preexec_fn=limit), "full")
    assert (store.entry, store.verify().ok) == (0, True)
    store.record(big_amendment(tmp_path))
    assert_clear_error(
        command("dump", "-o", tmp_path / "d", "--store", store.location, preexec_fn=limit), "cannot be written"
    )
    assert not (tmp_path / "d").exists()


def test_a_locked_store(either, location, tmp_path):
    with connected(location) as connection:
        sqlite = isinstance(connection, sqlite3.Connection)
        connection.execute("BEGIN EXCLUSIVE" if sqlite else "BEGIN; LOCK TABLE log_entry")
        for arguments in (["record", big_amendment(tmp_path)], ["show", "1"]):
            result = command(*arguments, "--store", location, env=os.environ | {"RULESTORE_WAIT": "0.1"})
            assert_clear_error(result, "is locked")
    assert either.entry == 0


def test_a_lost_connection(new_postgresql_url, postgresql, tmp_path):
    url = new_postgresql_url()
    Store.create(url).close()
    with connected(url) as connection:
        # The lock holds the writer in the middle of its batch, where its connection is then cut.
        connection.execute("BEGIN; LOCK TABLE version")
        arguments = [sys.executable, "-m", "rulestore", "record", big_amendment(tmp_path), "--store", url]
        process = subprocess.Popen(arguments, stderr=subprocess.PIPE, text=True)
        cut = "SELECT pg_terminate_backend(pid) FROM pg_stat_activity WHERE wait_event_type = 'Lock'"
        while process.poll() is None and not postgresql.execute(cut).fetchall():
            time.sleep(0.05)
        stderr = process.communicate()[1]
    assert_clear_error(
        subprocess.CompletedProcess(arguments, process.returncode, "", stderr), "connection to the database was lost"
    )
    with Store.open(url + "&application_name=reader") as store:
        assert (store.entry, store.verify().ok) == (0, True)
        postgresql.execute(
            "SELECT pg_terminate_backend(pid, 5000) FROM pg_stat_activity WHERE application_name = 'reader'"
        )
        with pytest.raises(StoreError, match="was lost"):
            store.get("1")
        assert store.get("1").status == "unknown"


def read_everything(location):
    with Store.open(location) as store:
        assert store.get("1", published_by="2030-01-01").in_force
        assert store.search("text").provisions
        assert store.verify().ok
        with pytest.raises(StoreError, match="read-only|not permitted"):
            store.record(amendment("b", "2021-01-01", add("2")))


def test_a_read_only_role(new_postgresql_url, postgresql):
    url = new_postgresql_url()
    schema = url.rpartition("%3D")[2]
    with Store.create(url) as store:
        store.record(amendment("a", "2020-01-01", add("1")))
    postgresql.execute(f"CREATE ROLE {schema} LOGIN PASSWORD 'reader'")
    postgresql.execute(f"GRANT USAGE ON SCHEMA {schema} TO {schema}")
    postgresql.execute(f"GRANT SELECT ON ALL TABLES IN SCHEMA {schema} TO {schema}")
    read_everything(f"postgresql://{schema}:reader@{url.partition('@')[2]}")


def read_as_nobody(path, warm_up):
    # Python's own files may be closed to nobody, so all that is needed is imported first.
    with Store.open(warm_up, read_only=True) as store:
        store.verify(), store.search("text"), store.get("1", published_by="2030-01-01")
    if os.geteuid() == 0:
        os.setuid(65534)
    read_everything(path)


@posix
def test_a_read_only_file_in_a_read_only_folder(store, processes):
    store.record(amendment("a", "2020-01-01", add("1")))
    with tempfile.TemporaryDirectory() as folder:
        path = Path(shutil.copy(store.location, folder))
        path.chmod(0o444)
        path.parent.chmod(0o555)
        process = processes.Process(target=read_as_nobody, args=(path, store.location))
        process.start()
        process.join()
        assert process.exitcode == 0
        assert os.listdir(folder) == [path.name]


@pytest.mark.parametrize("password", ["wrong-s3cret", "p%40ss-s3cret", "a/b-s3cret", "bad%zz-s3cret", "s3cret#[x"])
def test_a_password_never_shows(run, postgresql, password):
    address = f"{postgresql.info.host}:{postgresql.info.port}"
    url = f"postgresql://someone:{password}@{address}/postgres"
    for arguments in (
        ["show", "--store", url],
        ["init", f"--store={url}"],
        ["init", url],
        ["restore", url],
        ["log", "--store", f"postgresql://someone@{address}/postgres?password={password}"],
        ["log", "--store", url.replace("postgresql", "mysql")],
    ):
        result = run(*arguments)
        assert result.exit_code == 2
        assert "s3cret" not in result.stdout + result.stderr
