"""The model and the user's store as a screen sees them: loaded, changed and taught off its path.

The heavy modules are imported in the chores, so that the screen is up before they are.
"""

from collections.abc import Callable, Sequence
from functools import partial
from threading import Lock
from typing import TYPE_CHECKING

from predictor import paths, progress
from predictor.errors import PredictorError, file_errors
from predictor.settings import Settings
from predictor.spelling.findings import Finding
from predictor.text.tokens import fold, holds_word, words_in
from predictor.ui.chores import Chores
from predictor.ui.notices import Notices

if TYPE_CHECKING:
    from predictor.prediction.engine import Engine
    from predictor.prediction.suggester import Suggester, Suggestion
    from predictor.prediction.user_store import UserStore
    from predictor.spelling.checker import Checker


def user_store() -> "UserStore":
    from predictor.prediction.user_store import UserStore

    return UserStore(paths.home())


class Assistant:
    """A damaged file costs only what needs it: without a model, every answer is empty."""

    def __init__(
        self,
        settings: Settings,
        model: str | None = None,
        smoothing: str | None = None,
        mix: Sequence[str] | None = None,
    ) -> None:
        self.settings, self.private = settings, settings.user.private
        self.notices = Notices()
        self.engine: Engine | None = None
        self.activity = "Loading"  # Empty once the model is ready.
        self.failure: Exception | None = None  # Why there will be no model. It is in `problems`.
        self.problems: list[str] = []  # What to mend, a line each. They arrive with `collect`.
        self.changes = 0  # Counts the times that the answers may have changed.
        self._path, self._choice = model, (smoothing, mix)
        self._suggester: Suggester | None = None
        self._forgotten: set[str] = set()
        self._loading, self._storing = Chores(self._load_failed), Chores(self._report)
        self._checker: Checker | None = None
        self._checking = Lock()
        self._load(smoothing, mix)

    def suggest(self, text: str, count: int) -> list["Suggestion"]:
        if not (self._suggester and count):
            return []
        # The text in hand may still hold a forgotten word, and the cache would offer it.
        found = self._suggester.suggest(text, count + len(self._forgotten))
        return [s for s in found if fold(s.word) not in self._forgotten][:count]

    def phrases(self, text: str, count: int) -> list[tuple[str, int]]:
        """The likely next few words, the best first, each with the characters that it replaces."""
        found = self._suggester.phrases(text, count) if self._suggester else []
        return [(s.word, s.replaces) for s in found if self._forgotten.isdisjoint(words_in(s.word))]

    def corrections(self, text: str) -> list[Finding]:
        """What `predictor correct` would change in a message, in order.

        The first call loads the corrector, unless `prepare_corrections` has.
        """
        from predictor.prose.reading import read_prose

        if not self.engine:
            return []
        try:
            with file_errors(), self._checking:
                checker = self._checker_of(self.engine)
                return list(filter(checker.is_confident, checker.findings(read_prose(text))))
        except PredictorError as error:
            self._report(error)
            return []

    def prepare_corrections(self) -> None:
        """Load the corrector off the screen's path, once the model is there."""

        def prepare() -> None:
            if self.engine:
                with self._checking:
                    self._checker_of(self.engine)

        self._loading.start(lambda: None, lambda _: self._storing.start(prepare))

    def usual_case(self, word: str) -> str:
        return self._suggester.usual_case(word) if self._suggester else word

    def may_offer(self, phrase: str) -> bool:
        return self._suggester is not None and self._suggester.may_offer(phrase)

    def switch(self, smoothing: str | None, mix: Sequence[str]) -> None:
        """The model in use serves until the new one is ready, and stays if that fails."""
        self.activity = "Switching"
        self._load(smoothing, mix)

    def learn(self, text: str, earlier: str, name: str = "", *, is_message: bool = False) -> None:
        """Learn what `text` has beyond `earlier`."""
        forgotten = set(self._forgotten)

        def learn() -> None:
            from predictor.prediction.lessons import Lesson

            lesson = Lesson.of(text, name).beyond(Lesson.of(earlier, name)).without(forgotten)
            whole = is_message and not any(holds_word(text, word) for word in forgotten)
            if lesson.size or whole:
                user_store().learn(lesson, text if whole else "")

        if not self.private and text != earlier:
            self._storing.start(learn, self._reload)

    def forget(self, word: str) -> None:
        self._forgotten.add(fold(word))
        self.changes += 1
        self._store(lambda: user_store().forget(word), f"Forgot “{word}”.")

    def forget_all(self) -> None:
        self._store(lambda: user_store().forget_all(), "Forgot everything that was learnt.")

    def recall(self, then: Callable[[dict[str, int]], object]) -> None:
        self._storing.start(lambda: user_store().messages(), then)

    def collect(self) -> bool:
        return self._storing.collect() | self._loading.collect()

    def finish(self) -> None:
        self._storing.finish()
        self._loading.finish()

    def close(self) -> None:
        """What is being learnt is waited for. A model that is still loading is not."""
        self._loading.close()
        self._storing.finish()
        self._storing.close()

    def _checker_of(self, engine: "Engine") -> "Checker":
        from predictor.spelling.checker import Checker

        self._checker = self._checker or Checker(engine)
        return self._checker

    def _report(self, cause: Exception | str) -> None:
        self.notices.problem(cause)
        if self.notices.text not in self.problems:
            self.problems.append(self.notices.text)

    def _store(self, work: Callable[[], object], news: str) -> None:
        self.notices.say(news)
        self._storing.start(work, self._reload)

    def _reload(self, _: object) -> None:
        self._load(*self._choice)

    def _load(self, smoothing: str | None, mix: Sequence[str] | None) -> None:
        def load() -> tuple["Engine", "Suggester"]:
            from predictor.prediction.engine import assemble, open_model
            from predictor.prediction.suggester import Suggester

            progress.listener.set(self._show_progress)
            model = self.engine.model if self.engine else open_model(self.settings, self._path)
            engine = assemble(self.settings, model, smoothing, mix)
            suggester = Suggester(engine)
            suggester.suggest("", 1)
            return engine, suggester

        self._loading.start(load, partial(self._take, (smoothing, mix)))

    def _take(
        self, choice: tuple[str | None, Sequence[str] | None], loaded: tuple["Engine", "Suggester"]
    ) -> None:
        self._choice, (self.engine, self._suggester) = choice, loaded
        self.activity, self.changes = "", self.changes + 1
        for reason in self.engine.skipped.values():
            if reason not in self.problems:
                self._report(reason)

    def _show_progress(self, label: str, done: float) -> None:
        self.activity = f"{label} (once only) {done:.0%}"

    def _load_failed(self, error: Exception) -> None:
        self.activity = ""
        if self.engine:
            self.notices.problem(error)
        else:
            self.failure = error
            self._report(error)
