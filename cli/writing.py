"""`init`, `record` and `withdraw`."""

from typing import Annotated

import typer

from rulestore import Receipt, Store
from rulestore.render.log_text import receipt_text
from rulestore.render.terminal import safe_line

from .options import ActorOption, JsonOption, RulebookOption, StoreOption
from .output import emit, emit_json, screen
from .stores import DEFAULT, named_store, open_store

DryRunOption = Annotated[bool, typer.Option("--dry-run", help="Show what would change, and record nothing.")]


def print_receipt(receipt: Receipt, as_json: bool) -> None:
    if as_json:
        emit_json(receipt)
    else:
        emit(receipt_text(receipt, screen()))


def init(
    eurex: Annotated[bool, typer.Option("--eurex", help="Start with the bundled Eurex record.")] = False,
    actor: ActorOption = None,
    store: StoreOption = None,
) -> None:
    """Create a store.

    \b
    Examples:
      rulestore init
      rulestore init --eurex --store eurex.db
    """
    named = named_store(store)
    with Store.create(DEFAULT if named is None else named, eurex, actor=actor) as created:
        emit(safe_line(f"Created {created.location}{' with the Eurex record' if eurex else ''}."))


def record(
    paths: Annotated[list[str], typer.Argument(metavar="FILE_OR_FOLDER...", help="Amendments in YAML or JSON.")],
    dry_run: DryRunOption = False,
    correct: Annotated[bool, typer.Option("--correct", help="Supersede the amendments that have these ids.")] = False,
    reason: Annotated[str | None, typer.Option(metavar="TEXT", help="With --correct: why, for the log.")] = None,
    actor: ActorOption = None,
    store: StoreOption = None,
    as_json: JsonOption = False,
) -> None:
    """Record amendment files: all of them, or none.

    \b
    Examples:
      rulestore record circulars/
      rulestore record fees-12-24.yaml --dry-run
      rulestore record fees-12-24.yaml --correct --reason "Postponed by 15/24"
    """
    with open_store(store, write=not dry_run) as opened:
        print_receipt(opened.record(paths, dry_run, actor=actor, correct=correct, reason=reason), as_json)


def withdraw(
    ids: Annotated[list[str], typer.Argument(metavar="ID...", help="The amendments to cancel.")],
    reason: Annotated[str, typer.Option(metavar="TEXT", help="Why, for the log.")],
    corrections: Annotated[
        list[str] | None,
        typer.Option("--correct", metavar="FILE", help="Correct a dependent amendment in the same batch. Repeatable."),
    ] = None,
    dry_run: DryRunOption = False,
    actor: ActorOption = None,
    rulebook: RulebookOption = None,
    store: StoreOption = None,
    as_json: JsonOption = False,
) -> None:
    """Cancel an amendment. The log keeps it.

    \b
    Examples:
      rulestore withdraw 12/24 --reason "Never took effect"
      rulestore withdraw 12/24 --reason "Never took effect" --correct fees-19-24.yaml
    """
    with open_store(store, write=not dry_run) as opened:
        receipt = opened.withdraw(
            ids, reason, rulebook=rulebook, corrections=corrections or (), actor=actor, dry_run=dry_run
        )
    print_receipt(receipt, as_json)
