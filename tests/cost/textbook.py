"""Reads textbook.mx: its labelled functions, and the definitions that each one needs."""
import pathlib
import re
from typing import NamedTuple

PATH = pathlib.Path(__file__).with_name("textbook.mx")
TEXT = PATH.read_text(encoding="utf-8")


class Program(NamedTuple):
    name: str
    growth: str
    arguments: str

    def call(self, n):
        return self.name + " " + re.sub(r"\bn\b", str(n), self.arguments)


PROGRAMS = [Program(*m) for m in re.findall(r"^-- @ (\w+) \| (.*?) \| (.*)", TEXT, re.M)]
DATA = "".join(re.findall(r"^data .*\n", TEXT, re.M))
DEFINITIONS = {}
for text, name in re.findall(r"^((?!data )([a-z]\w*) .*\n(?: .*\n)*)", TEXT, re.M):
    DEFINITIONS[name] = DEFINITIONS.get(name, "") + text


def needed_by(text):
    """The names of the definitions that some text needs, directly or not."""
    names = []
    waiting = re.findall(r"\w+", text)
    while waiting:
        name = waiting.pop()
        if name in DEFINITIONS and name not in names:
            names.append(name)
            waiting += re.findall(r"\w+", DEFINITIONS[name])
    return names
