"""The one place where a user's file becomes text."""

from __future__ import annotations

import codecs
import os
import re
import stat

from rulestore.errors import InputError

MEGABYTE = 1024 * 1024

# Western words have an accent here and there. Other scripts, read as Windows-1252, give unbroken runs of them.
# A row of one sign, such as dots that lead to a page number, is no word. The last five bytes are not in that code page.
NOT_WESTERN = re.compile(rb"(?!(.)\1\1)[\x80-\x9f\xa1-\xff]{3}[\xa1-\xff]|[\x81\x8d\x8f\x90\x9d]")

# UTF-32's little-endian mark begins with UTF-16's, so it is tried first.
_MARKS = (
    (codecs.BOM_UTF8, "utf-8-sig"),
    (codecs.BOM_UTF32_LE, "utf-32"),
    (codecs.BOM_UTF32_BE, "utf-32"),
    (codecs.BOM_UTF16_LE, "utf-16"),
    (codecs.BOM_UTF16_BE, "utf-16"),
)


def read_bytes(path: str | os.PathLike[str], limit: int) -> bytes:
    """A file's content, refusing one of more than `limit` bytes without reading it all."""
    try:
        status = os.stat(path)
        if stat.S_ISDIR(status.st_mode):
            raise InputError(f"{path}: this is a folder, not a file.")
        if status.st_size <= limit:
            with open(path, "rb") as file:
                if len(content := file.read(status.st_size + 1 if status.st_size else limit + 1)) <= limit:
                    return content
    except FileNotFoundError:
        raise InputError(f"{path}: no such file.") from None
    except (OSError, ValueError) as error:
        raise InputError(f"{path}: cannot be read: {getattr(error, 'strerror', None) or error}.") from None
    raise InputError(f"{path}: the file is larger than the limit of {limit / MEGABYTE:g} MB.")


def decode(content: bytes, name: str) -> str:
    """Text with plain line ends, from UTF-8, UTF-16, UTF-32 or Windows-1252."""
    encoding = marked_encoding(content)
    try:
        text = content.decode(encoding or "utf-8")
    except UnicodeDecodeError as error:
        if encoding:
            label = encoding.removesuffix("-sig").upper()
            raise InputError(f"{name}: the file starts as {label} but is damaged at byte {error.start}.") from None
        text = _legacy(content, name, error.start)
    if "\0" in text:
        raise InputError(f"{name}: this is not a text file.")
    # Old Windows tools end a file with Ctrl-Z, and some double the carriage return or the byte-order mark.
    return text.lstrip("\ufeff").removesuffix("\x1a").replace("\r\r\n", "\n").replace("\r\n", "\n").replace("\r", "\n")


def marked_encoding(content: bytes) -> str | None:
    """The Unicode encoding that the start of a file shows, by a byte-order mark or by its zero bytes."""
    for mark, encoding in _MARKS:
        if content.startswith(mark):
            return encoding
    start = content[:400]
    even, odd = start[::2].count(0), start[1::2].count(0)
    if max(even, odd) > len(start) // 4 and min(even, odd) <= len(start) // 40:
        return "utf-16-be" if even > odd else "utf-16-le"
    return None


def _legacy(content: bytes, name: str, first_bad: int) -> str:
    if b"\0" in content:
        raise InputError(f"{name}: this is not a text file.")
    line = content.count(b"\n", 0, first_bad) + 1
    # A legacy file forms a valid UTF-8 sequence only by rare chance, so several mean that two files were joined.
    mixed = content.decode("utf-8", "replace")
    invalid = mixed.count("\ufffd")
    valid = len(mixed) - len(mixed.encode("ascii", "ignore")) - invalid
    if valid and valid * 4 >= invalid:
        raise InputError(f"{name}:{line}: the file mixes UTF-8 with another encoding. Save all of it as UTF-8.")
    if NOT_WESTERN.search(content):
        raise InputError(f"{name}:{line}: the file is not UTF-8, UTF-16 or Windows-1252. Save it as UTF-8.")
    return content.decode("cp1252")
