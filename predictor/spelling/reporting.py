"""From weighed proposals to findings: which to report, of what kind, and how to write the fix."""

from dataclasses import replace
from functools import partial
from itertools import chain, groupby

import numpy as np

from predictor.ngrams.arrays import Array
from predictor.settings import Settings
from predictor.spelling import unranked
from predictor.spelling.candidates.proposals import Proposals
from predictor.spelling.candidates.shortlist import Shortlisted
from predictor.spelling.care import sparing_care
from predictor.spelling.lexicon.orthography import COMMON, SHORT_WORD
from predictor.spelling.passages.tokens import Case
from predictor.spelling.project_bars import likely_errors
from predictor.spelling.restraint import restrained
from predictor.spelling.wording import as_written, end_of_fix, usual_form
from predictor.text.care_list import CareList
from predictor.text.findings import Finding
from predictor.text.inflection import differ_in_ending
from predictor.text.word_lists import BlockList

_DOUBTFUL_SHARE = 0.45  # Of the threshold.
# The chance of an error from which a word is reported though no one fix is likely: an unknown word;
# a name, an abbreviation or a word of the large dictionary; and one of the everyday dictionary.
_FOR_UNKNOWN, _FOR_UNCOMMON, _FOR_COMMON = 0.02, 0.09, 0.3
_MOST_ALTERNATIVES = 4


class Report:
    """The findings of some passages."""

    def __init__(
        self, shortlisted: Shortlisted, blocked: BlockList, care: CareList, settings: Settings
    ) -> None:
        self._passage = shortlisted.passage
        self._shortlisted = shortlisted
        self._blocked = blocked
        self._care = care
        self._settings = settings.correct
        self._doubtful = settings.correct.threshold * _DOUBTFUL_SHARE
        self._respellings = care.respellings(settings.language.spelling)

    def findings(self, errors: Array, chances: Array) -> dict[int, Finding]:
        """By place, in order. For each proposal: the chances of an error, and that it is right."""
        proposals = self._shortlisted.proposals
        is_doubted = self._doubted(errors)
        found = {place: self._unknown(place) for place in self._unknown_places(is_doubted)}
        is_doubted &= self._passage.level == COMMON  # Those are words, so their fix is reported.
        is_wanted = is_doubted.copy()
        is_wanted[proposals.place[chances >= self._doubtful]] = True
        is_wanted[list(found)] = True
        rows = np.flatnonzero(is_wanted[proposals.place])
        rows = rows[np.lexsort((-chances[rows], proposals.place[rows]))]
        for place, group in groupby(rows.tolist(), lambda row: int(proposals.place[row])):
            rivals = np.array(list(group))
            finding = self._best(place, proposals[rivals], chances[rivals])
            if finding and (finding.confidence >= self._doubtful or is_doubted[place]):
                found[place] = finding
            elif finding and place in found and finding.end == found[place].end:
                found[place] = self._unknown(place, finding.choices)
        for place, finding in chain(
            unranked.needless_endings(self._shortlisted), unranked.slips_in_terms(self._shortlisted)
        ):
            if finding.confidence >= self._doubtful and finding.choices[0] not in self._blocked:
                found[place] = _preferred(finding, found.get(place))
        found.update(unranked.held_shift(self._shortlisted))
        # A word wrong in the spelling that is set has one fix, whatever else it might be.
        found.update(unranked.variants(self._shortlisted, self._respellings))
        found = sparing_care(self._passage, found, self._care, self._doubtful)
        return self._restrained(found, errors)

    def _restrained(self, found: dict[int, Finding], errors: Array) -> dict[int, Finding]:
        """In order, each no surer than it may be, and in a project only those that are likely."""
        passage = self._passage
        if passage.terms.in_project and found:
            places = self._shortlisted.proposals.place
            found = likely_errors(passage, found, places, errors, self._settings.threshold)
        findings = {place: restrained(passage, place, found[place]) for place in sorted(found)}
        return {place: finding for place, finding in findings.items() if finding}

    def _best(self, place: int, rivals: Proposals, chances: Array) -> Finding | None:
        """The first of `rivals` that may be offered, with the others as its alternatives."""
        passage = self._passage
        choices = []
        new_words = rivals.new_words(partial(usual_form, passage.dictionary.vocabulary))
        for span, new, chance in zip(rivals.span.tolist(), new_words, chances, strict=True):
            words = [self._respellings.get(word, word) for word in new.split()]
            if not any(word in self._blocked for word in words):
                choices.append((span, as_written(passage, words, place, span), float(chance)))
        if not choices:
            return None
        span, replacement, chance = choices[0]
        kind = self._kind(place, span, replacement)
        if kind == "doubled":
            replacement = passage.written(place, place)
        others = [word for size, word, _ in choices if size == span and word != replacement]
        start = int(passage.starts[place])
        text = passage.text_at(place)
        end = end_of_fix(text, start, int(passage.ends[place + span - 1]), replacement)
        return Finding(
            start=start,
            end=end,
            original=text[start:end],
            replacement=replacement,
            confidence=round(chance, 4),
            kind=kind,
            alternatives=tuple(dict.fromkeys(others))[:_MOST_ALTERNATIVES],
            applicability="chosen" if kind == "ending" else "automatic",  # That is grammar.
        )

    def _kind(self, place: int, span: int, replacement: str) -> str:
        keys = self._passage.keys
        if span > 1:
            return "doubled" if keys[place] == keys[place + 1] else "split"
        if " " in replacement:
            return "joined"
        if not self._passage.known[place]:
            return "non-word"
        return "ending" if differ_in_ending(keys[place], replacement.lower()) else "real-word"

    def _doubted(self, errors: Array) -> Array:
        """For each token, whether it is likely enough to be wrong, whatever its fix."""
        passage = self._passage
        is_short = passage.ends - passage.starts < SHORT_WORD
        is_accounted_for = passage.known | is_short | (passage.case > Case.OPENING)
        least = np.where(is_accounted_for, _FOR_UNCOMMON, _FOR_UNKNOWN)
        least[passage.level <= COMMON] = max(_FOR_COMMON, self._doubtful)
        places = self._shortlisted.proposals.place
        is_doubted = np.zeros(len(least), bool)
        is_doubted[places[errors >= least[places]]] = True
        return is_doubted

    def _unknown_places(self, is_doubted: Array) -> list[int]:
        """Unknown words that nothing excuses, and uncommon ones that are doubted all the same."""
        if not self._settings.report_unknown:
            return []
        passage, shortlisted = self._passage, self._shortlisted
        is_suspect = shortlisted.checked & ~passage.known & ~shortlisted.evidence["excused"]
        is_suspect |= is_doubted & (passage.level > COMMON)
        places: list[int] = np.flatnonzero(is_suspect).tolist()
        return places

    def _unknown(self, place: int, alternatives: tuple[str, ...] = ()) -> Finding:
        finding = unranked.of_word(self._passage, place, None, 0.0, "unknown")
        return replace(finding, alternatives=alternatives, message="unknown word")


def _preferred(term: Finding, ranked: Finding | None) -> Finding:
    """A fix that the ranker lacks, with its own for the same place as alternatives."""
    if ranked is None or ranked.end != term.end:
        return term
    if ranked.replacement == term.replacement and ranked.confidence > term.confidence:
        return ranked
    others = [word for word in ranked.choices if word != term.replacement]
    return replace(term, alternatives=tuple(others))
