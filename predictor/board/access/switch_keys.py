"""Which keys the switches send."""

from predictor.board.conversation import Conversation
from predictor.editing import keys


def switch_keys(talk: Conversation) -> tuple[list[str], list[str]]:
    """Those that select, and those that step. One that is named for both selects."""
    settings = talk.settings
    keys.check_switches(settings.select_keys, settings.step_keys)
    select = keys.switch_keys("select_keys", settings.select_keys)
    step = [key for key in keys.switch_keys("step_keys", settings.step_keys) if key not in select]
    if settings.access == "direct":
        return select, []
    if settings.access == "step" and not step:
        step = [key for key in ("space", "enter", "tab") if key not in select][:1]
        talk.report(
            'The second switch has no key of its own. Under [aac], write: step_keys = ["…"]'
        )
    return select, step
