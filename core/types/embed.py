#!/usr/bin/env python3
"""embed.py NAME FILE: prints a C array that holds a file's bytes, and then a NUL."""

import pathlib
import sys
import textwrap

name, path = sys.argv[1:]
numbers = ", ".join(f"'\\x{byte:02x}'" for byte in pathlib.Path(path).read_bytes() + b"\0")
print(f"static const char {name}[] = {{", textwrap.fill(numbers, 100), "};", sep="\n")
