"""Performs runs in worker processes on this machine."""

from collections import deque
from collections.abc import Generator, Sequence
from contextlib import suppress
from queue import SimpleQueue
from threading import Thread

import psutil

from satcsp.lab.runs import Row, Run
from satcsp.lab.supervisor import Supervisor


def default_jobs() -> int:
    """A worker for each real core that we may use: two on one core would spoil the times."""
    cores: int = psutil.cpu_count(logical=False) or 1
    if hasattr(psutil.Process, "cpu_affinity"):
        return min(cores, len(psutil.Process().cpu_affinity()))
    return cores


def perform(runs: Sequence[Run], jobs: int) -> Generator[list[Row], None, None]:
    """Rows as they finish. Those that finish while the caller is busy come together."""
    waiting = deque(runs)
    finished: SimpleQueue[Row | Exception] = SimpleQueue()

    def work(supervisor: Supervisor) -> None:
        try:
            with suppress(IndexError):
                while True:
                    finished.put(supervisor.perform(waiting.popleft()))
        except Exception as error:
            finished.put(error)
        finally:
            supervisor.close()

    supervisors = [Supervisor() for _ in range(min(jobs, len(runs)))]
    threads = [Thread(target=work, args=(each,), daemon=True) for each in supervisors]
    for thread in threads:
        thread.start()
    try:
        left = len(runs)
        while left:
            batch = [finished.get() for _ in range(max(1, finished.qsize()))]
            yield [row for row in batch if isinstance(row, dict)]
            for error in batch:
                if isinstance(error, Exception):
                    raise error
            left -= len(batch)
    finally:
        waiting.clear()
        for supervisor, thread in zip(supervisors, threads, strict=True):
            while thread.is_alive():
                supervisor.close()
                thread.join(0.1)
