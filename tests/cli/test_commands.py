"""Choosing a store, exit codes, help, and what people read."""

import json
import re
import sqlite3
import subprocess
import sys
from pathlib import Path

import pytest
from rulestore.cli.main import COMMANDS

from rulestore import Store
from rulestore.render.diff_text import diff_text
from rulestore.render.provision_text import extract_text
from rulestore.render.terminal import Screen
from tests.amendments import FEES, add, amend, amendment, fee_table, renumber, rows
from tests.conftest import ROOT


@pytest.fixture
def fees(run):
    """A rulestore.db in the current folder."""
    with Store.create("rulestore.db") as store:
        store.add_schema("fees/1", FEES)
        store.record(
            amendment("1/24", "2024-01-01", add("4.1", "Fees are due in 30 days."), fee_table("Annex B", A=1, B=2))
        )
        edits = {"add": rows(C=4), "change": rows(A=3), "remove": [{"code": "B"}]}
        changes = (amend("4.1", "Fees are due in 14 days."), renumber("4.1", "4.2"), amend("Annex B", rows=edits))
        store.record(amendment("2/24", "2024-07-01", *changes))
        yield store


def test_the_bundled_record_answers_only_when_there_is_no_store(run, monkeypatch):
    assert "bundled Eurex record" in run("show", "2.6.7").stderr
    assert "rulestore init" in run("record", "anything.yaml").stderr
    for missing in (run("show", "2.6.7", "--store", "lost.db"), run("--store", "lost.db", "log")):
        assert (missing.exit_code, "lost.db: there is no such store" in missing.stderr) == (2, True)
    assert list(Path().iterdir()) == []
    assert run("init").exit_code == 0
    assert run("show", "2.6.7")[::2] == (1, "")
    assert "exists already" in run("init").stderr
    monkeypatch.setenv("RULESTORE_STORE", "eurex?#%.db")
    run("init", "--eurex")
    assert run("show", "2.6.7")[::2] == (0, "")
    assert run("show", "2.6.7", "--store", "rulestore.db").exit_code == 1


def test_the_bundled_record_is_the_same_without_a_cache_and_after_damage(run, tmp_path, monkeypatch, eurex):
    monkeypatch.setenv("XDG_CACHE_HOME", str(tmp_path / "cache"))
    Store.eurex().close()
    (cached,) = (tmp_path / "cache/rulestore").iterdir()
    cached.write_text("Damaged.")
    assert run("verify", "--json").json["head"] == eurex.head()
    monkeypatch.setenv("XDG_CACHE_HOME", str(cached))
    assert run("verify", "--json").json["head"] == eurex.head()


def test_a_file_that_is_no_store_is_left_alone(run):
    Path("notes.txt").write_text("These are my notes, and no database.")
    Path("empty.db").touch()
    sqlite3.connect("other.db").execute("CREATE TABLE t (a)").connection.close()
    before = {path: path.read_bytes() for path in Path().iterdir()}
    for path in before:
        for arguments in (["show"], ["record", "notes.txt"], ["rebuild"]):
            result = run(*arguments, "--store", path)
            assert (result.exit_code, "not a rulestore store" in result.stderr) == (2, True)
    assert {path: path.read_bytes() for path in Path().iterdir()} == before


def test_a_damaged_store_is_reported_and_repaired(run, fees):
    with sqlite3.connect("rulestore.db") as connection:
        connection.execute("UPDATE wording SET data = '{' WHERE data IS NOT NULL")
    connection.close()
    damaged = run("show", "annex b")
    assert (damaged.exit_code, "rulestore verify" in damaged.stderr) == (2, True)
    assert [run(*words).exit_code for words in (["verify"], ["rebuild"], ["verify"], ["show", "annex b"])] == [
        1,
        0,
        0,
        0,
    ]


def test_no_output_overwrites_a_store(run, fees):
    assert "would destroy it" in run("dump", "-o", "rulestore.db").stderr
    assert fees.verify().ok


def test_a_diff_reads_without_colour_in_both_directions(run, fees):
    forwards = run("diff", "--from", "2024-01-01", "--to", "1 Jul 2024")
    assert forwards.stdout.split("In r:\n\n")[1].split("\nSources")[0].splitlines() == [
        "4.1 -> 4.2",
        "    Moved from 4.1 and amended by 2/24, effective 2024-07-01.",
        "    Fees are due in [-30-]{+14+} days.",
        "",
        "Annex B",
        "    Amended by 2/24, effective 2024-07-01.",
        "",
        "    code         fee",
        "    ----  ----------",
        " ~  A     [-1-]{+3+}",
        " -  B              2",
        " +  C              4",
        "    (1 row added, 1 row removed, 1 row changed)",
    ]
    backwards = run("diff", "4.2", "--from", "2024-07-01", "--to", "2024-01-01", "--exit-code")
    assert (forwards.exit_code, backwards.exit_code) == (0, 1)
    assert "4.2 -> 4.1" in backwards.stdout
    assert "[-14-]{+30+}" in backwards.stdout
    assert run("diff", "--from", "2024-01-01", "--to", "2024-06-30", "--exit-code").exit_code == 0


