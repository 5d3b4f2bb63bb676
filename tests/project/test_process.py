"""What only a whole process shows: its limits, its standard streams and its signals."""

import os
import signal
import subprocess
import tempfile
import time
import unittest
from pathlib import Path

PROGRAM = os.environ["PEAKWAIT"]


def shell(line, folder=None):
    return subprocess.run(["bash", "-c", line, PROGRAM], capture_output=True, text=True, cwd=folder)


class Process(unittest.TestCase):
    def test_running_out_of_memory_is_a_message(self):
        # The caps fall at different stages: making the bids, sorting them, and the long sums in GMP.
        explain = '"$0" explain --bidders "A=9@9e5;B=3@5e4;C=1@2e4" --supply 1e6'
        for megabytes in (120, 180, 240):
            ran = shell(f"ulimit -v {megabytes}000; {explain}")
            self.assertEqual(ran.returncode, 2, ran.stderr)
            self.assertIn("not enough memory", ran.stderr)

    def test_threads_that_cannot_start_are_a_message(self):
        ran = shell('ulimit -s 1000000 -v 900000; "$0" verify --claim quota --jobs 64')
        self.assertEqual(ran.returncode, 2, ran.stderr)
        self.assertIn("--jobs", ran.stderr)

    def test_a_child_gets_its_streams_though_ours_are_closed(self):
        for closed in ("<&-", "<&- 2>&-"):
            ran = shell(f'"$0" audit --reports 50 --small -- "$0" serve {closed}')
            self.assertEqual(ran.returncode, 0, ran.stderr)

    def test_a_file_on_standard_input_is_not_written_over(self):
        with tempfile.TemporaryDirectory() as folder:
            Path(folder, "in.csv").write_text("5\n")
            self.assertEqual(shell('"$0" analyze - --html in.csv < in.csv', folder).returncode, 2)
            self.assertEqual(Path(folder, "in.csv").read_text(), "5\n")

    def test_ctrl_c_ends_even_a_step_that_does_not_look_up(self):
        # One run of this auction alone takes many seconds, so only the signal's own course can end it.
        command = [PROGRAM, "audit", "--bids", "1,1", "--supply", "99999999", "--reports", "999"]
        with subprocess.Popen(command, stdout=subprocess.DEVNULL,
                              preexec_fn=lambda: signal.signal(signal.SIGINT, signal.SIG_DFL)) as running:
            time.sleep(0.5)
            running.send_signal(signal.SIGINT)
            self.assertIn(running.wait(timeout=120), (-signal.SIGINT, 0, 2))


if __name__ == "__main__":
    unittest.main()
