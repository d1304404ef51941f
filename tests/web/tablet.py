from predictor.board.setup.lenient import load_leniently
from predictor.editing.assistant import Assistant
from predictor.prediction.loading import ModelChoice
from predictor.settings import MODEL_ALONE
from predictor.ui.web_board import events
from predictor.ui.web_board.screen import WebScreen


class Tablet:
    """The server's side of the board, with a clock that a test moves and no network."""

    def __init__(self, model, overrides):
        self.now, self.orders = 100.0, []
        settings, _ = load_leniently(None, MODEL_ALONE | overrides)
        assistant = Assistant(settings, ModelChoice(model))
        assistant.finish()
        assistant.checker = None  # The corrector is slow to load, and has its own tests.
        self.screen = WebScreen(assistant, self.clock)
        self.talk = self.screen.talk
        self.attach()

    def clock(self):
        return self.now

    def attach(self, *, is_this_computer=False, **hello):
        greeting = events.Hello("page", True, **hello)
        self.screen.attach(self.orders.append, greeting, is_this_computer=is_this_computer)

    def sent(self, kind):
        return [order for order in self.orders if order["type"] == kind]

    @property
    def frame(self):
        return self.sent("frame")[-1]

    @property
    def labels(self):
        return [cell["label"] for row in self.frame["rows"] for cell in row["cells"]]

    def wait(self, seconds):
        for _ in range(round(seconds / 0.05)):
            self.now += 0.05
            self.screen.tick()

    def press(self, kind, frame=None, *details):
        frame = frame or self.frame
        self.screen.receive(kind(frame["number"], self.now, *details))

    def touch(self, *labels, frame=None):
        for label in labels:
            place = next(
                (r, c)
                for r, row in enumerate((frame or self.frame)["rows"])
                for c, cell in enumerate(row["cells"])
                if cell["label"] == label
            )
            self.press(events.Point, frame, *place)

    def answer(self, kind, fault=""):
        self.screen.receive(events.Answer(self.sent(kind)[-1]["number"], fault))
        self.wait(0.05)

    def close(self):
        self.screen.detach()
        self.talk.close()
