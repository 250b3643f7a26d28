#!/usr/bin/env python3
"""Compares a built-in library's signatures with the real library's sources, in both directions.

Prints each difference that the folders' differences.txt does not list, and each listed one that is gone.
Exit status: 0 if there is none, 1 if there is one, 2 if the comparison could not be made.
"""

import argparse
import sys
from collections import Counter
from collections.abc import Iterator
from pathlib import Path

import modules
from entries import Entry, functor_spec, parse_entries, read_folder
from modules import Subject
from probes import Prober, Signet, ToolError


def private_binding(entry: Entry) -> str:
    """A private name stands for its definition, or else for what it spells with dots."""
    real = entry.name.replace("'", ".")
    if entry.is_definition and entry.keyword != "datatype":
        return f"{entry.keyword} {entry.params}{entry.name} {entry.rest}"
    if entry.keyword == "structure":
        return f"structure {entry.name} = {real}"
    if entry.keyword == "datatype":
        return f"datatype {entry.name} = datatype {real}"
    return f"type {entry.params}{entry.name} = {entry.params}{real}"


def subject_of(entry: Entry) -> Subject | None:
    """How to probe a structure, a functor or a private type."""

    def frame(parameter: str, real: str, spec: str) -> str:
        return (
            f"functor Probe'## (Arg' : {parameter}) = struct local {real} structure Thin' : {spec} = Real' "
            f"in functor Inner (Ours' : {spec}) = struct @@ end end end"
        )

    if entry.keyword == "structure" and entry.is_definition:
        bindings = f"structure Real' = {entry.name} and Ours' = {entry.body} and Thin' = {entry.body}"
        return Subject(entry.name, f"local {bindings} in @@ end", is_alias=True)
    if entry.keyword == "structure":
        return Subject(entry.name, frame("sig end", f"structure Real' = {entry.name}", entry.body))
    if entry.keyword == "functor" and (spec := functor_spec(entry)):
        argument = f"structure {spec.name} = Arg'" if spec.name else "open Arg'"
        real = f"structure Real' = {entry.name} (Arg') {argument}"
        return Subject(entry.name, frame(spec.parameter, real, spec.result), is_functor=True)
    if entry.keyword.endswith("type") and entry.is_private:
        structure, _, name = entry.name.rpartition("'")
        real = f"structure Real' = struct {private_binding(entry).replace(entry.name, name, 1)} end"
        spec_text = f"sig {entry.keyword} {entry.params}{name} {entry.rest} end"
        return Subject(structure.replace("'", "."), frame("sig end", real, spec_text))
    return None


def signature_matches(entry: Entry, real: Entry) -> Iterator[tuple[str, str, str]]:
    """The matches between two signatures that an entry needs, each with what its failure means."""
    if entry.keyword == "signature":
        yield entry.body, entry.name, "says less than the real one"
        yield entry.name, entry.body, "says more than the real one"
    elif entry.keyword == "functor" and (ours := functor_spec(entry)) and (theirs := functor_spec(real)):
        yield theirs.parameter, ours.parameter, "asks more of its argument than the real one"


def differences(signet: Signet, project: str, entries: list[Entry]) -> Iterator[str]:
    run = signet.types([project])
    if run.returncode != 0:
        errors = [line for line in (run.stdout + run.stderr).splitlines() if '"warning"' not in line]
        raise ToolError(f"the real library does not check: {' '.join(errors[:1])}")
    exports = {entry.title: entry for entry in parse_entries(run.stdout)}
    public = {entry.title: entry for entry in entries if not entry.is_private}
    yield from (f"{title} is left out" for title in exports if title not in public)
    yield from (f"{title} is not in the real library" for title in public if title not in exports)

    # A signature that only we have must be declared for the entries that mention it.
    helpers = [e for e in entries if e.is_private or (e.keyword == "signature" and e.title not in exports)]
    prober = Prober(signet, project, [private_binding(entry) for entry in helpers])
    matches = [
        (f"{entry.title} {meaning}", f"(X : {given}) : {wanted} = X")
        for entry in public.values()
        if entry.title in exports
        for given, wanted, meaning in signature_matches(entry, exports[entry.title])
    ]
    errors_by_index = prober.errors([f"functor Match'{i} {text}" for i, (_, text) in enumerate(matches)])
    yield from (f"{matches[index][0]}: {error}" for index, error in errors_by_index.items())

    subjects = []
    for entry in entries:
        is_helper = entry.is_private and entry.is_definition and entry.keyword != "datatype"
        if entry.keyword != "signature" and not is_helper and (entry.is_private or entry.title in exports):
            if subject := subject_of(entry):
                subjects.append(subject)
            elif entry.rest != f"= {entry.name}":
                yield f"{entry.title} is not compared"
    matched = []
    for subject, answer in zip(subjects, prober.signatures([(s.frame, "") for s in subjects]), strict=True):
        if isinstance(answer, str):
            yield f"the real {subject.name} does not match: {answer}"
        else:
            matched.append(subject)
    yield from modules.differences(prober, matched, {e.name for e in entries if e.keyword == "structure"})


def listed_differences(folders: list[Path]) -> list[str]:
    files = [file for folder in folders if (file := folder / "differences.txt").exists()]
    return [line for file in files for line in file.read_text().splitlines() if line and line[0] != "#"]


def main() -> int:
    parser = argparse.ArgumentParser(description=__doc__, epilog="Flags after `--` go to signet.")
    parser.add_argument("project", help="the real library's .cm or .mlb file")
    parser.add_argument("folders", nargs="+", type=Path, metavar="folder", help="a folder of .sig files")
    parser.add_argument("--signet", default="signet", help="the program to ask")
    parser.add_argument(
        "--mentions", action="append", default=[], help="the project file of a library that the entries name"
    )
    split = sys.argv.index("--") if "--" in sys.argv else len(sys.argv)
    args = parser.parse_args(sys.argv[1:split])
    signet = Signet(args.signet, sys.argv[split + 1 :], args.mentions)
    try:
        entries = [entry for folder in args.folders for entry in read_folder(folder)]
        if not entries:
            raise ToolError("the folders hold no entries")
        found, listed = list(differences(signet, args.project, entries)), listed_differences(args.folders)
    except (ToolError, OSError) as error:
        print(f"error: {error}", file=sys.stderr)
        return 2
    report = [line for line in found if line not in listed]
    report += [f"listed, but not found: {line}" for line in listed if line not in found]
    counts = Counter(entry.keyword for entry in entries if not entry.is_private)
    compared = ", ".join(f"{keyword}s: {count}" for keyword, count in sorted(counts.items(), reverse=True))
    print(*report, f"{compared}, listed differences: {len(listed)}, others: {len(report)}", sep="\n")
    return 1 if report else 0


if __name__ == "__main__":
    sys.exit(main())
