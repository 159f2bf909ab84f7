"""`rulestore eval`: one command for each question in the library's table."""

from collections.abc import Callable
from inspect import Parameter as Argument
from inspect import Signature
from shlex import quote
from typing import Annotated, Any

import typer

from rulestore.evaluation import QUESTIONS, Parameter, Question, Rules, answer_text

from .options import JsonOption, KnownAtOption, OnOption, RulebookOption, StoreOption, StrictOption
from .output import emit, emit_json, screen, warn
from .stores import open_store

app = typer.Typer(
    help="""Compute an answer from the rules in force: strikes, expiries, delivery and clearing.

    \b
    Examples:
      rulestore eval strike-interval --group NL11 --price 22 --months 2 --on 2008-12-22
      rulestore eval last-trading-day --group DE11 --month 2019-04
    """,
    no_args_is_help=True,
    add_completion=False,
    rich_markup_mode=None,
)

_METAVARS = {"text": "TEXT", "figure": "FIGURE", "figures": "FIGURES", "whole": "N", "date": "DATE", "month": "YYYY-MM"}
_SHORT_FLAGS = {"option_type": ["--type"], "product_class": ["--class"]}
_ON_EXERCISE = Annotated[
    str | None, typer.Option("--on", metavar="DATE", help="The day whose rules apply. The day of exercise if left out.")
]
_SHARED = (
    ("on", OnOption, None),
    ("known_at", KnownAtOption, None),
    ("rulebook", RulebookOption, None),
    ("strict", StrictOption, False),
    ("as_json", JsonOption, False),
    ("store", StoreOption, None),
)


def _argument(parameter: Parameter) -> Argument:
    """Values stay text here, so that the library reads them and words their errors as it does for every caller."""
    flags = [parameter.flag, *_SHORT_FLAGS.get(parameter.name, ())]
    metavar = "|".join(parameter.choices) or _METAVARS.get(parameter.kind)
    option = typer.Option(*flags, help=parameter.help, metavar=metavar)
    kinds: dict[str, Any] = {"flag": bool, "figures": list[str]}
    annotation = Annotated[kinds.get(parameter.kind, str | None), option]  # type: ignore[valid-type]
    default = Argument.empty if parameter.required else False if parameter.kind == "flag" else None
    return Argument(parameter.name, Argument.KEYWORD_ONLY, default=default, annotation=annotation)


def _help(question: Question) -> str:
    flags = {parameter.name: parameter.flag for parameter in question.parameters} | {"on": "--on"}
    examples = (
        " ".join([f"  rulestore eval {question.name}", *(f"{flags[name]} {quote(text)}" for name, text in one.items())])
        for one in question.examples
    )
    return "\n".join([question.help, "", "\b", "Examples:", *examples])


def _command(question: Question) -> Callable[..., None]:
    def command(**given: Any) -> None:
        on, known_at, rulebook, strict, as_json, store = (given.pop(name) for name, _, _ in _SHARED)
        with open_store(store) as opened:
            answer = Rules(opened, on, known_at, rulebook).ask(question.name, given)
        if as_json:
            emit_json(answer)
        else:
            emit(answer_text(answer, screen()))
        if strict and answer.certainty == "presumed":
            warn("The answer is only presumed, and --strict was given.")
            raise typer.Exit(1)

    shared = [Argument(name, Argument.KEYWORD_ONLY, default=value, annotation=kind) for name, kind, value in _SHARED]
    if question.name == "delivery":
        shared[0] = shared[0].replace(annotation=_ON_EXERCISE)
    arguments = [*map(_argument, question.parameters), *shared]
    command.__signature__ = Signature(arguments)  # type: ignore[attr-defined]
    command.__annotations__ = {argument.name: argument.annotation for argument in arguments}
    return command


for _question in QUESTIONS.values():
    app.command(_question.name, help=_help(_question), short_help=_question.help)(_command(_question))
