#!/usr/bin/env python3
"""Has an installed SML/NJ match its own compiled library against our specifications.

That is an oracle which shares no code with signet. An older SML/NJ lacks some modules and components, and
those are counted. Every other complaint is printed, and makes the exit status 1.
"""

import argparse
import re
import subprocess
import sys
import tempfile
from pathlib import Path

from compare import private_binding
from entries import Entry, functor_spec, read_folder


def declaration(entry: Entry) -> str:
    if entry.is_private:
        return private_binding(entry)
    if entry.keyword == "signature":
        return f"signature {entry.name} {entry.rest}"
    if entry.keyword == "functor" and functor_spec(entry):
        return f"structure Probe : sig functor F {entry.rest} end = struct functor F = {entry.name} end"
    if entry.keyword == "structure" and not entry.is_definition:
        return f"structure Probe {entry.rest} = {entry.name}"
    return f"{entry.keyword} Probe = {entry.name}"


def complaints(libraries: list[str], entries: list[Entry]) -> list[list[str]]:
    """SML/NJ's errors for each entry. Each has its own file, since an error ends a file."""
    with tempfile.TemporaryDirectory() as folder:
        script = [f'if CM.make "{library}" then () else OS.Process.exit 3;' for library in libraries]
        for index, entry in enumerate(entries):
            Path(folder, f"{index}.sml").write_text(declaration(entry) + ";\n")
            script.append(f'(print "\\n@entry\\n"; use "{index}.sml") handle _ => ();')
        command = ["sml", "-Cprint.signatures=0"]
        run = subprocess.run(
            command, input="\n".join(script), cwd=folder, capture_output=True, text=True, check=False
        )
    outputs = run.stdout.split("\n@entry\n")[1:]
    if len(outputs) != len(entries):
        sys.exit(f"error: sml stopped early:\n{run.stdout[-500:]}")
    return [[" ".join(e.split()) for e in re.findall(r"Error: (.*(?:\n +.*)*)", text)] for text in outputs]


def main() -> int:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--make", action="append", required=True, help="a library, such as $/smlnj-lib.cm")
    parser.add_argument("folders", nargs="+", type=Path, metavar="folder", help="a folder of .sig files")
    args = parser.parse_args()
    entries = [entry for folder in args.folders for entry in read_folder(folder)]
    matched = absent = lacking = differing = 0
    for entry, errors in zip(entries, complaints(args.make, entries), strict=True):
        if entry.keyword == "signature" or entry.is_private:
            continue
        others = [error for error in errors if not error.startswith("unmatched")]
        if any(error.startswith("unbound") for error in errors):
            absent += 1
        elif others:
            differing += 1
            print(*(f"{entry.title}: {error}" for error in others), sep="\n")
        else:
            matched += 1
            lacking += len(errors)
    print(f"match: {matched} (with {lacking} components absent), absent: {absent}, differ: {differing}")
    return 1 if differing else 0


if __name__ == "__main__":
    sys.exit(main())
