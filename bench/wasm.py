#!/usr/bin/env python3
"""wasm.py NATIVE_BUILD WASM_BUILD: measures the WebAssembly server under Node, as Markdown."""
import gzip
import pathlib
import statistics
import sys

from editor import hover_during_a_run, milliseconds
from machines import NAMES, PROGRAMS, print_heading, print_means, print_row, processor_time

sys.path.insert(0, str(pathlib.Path(__file__).parents[1] / "tests/server"))
from client import EVERYTHING, Client  # noqa: E402

TURNS = 3
RUNS = 2
STARTS = 9
MERGESORT = (PROGRAMS.parents[1] / "examples/mergesort.mx").read_text()


def session_time(program: str, name: str, machine: str, runs: int) -> float:
    """The processor time of a whole server, on all its threads, the compiler's among them."""
    start = processor_time()
    client = Client(settings={"budget": {"liveSteps": 1}}, program=program)
    client.open((PROGRAMS / f"{name}.mx").read_text())
    for _ in range(runs):
        if client.command("mx.run", machine=machine)["value"] is None:
            sys.exit(f"{name} did not finish")
    client.close()
    return processor_time() - start


def run_times(programs: list[str], name: str, machine: str) -> list[float]:
    """Of one more run, once there has been a first. The builds take turns."""
    turns = [
        [
            session_time(p, name, machine, 1 + RUNS) - session_time(p, name, machine, 1)
            for p in programs
        ]
        for _ in range(TURNS)
    ]
    return [statistics.median(times) / RUNS for times in zip(*turns)]


def print_speed(programs: list[str]) -> None:
    print_heading("Program", "E, native", "E, WebAssembly", "Ratio on E", "Ratio on C")
    ratios = []
    for name in NAMES:
        e, c = (run_times(programs, name, machine) for machine in "ec")
        ratios.append([e[1] / e[0], c[1] / c[0]])
        print_row(name, *(f"{t * 1000:,.0f} ms" for t in e), *(f"{r:.2f}" for r in ratios[-1]))
    print_means("Geometric mean", 2, ratios)


def first_hint(program: str) -> float:
    clients = []

    def start() -> None:
        clients.append(client := Client(program=program))
        client.open(MERGESORT)
        while not any("⇒" in hint["label"] for hint in client.ask("inlayHint", range=EVERYTHING)):
            pass

    time = milliseconds(start)
    clients[0].close()
    return time


def main(native: pathlib.Path, wasm: pathlib.Path) -> None:
    script = str(wasm / "mx-lsp.js")
    print_speed([str(native / "mx"), script])
    print()
    print_heading("WebAssembly", "")
    start = statistics.median(first_hint(script) for _ in range(STARTS))
    print_row("From starting Node to mergesort's first hint", f"{start:.0f} ms")
    print_row("Hover, during an explicit run", f"{hover_during_a_run(script):.1f} ms")
    size = len(gzip.compress((wasm / "mx.wasm").read_bytes()))
    print_row("mx.wasm, gzipped", f"{size / 1000:.0f} KB")


if __name__ == "__main__":
    main(*map(pathlib.Path, sys.argv[1:]))
