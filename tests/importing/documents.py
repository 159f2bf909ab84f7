"""Small documents of our own, written with other libraries than those that read them."""

import re

import docx
from docx.oxml import parse_xml
from docx.oxml.ns import nsdecls
from reportlab.lib.pagesizes import A4
from reportlab.lib.styles import getSampleStyleSheet
from reportlab.platypus import Paragraph, SimpleDocTemplate

W = nsdecls("w")
STYLES = getSampleStyleSheet()


def words(text):
    return re.findall(r"\w+", text)


def write(folder, name, text):
    path = folder / name
    path.write_text(text, encoding="utf-8")
    return path


def pdf(path, story, on_page=lambda canvas, document: None, **options):
    """`story` holds flowables, and texts in ReportLab's markup of which those beginning with # are headings."""

    def flowable(item):
        if not isinstance(item, str):
            return item
        depth = len(item) - len(item.lstrip("#"))
        return Paragraph(item.lstrip("# "), STYLES[f"Heading{depth}" if depth else "BodyText"])

    template = SimpleDocTemplate(str(path), pagesize=A4, **options)
    template.build([flowable(item) for item in story], onFirstPage=on_page, onLaterPages=on_page)
    return path


def numbered_word_document(*levels):
    """A document whose list 77 has these levels, each a number format and a pattern such as "%1.%2"."""
    document = docx.Document()
    numbering = document.part.numbering_part.element
    definitions = "".join(
        f'<w:lvl w:ilvl="{depth}"><w:start w:val="1"/><w:numFmt w:val="{form}"/><w:lvlText w:val="{pattern}"/></w:lvl>'
        for depth, (form, pattern) in enumerate(levels)
    )
    numbering.insert(0, parse_xml(f'<w:abstractNum {W} w:abstractNumId="77">{definitions}</w:abstractNum>'))
    numbering.append(parse_xml(f'<w:num {W} w:numId="77"><w:abstractNumId w:val="77"/></w:num>'))
    return document


def add_paragraph(document, runs, *, style=None, depth=None, tracked=None):
    """`runs` is a text, or a list of texts and of ("ins" or "del", text). `tracked` marks the whole paragraph."""
    properties = f'<w:pStyle w:val="{style}"/>' if style else ""
    if depth is not None:
        properties += f'<w:numPr><w:ilvl w:val="{depth}"/><w:numId w:val="77"/></w:numPr>'
    if tracked:
        properties += f'<w:rPr><w:{tracked} w:id="1" w:author="A"/></w:rPr>'
    content = ""
    for run in [runs] if isinstance(runs, str) else runs:
        mark, text = (tracked, run) if isinstance(run, str) else run
        tag = "delText" if mark == "del" else "t"
        xml = f'<w:r><w:{tag} xml:space="preserve">{text}</w:{tag}></w:r>'
        content += f'<w:{mark} w:id="2" w:author="A">{xml}</w:{mark}>' if mark else xml
    document.element.body.sectPr.addprevious(parse_xml(f"<w:p {W}><w:pPr>{properties}</w:pPr>{content}</w:p>"))
