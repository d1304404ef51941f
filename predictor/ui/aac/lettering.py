"""A message in letters large enough to read across a room."""

from functools import lru_cache

from predictor.text.tokens import plain
from predictor.ui.drawing import wrap

_PLAIN_MARKS = str.maketrans("’‘“”–—", "''\"\"--")
# Each font, and how many times to enlarge it. The first that fits is used.
_SIZES = (("banner", 3), ("banner", 2), ("banner", 1), ("standard", 1), ("small", 1), ("mini", 1))


@lru_cache(maxsize=4)
def large(text: str, width: int, height: int) -> list[str]:
    """Lines that fit the space, or none if the text cannot be shown large."""
    from pyfiglet import Figlet, FigletError

    text = "'".join(map(plain, text.translate(_PLAIN_MARKS).split("'")))
    for font, scale in _SIZES if text.isascii() and len(text) < 400 else ():
        figlet, lines = Figlet(font, width=10_000), list[str]()
        # Wrapped here, since the library would break words. The widest rows that fit are taken.
        for letters in range(min(len(text), width // 2), max(map(len, text.split())) - 1, -1):
            try:
                blocks = [figlet.renderText(row.strip()) for row in wrap(text, letters)]
            except FigletError:
                return []
            lines = [line.rstrip() for block in blocks for line in block.splitlines()]
            if len(lines) * scale > height + scale:
                break
            if max(map(len, lines)) * scale <= width:
                ink = {ord("#"): "█" * scale, ord(" "): " " * scale} if font == "banner" else {}
                return [line.translate(ink) for line in lines for _ in range(scale)][:height]
    return []
