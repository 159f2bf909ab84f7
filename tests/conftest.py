import json
import os
from decimal import Decimal
from itertools import count
from pathlib import Path
from typing import NamedTuple

import pytest
from rulestore.cli.main import app
from typer.testing import CliRunner

from rulestore import Store

ROOT = Path(__file__).parent.parent
_databases = count()


class Run(NamedTuple):
    exit_code: int
    stdout: str
    stderr: str

    @property
    def json(self):
        return json.loads(self.stdout, parse_float=Decimal)


@pytest.fixture(scope="session", autouse=True)
def _own_environment(tmp_path_factory):
    """No test sees the store, or fills the cache, of whoever runs it."""
    with pytest.MonkeyPatch.context() as patch:
        patch.delenv("RULESTORE_STORE", raising=False)
        patch.setenv("XDG_CACHE_HOME", str(tmp_path_factory.mktemp("cache")))
        yield


@pytest.fixture(scope="session")
def shared():
    folder = ROOT.parent / "shared"
    if not (folder / "circulars").is_dir():
        pytest.skip("needs the source documents in ../shared")
    return folder


@pytest.fixture(scope="session")
def eurex(_own_environment):
    with Store.eurex() as bundled:
        yield bundled


@pytest.fixture
def store(tmp_path):
    with Store.create(tmp_path / "store.db") as created:
        yield created


@pytest.fixture
def run(tmp_path, monkeypatch):
    """Runs the command line in this process, in an empty folder. A traceback fails the test."""
    monkeypatch.chdir(tmp_path)

    def invoke(*arguments):
        result = CliRunner().invoke(app, [str(argument) for argument in arguments], catch_exceptions=False)
        return Run(result.exit_code, result.stdout, result.stderr)

    return invoke


@pytest.fixture(scope="session")
def postgresql():
    """A connection to the scratch server that `pg_virtualenv` starts."""
    if not os.environ.get("RULESTORE_TEST_POSTGRESQL"):
        pytest.skip("needs PostgreSQL: run under pg_virtualenv with RULESTORE_TEST_POSTGRESQL=1")
    import psycopg

    with psycopg.connect(autocommit=True) as connection:
        yield connection


@pytest.fixture
def new_postgresql_url(postgresql):
    """Makes URLs of empty schemas."""

    def make():
        name = f"test_{os.getpid()}_{next(_databases)}"
        postgresql.execute(f"CREATE SCHEMA {name}")
        info = postgresql.info
        return f"postgresql://{info.user}:{info.password}@{info.host}:{info.port}/{info.dbname}?options=-csearch_path%3D{name}"

    return make


@pytest.fixture(params=["sqlite", "postgresql"])
def location(request, tmp_path):
    """A place for a store on each database in turn."""
    return str(tmp_path / "either.db") if request.param == "sqlite" else request.getfixturevalue("new_postgresql_url")()


@pytest.fixture
def either(location):
    """An empty store on each database in turn."""
    with Store.create(location) as created:
        yield created


def pytest_sessionfinish(session):
    reporter = session.config.pluginmanager.get_plugin("terminalreporter")
    if os.environ.get("RULESTORE_TEST_NO_SKIPS") and reporter and reporter.stats.get("skipped"):
        reporter.write_line("RULESTORE_TEST_NO_SKIPS is set, and tests were skipped.", red=True)
        session.exitstatus = pytest.ExitCode.TESTS_FAILED
