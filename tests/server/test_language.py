"""Each language feature's form on the wire. The fixtures test what they answer."""
from case import EXAMPLES, ServerCase
from client import EVERYTHING, URI, position, position_at, range_of, span

TEXT = "-- Twice.\ndôuble n =\n  let m = 2 * n\n  in m\nmain = dôuble  21\n"
USE = range_of(TEXT, "dôuble", 1)
DEFINITION = range_of(TEXT, "dôuble")
METHODS = """hover definition references documentHighlight completion signatureHelp codeAction
formatting documentSymbol foldingRange selectionRange semanticTokens/full codeLens inlayHint
""".split()


class Language(ServerCase):
    def test_navigation(self):
        client = self.start(TEXT)
        at = {"position": USE["end"]}
        self.assertEqual(client.ask("definition", **at), {"uri": URI, "range": DEFINITION})
        for declaration, ranges in [(True, [DEFINITION, USE]), (False, [USE])]:
            found = client.ask("references", **at, context={"includeDeclaration": declaration})
            self.assertEqual([location["range"] for location in found], ranges)
        self.assertEqual([h["kind"] for h in client.ask("documentHighlight", **at)], [3, 2])

    def test_rename(self):
        client = self.start(TEXT)
        self.assertEqual(client.ask("prepareRename", position=USE["start"]), USE)
        edits = client.ask("rename", position=USE["start"], newName="twice")["changes"][URI]
        self.assertEqual(edits, [{"range": at, "newText": "twice"} for at in (DEFINITION, USE)])
        reason = self.assertFails(-32803, client.ask, "rename", position=USE["start"], newName="in")
        self.assertEqual(reason, "`in` is a keyword.")

    def test_completion_has_snippets_only_for_a_client_that_takes_them(self):
        items = self.start(TEXT).ask("completion", position=position(4, 9))["items"]
        self.assertEqual(items, sorted(items, key=lambda item: item["sortText"]))
        self.assertEqual((items[0]["label"], items[0]["documentation"]), ("dôuble", "Twice."))
        self.assertEqual(items[0]["textEdit"]["range"], span(4, 7, 4, 9))
        self.assertEqual({i.get("insertTextFormat") for i in items if i["kind"] == 15}, {2})
        plain = self.start(TEXT, capabilities={}).ask("completion", position=position(4, 9))[
            "items"
        ]
        self.assertFalse(any("$" in item["textEdit"]["newText"] for item in plain))

    def test_signature_help_counts_in_the_clients_unit(self):
        found = self.start(TEXT).ask("signatureHelp", position=position(4, 15))["signatures"][0]
        self.assertEqual(found["label"][slice(*found["parameters"][0]["label"])], "Int")
        plain = self.start(TEXT, capabilities={}).ask("signatureHelp", position=position(4, 15))
        self.assertEqual(
            plain["signatures"][0]["parameters"], [{"label": "Int", "documentation": "n"}]
        )

    def test_symbols(self):
        client = self.start(TEXT)
        client.open("other = let deep = 1 in deep", "untitled:1")
        self.assertEqual(client.ask("documentSymbol")[0]["children"][0]["name"], "m")
        found = client.request("workspace/symbol", {"query": "DE"})
        self.assertEqual(
            {(s["name"], s["location"]["uri"]) for s in found},
            {("deep", "untitled:1"), ("dôuble", URI)},
        )
        flat = self.start(TEXT, capabilities={}).ask("documentSymbol")
        self.assertEqual([s.get("containerName") for s in flat], [None, "dôuble", None])

    def test_folds_selection_ranges_and_tokens(self):
        client = self.start(TEXT)
        self.assertEqual(client.ask("foldingRange")[0], {"startLine": 1, "endLine": 3})
        (found,) = client.ask("selectionRange", positions=[position(2, 10)])
        self.assertEqual(found["parent"]["range"], range_of(TEXT, "2 * n"))
        legend = client.server["semanticTokensProvider"]["legend"]["tokenTypes"]
        data = client.ask("semanticTokens/range", range=span(1, 0, 1, 8))["data"]
        self.assertEqual(
            data, [1, 0, 6, legend.index("function"), 1, 0, 7, 1, legend.index("parameter"), 1]
        )

    def test_formatting(self):
        edits = self.start(TEXT).ask("formatting", options={"tabSize": 8, "insertSpaces": False})
        self.assertEqual(edits, [{"range": span(4, 13, 4, 15), "newText": " "}])

    def test_code_actions_keep_to_the_kinds_asked_for(self):
        client = self.start(TEXT)
        for only, kinds in [(["refactor"], ["refactor.rewrite"]), (["quickfix"], [])]:
            actions = client.ask(
                "codeAction", range=DEFINITION, context={"diagnostics": [], "only": only}
            )
            self.assertEqual([action["kind"] for action in actions], kinds)

    def test_a_reason_reaches_a_client_without_related_places(self):
        self.assertEqual(
            self.start("1 + True").diagnostics()[0]["relatedInformation"][0]["message"],
            "`+` works on `Int`",
        )
        self.assertIn(
            "Line 1: `+` works on `Int`.",
            self.start("1 + True", capabilities={}).diagnostics()[0]["message"],
        )

    def test_every_request_is_answered_as_an_example_is_typed(self):
        text = (EXAMPLES / "bubblesort.mx").read_text()
        client = self.start("")
        for length, character in enumerate(text):
            before, cursor = position_at(text, length), position_at(text, length + 1)
            client.change(character, {"start": before, "end": before})
            params = {
                "textDocument": {"uri": URI},
                "position": cursor,
                "positions": [cursor],
                "range": EVERYTHING,
                "context": {},
            }
            for id in [client.start("textDocument/" + method, params) for method in METHODS]:
                client.finish(id)
        client.settle()
        self.assertIn("⇒ [1, 2, 3, 5, 8, 9]", client.labels()[-1])
