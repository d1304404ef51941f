"""Answering requests for completion, with a model that loads while the editor goes on."""

import asyncio
from collections.abc import Callable
from typing import TYPE_CHECKING

from lsprotocol import types

from predictor.errors import PredictorError, file_errors
from predictor.lsp.document import Document
from predictor.lsp.process import freeze_heap
from predictor.prediction.loading import ModelChoice
from predictor.text.tokens import fold

if TYPE_CHECKING:
    from predictor.lsp.completer import Completer
    from predictor.lsp.prose_map import CursorReader
    from predictor.prediction.suggesting.suggester import Suggestion

_PAUSE = 0.005  # Seconds before each step of idle work, so that messages go first.


class Completions:
    def __init__(self, model: ModelChoice, complain: Callable[[str], object]) -> None:
        self._model = model
        self._complain = complain
        self._completer: Completer | None = None
        self._tried = asyncio.Event()  # Set once there is a model, or will be none.
        self._loading = asyncio.Lock()

    async def load(self, *, only_words: bool = False) -> None:
        """Load the model, or just the user's words. Until that works, the old one serves."""
        async with self._loading:
            try:
                with file_errors():
                    if only_words and self._completer:
                        self._completer.use(await asyncio.to_thread(self._completer.relearnt))
                    else:
                        self._completer = await asyncio.to_thread(self._new_completer)
                        freeze_heap()
            except PredictorError as error:
                self._complain(str(error))
            finally:
                self._tried.set()

    async def at(self, document: Document, params: types.CompletionParams) -> types.CompletionList:
        version = document.version
        items = []
        await self._tried.wait()
        if document.version == version:
            cursor = document.buffer.offset(params.position)
            if _is_wanted(document.buffer.text, cursor, params.context):
                found = self._suggestions(document, cursor)
                items = [_item(document, cursor, each, rank) for rank, each in enumerate(found)]
                asyncio.get_running_loop().call_later(_PAUSE, self._anticipate)
        # Incomplete, because the next letter brings other words and another order.
        return types.CompletionList(is_incomplete=True, items=items)

    def _anticipate(self) -> None:
        if self._completer and self._completer.anticipate():
            asyncio.get_running_loop().call_later(_PAUSE, self._anticipate)

    def _new_completer(self) -> "Completer":
        from predictor.lsp.completer import Completer

        return Completer(self._model)

    def _suggestions(self, document: Document, cursor: int) -> list["Suggestion"]:
        if self._completer is None:
            return []
        document.reader = document.reader or _reader_for(document, self._completer)
        if document.reader is None:
            return []
        self._completer.withhold(document.checked.suspects)
        return self._completer.complete(document.reader, document.buffer.text, cursor)


def _reader_for(document: Document, completer: "Completer") -> "CursorReader | None":
    """A reader for the document's format, from the last check if any. No check is waited for."""
    from predictor.lsp.prose_map import CursorReader

    type = document.checked.type
    if type is None:
        try:
            with file_errors():
                type = completer.file_type(document.buffer.text, document.path, document.language)
        except PredictorError:  # The project's settings are at fault, as the diagnostics say.
            return None
    return CursorReader(type, document.checked.prose) if type else None


def _is_wanted(text: str, cursor: int, context: types.CompletionContext | None) -> bool:
    """Whether to open the menu. After a sentence a space does not, so Enter still ends the line."""
    if context is None or context.trigger_kind != types.CompletionTriggerKind.TriggerCharacter:
        return True
    last = text[max(cursor - 2, 0) : cursor].removesuffix(" ")[-1:]
    return last.isalnum() or last == ","


def _item(document: Document, cursor: int, found: "Suggestion", rank: int) -> types.CompletionItem:
    start = cursor - found.replaces
    return types.CompletionItem(
        label=found.word,
        kind=types.CompletionItemKind.Text,
        sort_text=f"{rank:04}",
        filter_text=_filter_text(document.buffer.text[start:cursor], found.word),
        text_edit=types.TextEdit(document.buffer.range(start, cursor), found.word),
    )


def _filter_text(typed: str, word: str) -> str:
    """What the editor matches against. It starts with what was typed, so no word is dropped.

    Helix matches each further letter against it too, and closes the menu if nothing fits.
    """
    if fold(word).startswith(fold(typed)):
        return typed + word[len(typed) :]
    return typed
