#!/usr/bin/env python3
"""Prints the index that `:helptags` would make of a help file, so that `:help mx` works."""
import pathlib
import re
import sys


def main(path: pathlib.Path) -> None:
    text = path.read_text(encoding="utf-8")
    for tag in sorted(re.findall(r"(?<!\S)\*([^\s*|]+)\*(?!\S)", text)):
        print(f"{tag}\t{path.name}\t/*{tag}*")


if __name__ == "__main__":
    main(pathlib.Path(sys.argv[1]))
