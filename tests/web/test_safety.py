"""Nothing here listens on, or connects to, any address but a loopback port of its own."""

import shutil
import socket
import sys
from pathlib import Path

import httpx
import pytest

from rulestore import InputError, Store
from rulestore.web import server
from rulestore.web.access import Access

from ..report.cases import amendment
from .conftest import Site, serving

TOKEN = "correct-horse-battery"
ADDRESSES = ["/", "/api/log", "/openapi.json", "/site.css", "/source?id=GB11", "/nothing"]


@pytest.fixture
def started(monkeypatch):
    """What the command would have served, had it gone on to listen."""
    calls = []
    monkeypatch.delenv("RULESTORE_TOKEN", raising=False)
    monkeypatch.setattr(server, "serve", lambda store, host, port, token, hosts, _: calls.append((host, token, hosts)))
    return calls


def test_the_default_address_is_loopback(run, started):
    assert run("serve").exit_code == 0
    assert started == [("127.0.0.1", None, [])]


@pytest.mark.parametrize("host", ["0.0.0.0", "::", "", "192.0.2.1", "rules.example", "127.0.0.1.example"])
def test_another_address_needs_a_log_in(run, started, host):
    refused = run("serve", "--host", host)
    assert (refused.exit_code, started) == (2, [])
    assert "--behind-proxy" in refused.stderr


def test_a_token_or_a_proxy_allows_it(run, started, monkeypatch):
    run("serve", "--host", "192.0.2.1", "--behind-proxy", "--allow-host", "rules.example")
    monkeypatch.setenv("RULESTORE_TOKEN", TOKEN)
    assert TOKEN not in "".join(run("serve", "--host", "192.0.2.1")[1:] + run("serve", "--help")[1:])
    assert started == [("192.0.2.1", None, ["rules.example", "192.0.2.1"]), ("192.0.2.1", TOKEN, ["192.0.2.1"])]


@pytest.mark.parametrize("token", ["", "short", "sixteen and more, with spaces"])
def test_a_weak_token_is_refused(token):
    with pytest.raises(InputError, match="16 or more"):
        Access.of(token, ())


@pytest.mark.parametrize(
    ("allowed", "host", "answers"),
    [
        *(([], host, True) for host in ("localhost:8000", "LOCALHOST.", "127.0.0.1:1", "[::1]:8000")),
        *(([], host, False) for host in ("", "other.example", "localhost.example", "localhost@a", "192.0.2.1")),
        (["Rules.Example:443"], "rules.example:8000", True),
        (["rules.example"], "a.rules.example", False),
        (["2001:DB8:0::1"], "[2001:db8::1]:8000", True),
        (["0.0.0.0"], "192.0.2.1:8000", True),
        (["0.0.0.0"], "other.example", False),
    ],
)
def test_host_names(allowed, host, answers):
    assert Access.of(None, allowed).answers_to(host) is answers


def test_every_address_checks_the_host(site):
    assert {site.get(address, headers={"Host": "other.example"}).status_code for address in ADDRESSES} == {400}


def test_every_address_asks_for_the_token(eurex):
    site = Site(eurex, token=TOKEN)
    for given in ("", TOKEN, f"Bearer {TOKEN}x", "Bearer ", "Basic !!", f"Basic {TOKEN}", b"Bearer \xff"):
        assert {site.get(address, headers={"Authorization": given}).status_code for address in ADDRESSES} == {401}
    assert site.get("/").headers["www-authenticate"].startswith("Basic")
    assert site.get("/", auth=(TOKEN, "")).status_code == 401
    assert site.get("/", auth=("anyone", TOKEN)).status_code == 200
    assert site.get("/api/log", headers={"Authorization": f"Bearer {TOKEN}"}).status_code == 200


def test_every_answer_has_a_strict_policy(site):
    for response in (*map(site.get, ADDRESSES), site.post("/")):
        policy = response.headers["content-security-policy"]
        assert "default-src 'none'" in policy
        assert "unsafe" not in policy
        assert response.headers["x-content-type-options"] == "nosniff"
    assert [site.get(address).status_code for address in ("/docs", "/redoc")] == [404, 404]


def test_only_reading_is_allowed(site):
    assert {site.request(method, "/api/log").status_code for method in ("POST", "PUT", "PATCH", "DELETE")} == {405}


def test_a_real_server_sees_new_entries_and_asks_for_its_token(tmp_path):
    with (
        Store.create(tmp_path / "rulestore.db") as store,
        serving(tmp_path, RULESTORE_TOKEN=TOKEN) as url,
        httpx.Client(base_url=url, auth=("", TOKEN), trust_env=False) as client,
    ):
        assert client.get("/api/log", auth=None).status_code == 401
        assert "Nothing is on record" in client.get("/").text
        store.record([amendment("1", "2024-01-01", {"add": "1", "text": "Fresh words."})])
        assert "Fresh words." in client.get("/read").text
        assert (client.head("/read").status_code, client.head("/read").content) == (200, b"")


def test_it_leaves_even_a_store_of_an_older_format_as_it_was(tmp_path):
    released = Path(__file__).parent.parent / "formats/released/format-1.db"
    copy = Path(shutil.copyfile(released, tmp_path / "old.db"))
    with serving(tmp_path, "--store", copy) as url:
        for address in ("read", "search?q=fees", "report?from=2024-01-01&to=today"):
            assert "members" in httpx.get(url + address, trust_env=False).text
    assert copy.read_bytes() == released.read_bytes()


def test_a_port_in_use_is_a_clear_error(run):
    with socket.create_server(("127.0.0.1", 0)) as ours:
        refused = run("serve", "--port", ours.getsockname()[1])
    assert refused.exit_code == 2
    assert "already in use" in refused.stderr


def test_a_missing_extra_is_named(run, monkeypatch):
    monkeypatch.setitem(sys.modules, "uvicorn", None)
    refused = run("serve", "--port", 0)
    assert refused.exit_code == 2
    assert 'the extra "web"' in refused.stderr
