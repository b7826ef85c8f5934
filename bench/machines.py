#!/usr/bin/env python3
"""machines.py BUILD: times the machines beside Lua and GHC's interpreter, as Markdown."""
import pathlib
import resource
import shutil
import statistics
import subprocess
import sys

PROGRAMS = pathlib.Path(__file__).parent / "programs"
NAMES = ["fib", "loop", "ackermann", "mergesort", "church", "factorial"]
RUNS = 9


def processor_time() -> float:
    usage = resource.getrusage(resource.RUSAGE_CHILDREN)
    return usage.ru_utime + usage.ru_stime


def run(command: list[str]) -> tuple[float, str]:
    start = processor_time()
    done = subprocess.run(command, capture_output=True, text=True, check=True)
    return processor_time() - start, done.stdout


def time_all(build: pathlib.Path, name: str) -> dict[str, float]:
    """The rivals take turns, so that a busy moment costs them all alike."""
    stem = PROGRAMS / name
    commands = {m: [str(build / "mx"), "run", f"{stem}.mx", "--machine", m] for m in "ec"}
    for rival, ending in [("lua5.4", "lua"), ("runghc", "hs")]:
        if shutil.which(rival):
            commands[rival] = [rival, f"{stem}.{ending}"]
    times: dict[str, list[float]] = {key: [] for key in commands}
    answers = set()
    for turn in range(RUNS):
        for key, command in commands.items():
            if key != "runghc" or turn == 0:
                seconds, answer = run(command)
                times[key].append(seconds)
                answers.add(answer)
    if len(answers) > 1:
        sys.exit(f"{name}: the programs disagree: {answers}")
    return {key: statistics.median(samples) for key, samples in times.items()}


def profile_cost(build: pathlib.Path, name: str, machine: str) -> float:
    command = [str(build / "bench/profile_cost"), machine, (PROGRAMS / f"{name}.mx").read_text()]
    pairs = [[float(word) for word in run(command)[1].split()] for _ in range(RUNS)]
    return statistics.median(profiled / plain for plain, profiled in pairs)


def print_row(*cells: str) -> None:
    print("| " + " | ".join(cells) + " |", flush=True)


def main(build: pathlib.Path) -> None:
    print_row(
        "Program", "E", "C", "Lua", "runghc", "E / Lua", "C / Lua", "Profile, E", "Profile, C"
    )
    print("|---|" + "--:|" * 8)
    all_ratios = []
    for name in NAMES:
        times = time_all(build, name)
        ratios = [times[m] / times.get("lua5.4", float("nan")) for m in "ec"]
        ratios += [profile_cost(build, name, m) for m in "ec"]
        all_ratios.append(ratios)
        shown = [
            f"{times[k] * 1000:,.0f} ms" if k in times else ""
            for k in ["e", "c", "lua5.4", "runghc"]
        ]
        print_row(name, *shown, *(f"{ratio:.2f}" for ratio in ratios))
    means = (f"**{statistics.geometric_mean(column):.2f}**" for column in zip(*all_ratios))
    print_row("Geometric mean", "", "", "", "", *means)


if __name__ == "__main__":
    main(pathlib.Path(sys.argv[1]))
