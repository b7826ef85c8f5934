#!/usr/bin/env python3
"""Times the stepper's pages far into a run, in the server that $MX names, and prints Markdown."""
import os
import pathlib
import sys
from typing import Any

sys.path.insert(0, str(pathlib.Path(__file__).parents[1] / "tests/server"))
from client import CAPABLE, Client  # noqa: E402

PROGRAM = "fib n = if n < 2 then n else fib (n - 1) + fib (n - 2)\nmain = fib 26"
STEP = 1_000_000
PAGES = 20
# What VS Code and the playground ask for at each press of a key.
PAGE = {"step": STEP, "move": "forward", "neighbours": 0, "picture": True, "follow": True}


def processor_ms(client: Client) -> float:
    fields = pathlib.Path(f"/proc/{client.process.pid}/stat").read_text().rsplit(")")[-1].split()
    return (int(fields[11]) + int(fields[12])) * 1000 / os.sysconf("SC_CLK_TCK")


def time_page(client: Client, **params: Any) -> float:
    start = processor_ms(client)
    for _ in range(PAGES):
        page = client.ask("mx/trace", **PAGE, **params)
        assert page["current"]["step"] == STEP + 1
    return (processor_ms(client) - start) / PAGES


def main() -> None:
    client = Client(capabilities={**CAPABLE, "experimental": {"mxViews": True}})
    client.open(PROGRAM)
    client.settle()
    client.command("mx.trace")
    print(f"| A page at step {STEP:,} | |\n|---|--:|")
    for machine in ["E", "C", "M"]:
        print(f"| {machine} | {time_page(client, machine=machine.lower()):.0f} ms |")
    print(f"| Side by side | {time_page(client, machine='e', lockstep=3):.0f} ms |")
    client.close()


if __name__ == "__main__":
    main()
