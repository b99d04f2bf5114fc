"""A line that shows how a long run is going, in a terminal or a notebook."""

import sys
import time
from typing import Any

QUIET, EVERY = 2.0, 0.5  # seconds before the line appears, and between its updates


class ProgressLine:
    """By default it appears only where a person is watching, once a run has proved long. It leaves no trace."""

    def __init__(self, show: bool | None) -> None:
        shell = sys.modules["IPython"].get_ipython() if "IPython" in sys.modules else None
        kernel = getattr(shell, "kernel", None)
        self._in_notebook = kernel is not None
        if show is None and kernel:  # A tool that runs notebooks unattended allows no input.
            show = kernel.get_parent().get("content", {}).get("allow_stdin", False)
        self._show = bool(sys.stderr and sys.stderr.isatty()) if show is None else show
        self._began = time.perf_counter()
        self._due, self._width = QUIET, 0
        self._handle: Any = None

    def update(self, words: str) -> None:
        seconds = time.perf_counter() - self._began
        if self._show and seconds >= self._due:
            self._due = seconds + EVERY
            self._write(f"{seconds:.0f} s · {words}")

    def close(self) -> None:
        if self._width:
            self._write("")

    def _write(self, line: str) -> None:
        if not self._in_notebook:
            print(f"\r{line:{self._width}}", end="" if line else "\r", file=sys.stderr, flush=True)
        elif self._handle:
            self._handle.update({"text/plain": line} if line else {}, raw=True)
        else:
            from IPython.display import display

            self._handle = display({"text/plain": line}, raw=True, display_id=True)
        self._width = len(line)
