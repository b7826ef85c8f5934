"""Documents, positions and encodings."""
import random

from case import ServerCase
from client import CAPABLE, EVERYTHING, URI, frame, position, position_at, span


class Text(ServerCase):
    def test_columns_are_utf16_unless_the_client_offers_another_unit(self):
        for offered, column in [(None, 16), (["utf-8", "utf-16"], 19), (["other", "utf-32"], 15)]:
            capabilities = {**CAPABLE, "general": {"positionEncodings": offered}}
            client = self.start("{- é😀 -} a = 1+True", capabilities=capabilities)
            self.assertEqual(client.diagnostics()[0]["range"], span(0, column, 0, column + 4))
            client.change("2", span(0, column, 0, column + 4))
            client.settle()
            self.assertEqual(client.labels(), ["⇒ 3 · 5 steps"])

    def test_an_edit_inside_a_character_snaps_to_its_edge(self):
        client = self.start("a = 1 -- 😀")
        client.change("\nb = 2 --", span(0, 10, 0, 10))
        self.assertEqual(client.diagnostics(), [])
        self.assertEqual([s["name"] for s in client.ask("documentSymbol")], ["a", "b"])

    def test_each_line_ending_ends_a_line_and_a_comment(self):
        client = self.start("a = 1 -- x\rb = 2 -- y\r\nc = 3 -- z\nd = a + b + c")
        client.settle()
        hints = client.ask("inlayHint", range=EVERYTHING)
        self.assertEqual([hint["position"]["line"] for hint in hints], [0, 1, 2, 3])
        self.assertEqual(hints[3]["label"], "⇒ 6 · 9 steps")

    def test_a_byte_order_mark_stays_in_the_buffer(self):
        client = self.start("\ufeffa = 1\nb = a")
        self.assertEqual(client.diagnostics(), [])
        self.assertEqual(
            client.ask("definition", position=position(1, 4))["range"], span(0, 1, 0, 2)
        )

    def test_a_range_past_the_end_is_clamped_and_applied(self):
        client = self.start("a = 1\r\nb = 2")
        client.change("0", span(0, 99, 0, 99))
        client.change("+ a", span(7, 0, 8, 1.7e308))
        client.settle()
        self.assertEqual(client.labels(), ["⇒ 10 · 1 step", "⇒ 12 · 5 steps"])

    def test_uris_are_opaque_and_an_unknown_one_gives_null(self):
        client = self.start()
        for uri in ["untitled:Untitled-1", "file:///a%3Ab/%c3%a9.mx"]:
            client.open("a = 1\nb = a", uri)
            self.assertEqual(client.ask("definition", uri, position=position(1, 4))["uri"], uri)
        self.assertIsNone(client.ask("codeLens", "file:///a:b/é.mx"))
        self.assertIsNone(client.command("mx.run"))

    def test_pasted_text_has_spaces_and_named_symbols(self):
        client = self.start("a\u00a0=\u202f5 \u2013 3")
        (problem,) = client.diagnostics()
        self.assertIn("en dash (U+2013)", problem["message"])
        fix = client.ask("codeAction", range=problem["range"], context={"only": ["quickfix"]})[0]
        self.assertEqual(fix["edit"]["changes"][URI], [{"range": span(0, 6, 0, 7), "newText": "-"}])

    def test_nul_is_a_character_like_any_other(self):
        client = self.start("a = 1 -- \0\nb = \0\nc = 3")
        self.assertEqual([d["range"] for d in client.diagnostics()], [span(1, 4, 1, 5)])
        client.settle()
        self.assertEqual(client.labels(), ["⇒ 1 · 1 step", "⇒ 3 · 1 step"])

    def test_broken_unicode_does_not_lose_the_edit(self):
        client = self.start("a = 1")
        client.change("a = {- \ud83d -} 2")
        body = b'{"method": "textDocument/didChange", "params": {"textDocument": {"uri": "%s"}, '
        body += b'"contentChanges": [{"range": {"start": {"line": 0, "character": 13}, '
        body += b'"end": {"line": 0, "character": 13}}, "text": "5 -- \xff"}]}}'
        client.write(frame(body % URI.encode()))
        client.settle()
        self.assertEqual(client.labels(), ["⇒ 25 · 1 step"])

    def test_random_edits_leave_the_text_that_the_client_has(self):
        pick = random.Random(1)
        text = "f x = x + 1 -- é😀\nmain = f 2\n"
        client = self.start(text)
        for _ in range(300):
            start = pick.randint(0, len(text))
            end = min(len(text), start + pick.choice([0, 0, 1, 3]))
            new = pick.choice(["", "x", " ", "\n", "😀", "é", "(", "12", "--", "let a = "])
            client.change(new, {"start": position_at(text, start), "end": position_at(text, end)})
            text = text[:start] + new + text[end:]
        client.open(text, "untitled:whole")
        self.assertEqual(
            client.ask("semanticTokens/full"), client.ask("semanticTokens/full", "untitled:whole")
        )

    def test_closing_clears_the_diagnostics(self):
        client = self.start("a = b")
        self.assertEqual(client.diagnostics()[0]["code"], "unknown-name")
        client.notify("textDocument/didClose", {"textDocument": {"uri": URI}})
        self.assertIsNone(client.ask("codeLens"))
        self.assertEqual(client.sent("textDocument/publishDiagnostics")[-1]["diagnostics"], [])

    def test_a_file_past_the_limit_is_refused_and_can_be_mended(self):
        client = self.start("a = 1\n" + "-" * 2**22)
        self.assertEqual(client.diagnostics()[0]["code"], "file-too-large")
        self.assertIsNone(client.ask("formatting", options={"tabSize": 2, "insertSpaces": True}))
        self.assertIsNone(client.ask("hover", position=position(1, 50)))
        client.change("", span(1, 0, 2, 0))
        self.assertEqual(client.diagnostics(), [])

    def test_no_more_diagnostics_are_sent_than_an_editor_can_take(self):
        self.assertEqual(len(self.start("a\n" * 3000).diagnostics()), 2000)
