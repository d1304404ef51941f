"""The medicines, equipment and therapies that come with the English model, from care.toml."""

import tomllib
from functools import cache
from pathlib import Path
from typing import NamedTuple

from predictor import paths
from predictor.text.word_lists import Spelling, respellings


class CareKind(NamedTuple):
    like: list[str]  # Words of the model that stand where these would.
    everyday: list[str]
    other: list[str]


class CareList(NamedTuple):
    kinds: list[CareKind]
    keys: frozenset[str]
    everyday: frozenset[str]  # Some of those keys.
    variants: list[tuple[str, str]]  # British and American.

    def respellings(self, spelling: Spelling) -> dict[str, str]:
        """For each word that is wrong in this spelling, of care or not, the right one."""
        if spelling == "any":
            return {}
        if spelling == "american":
            own = dict(self.variants)
        else:
            own = {american: british for british, american in self.variants}
        return own | respellings(spelling)


_EMPTY = CareList([], frozenset(), frozenset(), [])


def care_list_for(model: Path) -> CareList:
    """Only the shipped model has any words in it."""
    return _shipped() if model.resolve() == paths.DEFAULT_MODEL.resolve() else _EMPTY


@cache
def _shipped() -> CareList:
    kinds = []
    variants = []
    for table in tomllib.loads((paths.ENGLISH / "care.toml").read_text("utf-8")).values():
        kinds.append(CareKind(*(_words(table[name]) for name in CareKind._fields)))
        for entry in table["everyday"].split() + table["other"].split():
            british, _, american = entry.partition("/")
            if american:
                variants.append((british, american))
    everyday = frozenset(word.lower() for kind in kinds for word in kind.everyday)
    keys = everyday.union(word.lower() for kind in kinds for word in kind.other)
    return CareList(kinds, keys, everyday, variants)


def _words(entries: str) -> list[str]:
    return entries.replace("/", " ").split()
