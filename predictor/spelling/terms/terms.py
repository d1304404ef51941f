"""A project's own vocabulary: words that recur in its files, or are identifiers there."""

from collections import defaultdict
from functools import cached_property, lru_cache
from itertools import islice

from rapidfuzz import process
from rapidfuzz.distance import OSA

from predictor.spelling.lexicon.dictionary import Dictionary
from predictor.spelling.lexicon.orthography import MOST_SURPLUS, SHORT_WORD
from predictor.spelling.terms.counts import TermCounts

# A word of so many letters may be a slip for one that the project uses so many times as often.
_SHORTEST_SLIP, _USUAL_RATIO = 7, 3
_SEVERAL = 3  # Technical words.
_ENDINGS = ("'s", "s", "es", "ed", "d", "ing")


class Terms:
    """`counts` are those of all the files that are checked together, and must not change now."""

    def __init__(self, dictionary: Dictionary, counts: TermCounts) -> None:
        self.in_project = False  # As against a letter or an essay, which has few terms of its own.
        self._dictionary = dictionary
        self._counts = counts
        self._uses = counts.uses
        self._identifiers = counts.identifiers
        self._is_uncommon = dictionary.orthography.is_uncommon
        self._has = lru_cache(maxsize=200_000)(self._is_form_of_term)
        self.usual_spelling = lru_cache(maxsize=50_000)(self._usual_spelling)

    def __contains__(self, key: str) -> bool:
        """Whether the word is a term, or a form of one. A well-known misspelling never is."""
        return self._has(key)

    def uses(self, key: str) -> int:
        return self._uses[key]

    def _is_misspelling(self, key: str) -> bool:
        if not self._dictionary.orthography.is_misspelling(key):
            return False
        return not self._dictionary.word(key).known

    def _is_form_of_term(self, key: str) -> bool:
        if not self._is_uncommon(key):
            return False
        if self._is_term(key):
            return True
        if self._is_misspelling(key):
            return False
        stems = (key.removesuffix(ending) for ending in _ENDINGS if key.endswith(ending))
        return any(self._is_term(stem) for stem in stems if len(stem) > 2)

    def _is_term(self, key: str) -> bool:
        if self.is_identifier(key):
            return True
        if self._is_misspelling(key) or not self._counts.recurs(key):
            return False
        return self._dictionary.word(key).known or not self.usual_spelling(key)

    def is_identifier(self, key: str) -> bool:
        """Whether an uncommon word names something in the code."""
        if key not in self._identifiers or not self._is_uncommon(key):
            return False
        # Any two letters are someone's slip, so that says nothing against a variable.
        return len(key) == 2 or not self._is_misspelling(key)

    @cached_property
    def _by_initial(self) -> defaultdict[str, list[str]]:
        """The words that are used often enough to be another's usual spelling."""
        by_initial = defaultdict(list)
        for word, uses in self._uses.items():
            if uses >= _USUAL_RATIO:
                by_initial[word[:1]].append(word)
        return by_initial

    def _usual_spelling(self, key: str) -> str | None:
        """The word that the project uses far more often, and that differs by one slip inside."""
        if len(key) < _SHORTEST_SLIP:
            return None
        near = process.extract(key, self._by_initial[key[0]], scorer=OSA.distance, score_cutoff=1)
        least_uses = _USUAL_RATIO * max(self._uses[key], 1)
        for word, _, _ in near:
            # A difference in the last letters is an ending, or another word of the same family.
            same_end = word[-1] == key[-1] and word[:-1] != key and key[:-1] != word
            if same_end and self._uses[word] >= least_uses and not self._is_misspelling(word):
                return word
        return None

    def is_jargon(self, key: str) -> bool:
        """Whether a listed term is a technical one.

        A short one, or a guess at one, needs files about code: sed may be said, and grownd ground.
        """
        surplus = self._dictionary.orthography.surplus
        is_listed = MOST_SURPLUS in (surplus(key), surplus(key.removesuffix("s")))
        if is_listed and len(key) > SHORT_WORD:
            return True
        return self._is_about_code and (is_listed or surplus(key) is None)

    @cached_property
    def _is_about_code(self) -> bool:
        """Whether the files call functions, or their prose has several technical words."""
        technical = filter(self.is_technical, self._counts.neighbourhoods)
        return bool(self._counts.references) or len(list(islice(technical, _SEVERAL))) == _SEVERAL

    def is_technical(self, key: str) -> bool:
        """Whether the word is an identifier here or in a technical list, and so no one's name."""
        return key in self._identifiers or self._dictionary.orthography.surplus(key) == MOST_SURPLUS

    def is_referred_to(self, key: str) -> bool:
        """Whether a function or a link's anchor has this unknown word in its name."""
        return key in self._counts.references and not self._dictionary.word(key).known

    def words(self) -> list[str]:
        """The terms of the prose that the dictionary lacks, sorted, for a project's word list."""
        found = []
        for key in sorted(self._counts.neighbourhoods):
            word = self._dictionary.word(key)
            is_foreign = self._dictionary.orthography.languages.has(key)
            unlisted = not (word.known or word.term or is_foreign)
            if unlisted and len(key) > 2 and key in self:
                found.append(key)
        return found
