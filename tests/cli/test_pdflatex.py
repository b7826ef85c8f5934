"""Traces in LaTeX are compiled, and their pages read back. Needs pdflatex and pdftotext."""
import re
import subprocess

from awkward import CAPTURE, MACHINES, NAMES, strings
from case import EXAMPLES, FIB, CommandCase


class Compiling(CommandCase):
    def latex(self, *words, notation="latex", **options):
        return self.mx("trace", "--notation", notation, *words, **options).stdout

    def pages(self, document):
        self.file(document, "notes.tex")
        options = {"cwd": self.directory, "capture_output": True, "errors": "replace"}
        done = subprocess.run(["pdflatex", "-interaction=batchmode", "notes"], **options)
        log = (self.directory / "notes.log").read_text(errors="replace")
        self.assertEqual(re.findall(r"(?m)^(?:!|Overfull|Missing character).*", log), [])
        self.assertEqual(done.returncode, 0)
        text = subprocess.run(["pdftotext", "-layout", "notes.pdf", "-"], check=True, **options)
        return text.stdout.split("\f")[:-1]

    def test_any_names_on_every_machine(self):
        for machine in MACHINES:
            words = self.file(NAMES), "--machine", machine, "--count=150"
            status = 1 if machine == "e-naive" else 0
            for notation in "latex", "latex-source":
                page = self.pages(self.latex(*words, notation=notation, status=status))[0]
                self.assertRegex(page, r"my_f['’] 1|Apply my_f")

    def test_strings_of_any_characters(self):
        codes = [*range(32, 127), *range(0xA0, 0x530), *range(0x1E00, 0x2200), 0xFEFF, 0x1F600]
        for start in range(0, len(codes), 600):
            path = self.file(strings("".join(map(chr, codes[start : start + 600]))))
            text = "".join(self.pages(self.latex(path, "--machine=c", notation="latex-source")))
            self.assertIn('!\\"#$%' if start == 0 else "bind", text)

    def test_long_states_break_across_lines_and_many_across_pages(self):
        self.assertIn("xxxx", self.pages(self.latex("-e", f"let {'x' * 500} = 1 in 2"))[0])
        self.assertGreater(len(self.pages(self.latex(EXAMPLES / "mergesort.mx"))), 9)
        self.assertRegex(self.pages(self.latex(self.file(FIB + "fib 10")))[-1], r"3358 +restore")

    def test_it_can_be_pasted_into_other_notes(self):
        document = self.latex("-e", CAPTURE, "--machine=e-naive")
        preamble, trace = re.search(
            r"(?s)(% For your own notes.*)\\begin\{document\}\n(.*)\\end\{document\}", document
        ).groups()
        for opening, body in {
            r"\documentclass[12pt]{report}\usepackage{amsmath}": trace + "Again:\n" + trace,
            r"\documentclass[twocolumn]{article}\textwidth=19cm": trace,
        }.items():
            notes = f"{opening}\n{preamble}\\begin{{document}}\n{body}\\end{{document}}\n"
            self.assertIn("Wrong answer", "".join(self.pages(notes)))
