"""The command line, as docs/verifiers.md describes it."""

import argparse
import sys
import threading
import traceback
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path

from .assumptions import Assumption
from .program import verify
from .refusal import Refusal

ACCEPTED, REFUSED, NO_VERDICT = 0, 1, 2
STACK_BYTES = 512 << 20
MAX_CALLS = 200_000


def judge(path: Path, allow_foreign: bool) -> list[Assumption]:
    assumptions = verify(path.read_bytes())
    foreign = [str(assumption) for assumption in assumptions if assumption.foreign]
    if foreign and not allow_foreign:
        raise Refusal(f"foreign assumptions need --allow-assumptions: {', '.join(foreign)}")
    return assumptions


def report(path: Path, allow_foreign: bool, list_assumptions: bool) -> int:
    """Print a line with the verdict, and give its exit status."""
    try:
        assumptions = judge(path, allow_foreign)
    except Refusal as refusal:
        print(f"refuse {refusal}")
        return REFUSED
    except Exception as error:  # noqa: BLE001 - any fault must be told from a refusal
        print(f"error {error!a}")
        if not isinstance(error, OSError):
            traceback.print_exc(limit=-20)
        return NO_VERDICT
    print("accept")
    for assumption in assumptions if list_assumptions else []:
        if assumption.foreign or assumption.unsafe:
            print(f"{'foreign' if assumption.foreign else 'unsafe'} assumption: {assumption}")
    return ACCEPTED


def run(paths: list[Path], allow_foreign: bool, batch: bool) -> int:
    statuses = [report(path, allow_foreign, list_assumptions=not batch) for path in paths]
    if batch:
        return NO_VERDICT if NO_VERDICT in statuses else ACCEPTED
    return statuses[0]


def main() -> int:
    parser = argparse.ArgumentParser(
        description="Verify signet certificates.",
        epilog="The exit status is 0 to accept, 1 to refuse, and 2 if there is no verdict.",
    )
    parser.add_argument("certificate", type=Path, nargs="+")
    parser.add_argument("--allow-assumptions", action="store_true", help="allow foreign assumptions")
    parser.add_argument(
        "--batch", action="store_true", help="print one line for each file, and exit 0 if each has a verdict"
    )
    options = parser.parse_args()
    if len(options.certificate) > 1 and not options.batch:
        parser.error("more than one certificate needs --batch")
    # The rules recurse as deeply as the certificate nests, so they get a thread with a large stack.
    sys.setrecursionlimit(MAX_CALLS)
    threading.stack_size(STACK_BYTES)
    with ThreadPoolExecutor(max_workers=1) as thread:
        return thread.submit(run, options.certificate, options.allow_assumptions, options.batch).result()
