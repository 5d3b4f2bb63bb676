"""Measures peakwait against its speed targets. spec/benchmarks.md has the method and the current figures.

Usage: measure.py PROGRAM [--smoke] [NAME...]. With --smoke the inputs are tiny and the figures mean nothing.
"""

import csv
import json
import os
import random
import signal
import subprocess
import sys
import tempfile
import time
from pathlib import Path
from statistics import median

import catch_rate
import conform_rate
import hard_files
import mechanism_rate
import proof_times
import python_arrays
import solver_gaps

ROOT = Path(__file__).resolve().parents[2]
PROGRAM = sys.argv[1]
SMOKE = "--smoke" in sys.argv
REPEATS = 1 if SMOKE else 5
MEMORY_CAP = ["prlimit", f"--as={2 << 30}"]
SWISS = Path(os.environ.get("PEAKWAIT_DATA", ROOT / "../shared/data"), "swiss-beef-quota.csv")


def run_once(command, stdin=os.devnull):
    """Returns the seconds, the peak megabytes and the output."""
    with open(stdin) as source, open("output", "w") as output:
        start = time.perf_counter()
        ran = subprocess.run([*MEMORY_CAP, "/usr/bin/time", "-qf", "%M", "-o", "memory", *map(str, command)],
                             stdin=source, stdout=output, env={**os.environ, "LC_ALL": "C"})
        seconds = time.perf_counter() - start
    written = Path("output").read_bytes()
    if b": incomplete\n" not in written:  # No short audit reaches every bidder of a huge book.
        ran.check_returncode()
    return seconds, int(Path("memory").read_text()) * 1024 / 1e6, written


def side_by_side(*commands):
    """Takes turns, so that a busy spell hits all alike. Returns each one's medians and its last output."""
    rounds = [[run_once(command) for command in commands] for _ in range(REPEATS)]
    return [(median(run[0] for run in runs), median(run[1] for run in runs), runs[-1][2])
            for runs in zip(*rounds)]


def report(work, figure, target, met):
    verdict = "–" if SMOKE else "met" if met else "**missed**"
    print(f"| {work} | {figure} | {target} | {verdict} |", flush=True)


def pareto_file(name, rows, quantity=None, shape=2):
    draw = random.Random(1).paretovariate
    with open(name, "w") as file:
        file.write("" if quantity is None else "price,quantity\n")
        ending = "\n" if quantity is None else f",{quantity}\n"
        file.writelines(f"{draw(shape):.6f}{ending}" for _ in range(rows))
    return name


def analyze():
    rows = 1000 if SMOKE else 1_000_000
    files = [pareto_file("prices", rows), pareto_file("ten-times", 10 * rows),
             pareto_file("ones", rows, 1), pareto_file("millions", rows, 1_000_000)]
    sort, base, tenfold, ones, millions = side_by_side(["sort", "-n", "--parallel=1", "prices"],
                                                       *([PROGRAM, "analyze", file] for file in files))
    report("`analyze`, a million Pareto(2) prices, against `sort`",
           f"{base[0] / sort[0]:.2f}× ({base[0]:.2f} s), {base[1]:.0f} MB", "at most 0.8×, 400 MB",
           base[0] <= 0.8 * sort[0] and base[1] <= 400)
    report("Ten times the rows",
           f"{tenfold[0] / base[0]:.1f}× the time, {tenfold[1] / base[1]:.1f}× the memory",
           "at most 13×, 11×", tenfold[0] <= 13 * base[0] and tenfold[1] <= 11 * base[1])
    report("Every quantity times a million", f"{millions[0] / ones[0]:.2f}×", "at most 2×",
           millions[0] <= 2 * ones[0])
    python_arrays.measure(PROGRAM, SMOKE, report)


