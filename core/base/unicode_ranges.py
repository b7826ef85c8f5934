#!/usr/bin/env python3
"""Writes the character classes that unicode.c needs, from Python's Unicode database.

The C library's iswalpha would make the meaning of a file depend on the process's locale.
"""
import itertools
import sys
import unicodedata

CLASSES = {
    "letters": ("Lu", "Lt", "Ll", "Lm", "Lo"),
    "capitals": ("Lu", "Lt"),
    "marks_and_digits": ("Mn", "Mc", "Nd"),
    "spaces": ("Zs", "Zl", "Zp"),
}


def ranges(categories: list[str], wanted: tuple[str, ...]) -> list[str]:
    rows, first = [], 0
    for inside, run in itertools.groupby(category in wanted for category in categories):
        length = sum(1 for _ in run)
        if inside:
            rows.append(f"    {{0x{first:X}, 0x{first + length - 1:X}}},\n")
        first += length
    return rows


def main() -> None:
    categories = [unicodedata.category(chr(code)) for code in range(sys.maxunicode + 1)]
    for name, wanted in CLASSES.items():
        print(f"static const Range {name}[] = {{\n{''.join(ranges(categories, wanted))}}};")


if __name__ == "__main__":
    main()