def test_the_json_has_the_fields_of_the_design(run, fees):
    shown = run("show", "annex b", "--on", "2024-07-01", "--known-at", "entry:3", "--json").json
    assert (shown["on"], shown["known_at"]) == ("2024-07-01", "entry:3")
    fields = {"rulebook", "id", "number", "title", "text", "schema", "data", "status", "certainty"}
    assert shown["provisions"][0].keys() >= fields | {"valid_from", "valid_until", "amendment", "notes"}
    change = run("diff", "--amendment", "2/24", "--json").json["changes"][0]
    assert [change[name] for name in ("kind", "number", "old_number", "amendments")] == [
        "renumbered",
        "4.2",
        "4.1",
        ["2/24"],
    ]
    assert run("log", "--json").json["entries"][0].keys() >= {"entry", "recorded_at", "actor", "kind", "id", "hash"}


def test_figures_in_json_keep_their_spelling(run):
    assert '"interval": 0.10\n' in run("show", "2.6.7 (3)", "--on", "2008-12-22", "--json").stdout


def test_show_gives_the_range_the_circular_and_the_caveats(run):
    text = run("show", "2.6.7(4)", "--on", "2011-01-01").stdout
    for said in (
        "In force from 2010-01-18, by GB11 (presumed)",
        "checked only through",
        "Inferred",
        "model-made summary",
    ):
        assert said in text


@pytest.mark.parametrize("arguments", [["show"], ["history"], ["blame"], ["diff", "--amendment", "GB11"]])
def test_a_mistyped_number_gets_suggestions(run, arguments):
    result = run(*arguments, "anex b")
    assert result.exit_code == 1
    assert "Did you mean Annex B" in result.stdout + result.stderr


@pytest.mark.parametrize(
    "arguments, cause",
    [
        (["show", "4.1", "--on", "03/12/2008"], "ambiguous"),
        (["show", "4.1", "--known-at", "yesterday"], "entry:12"),
        (["show", ""], "number is text"),
        (["diff"], "two dates"),
        (["diff", "--from", "2024-01-01"], "two dates"),
        (["diff", "--amendment", "2/42"], "Did you mean 2/24"),
        (["diff", "--on", "2024-01-01"], "--known-from"),
        (["gaps", "--rulebook", "s"], "On record: r"),
        (["schema", "show", "fee/1"], "On record: fees/1"),
        (["search", "fees", "--on", "today", "--all-time"], "either"),
        (["record", "x.yaml", "--reason", "Why"], "goes with --correct"),
        (["shwo"], "show"),
    ],
)
def test_bad_arguments_exit_2_with_the_cause(run, fees, arguments, cause):
    result = run(*arguments)
    assert (result.exit_code, result.stdout) == (2, "")
    assert cause in result.stderr


def test_stored_text_cannot_act_on_a_terminal(run, fees):
    nasty = "\x1b[2J\x9b\u202e\r[bold]kept[/bold]"
    table = {"schema": "fees/1", "data": {"currency": nasty, "rows": rows(**{nasty: 1})}}
    change = add("9", nasty, title=nasty, notes=[nasty], **table)
    Path("n.json").write_text(json.dumps(amendment("3/24", "2024-08-01", change, title=nasty, text_basis=nasty)))
    for arguments in (
        *(["record", "n.json", "--dry-run"], ["record", "n.json", "--actor", nasty], ["log"], ["log", "--json"]),
        *(["show", "9"], ["show", "9", "--json"], ["history", "9"], ["blame", "9"], ["search", "kept"]),
        ["withdraw", "3/24", "--reason", nasty],
    ):
        text = run(*arguments).stdout
        assert not re.search("[\x1b\x9b\u202e\r]", text), arguments
        assert "[bold]kept" in text or "--actor" in arguments


def test_a_narrow_coloured_screen_has_the_same_words(eurex):
    for render, result in (
        (extract_text, eurex.show("2.6.7", "2010-01-18")),
        (diff_text, eurex.diff(amendment="293/08")),
    ):
        coloured = render(result, Screen(90, colour=True))
        plain = re.sub(r"\x1b\[\d+m", "", coloured)
        assert plain != coloured
        assert sorted(re.findall(r"\w+", plain)) == sorted(re.findall(r"\w+", render(result)))
        assert max(map(len, plain.splitlines())) <= 90


@pytest.mark.parametrize("name", COMMANDS)
def test_every_command_has_an_example_and_is_documented(run, name):
    assert re.search(rf"Examples:\s+rulestore {name}\b", run(name, "--help").stdout)
    assert f"`{name}" in (ROOT / "docs/commands.md").read_text()


def test_reading_imports_nothing_that_writes(fees):
    script = (
        "import sys, atexit; atexit.register(lambda: print(*sys.modules)); from rulestore.cli.main import main; main()"
    )
    printed = subprocess.run([sys.executable, "-c", script, "show", "4.2"], capture_output=True, text=True, check=True)
    assert "14 days" in printed.stdout
    assert {"sqlmodel", "sqlalchemy", "alembic", "jsonschema", "yaml", "pendulum", "rich"}.isdisjoint(
        printed.stdout.split()
    )
