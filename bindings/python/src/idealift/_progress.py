"""The progress bar."""

import contextlib
import shutil
import sys
import time

# Shorter calls draw nothing.
DELAY_SECONDS = 1.0
_REDRAW_SECONDS = 0.1
_BAR_WIDTH = 24


def is_watched() -> bool:
    """Whether a person sees standard error: it is a terminal or a notebook's cell."""
    if type(sys.stderr).__module__.startswith("ipykernel"):
        return True
    try:
        return sys.stderr.isatty()
    except (AttributeError, ValueError):
        return False


class Bar:
    """One line on standard error, which is drawn over itself and erased at the end."""

    def __init__(self, started: float) -> None:
        self._started = started
        self._due = started + DELAY_SECONDS
        self._width = 0

    def draw(self, stage: str, done: int, total: int) -> None:
        """Shows a report, unless the last one is too recent."""
        now = time.monotonic()
        if now < self._due:
            return
        self._due = now + _REDRAW_SECONDS
        line = f"idealift {now - self._started:.0f} s: {stage}"
        if total > 0:
            filled = "#" * (_BAR_WIDTH * min(done, total) // total)
            line += f" [{filled:-<{_BAR_WIDTH}}] {done}/{total}"
        elif done > 0:
            line += f" {done}"
        line = line[: shutil.get_terminal_size().columns - 1].ljust(self._width)
        self._width = len(line)
        _write(f"\r{line}")

    def erase(self) -> None:
        """Leaves the line empty."""
        if self._width:
            _write(f"\r{' ' * self._width}\r")


def _write(text: str) -> None:
    # A closed or missing stream is no reason to lose a computation.
    with contextlib.suppress(AttributeError, OSError, ValueError):
        sys.stderr.write(text)
        sys.stderr.flush()
