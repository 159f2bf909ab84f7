"""The `rulestore` command. Only the module of the command that runs is imported."""

from __future__ import annotations

import io
import sys
from importlib import import_module
from json import JSONDecodeError
from typing import Annotated, Any

import typer
from typer.core import TyperGroup

from rulestore.errors import NotOnRecordError, RulestoreError
from rulestore.storage.location import without_password

from . import stores
from .options import StoreOption
from .output import warn

# In the order in which help lists them.
COMMANDS = {
    "show": "reading:show",
    "diff": "comparing:diff",
    "history": "reviewing:history",
    "search": "searching:search",
    "eval": "evaluate:app",
    "blame": "reviewing:blame",
    "gaps": "reviewing:gaps",
    "upcoming": "comparing:upcoming",
    "report": "report:report",
    "lookup": "lookup:lookup",
    "export": "exporting:export",
    "serve": "serve:serve",
    "init": "writing:init",
    "schema": "schemas:app",
    "record": "writing:record",
    "withdraw": "writing:withdraw",
    "import": "importing:import_command",
    "extract": "importing:extract",
    "log": "auditing:log",
    "source": "auditing:source",
    "verify": "auditing:verify",
    "rebuild": "auditing:rebuild",
    "dump": "auditing:dump",
    "restore": "auditing:restore",
}


class _Commands(TyperGroup):
    def list_commands(self, ctx: Any) -> list[str]:
        return list(COMMANDS)

    def get_command(self, ctx: Any, cmd_name: str) -> Any:
        # Typer suggests a spelling from the commands that it has, so a slip loads them all.
        for name in [cmd_name] if cmd_name in COMMANDS else COMMANDS:
            if name not in self.commands:
                module, _, attribute = COMMANDS[name].partition(":")
                target = getattr(import_module(f".{module}", __package__), attribute)
                holder = typer.Typer(rich_markup_mode=None, add_completion=False)
                if isinstance(target, typer.Typer):
                    holder.add_typer(target, name=name)
                else:
                    holder.command(name)(target)
                self.commands[name] = typer.main.get_group(holder).commands[name]
        return self.commands.get(cmd_name)

    def main(self, args: Any = None, *rest: Any, **options: Any) -> Any:
        # A URL given in the wrong place would come back in a usage error, password and all.
        given = list(sys.argv[1:] if args is None else args)
        for at, word in enumerate(given):
            is_store = word.startswith("--store=") or given[:at][-1:] == ["--store"]
            if word.lower().startswith("postgres") and not is_store:
                given[at] = without_password(word)
        return super().main(given, *rest, **options)

    def invoke(self, ctx: Any) -> Any:
        try:
            return super().invoke(ctx)
        except RulestoreError as error:
            warn(str(error))
            raise typer.Exit(1 if isinstance(error, NotOnRecordError) else 2) from None
        except JSONDecodeError:
            # Users' files are checked where they are read, so this JSON came out of the store.
            warn('The store holds a value that cannot be read, so it is damaged or altered. Run "rulestore verify".')
            raise typer.Exit(2) from None


app = typer.Typer(
    cls=_Commands, rich_markup_mode=None, add_completion=False, no_args_is_help=True, pretty_exceptions_enable=False
)


def _print_version(asked: bool) -> None:
    if asked:
        from importlib.metadata import version

        typer.echo(f"rulestore {version('rulestore')}")
        raise typer.Exit


@app.callback()
def rulestore(
    store: StoreOption = None,
    version: Annotated[
        bool, typer.Option("--version", callback=_print_version, is_eager=True, help="Print the version.")
    ] = False,
) -> None:
    """What the rule was on any date, what was known at the time, and what changed.

    With no store of your own, commands read the bundled Eurex record.
    Exit 0: answered. Exit 1: no rule in force, or a check found something. Exit 2: bad input; nothing was changed.

    \b
    Examples:
      rulestore show "2.6.7(3)" --on 2008-12-22
      rulestore diff 2.6.7 --amendment 293/08
      rulestore history "2.6.7(5)"
    """
    stores.GIVEN_FIRST.set(store)


def main() -> None:
    for stream in (sys.stdout, sys.stderr):
        if isinstance(stream, io.TextIOWrapper):
            stream.reconfigure(errors="backslashreplace")
    app(prog_name="rulestore")
