import os
import re
import signal
import subprocess
import sys
from contextlib import contextmanager

import pytest
from fastapi.testclient import TestClient

from rulestore import Store
from rulestore.web import create_app

from ..report.cases import parsed, record_fees, record_hostile


class Site(TestClient):
    """The application in this process. An exception in it fails the test."""

    def __init__(self, store, **options):
        super().__init__(create_app(store, **options), base_url="http://localhost")

    def page(self, address, status=200):
        response = self.get(f"/{address.removeprefix('./')}")
        assert response.status_code == status, address
        return parsed(response.text)

    def follow(self, page, label):
        return self.page(page.xpath("//a[contains(., $label)]/@href", label=label)[0])


@contextmanager
def serving(folder, *arguments, **environment):
    """`rulestore serve` on a free loopback port. Gives its address, and expects it to stop cleanly."""
    command = [sys.executable, "-m", "rulestore", "serve", "--port", "0", *map(str, arguments)]
    environment = os.environ | {"RULESTORE_TOKEN": ""} | environment
    with subprocess.Popen(command, cwd=folder, env=environment, stdout=subprocess.PIPE, text=True) as server:
        try:
            yield re.search(r"http://127\.0\.0\.1:\d+/", server.stdout.readline())[0]
        finally:
            server.send_signal(signal.SIGINT)
    assert server.returncode == 0


@pytest.fixture(scope="session")
def site(eurex):
    with Site(eurex) as client:
        yield client


@pytest.fixture(scope="session")
def fees_path(tmp_path_factory):
    folder = tmp_path_factory.mktemp("fees")
    with Store.create(folder / "fees.db") as created:
        record_fees(created, folder)
    return folder / "fees.db"


@pytest.fixture(scope="session")
def fees(fees_path):
    with Store.open(fees_path, read_only=True) as opened, Site(opened) as client:
        yield client


@pytest.fixture(scope="session")
def hostile_path(tmp_path_factory):
    path = tmp_path_factory.mktemp("hostile") / "hostile.db"
    with Store.create(path) as created:
        record_hostile(created)
    return path
