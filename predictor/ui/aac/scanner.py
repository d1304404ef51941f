"""The highlight that moves over a board, by time or by a second switch."""

from collections.abc import Callable, Sequence

from predictor.settings import AacSettings

Place = tuple[int, int]
EXIT = -1  # The column of the way out of a row.


class Scanner:
    """`row` is highlighted whole while `column` is None. Empty rows are passed over."""

    def __init__(self, settings: AacSettings, clock: Callable[[], float]) -> None:
        self.settings, self._clock = settings, clock
        self.row = 0
        self.column: int | None = None
        self.asleep = False  # Then nothing is highlighted, and a press only wakes it.
        self.rounds = 0  # How often the whole board has gone by.
        self._sizes: Sequence[int] = [1]
        self._passes, self._due = 0, 0.0

    @property
    def _by_rows(self) -> bool:
        several = sum(map(bool, self._sizes)) > 1
        return (
            self.settings.pattern == "row-column" and self.settings.access != "direct" and several
        )

    def start(self, sizes: Sequence[int], *, asleep: bool = False) -> None:
        """Begin on a board with so many cells in each row."""
        self._sizes, self.asleep, self.rounds = sizes, asleep, 0
        self._enter(self._row_after(-1), None if self._by_rows else 0)
        self._due += self.settings.after_selection

    def keep_place(self, sizes: Sequence[int]) -> None:
        """The board has changed under the highlight."""
        at_the_start = self.column is None and self.row == self._row_after(-1)
        if at_the_start and any(sizes[: self.row]):
            self.start(sizes, asleep=self.asleep)  # The first words have arrived.
        elif self.row < len(sizes) and max(self.column or 0, 0) < sizes[self.row]:
            self._sizes = sizes
        else:
            self.start(sizes, asleep=self.asleep)

    def select(self) -> Place | None:
        """The cell chosen, unless this only woke the scanner, or entered or left a row."""
        if self.asleep:
            self.start(self._sizes)
        elif self.column == EXIT:
            self.leave_row()
        elif self.column is not None or self._sizes[self.row] == 1:
            return self.row, self.column or 0
        else:
            self.enter_row(self.row)
        return None

    def enter_row(self, row: int) -> None:
        self.asleep = False
        self._enter(row, EXIT if self.settings.row_exit == "first" else 0)

    def leave_row(self) -> None:
        if self._by_rows:
            self._enter(self._row_after(-1), None)

    def step(self) -> None:
        self._due = self._clock() + self.settings.interval
        if self.asleep:
            self.start(self._sizes)
        elif self.column is not None and self.column + 1 < self._sizes[self.row]:
            self.column += 1
        elif self.column is None or not self._by_rows:
            row = self._row_after(self.row)
            self.rounds += row <= self.row
            self.row, self.column = row, None if self._by_rows else 0
        elif self._passes + 1 < self.settings.passes:
            self.column, self._passes = EXIT, self._passes + 1
        else:
            self.leave_row()

    def tick(self) -> bool:
        """Returns whether the highlight moved. It never skips, however late this is called."""
        due = self.settings.access == "auto" and not self.asleep and self._clock() >= self._due
        if due:
            self.step()
        return due

    def move(self, rows: int, columns: int) -> None:
        """By arrow keys."""
        column, self.asleep = max(self.column or 0, 0), False
        row = self._row_after(self.row, rows) if rows else self.row
        across = int((column + 0.5) / self._sizes[self.row] * self._sizes[row])
        self._enter(row, (across + columns) % self._sizes[row])

    def _enter(self, row: int, column: int | None) -> None:
        settings = self.settings
        self.row, self.column, self._passes = row, column, 0
        # The first item must outlast the guard, or it could never be chosen.
        wait = max(settings.interval + settings.first_extra, settings.guard + settings.interval)
        self._due = self._clock() + wait

    def _row_after(self, row: int, direction: int = 1) -> int:
        count = len(self._sizes)
        rows = ((row + direction * n) % count for n in range(1, count + 1))
        return next(row for row in rows if self._sizes[row])
