"""Tests of the installed package. .ci/checks/python-client installs it, and runs them."""

import os
import subprocess
import sys
import tempfile
import time
import unittest
from pathlib import Path

import numpy
import repfarm

MODEL = """
import random

def shop(tills=1, seed=0):
    return {"wait": 12 / tills + random.Random(seed).random()}

def broken():
    raise ValueError("no tills")
"""
STUDY = {"model": {"python": "shop.py:shop"}, "designs": "tills.csv", "replications": 20}


class ClientTest(unittest.TestCase):
    def setUp(self):
        folder = tempfile.TemporaryDirectory()
        self.addCleanup(folder.cleanup)
        self.addCleanup(os.chdir, os.getcwd())
        os.chdir(folder.name)
        Path("shop.py").write_text(MODEL)
        Path("tills.csv").write_text("design,tills\n007,2\n=fast,3\n")

    def check(self, study):
        self.assertEqual(list(study.estimates.design), ["007", "=fast"])
        self.assertEqual(list(study.estimates.tills), [2, 3])
        means = study.observations.groupby("tills").wait.mean()
        numpy.testing.assert_allclose(study.estimates["mean"], means)
        # The designs share their seeds, so they differ by exactly 12/2 - 12/3.
        self.assertAlmostEqual(study.differences["mean"][0], 2)

    def test_a_run_gives_data_frames_and_leaves_no_file(self):
        self.check(repfarm.run({**STUDY, "seed": numpy.int64(4)}, data="data"))
        self.assertEqual(sorted(os.listdir()), ["data", "shop.py", "tills.csv"])

    def test_a_copy_of_the_helper_offers_the_client_and_needs_no_pandas(self):
        repfarm.run(STUDY, data="data")
        Path("repfarm.py").write_text(Path(repfarm.__file__).read_text())
        script = (
            "import sys; sys.modules['pandas'] = None\n"
            "from repfarm import exponential, result\n"
            "print(result(1, data='data').estimates[1]['tills'])"
        )
        self.assertEqual(subprocess.check_output([sys.executable, "-c", script]), b"3\n")

    def test_a_refusal_and_a_failure_say_their_cause(self):
        with self.assertRaisesRegex(repfarm.Error, "Unknown model 'clinik'"):
            repfarm.run({"model": "clinik"}, data="data")
        with self.assertRaisesRegex(repfarm.Error, "no tills") as caught:
            repfarm.run({"model": {"python": "shop.py:broken"}}, data="data")
        self.assertEqual(caught.exception.result["state"], "failed")

    def test_a_table_of_designs_reaches_a_coordinator(self):
        os.mkdir("farm")
        command = [os.environ["SERVE_WITH"], "serve", "--port=0", "--farm-port=0", "--data=."]
        with open("serve.log", "wb") as log:
            serve = subprocess.Popen(command, cwd="farm", stdout=log, stderr=log)
        self.addCleanup(serve.wait)
        self.addCleanup(serve.terminate)
        while "http://" not in Path("serve.log").read_text():
            self.assertIsNone(serve.poll(), Path("serve.log").read_text())
            time.sleep(0.1)
        self.check(repfarm.submit(STUDY, data="farm"))