def dear_certificate(levels, supplies):
    """Its prices have 900 digits. With 230 levels and 650 supplies it is just within the checker's limit."""
    units = levels * 100_000
    drawn = random.Random(1).sample(range(units - 100_000, units), supplies)
    Path("dear").write_text(json.dumps({
        "format": "peakwait-certificate", "version": 1, "lower": "1", "upper": "1", "stops": [units],
        "bids": [[str(10 ** 900 - k), 100_000] for k in range(levels)], "waits": [],
        "supplies": [[m, f"1/{supplies}"] for m in sorted(drawn)]}))
    return "dear"


def hard_books():
    shrink = 1000 if SMOKE else 1
    peaks = pareto_file("peaks", 1_000_000 // shrink, shape=1.05)
    few = pareto_file("few", 100 if SMOKE else 10_000, shape=1.05)
    sort, ours = side_by_side(["sort", "-n", "--parallel=1", peaks], [PROGRAM, "analyze", peaks])
    report("`analyze`, a million Pareto(1.05) prices, against `sort`", f"{ours[0] / sort[0]:.2f}×",
           "at most 1.5×", ours[0] <= 1.5 * sort[0])
    two = ["--bidders", "A=1000@100000;B=1@400000", "--supply", 500_000 // shrink]
    three = ["--bidders", "A=10@1000;B=3@5000;C=1@20000", "--supply"]
    page = ["analyze", *three, 300_000 // shrink, "--html", "page"]
    audit = ["audit", peaks, "--supply", 100_000 // shrink, "--seconds", 1 if SMOKE else 10]
    auction = ["auction", *three, 300_000 // shrink, "--seed", 1]
    check = ["optimal", "--check", dear_certificate(*((3, 5) if SMOKE else (230, 650)))]
    for work, command, target in (
            ("`analyze`, two budgets, 500,000 copies", ["analyze", *two], 10),
            ("`analyze --html`, three budgets, 300,000 copies", page, 10),
            ("`explain`, three budgets, a million copies", ["explain", *three, 1_000_000 // shrink], 10),
            ("`auction`, three budgets, 300,000 copies", auction, 10),
            ("`optimal --check`, prices of 900 digits, at the limit of steps", check, 10),
            ("`verify`, 10,000 Pareto(1.05) prices", ["verify", few], 5),
            ("`audit --seconds 10`, a million rows", audit, 12)):
        seconds, megabytes, _ = run_once([PROGRAM, *command])
        report(work, f"{seconds:.1f} s, {megabytes:.0f} MB", f"{target} s", seconds <= target)


def many_budgets():
    draw = random.Random(1)
    size, auctions = (50, 5) if SMOKE else (10_000, 200)
    shapes = {
        "endless lists": lambda k: f"{draw.randint(1, 50)},{draw.uniform(10, 5000):.2f}",
        "long lists": lambda k: f"{draw.uniform(1, 50):.2f},{draw.uniform(1, 100):.2f},400",
        "one rich bidder": lambda k: f"{draw.uniform(1, 50):.2f},{draw.uniform(1, 60) if k else 1e5:.2f}"}
    for shape, row in shapes.items():
        header = "bidder,price,budget" + (",quantity" if shape == "long lists" else "")
        Path("budgets").write_text(header + "\n" + "".join(f"b{k},{row(k)}\n" for k in range(size)))
        runs = [run_once([PROGRAM, "auction", "budgets", "--supply", size, "--seed", 1, "--mechanism", name])
                for name in ("paper", "vcg", "last-offers")]
        seconds, megabytes = (max(run[figure] for run in runs) for figure in (0, 1))
        report(f"`auction`, 10,000 budgets and copies, {shape}; the worst of `paper`, `vcg`, `last-offers`",
               f"{seconds:.1f} s, {megabytes:.0f} MB", "10 s, 300 MB", seconds <= 10 and megabytes <= 300)
    Path("lots").write_text("lot,bidder,price,budget\n" + "".join(
        f"{k // 3},b{k},{draw.randint(1, 50)},{draw.randint(10, 500)}\n" for k in range(3 * auctions)))
    seconds = run_once([PROGRAM, "auction", "lots", "--each", "lot", "--supply", 5, "--seed", 1])[0]
    report("`auction --each`, 200 auctions of three budgets, 5 copies", f"{seconds:.2f} s", "0.5 s",
           seconds <= 0.5)


def odd_files():
    hard_files.measure(PROGRAM, SMOKE, report)


def sized_jobs():
    def vcg_book(size):
        with open(f"vcg-{size}", "w") as file:
            file.write("bidder,price,quantity\n")
            file.writelines(f"W{k},{2 * size + k},{size}\nL{k},{k + 1},1\n" for k in range(size))
        return [PROGRAM, "auction", f"vcg-{size}", "--mechanism", "vcg", "--supply", size * size, "--json"]

    size = 20 if SMOKE else 10_000
    tenth, whole = side_by_side(vcg_book(size // 10), vcg_book(size))
    report("VCG, 10,000 winners of 10,000 copies and 10,000 losing bids, against a tenth of each",
           f"{whole[0] / tenth[0]:.1f}× ({whole[0]:.2f} s)", "at most 13×", whole[0] <= 13 * tenth[0])
    budgets = ";".join(f"B{k}=9@{10 + k}" for k in range(1000))
    for work, command in (
            ("`auction --samples 100000 --policy optimal`, 1,000 bidders",
             ["auction", pareto_file("bidders", 1000), "--supply", "900", "--samples", "100000",
              "--policy", "optimal"]),
            ("`audit --seconds 1`, 1,000 budgets and 3,000 copies",
             ["audit", "--bidders", budgets, "--supply", "3000", "--seconds", "1"])):
        start = time.perf_counter()
        refused = subprocess.run([*MEMORY_CAP, PROGRAM, *command], capture_output=True).returncode == 2
        seconds = time.perf_counter() - start
        report(work, f"{'refused' if refused else 'ended'} in {seconds:.2f} s", "at once", seconds <= 1.2)


def ctrl_c():
    rows = pareto_file("rows", 1000 if SMOKE else 1_000_000)
    waits = []
    for command in (["search", "--restarts", "1e9"], ["audit", rows, "--supply", "900"],
                    ["verify", "--depth", "full"], ["optimal", "--bids", "45000,24x4968,17x10031"]):
        with subprocess.Popen([PROGRAM, *command], stdout=subprocess.DEVNULL,
                              preexec_fn=lambda: signal.signal(signal.SIGINT, signal.SIG_DFL)) as running:
            time.sleep(0.2 if SMOKE else 3)
            running.send_signal(signal.SIGINT)
            start = time.perf_counter()
        waits.append(time.perf_counter() - start)
    report("Ctrl-C in `search`, `audit`, `verify` and `optimal`",
           f"the slowest stops in {max(waits):.2f} s", "2 s", max(waits) <= 2)


def audit_rate():
    audit = [PROGRAM, "audit", "--json", "--reports", 400 if SMOKE else 5000]
    # Later processes only repeat requests, to look for a memory.
    record = 'if [ -e requests ]; then "$0" serve; else tee requests | "$0" serve; fi'
    outside = run_once([*audit, "--", "sh", "-c", record, PROGRAM])[2]
    example = ["sh", "-c", '"$0" "$1" < requests', sys.executable, ROOT / "spec/examples/reference.py"]
    ours, python = side_by_side([*audit, "--jobs", 1, "--sample-coins"], example)
    reports = json.loads(ours[2])["reports_tried"]
    assert reports == json.loads(outside)["reports_tried"], "the two runs must make the same requests"
    report("`audit` on one core, against the Python example",
           f"{python[0] / ours[0]:.1f}× ({reports / ours[0]:,.0f} reports a second)", "at least 10×",
           python[0] >= 10 * ours[0])


def audit_catches():
    catch_rate.measure(PROGRAM, SMOKE, report)


def regret_calls():
    """A pay-as-bid auction of one copy, in which A's regret is her margin over B."""
    script = """if True:
        import peakwait
        calls = []
        def pay_as_bid(bidders, supply):
            calls.append(supply)
            won = sorted(((bid, who) for who, bids in bidders.items() for bid in bids), reverse=True)[:supply]
            mine = [[bid for bid, owner in won if owner == who] for who in bidders]
            return list(map(len, mine)), list(map(sum, mine))
        report = peakwait.audit(pay_as_bid, {"A": 0.83, "B": 0.37}, 1, regret=True)
        print(len(calls) / 2, float(report.regret[0].gain) / 0.46)"""
    environment = {**os.environ, "PEAKWAIT": str(PROGRAM), "PYTHONPATH": str(ROOT / "src/python")}
    output = subprocess.check_output([sys.executable, "-Bc", script], env=environment)
    calls, share = map(float, output.split())
    report("`audit --regret`, a function without coins and bidders with one bid",
           f"{calls:.0f} calls a bidder, {share:.4%} of the true regret", "500 calls, 99.9%",
           calls <= 500 and share >= 0.999)


def proofs():
    proof_times.measure(PROGRAM, SMOKE, report)


def any_mechanism():
    mechanism_rate.measure(PROGRAM, SMOKE, report)


def conform_catches():
    conform_rate.measure(PROGRAM, SMOKE, report)


def two_cores():
    for command in (["audit", "--reports", 2000 if SMOKE else 2_000_000],
                    ["verify", "--claim", "quota"] if SMOKE else ["verify"]):
        one, two = side_by_side(*([PROGRAM, *command, "--jobs", jobs] for jobs in (1, 2)))
        assert one[2] == two[2], "the output must not depend on the number of cores"
        report(f"`{command[0]}`, two cores against one", f"{one[0] / two[0]:.2f}×, the same output",
               "at least 1.7×", one[0] >= 1.7 * two[0])
    report("`verify` on two cores", f"{two[0]:.1f} s", "about 10 s", two[0] <= 12)


def swiss_auctions():
    if not SWISS.exists():
        print("The Swiss auctions are skipped: set PEAKWAIT_DATA to the folder of the public bid files.")
        return
    with open(SWISS) as file:
        supplies = {row["auction"]: row["quotatot"] for row in csv.DictReader(file)}

    def slowest_under(mechanism):
        return max(run_once([PROGRAM, "auction", SWISS, "--price-column", "pb", "--quantity-column", "qb",
                             "--where", f"auction={name}", "--supply", supply, "--seed", 1,
                             "--mechanism", mechanism])[0] for name, supply in supplies.items())

    slowest = slowest_under("paper")
    report(f"`auction`, the slowest of {len(supplies)} Swiss auctions", f"{slowest:.2f} s", "well under 1 s",
           slowest < 0.5)
    swiss = slowest_under("last-offers")
    adwords = run_once([PROGRAM, "auction", SWISS.with_name("adwords-bidders.csv"), "--keep", "highest",
                        "--as-is", "--supply", 100 if SMOKE else 24_000, "--seed", 1,
                        "--mechanism", "last-offers"])[0]
    report("`last-offers`, the slowest Swiss auction; the AdWords budgets, 24,000 copies",
           f"{swiss:.2f} s; {adwords:.2f} s", "about 1 s", max(swiss, adwords) <= 1.5)


def optimal():
    solver_gaps.measure(PROGRAM, SMOKE, report, SWISS)


if __name__ == "__main__":
    benchmarks = {work.__name__: work
                  for work in (analyze, hard_books, many_budgets, sized_jobs, odd_files, ctrl_c, audit_rate,
                               audit_catches, regret_calls, proofs, any_mechanism, conform_catches, two_cores,
                               swiss_auctions, optimal)}
    print("| Work | Measured | Target | |\n| --- | --- | --- | --- |")
    with tempfile.TemporaryDirectory() as folder:
        os.chdir(folder)
        for chosen in [name for name in sys.argv[2:] if name != "--smoke"] or benchmarks:
            benchmarks[chosen]()
