"""Runs convert.py on a local cluster of two worker processes, with the native command in artifacts/."""

import json
import os
import signal
import subprocess
import sys
import tempfile
import time
import unittest
from pathlib import Path

from distributed import Client, LocalCluster

HERE = Path(__file__).resolve().parent
ROWAN = str(HERE.parent / "artifacts" / "rowan")


class ClusterTest(unittest.TestCase):
    @classmethod
    def setUpClass(cls):
        cls.scratch = Path(cls.enterClassContext(tempfile.TemporaryDirectory()))
        cluster = LocalCluster(
            n_workers=2, threads_per_worker=1, host="127.0.0.1", dashboard_address=None, local_directory=cls.scratch
        )
        cls.client = cls.enterClassContext(Client(cls.enterClassContext(cluster)))
        cls.inputs = [str(cls.scratch / name) for name in ("one.ndjson", "two.ndjson")]
        for path in cls.inputs:
            stem = Path(path).stem
            records = ({"id": n, "o": [{"n": n}, {"t": 'a,"é"'}], f"{stem}{n // 900}": 1} for n in range(5000))
            Path(path).write_text("".join(json.dumps(record) + "\n" for record in records), encoding="utf-8")

    def start(self, folder, rowan, parts, inputs=None, options=("--excel",), **popen):
        script = [sys.executable, str(HERE / "convert.py"), *(inputs or self.inputs), "--output", str(folder)]
        ours = ["--parts", str(parts), "--scheduler", self.client.scheduler.address, "--rowan", rowan]
        return subprocess.Popen([*script, *ours, "--", *options], **popen)

    def assert_equals_a_single_run(self, job, folder):
        self.assertEqual(0, job.wait(timeout=120))
        joined = b"".join(part.read_bytes() for part in sorted(folder.glob("part-*.csv")))
        self.assertEqual(subprocess.check_output([ROWAN, "to-csv", *self.inputs, "--excel"]), joined)

    def test_whole_files(self):
        folder = self.scratch / "whole"
        self.assert_equals_a_single_run(self.start(folder, ROWAN, 1), folder)

    def test_only_the_workers_need_the_command(self):
        self.client.run(os.chdir, Path(ROWAN).parent)
        folder = self.scratch / "remote"
        job = self.start(folder, "./rowan", 2, options=("--bom", "--excel"), cwd=self.scratch)
        self.assert_equals_a_single_run(job, folder)

    def test_same_keys_compares_across_parts(self):
        halves = self.scratch / "halves.ndjson"
        for second_key, code in (("a", 0), ("b", 1)):
            halves.write_text(f'{{"a":1}}\n{{"{second_key}":2}}\n')
            job = self.start(self.scratch / "keys", ROWAN, 2, [str(halves)], ["--same-keys"], stderr=subprocess.PIPE)
            error = job.communicate(timeout=120)[1]
            self.assertEqual((code, code == 1), (job.returncode, b"--same-keys" in error))

    def test_parts_when_a_worker_is_stopped_midway(self):
        slow = self.scratch / "slow-rowan"
        slow.write_text(f'#!/bin/sh\nsleep 0.3\nexec "{ROWAN}" "$@"\n')
        slow.chmod(0o755)
        folder = self.scratch / "stopped"
        job = self.start(folder, str(slow), 6)
        while job.poll() is None and not list(folder.glob("part-*.csv")):
            time.sleep(0.02)
        os.kill(min(self.client.run(os.getpid).values()), signal.SIGKILL)
        self.assertLess(len(list(folder.glob("part-*.csv"))), 12)
        self.assert_equals_a_single_run(job, folder)


if __name__ == "__main__":
    result = unittest.main(exit=False).result
    failed = len(result.failures) + len(result.errors)
    print(f"{max(result.testsRun - failed, 0)} passed, {failed} failed")
    sys.exit(failed > 0)
