#!/usr/bin/env python3
"""asyncify.py INPUT OUTPUT: optimises a linked module, and lets its fibers pause.

A function that may be on the stack at a pause must be rewritten by Asyncify, which makes it up to
half as slow again. Left to itself, Asyncify takes any indirect call to be one that may pause, and
so rewrites the machines' loops, which reach the collector's and GMP's callbacks. But WebAssembly
lets an indirect call reach only a function of the same type that is in the table, and with that the
list can be computed: nobody has to keep it, and it cannot leave a function out.
"""

import re
import subprocess
import sys
from collections import defaultdict

FEATURES = ["--enable-bulk-memory", "--enable-sign-ext", "--enable-nontrapping-float-to-int"]
# Unwinding starts in the first, and ends in the second: see lsp/host/wasm/fiber.c.
PAUSE, ENTER = "fiber_pause", "fiber_enter"

NAME = r"\$([^\s()]+)"


def signature(declaration: str) -> str:
    """Such as "i32 i64 -> i32", from the text of a type or of a function's first line."""
    parameters, _, results = declaration.partition("(result")
    kinds = r"(?<![$\w])[if](?:32|64)\b"
    return " ".join([*re.findall(kinds, parameters), "->", *re.findall(kinds, results)])


def callers_in(module: str) -> dict[str, set[str]]:
    """Who may call each function. An indirect call goes by way of its signature."""
    types = dict(re.findall(rf"^ \(type {NAME} \(func(.*)$", module, re.M))
    in_table = set(re.findall(NAME, " ".join(re.findall(r"^ \(elem .*$", module, re.M))))
    callers: dict[str, set[str]] = defaultdict(set)
    for name, head, body in re.findall(rf"^ \(func {NAME}(.*)\n((?:  .*\n)*)", module, re.M):
        if name in in_table:
            callers[name].add(signature(head))
        direct = re.findall(rf"\(call {NAME}", body)
        indirect = re.findall(rf"\(call_indirect (?:\S+ )?\(type {NAME}\)", body)
        if len(direct) + len(indirect) != len(re.findall(r"\((?:return_)?call", body)):
            sys.exit(f"asyncify.py: {name} has a call of a form that is not understood")
        for callee in [*direct, *(signature(types[type_name]) for type_name in indirect)]:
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


def main(source: str, target: str) -> None:
    module = subprocess.check_output(["wasm-dis", *FEATURES, source], text=True)
    only = ",".join(may_pause(callers_in(module)))
    passes = ["--asyncify", "--pass-arg=asyncify-ignore-imports"]
    passes += [f"--pass-arg=asyncify-onlylist@{only}", "-O2"]
    subprocess.run(["wasm-opt", *FEATURES, source, *passes, "-o", target], check=True)


if __name__ == "__main__":
    main(*sys.argv[1:])
