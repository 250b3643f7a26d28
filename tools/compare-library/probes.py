"""Puts questions to signet, as declarations that follow the real library. Nothing is evaluated."""

import json
import re
import subprocess
import tempfile
from dataclasses import dataclass, field
from pathlib import Path


class ToolError(Exception):
    """The comparison could not be made."""


@dataclass(frozen=True)
class Signet:
    """The program, its flags, and the project files that the real library mentions."""

    program: str
    flags: list[str]
    context: list[str]

    def types(self, paths: list[str]) -> subprocess.CompletedProcess[str]:
        command = [self.program, "types", "--message-format", "json", *self.flags, *paths]
        return subprocess.run(command, capture_output=True, text=True, check=False)


@dataclass
class Prober:
    """Checks one-line declarations in the scope of the real library and of `prelude`."""

    signet: Signet
    project: str
    prelude: list[str] = field(default_factory=list)

    def errors(self, probes: list[str]) -> dict[int, str]:
        """The first error of each probe that has one, by its index."""
        return self._settle(probes)[0]

    def signatures(self, questions: list[tuple[str, str]]) -> list[list[str] | str]:
        """For each frame and body, the body's specifications, or else its error.

        A frame is a declaration with `@@` where the body goes.
        """
        probes = [
            frame.replace("@@", f"structure Answer'{index} = struct {body} end").replace("##", str(index))
            for index, (frame, body) in enumerate(questions)
        ]
        errors, printed = self._settle(probes)
        answers = parse_answers(printed)
        return [errors[index] if index in errors else answers[index] for index in range(len(probes))]

    def _settle(self, probes: list[str]) -> tuple[dict[int, str], str]:
        """signet reports a mistake once, so the probes that fail are dropped until the rest check."""
        errors: dict[int, str] = {}
        while True:
            new, printed = self._run(["" if index in errors else p for index, p in enumerate(probes)])
            if not new:
                return errors, printed
            if new.keys() <= errors.keys():
                raise ToolError(f"a probe that was dropped still fails: {new}")
            errors |= new

    def _run(self, probes: list[str]) -> tuple[dict[int, str], str]:
        with tempfile.TemporaryDirectory() as folder:
            file = Path(folder, "probes.sml")
            file.write_text("".join(f"{line};\n" for line in self.prelude + probes))
            run = self.signet.types([*self.signet.context, self.project, str(file)])
        errors: dict[int, str] = {}
        for line in (run.stdout + run.stderr).splitlines():
            message = json.loads(line) if line.startswith("{") else {}
            if message.get("severity") == "error":
                index = message.get("line", 0) - 1 - len(self.prelude)
                if not str(message.get("file")).endswith(file.name) or index < 0:
                    raise ToolError(f"{message.get('file')}:{message.get('line')}: {message['message']}")
                errors.setdefault(index, message["message"])
        if run.returncode != (1 if errors else 0):
            raise ToolError(f"signet ended with status {run.returncode}: {run.stderr[-500:]}")
        return errors, run.stdout


def parse_answers(printed: str) -> dict[int, list[str]]:
    """The specifications that stand directly inside each structure `Answer'N`."""
    answers: dict[int, list[str]] = {}
    current: list[str] = []
    depth = -1
    for line in printed.splitlines():
        indent = len(line) - len(line.lstrip())
        if start := re.match(r" *structure Answer'(\d+) : (\S+)", line):
            if start[2] != "sig":
                raise ToolError(f"signet did not list the components of `{line.strip()}`")
            current, depth = answers.setdefault(int(start[1]), []), indent + 2
        elif indent < depth:
            depth = -1
        elif indent == depth and not line.lstrip().startswith(("end", "where ")):
            current.append(plain(line.strip()))
    return answers


def plain(specification: str) -> str:
    """Drops signet's marks on types that are out of scope, and its way of repeating such a datatype."""
    return re.sub(r"^include sig datatype .* end where type ", "datatype ", specification).replace("?.", "")
