#!/usr/bin/env python3
"""Compares the signatures of Poly/ML's structures with the real ones, by asking Poly/ML itself.

The output and the exit status are those of compare.py.
"""

import argparse
import subprocess
import sys
import tempfile
from collections.abc import Iterator
from pathlib import Path

from compare import listed_differences, private_binding
from entries import Entry, read_folder
from modules import canonical

Components = dict[tuple[str, str], str]


def ask(
    poly: str, prelude: list[str], probes: list[tuple[str, str]]
) -> tuple[dict[str, Components], list[str]]:
    """Each probe is a title and a program that may bind `Answer'`. Gives the answers and the failures."""
    script = [Path(__file__).with_name("components.sml").read_text(), *(f"{line};" for line in prelude)]
    with tempfile.TemporaryDirectory() as folder:
        for index, (title, program) in enumerate(probes):
            Path(folder, f"{index}.sml").write_text(f"structure Answer' = struct end; {program};")
            ask_one = f'(use "{index}.sml"; components\' ("{title}", "Answer\'"))'
            script.append(f'{ask_one} handle _ => print "failed\\t{title}\\n";')
        Path(folder, "all.sml").write_text("\n".join(script))
        run = subprocess.run(
            [poly, "--script", "all.sml"], cwd=folder, capture_output=True, text=True, check=True
        )
    answers: dict[str, Components] = {title: {} for title, _ in probes}
    failures, error = [], ""
    for line in run.stdout.splitlines():
        match line.split("\t"):
            case ["failed", title]:
                failures.append(f"{title} fails: {error}")
                error = ""
            case [title, path, kind, text]:
                answers[title][kind, path] = text
            case _:
                error += " ".join(line.split()) + " "
    return answers, failures


def type_kind(printed: str) -> str:
    keyword = printed.split()[0]
    return "an abbreviation" if keyword == "type" and " = " in printed else f"`{keyword}`"


def differences(poly: str, entries: list[Entry]) -> Iterator[str]:
    prelude = [private_binding(entry) for entry in entries if entry.is_private]
    public = [entry for entry in entries if not entry.is_private]
    structures = [entry for entry in public if entry.keyword == "structure" and not entry.is_definition]
    probes = []
    for entry in public:
        if entry.keyword == "signature":
            probes.append(
                (f"{entry.title}, as the real one,", f"functor F (X : {entry.body}) : {entry.name} = X")
            )
            probes.append(
                (f"the real {entry.title}, as ours,", f"functor F (X : {entry.name}) : {entry.body} = X")
            )
        elif entry not in structures:
            probes.append((entry.title, f"structure Answer' = {entry.name}"))
    for entry in structures:
        probes.append((f"real {entry.name}", f"structure Answer' = {entry.name}"))
        probes.append((f"our {entry.name}", f"structure Answer' :> {entry.body} = {entry.name}"))
    answers, failures = ask(poly, prelude, probes)
    yield from failures

    for entry in structures:
        real, ours = answers[f"real {entry.name}"], answers[f"our {entry.name}"]
        for kind, path in sorted(real):
            if ours and (kind, path) not in ours:
                yield f"{kind} {entry.name}{path} is left out"
            elif ours and kind == "type" and type_kind(real[kind, path]) != type_kind(ours[kind, path]):
                yield f"type {entry.name}{path} is {type_kind(real[kind, path])} in the real library"
        # Ours is an instance of the real type, so it is as general if it has as many distinct variables
        # and they stand in as many places.
        for (kind, path), text in sorted(ours.items()):
            if kind == "val" and variables(text) != variables(real[kind, path]):
                yield f"val {entry.name}{path} is more general in the real library"


def variables(printed: str) -> list[str]:
    return [word.strip("(),{}") for word in canonical(printed).split() if word.lstrip("({").startswith("'")]


def main() -> int:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("folder", type=Path, help="a folder of .sig files")
    parser.add_argument("--poly", default="poly", help="the compiler to ask")
    args = parser.parse_args()
    try:
        entries = read_folder(args.folder)
        found, listed = list(differences(args.poly, entries)), listed_differences([args.folder])
    except (OSError, subprocess.CalledProcessError) as error:
        print(f"error: {error}", file=sys.stderr)
        return 2
    report = [line for line in found if line not in listed]
    report += [f"listed, but not found: {line}" for line in listed if line not in found]
    print(
        *report,
        f"entries: {len(entries)}, listed differences: {len(listed)}, others: {len(report)}",
        sep="\n",
    )
    return 1 if report else 0


if __name__ == "__main__":
    sys.exit(main())
