#!/usr/bin/env python3
"""Times the server that $MX names as an editor feels it, and prints Markdown."""
import pathlib
import statistics
import sys
import time
from typing import Any, Callable

sys.path.insert(0, str(pathlib.Path(__file__).parents[1] / "tests/server"))
from client import EVERYTHING, Client, position, span  # noqa: E402

EDITS = 100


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


def edit(client: Client, line: int, number: int) -> None:
    """Changes the `10` of a `total`, on which the line below it depends."""
    client.change(f" {number}", span(line, len(f"total{line // 10} = sum{line // 10} 1"), line, 99))


def await_hints(client: Client, line: int, number: int, shown: Any) -> None:
    wanted = f"⇒ {number * (number + 1) // 2} "
    while True:
        hints = client.ask("inlayHint", range=shown)
        if any(h["position"]["line"] == line and h["label"].startswith(wanted) for h in hints):
            return


def latencies(lines: int) -> dict[str, float]:
    client = Client(settings={"budget": {"runSteps": 10**15}})
    client.open(source(lines) + "spin n = spin n\nspin 0\n")
    client.settle()
    line = lines // 2 + 6
    screen = span(line - 30, 0, line + 30, 0)
    samples: dict[str, list[float]] = {}

    def sample(name: str, *actions: Callable[[], Any]) -> None:
        client.log.clear()
        samples.setdefault(name, []).append(sum(map(milliseconds, actions)))

    for n in range(11, 11 + 3 * EDITS, 3):
        sample("Edit to diagnostics", lambda: edit(client, line, n), client.diagnostics)
        await_hints(client, line, n, screen)
        sample(
            "Edit to fresh hints, for a screen of 60 lines",
            lambda: edit(client, line, n + 1),
            lambda: await_hints(client, line, n + 1, screen),
        )
        sample(
            "Edit to fresh hints, for the whole file",
            lambda: edit(client, line, n + 2),
            lambda: await_hints(client, line, n + 2, EVERYTHING),
        )
    for _ in range(EDITS // 10):
        sample("All the file's lenses", client.titles)
    client.start_command("mx.run", range=span(lines + 1, 0, lines + 1, 6))
    for _ in range(EDITS):
        sample(
            "Hover, during an explicit run",
            lambda: client.ask("hover", position=position(line - 3, 11)),
        )
    client.close()
    return {name: statistics.median(times) for name, times in samples.items()}


def resident_mib(client: Client) -> float:
    status = pathlib.Path(f"/proc/{client.process.pid}/status").read_text()
    return int(status.split("VmRSS:")[1].split()[0]) / 1024


def print_footprint() -> None:
    clients: list[Client] = []
    start_up = statistics.median(milliseconds(lambda: clients.append(Client())) for _ in range(20))
    print(f"| Start, until `initialize` is answered | {start_up:.1f} ms |")
    client = clients[0]
    print(f"| Memory, idle | {resident_mib(client):.1f} MiB |")
    client.open("deep n = 1 + deep n\ndeep 0")
    client.settle()
    time.sleep(0.5)
    print(f"| Memory, idle after a run that used up its budget | {resident_mib(client):.1f} MiB |")
    client.open(source(1000))
    for count in range(1, 10001):
        edit(client, 506, 10 + count % 50)
        await_hints(client, 506, 10 + count % 50, span(500, 0, 510, 0))
        client.log.clear()
        if count in (1, 100, 1000, 10000):
            print(f"| Memory, 1,000 lines, after edit {count:,} | {resident_mib(client):.1f} MiB |")
    for each in clients:
        each.close()


def main() -> None:
    small, large = latencies(1000), latencies(10000)
    print("| Median | 1,000 lines | 10,000 lines |\n|---|--:|--:|")
    for name in small:
        print(f"| {name} | {small[name]:.1f} ms | {large[name]:.1f} ms |")
    print("\n| Process | |\n|---|--:|")
    print_footprint()


if __name__ == "__main__":
    main()
