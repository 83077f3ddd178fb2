from concurrent.futures import ThreadPoolExecutor

import pytest

from satcsp import lab

distributed = pytest.importorskip("distributed")
psutil = pytest.importorskip("psutil")

WORKER = """
import asyncio, sys
from distributed import Worker

async def serve():
    settings = {"host": "127.0.0.1", "dashboard_address": "127.0.0.1:0", "nthreads": 1}
    async with Worker(sys.argv[1], local_directory=sys.argv[2], **settings) as worker:
        await worker.finished()

asyncio.run(serve())
"""


def test_a_study_survives_the_loss_of_a_worker(tmp_path, gated_study, start, until, counters):
    local = lab.experiment(gated_study, tmp_path / "local", jobs=1, report=False)
    (tmp_path / "shut").touch()
    with (
        ThreadPoolExecutor(1) as background,
        distributed.LocalCluster(
            n_workers=0, host="127.0.0.1", dashboard_address="127.0.0.1:0", protocol="tcp://"
        ) as cluster,
    ):
        address = cluster.scheduler_address
        doomed = start("-c", WORKER, address, tmp_path)
        remote = background.submit(
            lab.experiment, gated_study, tmp_path / "remote", scheduler=address, report=False
        )
        until(lambda: (tmp_path / "waiting").exists() or remote.done())
        assert psutil.Process(int((tmp_path / "waiting").read_text())).ppid() == doomed.pid
        doomed.kill()
        # The next worker can get these from nowhere but the scheduler.
        for name in ("shut", "holes.cnf.gz", "gate.py"):
            (tmp_path / name).unlink()
        start("-c", WORKER, address, tmp_path)
        assert counters(remote.result(timeout=120)) == counters(local)
