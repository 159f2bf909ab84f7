"""The search page, and the form for computed answers."""

from __future__ import annotations

import re
from collections.abc import Container, Iterator
from datetime import date

from fastapi import APIRouter
from fastapi.responses import Response

from rulestore import InputError, Provision, RulestoreError
from rulestore.evaluation import QUESTIONS, Answer, Question
from rulestore.model import search as matching
from rulestore.render import blocks
from rulestore.web.arguments import Arguments
from rulestore.web.edition import Edition
from rulestore.web.visit import Visit, Visiting

MATCHES_A_PAGE = 50
SNIPPETS = 4
_BEFORE, _LENGTH = 70, 280

router = APIRouter()


def _snippet(line: str, query: matching.Query) -> Iterator[tuple[str, bool]]:
    """The part of a line around its first match, in pieces that say whether they match."""
    readable = " ".join(block.text for block in blocks.of_text(line))
    line = readable if query.found_in(readable) else line
    wanted = {word for term in query.terms for word in term}
    stems = tuple(term[-1] for term in query.terms if query.is_stem(term[-1]))
    pieces = [
        (piece, any(word in wanted or word.startswith(stems) for word in matching.words(piece)))
        for piece in re.findall(r"[^\W_]+|[\W_]+", line)
    ]
    first = sum(len(piece) for piece, _ in pieces[: next((at for at, one in enumerate(pieces) if one[1]), 0)])
    start, reached = first - _BEFORE if len(line) > _LENGTH else 0, 0
    if start > 0:
        yield "… ", False
    for piece, matches in pieces:
        if reached > max(start, 0) + _LENGTH:
            yield " …", False
            return
        if reached >= start:
            yield piece, matches
        reached += len(piece)


@router.get("/search")
def search(visit: Visiting) -> Response:
    words, all_time = visit.asked.get("q"), visit.asked.switch("all_time")
    if words is None:
        return visit.render("search.html", leaf=None, all_time=all_time)
    try:
        found = visit.record.search(words, None if all_time else visit.day, rulebook=visit.rulebook, all_time=all_time)
    except RulestoreError as error:
        return visit.render("search.html", refused=error, leaf=None, all_time=all_time)
    query = matching.Query.of(words)

    def snippets(provision: Provision) -> tuple[list[list[tuple[str, bool]]], int]:
        lines = matching.hits(provision, words)
        return [list(_snippet(line, query)) for line in lines[:SNIPPETS]], max(len(lines) - SNIPPETS, 0)

    leaf = visit.leaf(found.provisions, MATCHES_A_PAGE)
    return visit.render("search.html", leaf=leaf, all_time=all_time, snippets=snippets)


def answered(edition: Edition, question: Question, given: Arguments, sent: Container[str]) -> Answer:
    """`sent` names the parameters that came at all, since an empty list of figures is a list."""
    rules = edition.rules(given.get("rulebook"))
    arguments = {one.name: given.get(one.name, "" if one.name in sent else None) for one in question.parameters}
    return (rules.at(given["on"]) if "on" in given else rules).ask(question.name, arguments)


def _day_to_pin(visit: Visit, question: Question, answer: Answer) -> date | None:
    """Naming a day leaves out the closures that take effect after it, so it is pinned only if the answer stays."""
    given = Arguments(visit.asked, on=str(answer.on))
    try:
        same = answered(visit.edition, question, given, [one.name for one in question.parameters]).value == answer.value
    except RulestoreError:
        same = False
    return answer.on if same else None


@router.get("/ask")
def ask(visit: Visiting) -> Response:
    name = visit.asked.get("question", "strike-interval")
    if name not in QUESTIONS:
        raise InputError(f'There is no question "{name[:60]}". The questions are: {", ".join(QUESTIONS)}.')
    question = QUESTIONS[name]
    names = [parameter.name for parameter in question.parameters]
    answer = refused = None
    try:
        answer = answered(visit.edition, question, visit.asked, names) if visit.asked.keys() & names else None
    except RulestoreError as error:
        refused = error
    pins: dict[str, object] = {"question": name, "on": _day_to_pin(visit, question, answer) if answer else visit.day}
    pins |= {name: visit.today for name in names if visit.asked.get(name, "").lower() == "today"}
    return visit.render("ask.html", pins, refused, questions=QUESTIONS, question=question, answer=answer)
