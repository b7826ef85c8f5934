"""Each subcommand, as a script or a person uses it."""
import json
import os
import re
import pty
import subprocess
import xml.etree.ElementTree

from awkward import CAPTURE
from case import EXAMPLES, FIB, MX, CommandCase


class Usage(CommandCase):
    def test_help_and_version(self):
        self.assertRegex(self.mx("--version").stdout, r"^mx \d+\.\d+\.\d+\n$")
        self.assertIn("growth", self.mx("--help").stdout)
        self.assertIn("--notation NAME", self.mx("trace", "--help").stdout)

    def test_bad_usage_names_its_cause(self):
        for words, cause in {
            (): "Usage",
            ("frob",): "no command `frob`",
            ("run",): "needs a FILE",
            ("run", "a", "b"): "unexpected argument `b`",
            ("run", "-e"): "needs a value",
            ("run", "-e", "1", "--machine", "z"): "not `z`",
            ("run", "-e", "1", "--max-steps=-1"): "whole number",
            ("run", "-e", "1", "--max-steps", "9" * 30): "whole number",
            ("check", "--machine", "c", "a"): "no option `--machine`",
            ("growth", "a"): "FILE NAME",
            ("refine", "-e", "1", "--machine", "m"): "choose c",
            ("run", "no such.mx"): "no such.mx: No such file",
            ("check", str(self.directory)): "Is a directory",
        }.items():
            done = self.mx(*words, status=2)
            self.assertIn(cause, done.stderr)
            self.assertEqual(done.stdout, "")

    def test_colour_only_on_a_terminal_and_without_no_color(self):
        def on_terminal(**variables):
            ours, theirs = pty.openpty()
            environment = {**os.environ, "TERM": "xterm", "NO_COLOR": "", **variables}
            subprocess.run([MX, "run", "-e", "x"], stderr=theirs, env=environment, check=False)
            output = os.read(ours, 4096)
            os.close(ours), os.close(theirs)
            return output

        self.assertIn(b"\x1b[", on_terminal())
        self.assertNotIn(b"\x1b[", on_terminal(NO_COLOR="1"))
        self.assertNotIn("\x1b", self.mx("check", "-", input="x -- \x1b[2J", status=1).stderr)

    def test_the_server_takes_the_options_that_editors_pass(self):
        message = '{"jsonrpc": "2.0", "id": 1, "method": "initialize", "params": {}}'
        framed = f"Content-Length: {len(message)}\r\n\r\n{message}"
        for words in [f"--clientProcessId={os.getpid()}", f"--clientProcessId {os.getpid()}"]:
            done = self.mx("lsp", "--stdio", *words.split(), input=framed, status=1)
            self.assertIn("capabilities", done.stdout)

    def test_a_full_disk_is_an_error(self):
        with open("/dev/full", "w") as full:
            done = subprocess.run([MX, "trace", "-e", "1"], stdout=full, stderr=subprocess.PIPE)
        self.assertEqual(done.returncode, 2)


class Check(CommandCase):
    def test_an_excerpt_shows_the_place_and_the_reason(self):
        self.assertEqual(
            self.mx("check", "-", input="é = 1\nmain =\té + True\n", status=1).stderr,
            "<stdin>:2:12: error: expected `Int`, but found `Bool` [type-mismatch]\n"
            " 2 | main = é + True\n"
            "   |            ^^^^\n"
            " 2 | main = é + True\n"
            "   |          - `+` works on `Int`\n\n",
        )

    def test_json_has_a_line_for_each_file_that_can_be_read(self):
        good, bad = self.file("f x = let y = 1 in x"), self.file("a = 1\nb = c", "b.mx")
        lines = self.mx("check", "--json", good, "missing", bad, status=2).stdout.splitlines()
        first, second = map(json.loads, lines)
        self.assertEqual(
            (first["file"], first["definitions"]), (str(good), [{"name": "f", "type": "a -> a"}])
        )
        self.assertEqual(first["diagnostics"][0]["severity"], "warning")
        wanted = {
            "severity": "error",
            "code": "unknown-name",
            "message": "`c` is not defined",
            "line": 2,
            "column": 5,
        }
        self.assertEqual(second["diagnostics"], [{**second["diagnostics"][0], **wanted}])
        self.mx("check", good)


