"""The limit on unpacked size holds however a PDF's pages are packed."""

import io

import pytest
from reportlab.lib.pdfencrypt import StandardEncryption
from reportlab.pdfgen.canvas import Canvas

from rulestore import InputError
from rulestore.importing.readers.pdf import read_pdf


def packed(**options):
    """A small file whose one page unpacks to more than 100,000 bytes."""
    file = io.BytesIO()
    canvas = Canvas(file, pageCompression=1, **options)
    canvas.drawString(72, 720, "Fees are due.")
    for _ in range(30_000):
        canvas.setLineWidth(1)
    canvas.save()
    assert len(file.getvalue()) < 5000
    return file.getvalue()


@pytest.mark.parametrize(
    "options", [{}, {"encrypt": StandardEncryption("", ownerPassword="owner")}], ids=["open", "locked"]
)
def test_a_file_that_needs_no_password_is_read_within_the_limit(options):
    data = packed(**options)
    assert "Fees are due." in str(read_pdf(data, "a.pdf", False, 10, 1_000_000))
    with pytest.raises(InputError, match="a.pdf: unpacks to more than the limit"):
        read_pdf(data, "a.pdf", False, 10, 100_000)
