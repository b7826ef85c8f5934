#!/usr/bin/env python3
"""editor.py MX [RELEASED_MX]: measures the server beside the released one, as Markdown."""
import ctypes
import itertools
import pathlib
import statistics
import sys
import time
from typing import Any, Callable

from machines import print_heading, print_row

sys.path.insert(0, str(pathlib.Path(__file__).parents[1] / "tests/server"))
from client import EVERYTHING, Client, position, span  # noqa: E402

EDITS = 30
STARTS = 101
SIZES = [1000, 10000]


def block(i: int) -> str:
    """Ten lines: two functions with locals, and two values that use them."""
    return f"""-- Sums a range, the slow way.
sum{i} a b =
  if a > b then 0
  else let rest = sum{i} (a + 1) b in a + rest
scale{i} k xs = case xs of Nil -> []; Cons x r -> Cons (k * x) (scale{i} k r)

total{i} = sum{i} 1 10
list{i} =
  scale{i} total{i} [1, 2, 3, {i}]

"""


def source(lines: int) -> str:
    return "".join(block(i) for i in range(lines // 10))


def milliseconds(action: Callable[[], Any]) -> float:
    start = time.perf_counter()
    action()
    return (time.perf_counter() - start) * 1000


def processor_milliseconds(client: Client) -> float:
    """So far, on all the server's threads."""
    clock = ctypes.c_int()
    ctypes.CDLL(None).clock_getcpuclockid(client.process.pid, ctypes.byref(clock))
    return time.clock_gettime(clock.value) * 1000


def edit(client: Client, line: int, number: int) -> None:
    """Changes the `10` of a `total`, on which the line below it depends."""
    client.change(f" {number}", span(line, len(f"total{line // 10} = sum{line // 10} 1"), line, 99))


def await_hints(client: Client, line: int, number: int, shown: Any) -> None:
    wanted = f"⇒ {number * (number + 1) // 2} "
    while True:
        hints = client.ask("inlayHint", range=shown)
        if any(h["position"]["line"] == line and h["label"].startswith(wanted) for h in hints):
            return


class Sitting:
    """One server with a file open, and the processor time that it has spent on each action."""

    def __init__(self, program: str, lines: int, ending: str = "") -> None:
        self.client = Client(program=program)
        self.client.open(source(lines) + ending)
        self.client.settle()
        self.client.eventually(self.client.titles, lambda titles: "O(…)" not in titles)
        self.line = lines // 2 + 6
        self.number = 10
        self.samples: dict[str, list[float]] = {}

    def sample(self, name: str, action: Callable[[], Any]) -> None:
        self.client.synchronise()
        self.client.log.clear()
        self.client.responses = dict.fromkeys(self.client.responses)
        start = processor_milliseconds(self.client)
        action()
        self.samples.setdefault(name, []).append(processor_milliseconds(self.client) - start)

    def edit(self, shown: Any = None) -> None:
        self.number += 1
        edit(self.client, self.line, self.number)
        if shown:
            await_hints(self.client, self.line, self.number, shown)
        else:
            self.client.diagnostics()

    def take_turn(self) -> None:
        screen = span(self.line - 30, 0, self.line + 30, 0)
        self.sample("Edit to diagnostics", self.edit)
        await_hints(self.client, self.line, self.number, screen)
        self.sample("Edit to fresh hints, for a screen of 60 lines", lambda: self.edit(screen))
        self.sample("Edit to fresh hints, for the whole file", lambda: self.edit(EVERYTHING))
        self.sample("All the file's lenses", self.client.titles)


def print_edits(programs: dict[str, str]) -> None:
    """The servers take turns, so that a busy moment costs them all alike. The order rotates."""
    columns = {}
    for lines in SIZES:
        sittings = {title: Sitting(program, lines) for title, program in programs.items()}
        sittings["with the prelude"] = Sitting(programs["lines"], lines, "length [1]\n")
        for order in itertools.islice(itertools.cycle(itertools.permutations(sittings)), EDITS):
            for title in order:
                sittings[title].take_turn()
        for title, sitting in sittings.items():
            sitting.client.close()
            columns[f"{lines:,} {title}"] = sitting.samples
    print_heading("Median", *columns)
    for name in next(iter(columns.values())):
        print_row(name, *(f"{statistics.median(c[name]):.1f} ms" for c in columns.values()))


def start_up(program: str, text: str) -> float:
    client = Client(program=program)
    client.open(text)
    client.diagnostics()
    spent = processor_milliseconds(client)
    client.close()
    return spent


def print_start_up(programs: dict[str, str]) -> None:
    cases = {title: (program, "1 + 1") for title, program in programs.items()}
    cases["with the prelude"] = (programs["lines"], "length [1]")
    turns = [[start_up(*case) for case in cases.values()] for _ in range(STARTS)]
    for title, times in zip(cases, zip(*turns)):
        which = "" if title == "lines" else f", {title}"
        print_row(
            f"Start, until the first diagnostics{which}", f"{statistics.median(times):.1f} ms"
        )


def hover_during_a_run(program: str) -> float:
    """By the clock, as the run takes processor time all the while."""
    client = Client(settings={"budget": {"runSteps": 10**15, "liveSteps": 1000}}, program=program)
    client.open("spin n = spin n\nspin 0\n")
    client.settle()
    client.start_command("mx.run")
    times = [milliseconds(lambda: client.ask("hover", position=position(0, 1))) for _ in range(100)]
    client.close()
    return statistics.median(times)


def seconds_for_loops(program: str) -> float:
    client = Client(program=program)
    loops = "".join(f"loop{i} = climb {i}\n" for i in range(100))
    client.open("climb n = if n < 0 then 0 else 1 + climb (n + 1)\n" + loops)
    client.settle()
    spent = processor_milliseconds(client) / 1000
    client.close()
    return spent


def resident_mib(client: Client) -> float:
    status = pathlib.Path(f"/proc/{client.process.pid}/status").read_text()
    return int(status.split("VmRSS:")[1].split()[0]) / 1024


def print_footprint(program: str) -> None:
    client = Client(program=program)
    print_row("Memory, idle", f"{resident_mib(client):.1f} MiB")
    client.open("deep n = 1 + deep n\ndeep 0")
    client.settle()
    time.sleep(1.5)
    print_row("Memory, idle after a run that used up its budget", f"{resident_mib(client):.1f} MiB")
    client.open(source(1000))
    for count in range(1, 2001):
        edit(client, 506, 10 + count % 50)
        await_hints(client, 506, 10 + count % 50, span(500, 0, 510, 0))
        client.log.clear()
        if count in (1, 100, 2000):
            size = resident_mib(client)
            print_row(f"Memory, 1,000 lines, after edit {count:,}", f"{size:.1f} MiB")
    client.close()


def main(program: str, released: str = "") -> None:
    programs = {"lines": program} | ({"in the release": released} if released else {})
    print_edits(programs)
    print()
    print_heading("Process", "")
    print_start_up(programs)
    print_row("Hover, during an explicit run", f"{hover_during_a_run(program):.1f} ms")
    print_row("Live runs of 100 items that never end", f"{seconds_for_loops(program):.1f} s")
    print_footprint(program)


if __name__ == "__main__":
    main(*sys.argv[1:])