class Run(CommandCase):
    def test_the_value_goes_to_stdout_and_the_cost_to_stderr(self):
        done = self.mx("run", "-", input=FIB + "fib 10")
        self.assertEqual(
            (done.stdout, done.stderr), ("55\n", "3,358 steps on the E machine, peak stack 21\n")
        )

    def test_what_runs(self):
        for source, value in {
            "main = 1\n2\na = 3": "1",
            "1\n2\na = 3": "2",
            "a = 1\nb = 2\nb :: Int": "2",
        }.items():
            self.assertEqual(self.mx("run", "-", input=source).stdout, value + "\n")
        self.assertEqual(
            self.mx("run", "-", "-e", "-main", input="main = 1 -- no newline").stdout, "-1\n"
        )
        self.assertIn(
            "nothing to run", self.json("run", "-", input="-- empty", status=1)["message"]
        )

    def test_json_for_each_status(self):
        self.assertEqual(
            self.json("run", "-e", "(1, [True])"),
            {
                "status": "value",
                "machine": "e",
                "type": "Int * [Bool]",
                "value": "(1, [True])",
                "steps": 9,
                "peakStack": 2,
            },
        )
        for words, status, message in [
            (["1 / 0"], "error", "division by zero"),
            (["1 + True"], "error", "<expression>:1:5: expected `Int`"),
            ([""], "error", "expected an expression"),
            (["(\\x y -> x) 1 2", "--machine", "e-naive"], "stuck", "`x` was lost"),
            (
                ["(recfun f x = f x) 1", "--max-steps", "1,000"],
                "step-limit",
                "in `f` after 1,000 steps",
            ),
            (["(recfun f x = 1 + f x) 1", "--max-memory", "4"], "memory-limit", "4 MiB"),
        ]:
            result = self.json("run", "-e", *words, status=1)
            self.assertEqual((result["status"], result["value"]), (status, None))
            self.assertIn(message, result["message"])

    def test_an_error_elsewhere_shows_in_the_status_but_spares_the_run(self):
        self.assertEqual(
            self.mx("run", "-", "-e", "a", input="a = 1\nb = (", status=1).stdout, "1\n"
        )

    def test_a_warning_is_shown_only_if_it_may_explain_an_error(self):
        signature = "f :: Int -> Int * Int + Bool\n"
        for command, *words in [["run"], ["trace"], ["refine"], ["growth", "f"]]:
            for rest, shown in {"f n = Inr True": True, "f n = (n, Inl n)\nnot 1": False}.items():
                done = self.mx(command, "-", *words, input=signature + rest, status=1)
                self.assertEqual("[mixed-type-operators]" in done.stderr, shown)

    def test_a_wrong_answer_from_e_naive_is_pointed_out_on_stderr(self):
        for command in [["run"], ["run", "--json"], ["trace"], ["trace", "--json"]]:
            done = self.mx(*command, "-e", CAPTURE, "--machine=e-naive")
            self.assertIn("Wrong answer: E-naive gives 105, where E gives 8.", done.stderr)
            self.assertNotIn("Wrong", done.stdout)
            self.assertNotIn("Wrong", self.mx(*command, "-e", "1 + 2", "--machine=e-naive").stderr)

    def test_a_definition_that_fails_is_named(self):
        result = self.json("run", "-", input="a = head []\nmain = if True then 1 else a", status=1)
        self.assertEqual(
            result["message"], "needs `a`, which has no value: `head` of an empty list"
        )


class Annotate(CommandCase):
    def test_the_result_is_the_same_program(self):
        source = FIB + "main = fib 10\r\n"
        annotated = self.mx("annotate", "-", input=source).stdout
        self.assertIn("main = fib 10  -- ⇒ 55 · 3,358 steps\r\n", annotated)
        self.assertEqual(
            self.json("run", "-", input=annotated), self.json("run", "-", input=source)
        )

    def test_a_comment_neither_ends_early_nor_upsets_the_layout(self):
        for source in [
            'main = let a = "-" ++ "}"; b = "{" ++ "-" in (a, b)',
            'main = 1 {- one\n-}; s = "-" ++ "}"\n{- two\n-}; f x = x\nt = f s',
            "main = let k = 1 + 1 in case k of 0 -> 1\n" + " " * 34 + "_ -> 2",
        ]:
            annotated = self.mx("annotate", "-", input=source).stdout
            self.assertEqual(
                self.json("run", "-", input=annotated), self.json("run", "-", input=source)
            )

    def test_a_failure_or_a_limit_shows_in_the_status(self):
        self.assertIn(
            "✗ division by zero", self.mx("annotate", "-", input="1 / 0", status=1).stdout
        )
        self.mx("annotate", "-", "--max-steps", "9", input=FIB + "fib 3", status=1)


class Trace(CommandCase):
    def test_a_state_a_line(self):
        for machine, steps in {"m": 795, "c": 3181, "e": 3358}.items():
            lines = self.mx(
                "trace", "-", "--machine", machine, input=FIB + "fib 10"
            ).stdout.splitlines()
            self.assertEqual([int(line.split()[0]) for line in lines], list(range(steps + 1)))

    def test_a_window_as_json(self):
        result = self.json(
            "trace",
            "-e",
            "1 + 2",
            "--machine",
            "c",
            "--notation",
            "source",
            "--from",
            "3",
            "--count",
            "1",
        )
        self.assertEqual(
            result["states"], [{"step": 3, "rule": "operand-2", "state": "(1 + □) ▷ ∘ ≻ 2"}]
        )
        self.assertEqual((result["steps"], result["value"]), (5, "3"))

    def test_a_window_past_the_end(self):
        self.assertIn(
            "the last is 5", self.mx("trace", "-e", "1 + 2", "--from", "6", status=1).stderr
        )


