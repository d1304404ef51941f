"""Build lexicons/en/variants.txt: SCOWL's American and British words, paired by the usual rules."""

import re
from collections.abc import Iterator

from predictor import paths
from scripts import scowl

HEADER = """\
# Derived from SCOWL; see LICENSE.md. Each line: the spelling that is set (a for American, b for
# British), a word that is wrong in it, and the right word.
"""
# American, then British.
PATTERNS = [
    *[("or", "our"), ("iz", "is"), ("yz", "ys"), ("er", "re"), ("ere", "re"), ("eri", "ri")],
    *[("l", "ll"), ("ll", "l"), ("e", "ae"), ("e", "oe"), ("ense", "ence"), ("og", "ogue")],
    *[("gray", "grey"), ("tire", "tyre"), ("curb", "kerb"), ("check", "cheque"), ("paj", "pyj")],
    *[("mold", "mould"), ("molt", "moult"), ("plow", "plough"), ("skep", "scep"), ("coz", "cos")],
    *[("must", "moust"), ("inum", "inium"), ("jewelry", "jewellery"), ("airpl", "aeropl")],
    *[("gram", "gramme"), ("sulf", "sulph"), ("draft", "draught"), ("actic", "actis")],
    *[("artif", "artef"), ("aging", "ageing"), ("specialt", "specialit"), ("dgm", "dgem")],
]


def rewritten(word: str, patterns: list[tuple[str, str]]) -> Iterator[str]:
    for old, new in patterns:
        for match in re.finditer(old, word):
            yield word[: match.start()] + new + word[match.end() :]


def main() -> None:
    shared = scowl.words(70, ["english"])
    american, british = scowl.words(70, ["american"]), scowl.words(70, ["british"])
    common, lines = scowl.words(60), []
    for wanted, own, other, patterns in (
        ("a", american, british, [(b, a) for a, b in PATTERNS]),
        ("b", british, american, PATTERNS),
    ):
        for wrong in sorted((other & common) - own - shared):
            once = list(rewritten(wrong, patterns))
            twice = [word for step in once for word in rewritten(step, patterns)]
            found = [w for w in once + twice if w in own] + [w for w in once if w in shared]
            found = [word for word in found if word in common and (word in own or wanted == "a")]
            if found and not wrong.endswith("'s"):
                lines.append(f"{wanted} {wrong.lower()} {found[0].lower()}\n")
    (paths.ENGLISH / "variants.txt").write_text(HEADER + "".join(lines), encoding="utf-8")


if __name__ == "__main__":
    main()
