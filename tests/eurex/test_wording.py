"""The record takes Eurex's facts, and none of its sentences."""

import re
from pathlib import Path

import pytest

ROOT = Path(__file__).parents[2]
RUN = 8
# Names cannot be paraphrased.
NAMES = re.compile(r"eurex clearing ag|three month euribor|mid curve|new year s eve")


def words(text):
    return NAMES.sub("name", " ".join(re.findall(r"[a-z]+|\d[\d.]*", text.lower()))).split()


def runs(text):
    """Each run of words that is prose, and not mostly figures or months."""
    found = words(text)
    facts = re.compile(r"[\d.]+|january|march|april|june|july|september|october|december")
    every = (found[at : at + RUN] for at in range(len(found) - RUN + 1))
    return {" ".join(run) for run in every if sum(bool(facts.fullmatch(word)) for word in run) < RUN // 2}


@pytest.fixture
def official(shared):
    texts = sorted((shared / "circulars").glob("*.txt"))
    assert len(texts) == 5
    return set().union(*(runs(path.read_text(encoding="utf-8")) for path in texts))


def test_the_check_sees_a_copied_sentence(shared, official):
    text = (shared / "circulars" / "british-options-gb11.txt").read_text(encoding="utf-8")
    assert runs(max(text.splitlines(), key=len).upper()) & official


@pytest.mark.parametrize(
    "pattern",
    ["amendments/*.yaml", "schemas/*.json", "docs/e[uv]*.md", "rulestore/evaluation/*.py", "tests/e[uv]*/*.py"],
)
def test_no_run_of_official_words_is_copied(official, pattern):
    paths = sorted(ROOT.glob(pattern))
    assert paths
    copied = {path.name: sorted(runs(path.read_text(encoding="utf-8")) & official) for path in paths}
    assert {name: found for name, found in copied.items() if found} == {}


def test_every_version_says_that_it_is_a_summary(eurex):
    assert {version.text_basis for version in eurex.versions()} == {"A model-made summary, not the official wording."}
