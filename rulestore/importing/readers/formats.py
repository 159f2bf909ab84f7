"""Choose the reader for a file, after checking that it is what its name says and within the limits."""

import os
import re
from pathlib import Path

from rulestore.errors import InputError, missing_extra
from rulestore.files.decoding import MEGABYTE, decode, read_bytes
from rulestore.importing.readers.blocks import Document
from rulestore.importing.readers.markdown import read_markdown
from rulestore.importing.readers.marks import without_controls
from rulestore.importing.readers.plain import read_plain

MAX_FILE = 50 * MEGABYTE
MAX_TEXT_FILE = 20 * MEGABYTE
MAX_UNPACKED = 100_000_000
MAX_PAGES = 2_000

FORMATS = {
    **dict.fromkeys((".md", ".markdown"), "Markdown"),
    **dict.fromkeys((".txt", ".text"), "plain text"),
    **dict.fromkeys((".html", ".htm", ".xhtml"), "HTML"),
    **dict.fromkeys((".docx", ".docm"), "a Word document"),
    ".pdf": "a PDF",
}

_SIGNATURES = {
    b"%PDF-": "a PDF. Give it the ending .pdf",
    b"PK\x03\x04": "a Word document or another ZIP archive. If it is from Word, give it the ending .docx",
    b"\xd0\xcf\x11\xe0": "an old or encrypted Office file. Save a copy as .docx, without a password",
    b"{\\rtf": "Rich Text. Save a copy as .docx",
    b"\x1f\x8b": "a gzip archive. Unpack it first",
    **dict.fromkeys((b"\x89PNG", b"\xff\xd8\xff", b"II*\0", b"MM\0*"), "a picture. Run OCR on it first"),
}
_PAGE = re.compile(rb"(\xef\xbb\xbf)?\s*(<\?xml[^>]*>\s*)?<(!doctype html|html)", re.IGNORECASE)
_CHARSET = re.compile(rb"<(?:meta[^>]{0,200}charset|\?xml[^>]{0,60}encoding)\s*=\s*[\"']?([\w-]+)", re.IGNORECASE)


def read_document(path: str | os.PathLike[str], redline: bool = False) -> Document:
    name = str(path)
    form = FORMATS.get(Path(path).suffix.lower())
    if form is None:
        raise InputError(
            f"{name}: a document must end in one of {', '.join(FORMATS)}. Save it in one of these formats."
        )
    data = read_bytes(path, MAX_FILE if form in ("a PDF", "a Word document") else MAX_TEXT_FILE)
    if not data.strip():
        raise InputError(f"{name}: the file is empty.")
    try:
        document = _read(data, name, form, redline)
    except ModuleNotFoundError as error:
        raise missing_extra("import", "pdfplumber" if form == "a PDF" else "lxml") from error
    except RecursionError:
        raise InputError(f"{name}: is nested too deeply to be read.") from None
    if not document.before and not document.after:
        advice = " If it holds scanned pages, run OCR on them first." if document.warnings else ""
        raise InputError(f"{name}: has no text.{advice}")
    return document


def _read(data: bytes, name: str, form: str, redline: bool) -> Document:
    if form == "a Word document":
        from rulestore.importing.readers.word import read_word

        return read_word(data, name, redline, MAX_UNPACKED)
    found = next((kind for signature, kind in _SIGNATURES.items() if data.startswith(signature)), None)
    if form != "HTML" and _PAGE.match(data[:1000]):
        found = "a web page. Give it the ending .html, or download the document again"
    if form == "a PDF" and b"%PDF-" in data[:1024]:
        from rulestore.importing.readers.pdf import read_pdf

        return read_pdf(data, name, redline, MAX_PAGES, MAX_UNPACKED)
    if found or form == "a PDF":
        raise InputError(f"{name}: is not {form}: it looks like {found or 'some other kind of file'}.")
    if form == "HTML":
        from rulestore.importing.readers.html import read_html

        return read_html(without_controls(_page_text(data, name)), name, redline)
    text = without_controls(decode(data, name))
    if form == "Markdown":
        document = read_markdown(text.replace("\f", ""), name, redline)
    else:
        document = read_plain(text, name, redline)
    if b"\0" not in data and (foreign := re.search(r"\S{0,20}[^\0-\x7f]\S{0,20}", text)) and not _is_utf8(data):
        document.warnings.append(
            f'The file is not UTF-8 and was read as Windows-1252. If "{foreign[0]}" is wrong, save it as UTF-8.'
        )
    return document


def _is_utf8(data: bytes) -> bool:
    try:
        data.decode("utf-8")
    except UnicodeDecodeError:
        return False
    return True


def _page_text(data: bytes, name: str) -> str:
    """A page that was saved again keeps its old declaration, so that counts only if the bytes are not Unicode."""
    declared = _CHARSET.search(data[:4096])
    encoding = declared[1].decode().lower() if declared else "utf-8"
    # Browsers read Latin-1 as Windows-1252, which `decode` falls back to.
    if not encoding.startswith("utf") and encoding not in ("iso-8859-1", "latin1", "us-ascii") and not _is_utf8(data):
        try:
            data = data.decode(encoding).encode()
        except (LookupError, ValueError):
            raise InputError(f"{name}: cannot be read as {encoding}, which it declares.") from None
    return decode(data, name)
