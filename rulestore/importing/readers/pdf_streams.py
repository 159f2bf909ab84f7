"""The limit on what a PDF unpacks to, checked before the parser unpacks anything whole."""

import io
import re
import zlib

from pdfminer.ascii85 import ascii85decode, asciihexdecode
from pdfminer.lzw import LZWDecoder
from pdfminer.pdfdocument import PDFDocument
from pdfminer.pdfexceptions import PDFObjectNotFound
from pdfminer.pdftypes import PDFStream
from pdfminer.runlength import rldecode

from rulestore.errors import InputError

_STREAM = re.compile(rb">>\s*stream\r?\n(.*?)(?:endstream|\Z)", re.DOTALL)


def _too_large(name: str, limit: int) -> InputError:
    return InputError(f"{name}: unpacks to more than the limit of {limit / 1e6:,.0f} MB.")


def check_raw_streams(data: bytes, name: str, limit: int) -> None:
    """Unpack each stream a piece at a time. The parser would unpack it whole, and silently skip what is damaged."""
    total = 0
    enciphered = b"/Encrypt" in data
    for found in _STREAM.finditer(data):
        heading = data[max(found.start() - 600, 0) : found.start()].rpartition(b" obj")[2]
        filters = re.findall(rb"/(ASCII85|Flate|ASCIIHex|LZW|RunLength)Decode", heading)
        if (
            re.search(rb"/Subtype\s*/Image", heading)
            or b"Flate" not in filters
            or set(filters) - {b"ASCII85", b"Flate"}
        ):
            continue
        layers = [zlib.decompressobj() for _ in range(filters.count(b"Flate"))]
        try:
            packed = ascii85decode(found[1]) if filters[0] == b"ASCII85" else found[1].rstrip(b"\r\n")
            for start in range(0, len(packed), 4096):
                piece = packed[start : start + 4096]
                for layer in layers:
                    piece = layer.decompress(piece, limit + 1)
                total += len(piece)
                if total > limit:
                    raise _too_large(name, limit)
                if layers[0].eof:
                    break
        except (zlib.error, ValueError) as error:
            if not enciphered:
                raise InputError(f"{name}: is damaged: a part of it cannot be unpacked. Get a fresh copy.") from error


def check_parsed_streams(document: PDFDocument, name: str, limit: int) -> None:
    """The same for what raw bytes do not show: enciphered streams, and the rarer filters."""
    room = limit
    for number in {number for table in document.xrefs for number in table.get_objids()}:
        try:
            stream = document.getobj(number)
        except PDFObjectNotFound:
            continue
        if not isinstance(stream, PDFStream) or getattr(stream.get("Subtype"), "name", None) == "Image":
            continue
        data = stream.rawdata or b""
        if data and stream.decipher:
            data = stream.decipher(number, stream.genno or 0, data, stream.attrs)
        for kind, _ in stream.get_filters():
            data = _unpacked(getattr(kind, "name", ""), data, room)
            if len(data) > room:
                raise _too_large(name, limit)
        room -= len(data)


def _unpacked(kind: str, data: bytes, room: int) -> bytes:
    """What one filter makes of the data, stopping soon after there is no more room."""
    if kind in ("FlateDecode", "Fl"):
        try:
            return zlib.decompressobj().decompress(data, room + 1)
        except zlib.error:
            return b""
    if kind in ("LZWDecode", "LZW"):
        unpacked = bytearray()
        for piece in LZWDecoder(io.BytesIO(data)).run():
            unpacked += piece
            if len(unpacked) > room:
                break
        return bytes(unpacked)
    if kind in ("RunLengthDecode", "RL"):
        # Two bytes stand for at most 128.
        return bytes(room + 1) if len(data) * 64 > room else rldecode(data)
    if kind in ("ASCII85Decode", "A85"):
        return ascii85decode(data)
    return asciihexdecode(data) if kind in ("ASCIIHexDecode", "AHx") else data
