#!/usr/bin/env python3
"""Prints seeded, well-typed programs with the values and step counts that semantics.py gives them.

Each case is a line `=== M C E E-TAIL VALUE`, and then its source.
"""
import argparse
import sys

from course import Generator
from desugar import PRELUDE
from notation import NotationGenerator
from semantics import Evaluator, Failed, TooLong, show


def make_case(generator):
    scope, environment, items = {}, {}, []

    def define(name, item, term):
        environment[name] = Evaluator().evaluate(term, environment)
        items.append(item)

    for name, term in PRELUDE.items():
        environment[name] = Evaluator().evaluate(term, environment)
    for name in ["h1", "h2"][: generator.pick([0, 1, 2])]:
        define(name, *generator.function(name))
    for name in ["g1", "g2"][: generator.pick([0, 1, 2])]:
        has = generator.type()
        define(name, *generator.definition(name, has, scope, 3))
        scope[name] = has
    has, evaluator = generator.type(), Evaluator()
    item, term = generator.definition("main", has, scope, generator.pick([3, 4, 5]))
    items.insert(generator.random.randint(0, len(items)), item)
    try:
        result = show(evaluator.evaluate(term, environment), has)
    except Failed:
        result = "error"
    return f"=== {' '.join(map(str, evaluator.steps()))} {result}\n{generator.file(items)}\n"


def main():
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("count", type=int)
    parser.add_argument("seed", type=int, nargs="?", default=0)
    parser.add_argument("--notation", action="store_true", help="use all of the notation")
    options = parser.parse_args()
    sys.setrecursionlimit(100000)
    for seed in range(options.seed, options.seed + options.count):
        try:
            generator = (NotationGenerator if options.notation else Generator)(seed)
            sys.stdout.buffer.write(make_case(generator).encode())
        except (TooLong, Failed):
            continue  # too slow, or a definition that `main` might need has no value


if __name__ == "__main__":
    main()
