"""Traces and refinements as they are laid out for a terminal, and as LaTeX."""
import fcntl
import os
import pty
import re
import struct
import subprocess
import termios
import unicodedata

from awkward import CAPTURE, CLOSURE, MACHINES, NAMES
from case import EXAMPLES, MX, CommandCase

NAME = "η[₀-₉]+"


def columns(line):
    return sum(2 if unicodedata.east_asian_width(c) in "WF" else 1 for c in line)


def squeezed(text):
    return " ".join(text.split())


def on_terminal(*words, width, **variables):
    ours, theirs = pty.openpty()
    fcntl.ioctl(theirs, termios.TIOCSWINSZ, struct.pack("4H", 24, width, 0, 0))
    environment = {**os.environ, "TERM": "xterm", "NO_COLOR": "", **variables}
    output = b""
    with subprocess.Popen([MX, *words], stdout=theirs, stderr=theirs, env=environment):
        os.close(theirs)
        try:
            while chunk := os.read(ours, 4096):
                output += chunk
        except OSError:
            pass  # how Linux says that the other side has closed
    os.close(ours)
    return output.decode().replace("\r", "")


class Terminal(CommandCase):
    def laid_out(self, *words, width=80, **options):
        return self.mx(*words, "--width", str(width), **options).stdout

    def test_a_terminal_gets_its_own_width_and_a_pipe_a_line_a_state(self):
        shown = on_terminal("trace", "-e", CLOSURE, width=70, NO_COLOR="1")
        self.assertTrue(shown.startswith(self.laid_out("trace", "-e", CLOSURE, width=70)), shown)
        piped = self.mx("trace", "-e", CLOSURE).stdout
        self.assertEqual((len(piped.splitlines()), "η" in piped), (14, False))
        self.assertEqual(
            self.json("trace", "-e", CLOSURE, "--width=80"), self.json("trace", "-e", CLOSURE)
        )

    def test_no_line_is_too_wide(self):
        for path in EXAMPLES / "mergesort.mx", self.file(NAMES):
            for machine in MACHINES[:-1]:
                for command in ["trace", "refine"][: 1 if machine == "m" else 2]:
                    for width in 60, 80:
                        words = command, path, "--machine", machine, "--from=9", "--count=150"
                        lines = self.laid_out(*words, width=width).splitlines()
                        lines = [line for line in lines if not line.startswith("Value on")]
                        self.assertLessEqual(max(map(columns, lines)), width, words)

    def test_the_expression_is_whole_however_deep_the_stack(self):
        program = "(recfun f n = if n == 0 then 0 else n + f (n - 1)) 30"
        words = "trace", "-e", program, "--notation=source", "--from=300", "--count=30"
        shown = squeezed(self.laid_out(*words))
        self.assertRegex(shown, r"… \d+ more ▷ ∘")
        self.assertRegex(shown, rf"\| {NAME} ≻ if n == 0 then 0 else n \+ f \(n - 1\)")

    def test_each_environment_that_is_named_is_written_once(self):
        for command in "trace", "refine":
            for start in "0", "300":
                shown = self.laid_out(command, EXAMPLES / "mergesort.mx", "--from", start)
                states = re.sub(r"(?m)^ *-- .*\n( {12,}.*\n)*", "", shown)
                defined = re.findall(rf"where +({NAME}) = ", shown)
                self.assertEqual(len(defined), len(set(defined)))
                self.assertGreater(len(defined), 3)
                self.assertLessEqual(set(re.findall(NAME, states)), set(defined))

    def test_a_window_keeps_the_names_of_the_whole_run(self):
        shown = squeezed(self.laid_out("trace", "-e", CLOSURE, "--from=11", "--count=1"))
        self.assertIn("• ▷ ∘ | η₂ ≻ x where η₁ = (x = 3, ", shown)
        self.assertIn("where η₂ = (y = 4, g = ⟨⟨η₁, g.y.x⟩⟩, η₁)", shown)

    def test_a_rule_is_explained_once_and_the_symbols_too(self):
        shown = squeezed(self.laid_out("trace", "-e", "try 1 + 2 + raise 3 handle x => x"))
        self.assertIn("∘ | • ≼ 3", shown)
        self.assertEqual(shown.count("s | η ≻ v ↦ s | η ≺ v"), 1)
        self.assertIn("≼ raises", shown)

    def test_a_wrong_answer_is_called_one(self):
        for command, status in ("trace", 0), ("refine", 1):
            words = command, "-e", CAPTURE, "--machine=e-naive"
            shown = squeezed(self.laid_out(*words, status=status))
            self.assertIn("It needs `x = 3`, which is lost here", shown)
            self.assertIn("Wrong answer: E-naive gives 105, where E gives 8.", shown)
            self.assertIn("\x1b[1;31mWrong answer", on_terminal(*words, width=80))
        self.assertNotIn("Wrong", self.laid_out("trace", "-e", "1 + 2", "--machine=e-naive"))

    def test_side_by_side_shows_the_steps_that_map_to_none(self):
        shown = self.laid_out("refine", "-e", CLOSURE)
        self.assertEqual(shown.count("(no step)"), (13 - 11) + (13 - 2))

    def test_side_by_side_goes_to_a_late_failure(self):
        program = "1 + " * 60 + f"({CAPTURE})"
        shown = self.laid_out("refine", "-e", program, "--machine=e-naive", status=1)
        step = re.search(r"At step (\d+)", shown)[1]
        self.assertGreater(int(step), 100)
        self.assertRegex(shown, rf"(?m)^{step} function:")