class Refine(CommandCase):
    def test_it_holds_and_marks_the_steps_that_map_to_none(self):
        lines = self.mx("refine", "-e", "let x = 1 in x").stdout.splitlines()
        self.assertEqual([line.count("(no step)") for line in lines[1:7]], [0, 1, 1, 0, 1, 2])
        self.assertIn("Refinement holds at every step: E 5 steps, C 4 steps, M 1 step.", lines)
        result = self.json("refine", "-", input=FIB + "fib 10")
        self.assertEqual(
            (result["holds"], result["checked"]), (True, {"e": 3358, "c": 3181, "m": 795})
        )

    def test_it_finds_where_e_naive_goes_wrong(self):
        naive = ["refine", EXAMPLES / "closures.mx", "--machine", "e-naive"]
        result = self.json(*naive, status=1)
        self.assertEqual(
            (result["holds"], result["status"], result["failure"]["step"]), (False, "stuck", 7)
        )
        wrong = self.json(*naive, "-e", "let f = (let x = 1 in \\y -> x); x = 2 in f 0", status=1)
        self.assertEqual((wrong["holds"], wrong["value"]), (False, "2"))

    def test_a_shared_error_holds_and_a_loop_is_undecided(self):
        self.assertIs(self.json("refine", "-e", "1 + head []", status=1)["holds"], True)
        self.assertIsNone(
            self.json("refine", "-e", "(recfun f x = f x) 1", "--max-steps", "99", status=1)[
                "holds"
            ]
        )


class Growth(CommandCase):
    def test_the_examples(self):
        for file, name, wanted in [
            ("mergesort", "msort", "n log n"),
            ("bubblesort", "bsort", "n^2"),
            ("fib", "fib", "exponential"),
            ("fib", "fastFib", "n"),
            ("search", "squareRoot", "log n"),
        ]:
            self.assertEqual(self.json("growth", EXAMPLES / f"{file}.mx", name)["class"], wanted)

    def test_points_are_the_counts_of_real_runs(self):
        path = self.file("f' n = if n == 0 then 0 else n + f' (n - 1)")
        result = self.json(
            "growth", path, "f'", "--machine", "c", "--svg", self.directory / "plot.svg"
        )
        self.assertEqual(result["formula"], "20n + 13")
        point = result["points"][9]
        self.assertEqual(
            self.json("run", path, "-e", f"f' {point['n']}", "--machine", "c")["steps"],
            point["steps"],
        )
        title = xml.etree.ElementTree.parse(self.directory / "plot.svg").find("{*}title").text
        self.assertEqual(title, "f': n (measured on the C machine)")

    def test_a_name_that_is_not_there(self):
        self.assertIn(
            "no definition named `g`", self.mx("growth", "-", "g", input=FIB, status=1).stderr
        )


class Format(CommandCase):
    def test_in_place_through_a_link_keeping_the_mode(self):
        path = self.file("a=1+2")
        path.chmod(0o640)
        link = self.directory / "link.mx"
        link.symlink_to(path)
        self.assertEqual(self.mx("fmt", "--check", link, status=1).stdout, f"{link}\n")
        with open(path) as reader:
            self.mx("fmt", link)
            self.assertEqual(reader.read(), "a=1+2", "the old file is replaced, never written over")
        self.assertEqual((path.read_text(), path.stat().st_mode & 0o777), ("a = 1 + 2\n", 0o640))
        self.assertEqual((link.is_symlink(), len(list(self.directory.iterdir()))), (True, 2))
        self.mx("fmt", "--check", link)

    def test_a_file_with_a_syntax_error_is_left_alone(self):
        broken, good = self.file("a=("), self.file("b=1", "b.mx")
        self.mx("fmt", broken, good, status=1)
        self.assertEqual((broken.read_text(), good.read_text()), ("a=(", "b = 1\n"))
        self.assertEqual(self.mx("fmt", "-", input="a=(", status=1).stdout, "a=(")

    def test_the_encoding_is_kept(self):
        for encoding, comment in [
            ("utf-16", "😀"),
            ("utf-16-be", "é"),
            ("utf-8-sig", "é"),
            ("latin-1", "é"),
        ]:
            path = self.file(f"a=1 -- {comment}\r\n".encode(encoding))
            self.mx("fmt", path)
            self.assertEqual(path.read_bytes(), f"a = 1 -- {comment}\r\n".encode(encoding))


