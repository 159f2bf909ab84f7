"""`log`, `source`, `verify`, `rebuild`, `dump` and `restore`."""

from typing import Annotated

import typer

from rulestore import Store
from rulestore.files.output import replacing
from rulestore.render.log_text import log_text, verification_text
from rulestore.render.terminal import counted, safe_line

from .options import JsonOption, KnownAtOption, RulebookOption, StoreOption
from .output import emit, emit_json, screen, warn
from .stores import DEFAULT, named_store, open_store

OutputOption = Annotated[str, typer.Option("--output", "-o", metavar="FILE", help="The file to write.")]


def _entries(count: int) -> str:
    return counted(count, "entry", "entries")


def log(
    after: Annotated[int, typer.Option(metavar="N", min=0, help="Start after this entry.")] = 0,
    limit: Annotated[int | None, typer.Option(metavar="N", min=0, help="List at most this many.")] = None,
    known_at: KnownAtOption = None,
    store: StoreOption = None,
    as_json: JsonOption = False,
) -> None:
    """List who recorded what, when and why.

    \b
    Examples:
      rulestore log
      rulestore log --after 10 --limit 5 --json
    """
    with open_store(store) as opened:
        entries = opened.log(after, limit, known_at)
    if as_json:
        emit_json({"entries": entries})
    else:
        emit(log_text(entries, screen()))


def source(
    name: Annotated[str, typer.Argument(metavar="ID", help="The amendment.")],
    output: OutputOption,
    known_at: KnownAtOption = None,
    rulebook: RulebookOption = None,
    store: StoreOption = None,
    as_json: JsonOption = False,
) -> None:
    """Give back an amendment's source file, byte for byte.

    \b
    Examples:
      rulestore source 12/24 -o circular.pdf
    """
    with open_store(store) as opened:
        pinned = f"entry:{opened.pinned(known_at).entry}"
        content, cited = opened.source(name, pinned, rulebook), opened.amendment(name, pinned, rulebook).source
    with replacing(output) as scratch:
        scratch.write_bytes(content)
    if as_json:
        emit_json({"output": output, "bytes": len(content), **cited})
    else:
        warn(f"Wrote {cited['file']} to {output}: {counted(len(content), 'byte')}, SHA-256 {cited['sha256']}.")


def verify(
    expect: Annotated[
        str | None, typer.Option(metavar="HASH", help="An earlier head that must be in the chain.")
    ] = None,
    store: StoreOption = None,
    as_json: JsonOption = False,
) -> None:
    """Check the chain, the source files and the index.

    Exits 1 if anything is wrong. Keep the head hash that it prints somewhere else, and give it to --expect next time:
    only that shows a log which has been cut short or wholly rewritten.

    \b
    Examples:
      rulestore verify
      rulestore verify --expect "$(cat last-head.txt)"
    """
    with open_store(store) as opened:
        found = opened.verify(expect)
    if as_json:
        emit_json(found)
    else:
        emit(verification_text(found, screen()))
    if not found.ok:
        raise typer.Exit(1)


def rebuild(store: StoreOption = None) -> None:
    """Remake the index from the log.

    \b
    Examples:
      rulestore rebuild --store rules.db
    """
    with open_store(store, write=True) as opened:
        emit(f"Rebuilt the index from {_entries(opened.rebuild())}.")


def dump(output: OutputOption, store: StoreOption = None) -> None:
    """Write a whole store as JSON Lines.

    \b
    Examples:
      rulestore dump -o rules.jsonl
    """
    with open_store(store) as opened:
        count = opened.dump(output)
        warn(f"Wrote {_entries(count)} to {output}. Head: {opened.head(f'entry:{count}')}")


def restore(
    file: Annotated[str, typer.Argument(metavar="FILE", help="What dump wrote.")], store: StoreOption = None
) -> None:
    """Make a store from a dump, with the same hashes and times.

    The store must be new or empty.

    \b
    Examples:
      rulestore restore rules.jsonl --store copy.db
      rulestore restore rules.jsonl --store postgresql://db.example/rules
    """
    named = named_store(store)
    with Store.restore(file, DEFAULT if named is None else named) as restored:
        emit(safe_line(f"Restored {_entries(restored.entry)} to {restored.location}. Head: {restored.head()}"))
