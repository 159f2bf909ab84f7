"""Every example in the README and the docs runs, page by page, in an empty folder.

In a `console` block each `$ rulestore ...` line must exit 0, or as its `# exit N` says, and print the lines shown
after it in that order; `...` stands for anything. A `python` block is executed. A block with a `title="name"` is
written to that file. Other blocks are not run.
"""

import re
import shlex
from pathlib import Path

import pytest

from tests.conftest import ROOT

PAGES = [ROOT / "README.md", *sorted((ROOT / "docs").glob("*.md"))]
BLOCK = re.compile(r'^```(\w*)(?: title="([^"]+)")?\n(.*?)^```$', re.M | re.S)


def run_console(run, block):
    for example in re.split(r"^\$ ", block.replace("\\\n", ""), flags=re.M)[1:]:
        command, _, shown = example.partition("\n")
        program, *arguments = shlex.split(command, comments=True)
        assert program == "rulestore"
        result = run(*arguments)
        expected = re.search(r"# exit (\d)$", command)
        assert result.exit_code == (int(expected[1]) if expected else 0), f"{command}\n{result.stderr}"
        rest = " ".join((result.stdout + result.stderr).split())
        for piece in re.split(r"\.\.\.|\n", shown):
            if words := " ".join(piece.split()):
                assert words in rest, f"{command}\n{result.stdout}{result.stderr}"
                rest = rest.partition(words)[2]


@pytest.mark.parametrize("page", PAGES, ids=lambda page: page.name)
def test_the_examples_run_and_the_links_lead_somewhere(run, page):
    text = page.read_text(encoding="utf-8")
    names = {}
    for language, title, block in BLOCK.findall(text):
        if title:
            Path(title).parent.mkdir(parents=True, exist_ok=True)
            Path(title).write_text(block, encoding="utf-8")
        elif language == "console":
            run_console(run, block)
        elif language == "python":
            exec(compile(block, page.name, "exec"), names)
    for target in re.findall(r"\]\((?!https?:|#)([^)#]+)", BLOCK.sub("", text)):
        assert (page.parent / target).exists(), target
    assert page.name == "README.md" or f"docs/{page.name}" in PAGES[0].read_text(encoding="utf-8")
