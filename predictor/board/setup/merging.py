"""A three-way merge of two edits to one list, which never ends in a conflict.

A line that either side added is kept, and one that either side removed is gone. So a line that
both sides rewrote is kept in both forms. Lines are merged heading by heading, since a merge of the
whole text could leave a line under the wrong one.
"""

from collections import Counter, defaultdict
from collections.abc import Callable, Collection, Iterable, Sequence
from dataclasses import dataclass, field
from typing import TypeVar

T = TypeVar("T")
Key = tuple[str, int]  # A text, and how often it has come before.
NameOfHeading = Callable[[str], str | None]


@dataclass
class _Section:
    heading: str = ""  # The lines above the first heading have none.
    lines: list[str] = field(default_factory=list)
    gap: list[str] = field(default_factory=list)  # The blank lines that end it.


def merge(
    base: Sequence[str], ours: Sequence[str], theirs: Sequence[str], name_of: NameOfHeading
) -> list[str]:
    """`base` with the changes of both sides. `name_of` gives a name only for a heading."""
    if theirs in (base, ours):
        return list(ours)
    if ours == base:
        return list(theirs)
    removed = _removed(base, ours, theirs)
    old, our, their = (_sections(lines, name_of) for lines in (base, ours, theirs))
    kept = _survivors(old, our, their)
    merged = []
    for key in _in_order(list(old), list(our), list(their)):
        section = _merge_section(old.get(key, _Section()), our.get(key), their.get(key))
        lines = [line for line in section.lines if line not in removed]
        if key in kept or any(map(str.strip, lines)):
            heading = [section.heading] if section.heading else []
            merged += [*heading, *lines, *section.gap]
    return merged


def _removed(base: Sequence[str], ours: Sequence[str], theirs: Sequence[str]) -> set[str]:
    """The lines that one side removed. The other may have moved them, but has made no copy."""
    old = Counter(filter(str.strip, base))
    our, their = Counter(ours), Counter(theirs)
    missing = (line for line in old if not our[line] or not their[line])
    return {line for line in missing if our[line] + their[line] <= old[line]}


def _sections(lines: Iterable[str], name_of: NameOfHeading) -> dict[Key, _Section]:
    names = [""]
    sections = [_Section()]
    for line in lines:
        section = sections[-1]
        if name := name_of(line.strip()):
            names.append(name)
            sections.append(_Section(line))
        elif line.strip():
            section.lines += [*section.gap, line]
            section.gap = []
        else:
            section.gap.append(line)
    return dict(zip(_keys(names), sections, strict=True))


def _merge_section(base: _Section, ours: _Section | None, theirs: _Section | None) -> _Section:
    """A side that lacks the section has no lines in it."""
    emptied = _Section(base.heading, [], base.gap)
    ours = ours or emptied
    theirs = theirs or emptied
    old, our, their = (_keys(section.lines) for section in (base, ours, theirs))
    kept = _survivors(old, our, their)
    lines = [key[0] for key in _in_order(old, our, their) if key in kept]
    heading = _changed(base.heading, ours.heading, theirs.heading)
    return _Section(heading, lines, _changed(base.gap, ours.gap, theirs.gap))


def _keys(texts: Iterable[str]) -> list[Key]:
    seen: Counter[str] = Counter()
    keys = []
    for text in texts:
        keys.append((text, seen[text]))
        seen[text] += 1
    return keys


def _changed(base: T, ours: T, theirs: T) -> T:
    return theirs if ours == base else ours


def _survivors(base: Collection[Key], ours: Collection[Key], theirs: Collection[Key]) -> set[Key]:
    """The keys that both sides have, or that either added."""
    added = {*ours, *theirs}.difference(base)
    return added | set(ours).intersection(theirs)


def _in_order(base: list[Key], ours: list[Key], theirs: list[Key]) -> list[Key]:
    """The keys of both sides. The order is theirs, unless we changed it."""
    common = set(base).intersection(ours)
    we_reordered = [key for key in ours if key in common] != [key for key in base if key in common]
    leading, other = (ours, theirs) if we_reordered else (theirs, ours)
    shared = set(leading).intersection(other)
    followers: defaultdict[Key | None, list[Key]] = defaultdict(list)
    anchor = None
    for key in other:
        if key in shared:
            anchor = key
        else:
            followers[anchor].append(key)
    old = set(base)
    order = []
    waiting = followers[None]
    for key in leading:
        # Where both sides added something, the leading side's addition comes first.
        if key in old or key in shared:
            order += waiting
            waiting = followers[key]
        order.append(key)
    return order + waiting
