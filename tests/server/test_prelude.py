"""The prelude as a document: a read-only file, or a virtual one."""
import os
import re
from pathlib import Path
from urllib.parse import unquote, urlparse

from case import EXAMPLES, ServerCase
from client import CAPABLE, EVERYTHING, URI, range_of, span

TEXT = "main = length [7]\n"
USE = range_of(TEXT, "length")["start"]
VIRTUAL = {**CAPABLE, "experimental": {"mxPrelude": True}}


def text_in(text, at):
    start, end = at["start"]["character"], at["end"]["character"]
    return text.split("\n")[at["start"]["line"]][start:end]


class Prelude(ServerCase):
    def test_a_plain_client_gets_one_read_only_file(self):
        client = self.start(TEXT, capabilities={})
        found = client.ask("definition", position=USE)
        path = Path(unquote(urlparse(found["uri"]).path))
        self.assertEqual((path.name, path.stat().st_mode & 0o222), ("prelude.mx", 0))
        self.assertEqual(text_in(path.read_text(), found["range"]), "length")
        os.remove(path)
        self.assertEqual(client.ask("definition", position=USE), found)
        self.assertTrue(path.exists())

    def test_the_opened_prelude_can_be_read_and_is_quiet(self):
        client = self.start(TEXT, capabilities=VIRTUAL)
        prelude = client.request("mx/prelude", None)
        uri, text = prelude["uri"], prelude["text"]
        found = client.ask("definition", position=USE)
        self.assertEqual((found["uri"], text_in(text, found["range"])), (uri, "length"))
        client.open(text, uri)

        def ask(method, **params):
            return client.ask(method, uri, **params)

        recursion = range_of(text, "length xs")
        self.assertEqual(ask("definition", position=recursion["start"]), found)
        self.assertIn("[a] -> Int", ask("hover", position=recursion["start"])["contents"]["value"])
        self.assertEqual((ask("codeLens"), ask("inlayHint", range=EVERYTHING)), ([], []))
        self.assertEqual(ask("codeAction", range=recursion, context={"diagnostics": []}), [])
        self.assertFails(-32803, ask, "rename", position=recursion["start"], newName="size")

    def test_uses_of_its_names_are_found_in_the_file(self):
        highlights = self.start(TEXT).ask("documentHighlight", position=USE)
        self.assertEqual(highlights, [{"range": range_of(TEXT, "length"), "kind": 2}])

    def test_the_stepper_enters_it(self):
        client = self.start(TEXT, capabilities=VIRTUAL)
        text = client.request("mx/prelude", None)["text"]
        document = {"textDocument": {"uri": URI}, "range": range_of(TEXT, "length [7]")}
        for machine in ("c", "e"):
            states = [
                client.request("mx/trace", {**document, "machine": machine, "step": step})[
                    "current"
                ]
                for step in range(25)
            ]
            self.assertFalse(any("range" in state and "prelude" in state for state in states))
            inside = [text_in(text, s["prelude"]["range"]) for s in states if "prelude" in s]
            self.assertIn("1 + length xs", inside)


class Library(ServerCase):
    def test_a_quick_fix_defines_each_function_alone_with_the_files_line_endings(self):
        library = (EXAMPLES.parent / "prelude/library.mx").read_text()
        names = re.findall(r"^(\w+) ::", library, re.MULTILINE)
        self.assertIn("sort", names)
        for name in names:
            with self.subTest(name):
                text = f"x = {name}\r\n"
                client = self.start(text)
                context = {"diagnostics": [], "only": ["quickfix"]}
                (fix,) = client.ask("codeAction", range=range_of(text, name), context=context)
                (edit,) = fix["edit"]["changes"][URI]
                self.assertNotRegex(edit["newText"], r"(?<!\r)\n")
                client.change(edit["newText"], edit["range"])
                client.diagnostics(lambda found: found == [])

    def test_a_byte_order_mark_stays_first(self):
        text = "\ufeffx = swap"
        context = {"diagnostics": [], "only": ["quickfix"]}
        (fix,) = self.start(text).ask("codeAction", range=range_of(text, "swap"), context=context)
        self.assertEqual(fix["edit"]["changes"][URI][0]["range"], span(0, 1, 0, 1))
