"""Open the ZIP container of an Office file (DOCX, XLSX), after checking that it is whole and safe to unpack."""

import io
import os
import zipfile
import zlib
from pathlib import Path, PurePath

from rulestore.errors import InputError

MAX_UNPACKED = 200_000_000
MAX_MEMBERS = 10_000

_CHUNK = 1 << 20
_COMPOUND_FILE = b"\xd0\xcf\x11\xe0\xa1\xb1\x1a\xe1"
_WORD, _EXCEL = "a Word document", "an Excel workbook"
_EXPECTED = {".docx": _WORD, ".docm": _WORD, ".dotx": _WORD, ".xlsx": _EXCEL, ".xlsm": _EXCEL, ".xltx": _EXCEL}
_FOLDERS = {"word/": (_WORD, ".docx"), "xl/": (_EXCEL, ".xlsx"), "ppt/": ("a PowerPoint presentation", ".pptx")}
_DAMAGE = (zipfile.BadZipFile, zlib.error, EOFError, NotImplementedError, ValueError, OSError)


def open_archive(
    path_or_bytes: str | os.PathLike[str] | bytes, name: str, *, max_unpacked: int = MAX_UNPACKED
) -> zipfile.ZipFile:
    """Return the open archive, every member of which has been found readable. The caller closes it.

    `name` is how messages call the file, and its ending says which kind of Office file is expected.
    """
    source = io.BytesIO(path_or_bytes) if isinstance(path_or_bytes, bytes) else Path(path_or_bytes)
    _check_signature(_opening(source, name), name)
    try:
        archive = zipfile.ZipFile(source)
    except _DAMAGE as error:
        raise _damaged(name, "its list of contents cannot be read, so it may have been cut short") from error
    try:
        _check_limits(archive, name, max_unpacked)
        _check_kind(archive, name)
        for member in archive.infolist():
            _check_member(archive, member, name)
    except BaseException:
        archive.close()
        raise
    return archive


def _opening(source: io.BytesIO | Path, name: str) -> bytes:
    if isinstance(source, io.BytesIO):
        return source.read(_CHUNK)
    try:
        with source.open("rb") as file:
            return file.read(_CHUNK)
    except OSError as error:
        raise InputError(f"{name}: cannot be read: {error.strerror}.") from error


def _check_signature(opening: bytes, name: str) -> None:
    if opening.startswith(b"PK"):
        return
    if not opening:
        raise InputError(f"{name}: the file is empty.")
    if opening.startswith(_COMPOUND_FILE):
        # Office wraps an encrypted file in the same container that the old binary formats use.
        if "EncryptedPackage".encode("utf-16-le") in opening:
            raise _encrypted(name)
        raise InputError(
            f"{name}: is in the old binary Office format (.doc, .xls) or is encrypted. "
            "Open it and save a copy as .docx or .xlsx, without a password."
        )
    start = opening[:1024].removeprefix(b"\xef\xbb\xbf").lstrip().lower()
    signatures = {b"%pdf": "a PDF", b"{\\rtf": "Rich Text", b"<": "HTML or XML", b"par1": "Parquet"}
    found = next((kind for signature, kind in signatures.items() if start.startswith(signature)), None)
    if found is None and (b"\0" not in start or start.startswith((b"\xff\xfe", b"\xfe\xff"))):
        found = "plain text"
    raise _mislabelled(name, found or "some other kind of file")


def _check_limits(archive: zipfile.ZipFile, name: str, max_unpacked: int) -> None:
    members = archive.infolist()
    if len(members) > MAX_MEMBERS:
        raise InputError(f"{name}: holds {len(members):,} parts; the limit is {MAX_MEMBERS:,}.")
    # A member cannot unpack to more than it declares: zipfile stops there, and the checksum then fails.
    unpacked = sum(member.file_size for member in members)
    if unpacked > max_unpacked:
        raise InputError(f"{name}: unpacks to {unpacked / 1e6:,.0f} MB; the limit is {max_unpacked / 1e6:,.0f} MB.")
    if any(member.flag_bits & 1 for member in members):
        raise _encrypted(name)


def _check_kind(archive: zipfile.ZipFile, name: str) -> None:
    members = archive.namelist()
    if "[Content_Types].xml" not in members:
        if "mimetype" in members:
            raise InputError(f"{name}: is an OpenDocument file. Open it and save a copy as .docx or .xlsx.")
        raise InputError(f"{name}: is a ZIP archive, but not an Office file. Unpack it and name the file inside.")
    expected = _EXPECTED.get(PurePath(name).suffix.lower())
    found = [kind for folder, kind in _FOLDERS.items() if any(member.startswith(folder) for member in members)]
    if expected and found and all(kind != expected for kind, _ in found):
        raise InputError(f"{name}: is {found[0][0]}, not {expected}. Give it the ending {found[0][1]}.")
    if "xl/workbook.bin" in members:
        raise InputError(f"{name}: is a binary workbook (.xlsb). Open it and save a copy as .xlsx.")


def _check_member(archive: zipfile.ZipFile, member: zipfile.ZipInfo, name: str) -> None:
    # Office uses only these two methods, and zipfile does not bound the memory that the others take.
    if member.compress_type not in (zipfile.ZIP_STORED, zipfile.ZIP_DEFLATED):
        raise _damaged(name, f"its part {member.filename!r} is packed in a way that Office does not use")
    try:
        with archive.open(member) as part:
            opening = part.read(_CHUNK)
            while part.read(_CHUNK):
                pass
    except _DAMAGE as error:
        raise _damaged(name, f"its part {member.filename!r} cannot be unpacked") from error
    if member.filename.lower().endswith((".xml", ".rels")) and b"<!DOCTYPE" in opening.replace(b"\0", b""):
        raise InputError(
            f"{name}: its part {member.filename!r} declares a DOCTYPE, which Office never writes "
            "and which could pull in other files. Open the file and save it again."
        )


def _damaged(name: str, cause: str) -> InputError:
    return InputError(f"{name}: is damaged: {cause}. Get a fresh copy.")


def _encrypted(name: str) -> InputError:
    return InputError(f"{name}: is encrypted. Open it and save a copy without a password.")


def _mislabelled(name: str, found: str) -> InputError:
    expected = _EXPECTED.get(PurePath(name).suffix.lower(), "an Office file")
    return InputError(f"{name}: is not {expected}: it looks like {found}. Give it the ending that fits.")