class Latex(CommandCase):
    def rows(self, *words, **options):
        document = self.mx("trace", "--notation=latex", *words, **options).stdout
        self.assertRegex(document, r"(?s)^\\documentclass.*\\end\{document\}\n$")
        return re.search(r"(?s)\\begin\{mxtrace\}\n(.*)\\end\{mxtrace\}", document)[1]

    def test_it_has_the_lectures_symbols(self):
        rows = self.rows("-e", "2 + 3", "--machine=c").splitlines()
        self.assertEqual(
            rows[1],
            r"\mxstate{1}{operand-1}{(Plus $\square$ (Num 3)) $\triangleright$ $\circ$"
            r" $\succ$ (Num 2)}",
        )
        self.assertIn(r"\mxwhere{$\eta_{1}$ = (x = 3, $\bullet$)}", self.rows("-e", CAPTURE))

    def test_no_character_of_a_program_is_left_for_tex_to_read(self):
        mathematics = r"\$(\\[a-zA-Z!]+)+(_\{\d+\})?\$"
        ours = mathematics + r"|\\symbol\{\d+\}|\\mxchar\{\w+\}\{.\}|(\\allowbreak)?\{\}|\\/"
        for machine in MACHINES[:-1]:
            for notation in "latex", "latex-source":
                words = self.file(NAMES), "--machine", machine, "--notation", notation
                for row in self.rows(*words).splitlines():
                    text = re.fullmatch(r"\\mx(?:state\{\d+\}\{.+?\}|where)\{(.*)\}", row)[1]
                    self.assertNotRegex(re.sub(ours, "", text), r'[^ -~]|[\\{}$&#^_%~"]')

    def test_a_run_that_goes_badly_says_so_in_a_whole_document(self):
        self.assertIn(r"\mxnote{No value: ", self.rows("-e", "1 / 0", status=1))
        self.assertIn(r"\mxnote{Wrong answer: ", self.rows("-e", CAPTURE, "--machine=e-naive"))

    def test_it_is_refused_where_it_has_no_meaning(self):
        for words, cause in (["trace", "--json"], "`--json`"), (["refine"], "only `mx trace`"):
            self.assertIn(cause, self.mx(*words, "-e", "1", "--notation=latex", status=2).stderr)
