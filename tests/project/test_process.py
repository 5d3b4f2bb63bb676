"""What only a whole process shows: its limits, its standard streams and its signals."""

import json
import os
import subprocess
import tempfile
import unittest
from pathlib import Path

PROGRAM = os.environ["PEAKWAIT"]


def shell(line, folder=None):
    return subprocess.run(["bash", "-c", line, PROGRAM], capture_output=True, text=True, cwd=folder)


class Process(unittest.TestCase):
    def test_running_out_of_memory_is_a_message(self):
        # The caps fall at different stages: making the bids, sorting them, and the long sums in GMP.
        explain = '"$0" explain --bidders "A=9@9e5;B=3@5e4;C=1@2e4" --supply 3e6'
        for megabytes in (120, 180, 240):
            ran = shell(f"ulimit -v {megabytes}000; {explain}")
            self.assertEqual(ran.returncode, 2, ran.stderr)
            self.assertIn("not enough memory", ran.stderr)

    def test_running_out_of_memory_inside_json_is_a_message(self):
        with tempfile.TemporaryDirectory() as folder:
            Path(folder, "bids").write_text(json.dumps([{"price": k, "qty": 2} for k in range(400_000)]))
            for megabytes in range(90, 170, 20):
                ran = shell(f'ulimit -v {megabytes}000; "$0" analyze bids', folder)
                self.assertEqual(ran.returncode, 2, ran.stderr)
                self.assertIn("not enough memory", ran.stderr)

    def test_a_small_file_needs_little_address_space(self):
        with tempfile.TemporaryDirectory() as folder:
            Path(folder, "bids").write_text("1.234567\n" * 150_000)
            self.assertEqual(shell('ulimit -v 250000; "$0" analyze bids', folder).returncode, 0)

    def test_threads_that_cannot_start_are_a_message(self):
        ran = shell('ulimit -s 1000000 -v 900000; "$0" verify --claim quota --jobs 64')
        self.assertEqual(ran.returncode, 2, ran.stderr)
        self.assertIn("--jobs", ran.stderr)

    def test_a_child_gets_its_streams_though_ours_are_closed(self):
        for closed in ("<&-", "<&- 2>&-"):
            ran = shell(f'"$0" audit --reports 50 --small -- "$0" serve {closed}')
            self.assertEqual(ran.returncode, 0, ran.stderr)

    def test_a_child_is_not_blamed_when_we_run_out_of_descriptors(self):
        for most in (6, 7, 8, 9):
            ran = shell(f'ulimit -n {most}; "$0" audit --reports 50 --small -- "$0" serve')
            self.assertEqual(ran.returncode, 2, ran.stderr)
            self.assertIn("no program can be started here", ran.stderr)

    def test_a_crash_is_seen_though_our_parent_ignores_its_children(self):
        crashes = """sh -c '"$0" serve; kill -SEGV $$' "$0" """
        ran = shell(f'env --ignore-signal=CHLD "$0" audit --reports 50 --small -- {crashes}')
        self.assertEqual(ran.returncode, 3, ran.stdout)

    def test_a_witness_too_long_for_an_argument_still_has_a_command(self):
        audit = '"$0" audit --json --mechanism one-price'
        witness = json.loads(shell(f"{audit} --bidders 'A=2,1;B=5' --supply 2").stdout)["witness"]
        witness["request"]["bidders"].append({"id": "Z" * 200_000, "bids": []})
        with tempfile.TemporaryDirectory() as folder:
            Path(folder, "long").write_text(json.dumps(witness))
            command = json.loads(shell(f"{audit} --replay long", folder).stdout)["witness"]["replay"]
            Path(folder, "script").write_text(command)
            self.assertIn("manipulable", shell("sh script", folder).stdout)

    def test_a_program_is_not_blamed_for_the_time_that_we_were_stopped(self):
        stop_us = 'read -r line; kill -STOP $PPID; sleep 2; kill -CONT $PPID; sleep 0.3'
        go_on = '{ echo "$line"; cat; } | "$0" serve'
        program = f"""sh -c '[ -e seen ] || {{ touch seen; {stop_us}; }}; {go_on}' "$0" """
        with tempfile.TemporaryDirectory() as folder:
            ran = shell(f'"$0" audit --reports 50 --small --timeout 1 -- {program}', folder)
        self.assertEqual(ran.returncode, 0, ran.stderr)

    def test_a_closed_input_is_not_an_empty_one(self):
        for command in ("serve", "allocate --bids 5"):
            ran = shell(f'"$0" {command} <&-')
            self.assertEqual(ran.returncode, 2, ran.stderr)
            self.assertIn("could not be read", ran.stderr)

    def test_bids_are_not_written_over_through_a_standard_stream(self):
        with tempfile.TemporaryDirectory() as folder:
            Path(folder, "in.csv").write_text("5\n")
            for line in ('"$0" analyze - --html in.csv < in.csv', '"$0" analyze in.csv >> in.csv'):
                self.assertEqual(shell(line, folder).returncode, 2)
                self.assertEqual(Path(folder, "in.csv").read_text(), "5\n")

    def test_a_page_and_the_report_are_both_kept_in_one_file(self):
        with tempfile.TemporaryDirectory() as folder:
            report = shell('"$0" analyze --bids 5,1 --html page', folder).stdout
            for name in ("both", "/dev/stdout", "/proc/self/fd/1"):
                shell(f'"$0" analyze --bids 5,1 --html {name} > both', folder)
                self.assertEqual(Path(folder, "both").read_text(), Path(folder, "page").read_text() + report)


if __name__ == "__main__":
    unittest.main()
