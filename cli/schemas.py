"""`schema add`, `schema list` and `schema show`."""

from typing import Annotated

import typer

from rulestore.render.terminal import table

from .options import ActorOption, JsonOption, StoreOption
from .output import emit, emit_json, screen
from .stores import open_store
from .writing import print_receipt

NameArgument = Annotated[str, typer.Argument(metavar="NAME", help="A name and a version, such as fee/1.")]

app = typer.Typer(rich_markup_mode=None, no_args_is_help=True)


@app.callback()
def schema() -> None:
    """Add, list and show the schemas that data is checked against.

    \b
    Examples:
      rulestore schema list
    """


@app.command()
def add(
    name: NameArgument,
    file: Annotated[str, typer.Argument(metavar="FILE", help="A JSON Schema 2020-12, in JSON or YAML.")],
    actor: ActorOption = None,
    store: StoreOption = None,
    as_json: JsonOption = False,
) -> None:
    """Store a schema. It can never change.

    \b
    Examples:
      rulestore schema add fee/1 fee.json
    """
    with open_store(store, write=True) as opened:
        print_receipt(opened.add_schema(name, file, actor=actor), as_json)


@app.command("list")
def list_schemas(store: StoreOption = None, as_json: JsonOption = False) -> None:
    """List the stored schemas.

    \b
    Examples:
      rulestore schema list
    """
    with open_store(store) as opened:
        titles = {name: str(opened.schema(name).get("title", "")) for name in opened.schemas()}
    if as_json:
        emit_json({"schemas": [{"name": name, "title": title} for name, title in titles.items()]})
    else:
        emit(table(["schema", "title"], titles.items(), screen()) if titles else "No schemas are stored.")


@app.command()
def show(name: NameArgument, store: StoreOption = None, as_json: JsonOption = False) -> None:
    """Print a stored schema, which is JSON with or without --json.

    \b
    Examples:
      rulestore schema show strike-grid/1
    """
    with open_store(store) as opened:
        emit_json(opened.schema(name))
