"""The documentation's examples are run, so that they stay true."""
import re

from case import ROOT, CommandCase

PAGES = [ROOT / "README.md", *ROOT.glob("docs/*.md")]


def read(path):
    return path.read_text(encoding="utf-8")


def sections(page):
    return re.findall(r"^### `([a-z-]+)`\n(.*?)(?=^#|\Z)", read(ROOT / page), re.M | re.S)


class Docs(CommandCase):
    def test_each_diagnostic_has_an_example_that_gives_it(self):
        # These cannot be shown as they are, so the page describes them.
        made = {
            "too-deep": "(" * 10**5,
            "file-too-large": " " * 2**23,
            "too-many-fields": "data T = C" + " Int" * 65,
            "too-many-copies": "f x" + " | x > 0 = y" * 999 + " where y = 0" + " + x" * 999,
            "bad-encoding": b"a = \xe9",
        }
        for code, text in sections("docs/diagnostics.md"):
            if code == "unreached":
                continue  # only an editor's setting brings it out; the server's tests do
            with self.subTest(code):
                path = self.file(made.get(code) or re.search(r"```mx\n(.*?)```", text, re.S)[1])
                status = 0 if re.match(r"\s*Warning[.,]", text) else 1
                messages = self.mx("annotate", path, "--max-memory", "16", status=status).stderr
                self.assertEqual(set(re.findall(r" \[([a-z-]+)\]$", messages, re.M)), {code})

    def test_each_code_in_the_source_is_listed(self):
        source = "".join(read(path) for path in ROOT.glob("core/**/*.c"))
        codes = set(re.findall(r'report_(?:error|warning|hint)\(\s*[^,]+,\s*"([a-z-]+)"', source))
        listed = {code for code, _ in sections("docs/diagnostics.md")}
        self.assertEqual(listed, codes | {"step-limit", "memory-limit"})

    def test_each_limit_is_listed(self):
        source = "".join(
            read(path) for path in [ROOT / "include/mx/limits.h", *ROOT.glob("lsp/**/*.[ch]")]
        )
        names = set(re.findall(r"\b(?:MX_)?MAX_\w+", source))
        self.assertEqual(
            set(re.findall(r"\b(?:MX_)?MAX_\w+", read(ROOT / "docs/limits.md"))), names
        )

    def test_each_transcript_is_what_the_command_prints(self):
        found = [
            m
            for page in PAGES
            for m in re.findall(r"```console\n\$ (.*?)\n(.*?)```", read(page), re.S)
        ]
        self.assertGreater(len(found), 4)
        for command, output in found:
            self.assertEqual(self.shell(command), output, command)

    def test_each_link_leads_somewhere(self):
        for page in PAGES:
            for target, anchor in re.findall(r"\]\(([^:#)]*)(?:#([\w-]+))?\)", read(page)):
                linked = page.parent / target if target else page
                self.assertTrue(linked.exists(), (page, target))
                if anchor:
                    headings = re.findall(r"^#+ (.*)", read(linked), re.M)
                    self.assertIn(
                        anchor,
                        [re.sub(r"[^\w -]", "", h).lower().replace(" ", "-") for h in headings],
                    )
