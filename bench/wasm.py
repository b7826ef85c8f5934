#!/usr/bin/env python3
"""wasm.py NATIVE_BUILD WASM_BUILD: measures the WebAssembly server under Node, as Markdown."""
import gzip
import pathlib
import statistics
import sys

from editor import hover_during_a_run, milliseconds, processor_milliseconds
from machines import NAMES, PROGRAMS, print_heading, print_means, print_row

sys.path.insert(0, str(pathlib.Path(__file__).parents[1] / "tests/server"))
from client import EVERYTHING, Client  # noqa: E402

RUNS = 10
STARTS = 9
MERGESORT = (PROGRAMS.parents[1] / "examples/mergesort.mx").read_text()


def run_time(client: Client, machine: str) -> float:
    """The processor time of the server's threads, the compiler's among them."""
    start = processor_milliseconds(client)
    if client.command("mx.run", machine=machine)["value"] is None:
        sys.exit("a program did not finish")
    return processor_milliseconds(client) - start


def run_times(programs: list[str], name: str, machine: str) -> list[list[float]]:
    """Each build's runs, from its first. The builds take turns."""
    clients = [Client(settings={"budget": {"liveSteps": 1}}, program=each) for each in programs]
    for client in clients:
        client.open((PROGRAMS / f"{name}.mx").read_text())
        client.settle()
    turns = [[run_time(client, machine) for client in clients] for _ in range(RUNS)]
    for client in clients:
        client.close()
    return [list(times) for times in zip(*turns)]


def print_speed(programs: list[str]) -> None:
    print_heading("Program", "E, native", "E, WebAssembly", "Its first run", "Ratio on E", "On C")
    ratios = []
    for name in NAMES:
        e, c = (run_times(programs, name, machine) for machine in "ec")
        ratios.append([min(wasm) / min(native) for native, wasm in (e, c)])
        times = [min(e[0]), min(e[1]), e[1][0]]
        print_row(name, *(f"{t:,.0f} ms" for t in times), *(f"{r:.2f}" for r in ratios[-1]))
    print_means("Geometric mean", 3, ratios)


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
