"""Noticing "Interrupt Kernel" while a widget runs by itself.

Between cells ipykernel ignores the signal, and it handles a widget's messages on another thread, which a
KeyboardInterrupt never reaches. So, only where the signal was being ignored, we count it instead.
"""

import signal
from typing import Any

from IPython.core.getipython import get_ipython

_count = 0


def _heard(*_: Any) -> None:
    global _count
    _count += 1


def _listen() -> None:
    if signal.getsignal(signal.SIGINT) == signal.SIG_IGN:
        signal.signal(signal.SIGINT, _heard)


def count() -> int:
    """How many interrupts have come while no cell was running, since the first call."""
    loop = getattr(getattr(get_ipython(), "kernel", None), "io_loop", None)
    if loop:
        loop.add_callback(_listen)  # Only the main thread may set a handler.
    return _count
