"""Run a list of piglit tests on the card, on a private X server. Any result but a pass fails."""

import argparse
import contextlib
import os
import queue
import re
import signal
import subprocess
import sys
import tempfile
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path

sys.path.append(str(Path(__file__).parents[1] / "support"))
from x_server import x_server  # noqa: E402

SECONDS_FOR_A_TEST = 120
MOST_WORKERS = 8


def run_test(multum: Path, piglit: Path, test: str, display: str) -> tuple[str, str]:
    """The test's verdict, and its output."""
    program, *arguments = test.split()
    command = [str(multum), "run", "--", str(piglit / "bin" / program), *arguments, "-auto"]
    environment = dict(os.environ, DISPLAY=display, PIGLIT_PLATFORM="glx",
                       PIGLIT_SOURCE_DIR=str(piglit))
    with tempfile.TemporaryDirectory() as folder, subprocess.Popen(
            command, cwd=folder, env=environment, stdin=subprocess.DEVNULL, stdout=subprocess.PIPE,
            stderr=subprocess.STDOUT, text=True, errors="replace", start_new_session=True) as child:
        try:
            output = child.communicate(timeout=SECONDS_FOR_A_TEST)[0]
        except subprocess.TimeoutExpired:
            os.killpg(child.pid, signal.SIGKILL)
            return "timeout", ""
    verdicts = re.findall(r'^PIGLIT: \{"result": "(\w+)"', output, re.MULTILINE)
    return verdicts[-1] if verdicts and child.returncode in (0, 1) else "crash", output


def run_all(multum: Path, piglit: Path, tests: list[str]) -> int:
    """The number that pass. The others are printed, with the end of their output."""
    workers = min(len(os.sched_getaffinity(0)), MOST_WORKERS, len(tests))
    displays: queue.SimpleQueue[str] = queue.SimpleQueue()

    def passes(test: str) -> bool:
        display = displays.get()
        try:
            verdict, output = run_test(multum, piglit, test, display)
        finally:
            displays.put(display)
        if verdict != "pass":
            print("\n    ".join([f"{verdict}: {test}", *output.splitlines()[-15:]]), flush=True)
        return verdict == "pass"

    # Tests that read a window back need a screen to themselves.
    with contextlib.ExitStack() as stack:
        for _ in range(workers):
            displays.put(stack.enter_context(x_server()))
        with ThreadPoolExecutor(workers) as pool:
            passed = sum(pool.map(passes, tests))
    return passed


def main() -> int:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("multum", type=Path, help="the multum command")
    parser.add_argument("word", nargs="?", default="", help="run only tests with this word")
    parser.add_argument("--piglit", type=Path, help="the folder that holds piglit's bin/",
                        default=next(Path("/usr/lib").glob("*/piglit"), Path("/usr/lib/piglit")))
    options = parser.parse_args()
    if not (options.piglit / "bin").is_dir():
        parser.error(f"piglit is not in {options.piglit}")
    lines = Path(__file__).with_name("piglit.txt").read_text().splitlines()
    tests = [line for line in lines if line and line[0] != "#" and options.word in line]
    if not tests:
        parser.error(f"no test has the word {options.word}")
    passed = run_all(options.multum.resolve(), options.piglit.resolve(), tests)
    print(f"piglit: {passed} of {len(tests)} tests pass")
    return 0 if passed == len(tests) else 1


if __name__ == "__main__":
    sys.exit(main())
