#!/usr/bin/env python3
"""Times the stepper's pages far into a run, in the server that $MX names, and prints Markdown."""
import pathlib
import statistics
import sys
from typing import Any

from editor import processor_milliseconds
from machines import print_heading, print_row

sys.path.insert(0, str(pathlib.Path(__file__).parents[1] / "tests/server"))
from client import CAPABLE, URI, Client  # noqa: E402

PROGRAM = "fib n = if n < 2 then n else fib (n - 1) + fib (n - 2)\nmain = fib 26"
STEP = 1_000_000
PAGES = 20
JUMPS = 5
# What VS Code and the playground ask for at each press of a key.
PAGE = {"move": "forward", "neighbours": 0, "picture": True, "follow": True}


def time_page(client: Client, step: int, **params: Any) -> float:
    start = processor_milliseconds(client)
    page = client.ask("mx/trace", step=step, **PAGE, **params)
    assert page["current"]["step"] == step + 1
    return processor_milliseconds(client) - start


def time_jump(client: Client, **params: Any) -> float:
    client.notify("mx/traceEnd", {"textDocument": {"uri": URI}})
    return time_page(client, STEP, **params)


def print_view(client: Client, title: str, **params: Any) -> None:
    jump = statistics.median(time_jump(client, **params) for _ in range(JUMPS))
    step = statistics.median(time_page(client, STEP + i, **params) for i in range(PAGES))
    print_row(title, f"{step:.1f} ms", f"{jump:.0f} ms")


def main() -> None:
    client = Client(capabilities={**CAPABLE, "experimental": {"mxViews": True}})
    client.open(PROGRAM)
    client.settle()
    client.command("mx.trace")
    print_heading(f"At step {STEP:,}", "A step", "A jump there")
    for machine in ["E", "C", "M"]:
        print_view(client, machine, machine=machine.lower())
    print_view(client, "Side by side", machine="e", lockstep=3)
    client.close()


if __name__ == "__main__":
    main()
