#!/usr/bin/env python3
"""machines.py BUILD: times the machines beside other interpreters, as Markdown."""
import pathlib
import resource
import shutil
import statistics
import subprocess
import sys
import tempfile

PROGRAMS = pathlib.Path(__file__).parent / "programs"
FIRST_ORDER = ["fib", "loop", "ackermann", "takeuchi", "mergesort", "tree", "queens"]
NAMES = FIRST_ORDER + ["church", "factorial"]
# Its stack is too small for the one, and it has no 64-bit integers for the other.
BEYOND_LUAJIT = ["mergesort", "factorial"]
RUNNERS = ["E", "C", "OCaml", "LuaJIT", "Lua"]
RATIOS = [("E", "OCaml"), ("E", "Lua"), ("C", "Lua")]
RUNS = 7
PROFILE_RUNS = 3


def processor_time() -> float:
    usage = resource.getrusage(resource.RUSAGE_CHILDREN)
    return usage.ru_utime + usage.ru_stime


def run(command: list[str]) -> tuple[float, str]:
    start = processor_time()
    done = subprocess.run(command, capture_output=True, text=True, check=True)
    return processor_time() - start, done.stdout


def commands_for(build: pathlib.Path, scratch: str, name: str) -> dict[str, list[str]]:
    stem = PROGRAMS / name
    commands = {m: [str(build / "mx"), "run", f"{stem}.mx", "--machine", m] for m in "EC"}
    commands["Lua"] = ["lua5.4", f"{stem}.lua"]
    if name not in BEYOND_LUAJIT:
        commands["LuaJIT"] = ["luajit", "-joff", f"{stem}.lua"]
    if stem.with_suffix(".ml").exists():
        run(["ocamlc", shutil.copy(f"{stem}.ml", scratch), "-o", f"{scratch}/{name}"])
        commands["OCaml"] = ["ocamlrun", f"{scratch}/{name}"]
    return commands


def time_all(name: str, commands: dict[str, list[str]]) -> dict[str, float]:
    """The rivals take turns, and each keeps its best, as a busy machine can only add time."""
    turns = [{key: run(command) for key, command in commands.items()} for _ in range(RUNS)]
    answers = {answer for turn in turns for _, answer in turn.values()}
    if len(answers) > 1:
        sys.exit(f"{name}: the programs disagree: {answers}")
    return {key: min(turn[key][0] for turn in turns) for key in commands}


def profile_cost(build: pathlib.Path, name: str, machine: str) -> float:
    command = [str(build / "bench/profile_cost"), machine, (PROGRAMS / f"{name}.mx").read_text()]
    pairs = [[float(word) for word in run(command)[1].split()] for _ in range(PROFILE_RUNS)]
    return min(profiled for _, profiled in pairs) / min(plain for plain, _ in pairs)


def print_row(*cells: str) -> None:
    print("| " + " | ".join(cells) + " |", flush=True)


def print_heading(*titles: str) -> None:
    print_row(*titles)
    print("|---|" + "--:|" * (len(titles) - 1))


def print_means(title: str, blanks: int, rows: list[list[float]]) -> None:
    means = (f"**{statistics.geometric_mean(column):.2f}**" for column in zip(*rows))
    print_row(title, *[""] * blanks, *means)


def main(build: pathlib.Path, scratch: str) -> None:
    print_heading("Program", *RUNNERS, *map(" / ".join, RATIOS), "Profile, E", "Profile, C")
    rows = []
    for name in NAMES:
        times = time_all(name, commands_for(build, scratch, name))
        ratios = [times[ours] / times[peer] if peer in times else 0 for ours, peer in RATIOS]
        rows.append(ratios + [profile_cost(build, name, machine) for machine in "ec"])
        shown = (f"{times[key] * 1000:,.0f} ms" if key in times else "" for key in RUNNERS)
        print_row(name, *shown, *(f"{ratio:.2f}" if ratio else "" for ratio in rows[-1]))
        if name == FIRST_ORDER[-1]:
            print_means("Geometric mean of those", len(RUNNERS), rows)


if __name__ == "__main__":
    with tempfile.TemporaryDirectory() as directory:
        main(pathlib.Path(sys.argv[1]), directory)
