"""Differences as one self-contained HTML page."""

from __future__ import annotations

from rulestore.model.results import Diff
from rulestore.render.citations import Citations
from rulestore.render.pages import document


def diff_html(diff: Diff) -> str:
    return document("diff.html", diff=diff, citations=Citations(diff.sources))
