"""Tell the encoding of a text file that may be too large to hold in memory."""

import codecs
import re
from collections.abc import Iterator
from pathlib import Path

from rulestore.errors import InputError
from rulestore.files.decoding import NOT_WESTERN, marked_encoding

_CHUNK = 1 << 20
_UTF8_LETTER = re.compile(rb"[\xc3-\xc5][\x80-\xbf]|\xe2[\x80\x82][\x80-\xbf]")
_WORD_WITH_ACCENT = re.compile(rb"[A-Za-z]{0,20}[\x80-\xff][A-Za-z\x80-\xff]{0,20}")
_ADVICE = "Name its encoding with --encoding (such as cp1252, cp1250, cp1251 or cp932), or save it as UTF-8."


def find_encoding(path: Path, named: str | None) -> tuple[str, str | None]:
    """Return an encoding in which the whole file can be read, and a warning if it had to be assumed."""
    with path.open("rb") as file:
        opening = file.read(4096)
    stated = marked_encoding(opening) or (_known(named) if named else None)
    if b"\0\0\0" in opening[:64] and not stated:
        raise InputError(f"{path}: is not a text file. A table must be CSV, TSV, XLSX or Parquet.")
    line = _first_undecodable_line(path, stated or "utf-8")
    if line is None:
        return stated or "utf-8", None
    if stated:
        raise InputError(f"{path}:{line}: this line is not valid {stated.removesuffix('-sig')} text. {_ADVICE}")
    example = b""
    for chunk in _chunks(path):
        if NOT_WESTERN.search(chunk):
            raise InputError(f"{path}:{line}: the file is neither UTF-8 nor Western European text. {_ADVICE}")
        if _UTF8_LETTER.search(chunk):
            raise InputError(f"{path}:{line}: this line is not UTF-8, though other text in the file is. {_ADVICE}")
        if not example and (word := _WORD_WITH_ACCENT.search(chunk)):
            example = word[0]
    return "cp1252", (
        f"{path}:{line}: the file is not UTF-8 and was read as Windows-1252. "
        f"If {example.decode('cp1252')!r} is wrong, name the encoding with --encoding."
    )


def _known(named: str) -> str:
    try:
        "a".encode(named)
    except (LookupError, ValueError):
        raise InputError(f"--encoding: {named!r} is not a text encoding. Try utf-8, cp1252 or utf-16.") from None
    return codecs.lookup(named).name


def _first_undecodable_line(path: Path, encoding: str) -> int | None:
    decoder = codecs.getincrementaldecoder(encoding)()
    try:
        for chunk in _chunks(path):
            decoder.decode(chunk)
        decoder.decode(b"", final=True)
    except UnicodeDecodeError:
        with path.open(encoding=encoding, errors="replace") as file:
            line = 1
            while (text := file.read(_CHUNK)) and "\ufffd" not in text:
                line += text.count("\n")
            return line + text.partition("\ufffd")[0].count("\n")
    except UnicodeError:
        return 1
    return None


def _chunks(path: Path) -> Iterator[bytes]:
    with path.open("rb") as file:
        while chunk := file.read(_CHUNK):
            yield chunk
