"""Write a list counter as figures, letters or Roman numerals."""

_NUMERALS = (
    *((1000, "M"), (900, "CM"), (500, "D"), (400, "CD"), (100, "C"), (90, "XC"), (50, "L"), (40, "XL")),
    *((10, "X"), (9, "IX"), (5, "V"), (4, "IV"), (1, "I")),
)


def counter(value: int, style: str) -> str:
    """`style` is the first value as it would be written: "1", "01", "a", "A", "i" or "I"."""
    if not 0 < value < 4000 or style not in ("a", "A", "i", "I"):
        return f"{value:02}" if style == "01" else str(value)
    if style in ("a", "A"):
        return chr(ord(style) + (value - 1) % 26) * ((value - 1) // 26 + 1)
    written = ""
    for worth, numeral in _NUMERALS:
        times, value = divmod(value, worth)
        written += numeral * times
    return written if style == "I" else written.lower()
