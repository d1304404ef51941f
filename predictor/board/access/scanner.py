"""The highlight that moves over a board, by time or by a second switch."""

from collections.abc import Callable, Sequence

from predictor.settings import AacSettings

Place = tuple[int, int]
EXIT = -1  # The column of the way out of a row.


class Scanner:
    """`row` is highlighted whole while `column` is None. Empty rows are passed over."""

    def __init__(self, settings: AacSettings, clock: Callable[[], float]) -> None:
        self.settings = settings
        self._clock = clock
        self.row = 0
        self.column: int | None = None
        self.asleep = False  # Then nothing is highlighted, and a press only wakes it.
        self.rounds = 0  # How often the whole board has gone by.
        self._sizes: Sequence[int] = [1]
        self._passes = 0  # How often the cells of the entered row have gone by.
        self._due = 0.0  # The time of the next automatic step.

    @property
    def _by_rows(self) -> bool:
        """Whether a row is chosen first, and then a cell in it."""
        if self.settings.pattern != "row-column" or self.settings.access == "direct":
            return False
        filled_rows = len(self._sizes) - self._sizes.count(0)
        return filled_rows > 1

    @property
    def _cell_column(self) -> int:
        """The highlighted cell's column, or 0 if no one cell is highlighted."""
        return 0 if self.column is None or self.column == EXIT else self.column

    def start(self, sizes: Sequence[int], *, asleep: bool = False) -> None:
        """Begin on a board with so many cells in each row."""
        self._sizes = sizes
        self.asleep = asleep
        self.rounds = 0
        self._enter(self._row_after(-1), None if self._by_rows else 0)
        self._due += self.settings.after_selection

    def keep_place(self, sizes: Sequence[int]) -> None:
        """Take in a changed board, leaving the highlight in its place if that is still there."""
        at_the_start = self.column is None and self.row == self._row_after(-1)
        if at_the_start and any(sizes[: self.row]):
            self.start(sizes, asleep=self.asleep)  # The first words have arrived.
        elif self.row < len(sizes) and self._cell_column < sizes[self.row]:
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
        """Move on to the next row, or the next cell."""
        self._due = self._clock() + self.settings.interval
        if self.asleep:
            self.start(self._sizes)
        elif self.column is not None and self.column + 1 < self._sizes[self.row]:
            self.column += 1
        elif self.column is None or not self._by_rows:
            row = self._row_after(self.row)
            if row <= self.row:
                self.rounds += 1
            self.row = row
            self.column = None if self._by_rows else 0
        elif self._passes + 1 < self.settings.passes:
            self.column = EXIT
            self._passes += 1
        else:
            self.leave_row()

    def tick(self) -> bool:
        """Returns whether the highlight moved. It never skips, however late this is called."""
        due = self.settings.access == "auto" and not self.asleep and self._clock() >= self._due
        if due:
            self.step()
        return due

    def move(self, rows: int, columns: int) -> None:
        """Move as an arrow key does. In another row, the cell above or below is taken."""
        self.asleep = False
        row = self._row_after(self.row, rows) if rows else self.row
        share_of_width = (self._cell_column + 0.5) / self._sizes[self.row]
        across = int(share_of_width * self._sizes[row])
        self._enter(row, (across + columns) % self._sizes[row])

    def _enter(self, row: int, column: int | None) -> None:
        settings = self.settings
        self.row = row
        self.column = column
        self._passes = 0
        # The first item must outlast the guard, or it could never be chosen.
        wait = max(settings.interval + settings.first_extra, settings.guard + settings.interval)
        self._due = self._clock() + wait

    def _row_after(self, row: int, direction: int = 1) -> int:
        """The next row that has cells, going round from the last to the first."""
        count = len(self._sizes)
        rows = ((row + direction * n) % count for n in range(1, count + 1))
        return next(row for row in rows if self._sizes[row])
