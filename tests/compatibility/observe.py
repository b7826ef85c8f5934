"""What a build of mx says about programs, reduced to the parts that a release promises."""

import json
import pathlib
import subprocess
from typing import Any

HERE = pathlib.Path(__file__).parent
PROGRAMS = sorted((HERE / "programs").glob("*.mx"))
Types = list[list[str]]


def output(mx: str, *words: str | pathlib.Path) -> str:
    return subprocess.run([mx, *words], capture_output=True, encoding="utf-8").stdout


def check(mx: str, paths: list[pathlib.Path]) -> list[Types | str]:
    """For each file, its names with their types, or else its first error."""
    lines = output(mx, "check", "--json", *paths).split("\n")[:-1]
    if len(lines) != len(paths):
        return ["crashed"] if len(paths) == 1 else [check(mx, [path])[0] for path in paths]
    return [verdict(json.loads(line)) for line in lines]


def verdict(report: Any) -> Types | str:
    for diagnostic in report["diagnostics"]:
        if diagnostic["severity"] == "error":
            return "{line}:{column}: {message}".format(**diagnostic)
    return [[definition["name"], definition["type"]] for definition in report["definitions"]]


def run(mx: str, path: pathlib.Path, machine: str, *words: str) -> str:
    text = output(mx, "run", path, "--json", "--machine", machine, "--max-steps", "100000", *words)
    if not text:
        return "crashed"
    result = json.loads(text)
    if result["status"].endswith("-limit"):
        return "over budget"
    return "{status} {value} :: {type} in {steps}".format(**result)


def runs(mx: str, path: pathlib.Path, types: Types) -> dict[str, list[str]]:
    """The outcomes on M, C and E of the file, and of each definition that is no function."""
    targets = {name: ["-e", name] for name, has in types if "->" not in has and name != "_"}
    return {
        name: [run(mx, path, machine, *words) for machine in "mce"]
        for name, words in {"the file": [], **targets}.items()
    }
