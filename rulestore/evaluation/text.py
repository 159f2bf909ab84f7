"""An answer as people read it: the result, the steps, the provisions and circulars, and the caveats."""

from __future__ import annotations

from collections.abc import Iterator, Mapping
from typing import Any

from rulestore.evaluation.answer import Answer
from rulestore.model.figures import spell
from rulestore.model.provision import Provision
from rulestore.render import phrases
from rulestore.render.provision_text import source_lines
from rulestore.render.terminal import PLAIN, Screen, safe_line


def _facts(value: Mapping[str, Any], indent: str = "  ") -> Iterator[str]:
    known = {name.replace("_", " "): part for name, part in value.items() if part is not None}
    width = max(map(len, known), default=0)
    for name, part in known.items():
        if isinstance(part, Mapping):
            yield f"{indent}{name}"
            yield from _facts(part, indent + "  ")
        else:
            yield f"{indent}{name:<{width}}  {spell(part)}"


def _citation(provision: Provision) -> str:
    name = f"{provision.number}  {provision.title}".rstrip()
    presumed = " (presumed)" if provision.certainty == "presumed" else ""
    return f"{name} ({provision.rulebook}). {phrases.validity(provision)}{presumed}."


def answer_text(answer: Answer, screen: Screen = PLAIN) -> str:
    """The terminal form of an answer. Its first line is the result."""
    lines = list(screen.paragraph(screen.styled(safe_line(answer.summary), "bold")))
    # The summary of an underlying already holds all of its value.
    if isinstance(answer.value, Mapping) and answer.question != "underlying":
        lines += [line for fact in _facts(answer.value) for line in screen.paragraph(safe_line(fact), hanging="  ")]
    colour = "cyan" if answer.certainty == "confirmed" else "yellow"
    lines.append(screen.styled(f"By the rules on {answer.on}: {answer.certainty}.", colour))
    sections = {
        "Steps": [f"{number}. {step}" for number, step in enumerate(answer.steps, start=1)],
        "Provisions": [_citation(provision) for provision in answer.provisions],
        "Notes": [f"- {note}" for note in answer.notes],
    }
    for heading, items in sections.items():
        if items:
            lines += ["", screen.styled(heading, "bold")]
            lines += [line for item in items for line in screen.paragraph(safe_line(item), "  ", "  ")]
    lines += source_lines(answer.sources, (provision.text_basis for provision in answer.provisions), screen)
    return "\n".join(lines)
