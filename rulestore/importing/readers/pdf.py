"""PDF with a text layer: its paragraphs, headings, tables, footnotes and marks."""

import io
import logging
import re
from collections import Counter
from functools import reduce

import pdfplumber
from pdfminer.pdfdocument import PDFEncryptionError
from pdfminer.pdfpage import PDFPage
from pdfminer.pdftypes import PDFStream, resolve1

from rulestore.errors import InputError
from rulestore.importing.readers import flow, marks
from rulestore.importing.readers.blocks import SIDES, Document, literal, raised, unread_pictures
from rulestore.importing.readers.flow import Line
from rulestore.importing.readers.furniture import without_furniture
from rulestore.importing.readers.hyphens import Spelling
from rulestore.importing.readers.pdf_lines import Printed, printed_lines
from rulestore.importing.readers.pdf_page import read_page
from rulestore.importing.readers.pdf_streams import check_parsed_streams, check_raw_streams

_NOTE = re.compile(r"([\ufdd0\ufdd2]?)([0-9]{1,3}(?![0-9.])|[⁰¹²³⁴-⁹]{1,3})\)?\s*")
_LOWERED = str.maketrans("⁰¹²³⁴⁵⁶⁷⁸⁹", "0123456789")
_OCR = "Run OCR on it first, for example with ocrmypdf, and import the result."

# pdfminer logs each oddity of a font; with no handler at all, Python would print them among the answers.
logging.getLogger("pdfminer").addHandler(logging.NullHandler())


def read_pdf(data: bytes, name: str, redline: bool, max_pages: int, max_unpacked: int) -> Document:
    check_raw_streams(data, name, max_unpacked)
    pages, pictures = _pages(data, name, redline, max_pages, max_unpacked)
    counts = [sum(len(_all_text(line)) for line in page) for page in pages]
    scanned = [at + 1 for at, areas in enumerate(pictures) if sum(areas) > 0.5 and counts[at] < 100]
    if not any(counts) or len(scanned) == len(pages):
        raise InputError(f"{name}: has no text layer, so it is probably a scan. {_OCR}")
    unknown = sum(_all_text(line).count("\ufffd") for page in pages for line in page)
    if unknown > sum(counts) / 5:
        raise InputError(f"{name}: its fonts do not say which letters they draw, so its text cannot be read. {_OCR}")
    spelling = Spelling(text for page in pages for line in page for text in _all_text(line).split("\n"))
    lines, warnings = _lines(pages, spelling)
    found = flow.paragraphs(lines, spelling)
    readings = [flow.blocks(found, side, literal) for side in (SIDES if redline else [None])]
    warnings += unread_pictures(sum(area > 0.05 for areas in pictures for area in areas))
    warnings += [f"{unknown} signs could not be read and stand as \ufffd."] * bool(unknown)
    if not redline and any(marks.has_deletion(_all_text(line)) for page in pages for line in page):
        warnings.append(marks.STRUCK_OUT)
    doubts = [f"page {page}: is a picture with no text layer, so its words are missing. {_OCR}" for page in scanned]
    return Document(readings[0], readings[-1], warnings, doubts)


def _pages(
    data: bytes, name: str, redline: bool, limit: int, max_unpacked: int
) -> tuple[list[list[Printed]], list[list[float]]]:
    pages, pictures = [], []
    try:
        if b"%%EOF" not in data[-4096:]:
            raise InputError(
                f"{name}: is damaged: its end is missing, so it may have been cut short. Get a fresh copy."
            )
        # Not closed: it holds only bytes in memory, and closing walks every page of a file that was just refused.
        pdf = pdfplumber.open(io.BytesIO(data))
        stated = resolve1(resolve1(pdf.doc.catalog["Pages"]).get("Count", 0))
        if stated > limit or any(at >= limit for at, _ in enumerate(PDFPage.create_pages(pdf.doc))):
            raise InputError(f"{name}: has more than the limit of {limit:,} pages. Split it into its rulebooks.")
        check_parsed_streams(pdf.doc, name, max_unpacked)
        for page in pdf.pages:
            if not all(isinstance(resolve1(part), PDFStream) for part in page.page_obj.contents):
                raise ValueError("the page's content is missing")
            drawing = read_page(page)
            pages.append(printed_lines(drawing, redline))
            pictures.append(drawing.pictures)
            page.close()
    except InputError:
        raise
    # On a broken file the parser fails with errors of every kind, not only its own.
    except Exception as error:
        if any(isinstance(each, PDFEncryptionError) for each in (error, *error.args)):
            raise InputError(f"{name}: is encrypted. Open it and save a copy without a password.") from error
        where = f"page {len(pages) + 1}" if pages else "it"
        raise InputError(f"{name}: is damaged: {where} cannot be read as PDF. Get a fresh copy.") from error
    if len(pages) < max(stated, 1):
        raise InputError(f"{name}: is damaged: {len(pages)} of its {stated} pages can be read. Get a fresh copy.")
    return pages, pictures


