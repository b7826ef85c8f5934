#!/usr/bin/env python3
"""asyncify.py INPUT OUTPUT SERVER.a CORE.a: optimises a linked module, and lets its fibers pause.

A function that may be on the stack at a pause must be rewritten by Asyncify, which makes it larger
and slower. Left to itself, Asyncify takes any indirect call to be one that may pause, and so
rewrites nearly everything. This works the list out instead, so that nobody has to keep it:

- An indirect call reaches only a function of the same type whose address is taken.
- Of the callbacks that the server gives the core and the libraries, only the poll may pause.

The first is WebAssembly's own rule. The second holds as long as none of those callbacks runs a
machine itself. Without it a job's `work` would seem to be called from the machines' loops.
"""

import re
import subprocess
import sys
from collections import defaultdict

FEATURES = ["--enable-bulk-memory", "--enable-sign-ext", "--enable-nontrapping-float-to-int"]
# Unwinding starts in the first, and ends in the second: see lsp/host/wasm/fiber.c.
PAUSE, ENTER = "fiber_pause", "fiber_enter"
POLL_TYPE = "i32 i64 -> i32"
# Binaryen knows nothing of `noinline`, and would merge each function into its only caller. The
# machines' loops would become one, which an engine is slow to compile.
KEEP_APART = "--one-caller-inline-max-function-size=20"

NAME = r"\$([^\s()]+)"


def signature(declaration: str) -> str:
    """Such as "i32 i64 -> i32", from the text of a type or of a function's first line."""
    parameters, _, results = declaration.partition("(result")
    kinds = r"(?<![$\w])[if](?:32|64)\b"
    return " ".join([*re.findall(kinds, parameters), "->", *re.findall(kinds, results)])


def functions_in(archive: str) -> set[str]:
    listing = subprocess.check_output(["llvm-nm", "--defined-only", archive], text=True)
    return set(re.findall(r" [Tt] (\S+)$", listing, re.M))


def callers_in(module: str, server: set[str], core: set[str]) -> dict[str, set[str]]:
    """Who may call each function. An indirect call goes by way of its signature, which is marked
    "server" for the functions that only the server calls."""
    types = dict(re.findall(rf"^ \(type {NAME} \(func(.*)$", module, re.M))
    in_table = set(re.findall(NAME, " ".join(re.findall(r"^ \(elem .*$", module, re.M))))
    callers: dict[str, set[str]] = defaultdict(set)
    for name, head, body in re.findall(rf"^ \(func {NAME}(.*)\n((?:  .*\n)*)", module, re.M):
        # Namesakes after the first are numbered, and the server is linked first.
        source_name, own_type = name.partition(".")[0], signature(head)
        if name in in_table:
            is_servers = name in server or source_name in server - core
            is_private = is_servers and own_type != POLL_TYPE
            callers[name].add(f"server {own_type}" if is_private else own_type)
        direct = re.findall(rf"\(call {NAME}", body)
        indirect = re.findall(rf"\(call_indirect (?:\S+ )?\(type {NAME}\)", body)
        if len(direct) + len(indirect) != len(re.findall(r"\((?:return_)?call", body)):
            sys.exit(f"asyncify.py: {name} has a call of a form that is not understood")
        indirect = [signature(types[type_name]) for type_name in indirect]
        private = [f"server {each}" for each in indirect if source_name in server]
        for callee in direct + indirect + private:
            callers[callee].add(name)
    return callers


def may_pause(callers: dict[str, set[str]]) -> list[str]:
    found, waiting = {PAUSE}, [PAUSE]
    while waiting:
        new = callers[waiting.pop()] - found - {ENTER}
        found |= new
        waiting += new
    if not any(ENTER in callers[function] for function in found):
        sys.exit(f"asyncify.py: no calls lead from {ENTER} to {PAUSE}")
    return sorted(name for name in found if "->" not in name)


def main(source: str, target: str, server: str, core: str) -> None:
    module = subprocess.check_output(["wasm-dis", *FEATURES, source], text=True)
    only = ",".join(may_pause(callers_in(module, functions_in(server), functions_in(core))))
    passes = ["--asyncify", "--pass-arg=asyncify-ignore-imports"]
    passes += [f"--pass-arg=asyncify-onlylist@{only}", KEEP_APART, "-O2"]
    subprocess.run(["wasm-opt", *FEATURES, source, *passes, "-o", target], check=True)


if __name__ == "__main__":
    main(*sys.argv[1:])