class Files(CommandCase):
    def test_as_people_save_them(self):
        clean = "-- café\nf n =\n  n + 1 {- é -}\nf 2\n"
        variants = [
            clean.encode(name)
            for name in "utf-8-sig utf-16 utf-16-le utf-16-be utf-32 latin-1".split()
        ]
        for old, new in [("\n", "\r\n"), ("\n", "\r"), (" ", "\u00a0"), (" ", "\t"), ("2\n", "2")]:
            variants.append(clean.replace(old, new).encode())
        wanted = self.json("run", self.file(clean))
        for variant in variants:
            self.assertEqual(self.json("run", self.file(variant)), wanted, variant)

    def test_what_is_ambiguous_is_named(self):
        self.assertIn(
            "not valid UTF-8",
            self.mx("run", self.file("café = 1".encode("latin-1")), status=1).stderr,
        )
        self.assertIn(
            "not valid UTF-16",
            self.mx("run", self.file("a = 1".encode("utf-16")[:-1]), status=2).stderr,
        )


class Examples(CommandCase):
    def test_each_is_clean_formatted_and_has_its_values(self):
        wanted = {
            "abstract": ["4 · 11 steps", "(120, [120])", "2 · 11 steps"],
            "control": ["24 ·", "0 ·", "500500"],
            "bubblesort": ["[1, 2, 3, 5, 8, 9]"],
            "closures": ["3 · 13 steps", "8 · 31 steps"],
            "fib": ["55 · 3,358 steps", "354224848179261915075"],
            "mergesort": ["[1, 2, 3, 5, 8, 9] · 1,021 steps"],
            "search": ["1000"],
            "tour": ["403291461126605635584000000", "19", '"values and costs"'],
            "traces": ["9 · 9 steps", "4 · 11 steps", "3 · 13 steps"],
            "trees": ["Node (Node Leaf 1 Leaf) 2 (Node Leaf 3 Leaf)", "7 ·", "3 ·", '"abinry"'],
        }
        for path in EXAMPLES.glob("*.mx"):
            done = self.mx("annotate", path)
            self.assertEqual(done.stderr, "")
            for value in wanted[path.stem]:
                self.assertIn("⇒ " + value, done.stdout)
            self.mx("fmt", "--check", path)
            self.assertTrue(self.json("refine", path)["holds"])

    def test_the_mergesort_of_the_lecture(self):
        source = """
mergesort([]) = []
mergesort([x]) = [x]
mergesort(xs) =
  let (ys, zs) = partition xs;
      ys' = mergesort ys;
      zs' = mergesort zs
  in merge ys' zs'

partition xs = splitAt (length xs `div` 2) xs

merge [] ys = ys
merge xs [] = xs
merge (x:xs) (y:ys) = if x ≤ y then x : merge xs (y:ys) else y : merge (x:xs) ys

main = mergesort [5, 2, 8, 1]
"""
        shown = self.mx("annotate", "-", input=source)
        self.assertEqual(shown.stderr, "")
        for line in ["xs;  -- ⇒ ([5, 2], [8, 1])", "ys;  -- ⇒ [2, 5]", "zs'  -- ⇒ [1, 2, 5, 8]"]:
            self.assertIn(line, shown.stdout)
        self.assertEqual(self.json("growth", "-", "mergesort", input=source)["class"], "n log n")

    def test_the_tour_fits_a_terminal_and_its_suggestions_run_live(self):
        tour = (EXAMPLES / "tour.mx").read_text(encoding="utf-8")
        shown = self.mx("annotate", "-", input=tour).stdout.replace("  -- ", "  ")
        for line in tour.splitlines() + [line.removeprefix("-- ") for line in shown.splitlines()]:
            self.assertLessEqual(len(line), 80, line)
        suggestions = re.findall(r"`(\w+ \d+)`", tour)
        self.assertGreater(len(suggestions), 1)
        tried = self.mx("annotate", "-", input=tour + "\n".join(suggestions)).stdout
        self.assertNotRegex(tried, "✗|out of|error")

    def test_a_missing_base_case_is_not_offered_a_larger_budget(self):
        source = "fact n = n * fact (n - 1)\nmain = fact 5"
        for machine in ["m", "c", "e", "e-tail", "e-naive"]:
            flags = ["--machine", machine, "--max-steps", "1000"]
            said = self.mx("run", "-", *flags, input=source, status=1).stderr
            self.assertRegex(said, r"stack only grows.*`fact` has no base case.*`fact \(-\d+\)`")
            self.assertNotIn("budget", said)

    def test_e_naive_is_wrong_where_the_example_says(self):
        self.assertEqual(
            self.json("run", EXAMPLES / "closures.mx", "-e", "wrong", "--machine", "e-naive")[
                "value"
            ],
            "105",
        )