def _all_text(line: Printed) -> str:
    return line.text or "\n".join(text for row in line.cells for cell in row for text in cell)


def _lines(pages: list[list[Printed]], spelling: Spelling) -> tuple[list[Line], list[str]]:
    sizes: Counter[float] = Counter()
    for page in pages:
        for printed in page:
            sizes[printed.size] += len(printed.text)
    body = sizes.most_common(1)[0][0] or 10
    large = sorted((size for size in sizes if size > 1.12 * body), reverse=True)
    leading = _leading(pages, body)
    margins = _margins(pages)
    converted: list[list[Line]] = []
    small: set[int] = set()
    for number, page in enumerate(pages, 1):
        converted.append([])
        turns = 0
        for at, printed in enumerate(page):
            above, below = page[at - 1] if at else None, page[min(at + 1, len(page) - 1)]
            # The top of a second column continues the first as the top of a page does.
            turns += above is not None and printed.baseline < above.baseline
            line = Line(printed.text, f"page {number}", number * 100 + turns, printed.baseline)
            left, right = margins[printed.column]
            line.indent = (printed.left - left) / (body / 2)
            line.full = printed.right + below.lead + 1.2 * printed.size > right
            line.spaced = above is None or printed.baseline - above.baseline > (leading + 0.2) * printed.size
            line.prominent = printed.bold or printed.size in large
            if printed.size in large and not marks.unmarked(printed.text).startswith(tuple(flow.BULLETS)):
                line.level = large.index(printed.size) + 1
            line.rows = [[reduce(spelling.join, cell) if cell else "" for cell in row] for row in printed.cells]
            if 0 < printed.size < 0.93 * body:
                small.add(id(line))
            if line.text or any(any(row) for row in line.rows):
                converted[-1].append(line)
    kept, warnings = without_furniture(converted, 3)
    remaining = {id(line) for line in kept}
    for lines in converted:
        _find_footnotes([line for line in lines if id(line) in remaining], small)
    return kept, warnings


def _leading(pages: list[list[Printed]], body: float) -> float:
    """The distance between the lines of a paragraph, as a multiple of the font size."""
    steps = Counter(
        round((second.baseline - first.baseline) / body, 1)
        for page in pages
        for first, second in zip(page, page[1:], strict=False)
        if first.size == second.size == body and second.text[:1].islower()
    )
    return min(max(steps.most_common(1)[0][0], 1.1), 2.5) if steps else 1.25


def _margins(pages: list[list[Printed]]) -> dict[int, tuple[float, float]]:
    margins = {}
    for column in (0, 1, 2):
        lines = [line for page in pages for line in page if line.column == column]
        running = [line for line in lines if line.text and "\t" not in line.text.partition("\t")[2]] or lines
        if running:
            lefts, rights = sorted(line.left for line in running), sorted(line.right for line in running)
            # A page of short lines says nothing of where the margin is.
            least = lefts[0] + (150 if column else 330)
            margins[column] = lefts[len(lefts) // 10], max(rights[len(rights) * 9 // 10], least)
    return margins


def _find_footnotes(lines: list[Line], small: set[int]) -> None:
    """Small print at the foot of a page, which begins with a figure that is raised in the text above."""
    start = len(lines)
    while start and id(lines[start - 1]) in small:
        start -= 1
    noting = False
    for line in lines[start:]:
        if found := _NOTE.match(line.text):
            label = found[2].translate(_LOWERED)
            marker = re.compile(f"(?<![⁰¹²³⁴-⁹]){raised(label)}(?![⁰¹²³⁴-⁹])")
            citing = [each for each in lines[:start] if marker.search(each.text + "".join(map("".join, each.rows)))]
            if citing:
                citing[0].text = marker.sub(f"[^{label}]", citing[0].text, 1)
                citing[0].rows = [[marker.sub(f"[^{label}]", cell) for cell in row] for row in citing[0].rows]
                line.text, noting = f"[^{label}]: {found[1]}{line.text[found.end() :]}", True
        line.note = noting
