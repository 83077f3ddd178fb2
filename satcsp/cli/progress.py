"""A line on the terminal that shows a long search is alive."""

import threading
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from time import monotonic

QUIET_SECONDS = 1.0  # A short run should not wait for rich to load.


@contextmanager
def showing_progress(counters: Callable[[], dict[str, int]]) -> Iterator[None]:
    done = threading.Event()
    painter = threading.Thread(target=_paint, args=(counters, done), daemon=True)
    painter.start()
    try:
        yield
    finally:
        done.set()
        painter.join()


def _paint(counters: Callable[[], dict[str, int]], done: threading.Event) -> None:
    started = monotonic()
    if done.wait(QUIET_SECONDS):
        return
    from rich.console import Console
    from rich.live import Live

    console = Console(stderr=True)
    with Live(console=console, transient=True, auto_refresh=False, redirect_stdout=False) as live:
        while not done.is_set():
            shown = "  ".join(f"{name} {count:,}" for name, count in counters().items())
            live.update(f"{monotonic() - started:.0f} s  {shown}", refresh=True)
            done.wait(0.25)
