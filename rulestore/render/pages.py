"""The Jinja templates that the HTML diff, the audit report and the site share."""

from __future__ import annotations

from base64 import b64encode
from collections.abc import Iterable
from functools import cache
from hashlib import sha256
from importlib.resources import files
from typing import Any

from jinja2 import ChoiceLoader, Environment, PackageLoader, StrictUndefined
from markupsafe import Markup

from rulestore.model.difference import Difference
from rulestore.model.figures import spell
from rulestore.model.provision import Provision
from rulestore.model.results import Comparison
from rulestore.render import phrases
from rulestore.render.blocks import wording
from rulestore.render.blocks_html import blocks_html, line_html, side_by_side
from rulestore.render.redline import redline
from rulestore.render.terminal import counted, safe


def _shown(value: object) -> object:
    """Characters that reorder text could make stored words read as something else, so they are spelt out."""
    return safe(value) if type(value) is str else value


def sentence(text: str) -> str:
    return f"{text[:1].upper()}{text[1:]}."


def reasons_of(change: Difference) -> list[str]:
    """Those of a difference's notes that say why it is only presumed."""
    return [reason for side in (change.before, change.after) if side for reason in side.reasons]


def text_bases(shown: Iterable[Difference | Provision]) -> list[str]:
    """What is said about the text of these, on both sides of a difference."""
    sides = (side for one in shown for side in ((one.before, one.after) if isinstance(one, Difference) else (one,)))
    return list(dict.fromkeys(side.text_basis for side in sides if side and side.text_basis))


@cache
def environment(*packages: str) -> Environment:
    """The shared templates, and those of any further packages."""
    templates = Environment(
        loader=ChoiceLoader([PackageLoader(package) for package in (*packages, "rulestore.render")]),
        autoescape=True,
        undefined=StrictUndefined,
        finalize=_shown,
        trim_blocks=True,
        lstrip_blocks=True,
        auto_reload=False,
    )
    for function in (blocks_html, line_html, side_by_side, redline, counted, sentence, reasons_of, text_bases, spell):
        templates.globals[function.__name__] = function
    templates.globals.update(phrases=phrases, wording=wording, KNOWLEDGE=Comparison(known_from=0))
    return templates


@cache
def stylesheet() -> str:
    return files("rulestore.render").joinpath("templates/document.css").read_text("utf-8")


def document(template: str, **context: Any) -> str:
    """A page that needs no other file, and that is allowed to load or run nothing."""
    style = stylesheet()
    policy = f"default-src 'none'; style-src 'sha256-{b64encode(sha256(style.encode()).digest()).decode()}'"
    return environment().get_template(template).render(context, style=Markup(style), policy=Markup(policy), link=None)
