"""Large inputs work, and those past a limit are refused, under caps on memory and time."""
import subprocess
import unittest

from case import MX, SANITIZED, CommandCase, cap

COUNT = "count n = if n == 0 then 0 else 1 + count (n - 1)\n"
DEPTH = 50000


class Large(CommandCase):
    def assertRuns(self, source, value, machines="ce"):
        for machine in machines:
            self.assertEqual(
                self.json("run", "-", "--machine", machine, input=source)["value"], value
            )
        self.mx("fmt", "-", input=source)
        self.mx("trace", "-", "--from", "1", "--count", "2", input=source)

    def test_a_list_of_20000(self):
        numbers = str(list(range(20000)))
        self.assertRuns(numbers, numbers, "mce")
        self.assertRuns("f x = [" + "x, " * 20000 + "x]\nhead (f 7)", "7")
        self.mx("annotate", "-", input=numbers)

    def test_a_sum_of_20000(self):
        self.assertRuns(" + ".join(["1"] * 20000), "20000", "mce")
        self.mx("annotate", "-", input=" + ".join(["1"] * 20000))

    def test_2000_nested_lets(self):
        source = (
            "let x0 = 0 in "
            + "".join(f"let x{i + 1} = x{i} + x0 + 1 in\n " for i in range(2000))
            + "x2000"
        )
        self.assertRuns(source, "2000", "mce")
        self.assertIn("⇒ 2000", self.mx("annotate", "-", input=source).stdout)

    def test_2000_nested_lets_whose_types_grow(self):
        pairs = "".join(f"let x{i + 1} = (1, x{i}) in " for i in range(2000))
        self.assertRuns(f"let x0 = 0 in {pairs} fst x2000", "1")

    def test_recursion_a_million_deep(self):
        self.assertRuns(COUNT + "count 1000000", "1000000", "mce")
        self.assertTrue(self.json("refine", "-", input=COUNT + "count 20000")["holds"])

    def test_a_chain_of_closures_a_million_long(self):
        self.assertRuns(
            "f n k = if n == 0 then k else f (n - 1) (\\x -> k (x + 1))\ng = f 1000000 negate\ng 0",
            "-1000000",
        )

    def test_a_file_of_10000_lines(self):
        source = "".join(f"a{i} = a{i + 1} + 1\n" for i in range(9999)) + "a9999 = 0\nmain = a0"
        self.assertRuns(source, "9999")
        self.assertIn("main = a0  -- ⇒ 9999", self.mx("annotate", "-", input=source).stdout)

    def test_every_kind_of_nesting_up_to_the_limit(self):
        for opening, inside, closing, weight in [
            ("(", "1", ")", 1),
            ("- ", "1", "", 1),
            ("negate (", "1", ")", 2),
            ("if False then 0 else ", "1", "", 2),
            ("let x = ", "1", " in x", 2),
            ("True && ", "True", "", 1),
        ]:
            count = (DEPTH - 10) // weight
            source = "f x = " + opening * count + inside + closing * count + "\nf 1"
            self.assertIn("⇒", self.mx("annotate", "-", input=source).stdout)
            self.mx("fmt", "-", input=source)

    def test_types_that_are_exponential_only_in_passing(self):
        self.assertRuns("(\\x -> x) " * 100 + "1", "1")

    def test_a_window_of_a_100_million_step_run(self):
        source = "loop n a = if n == 0 then a else loop (n - 1) (a + 1)\nloop 4000000 0"
        for start in ["50000000", "107000000"]:
            window = ["--from", start, "--count", "3", "--max-memory", "8"]
            lines = self.mx("trace", "-", *window, input=source, memory=300).stdout.splitlines()
            self.assertEqual((len(lines), lines[0].split()[0]), (3, start))
            self.assertNotIn("η", lines[2])


class Refused(CommandCase):
    def test_nesting(self):
        for source in [
            "(" * 10**6,
            "[" * 10**6,
            "1+" * 10**6 + "1",
            "\\x->" * 10**5 + "1",
            "f :: " + "[" * 10**6,
            "[" + "1," * DEPTH + "1, 1]",
            "f" + " 1" * DEPTH * 2,
        ]:
            self.assertEqual(self.codes(source + "\nb = 1")[0], "too-deep")

    def test_many_unclosed_items_take_linear_time(self):
        self.assertEqual(len(self.codes("(1 +\n" * 20000)), 20000)
        self.assertEqual(len(self.codes("a = let b = 1;\n" * 20000)), 20000)

    def test_file_size(self):
        self.assertEqual(self.codes(" " * 2**22 + "1"), ["file-too-large"])
        self.assertEqual(self.codes(" " * (2**22 - 1) + "1", status=0), [])
        self.assertIn("limit of 4 MiB", self.mx("run", "/dev/zero", status=1).stderr)

    def test_repeated_squaring(self):
        for machine in "mce":
            result = self.json(
                "run", "-e", "(recfun f n = f (n * n)) 3", "--machine", machine, status=1
            )
            self.assertEqual(result["status"], "memory-limit")
            self.assertIn("16,777,216 bits", result["message"])

    def test_types_that_double_thirty_times(self):
        pairs = "x0 = 1\n" + "".join(f"x{i + 1} = (x{i}, x{i})\n" for i in range(30))
        functions = "f0 x = (x, x)\n" + "".join(f"f{i + 1} x = f{i} (f{i} x)\n" for i in range(30))
        local = "let p x = (x, x) in " + "p (" * 30 + "1" + ")" * 30
        for source in [pairs, functions, local]:
            self.assertEqual(set(self.codes(source)), {"type-too-large"})

    def test_a_large_type_is_printed_in_part(self):
        printed = self.json("run", "-e", "(" + "1, " * 5000 + "1)")["type"]
        self.assertEqual((len(printed), printed[-1]), (2001, "…"))

    def test_a_value_with_exponential_sharing(self):
        source = "x0 = 1\n" + "".join(f"x{i + 1} = [x{i}, x{i}]\n" for i in range(60))
        done = self.mx("run", "-", input=source, status=1)
        self.assertIn("limit of 16 MiB", done.stderr)
        self.assertTrue(done.stdout.endswith("…\n"))

    def test_a_closure_with_exponential_sharing(self):
        source = "f n g = if n == 0 then g else f (n - 1) (\\x -> g (g x))\nf 60 negate"
        for machine in "mce":
            lines = self.mx("trace", "-", "--machine", machine, input=source).stdout.splitlines()
            self.assertLess(max(map(len, lines)), 2000)
        self.assertTrue(self.json("refine", "-", input=source)["holds"])

    def test_a_flood_of_errors_is_cut_short_on_a_terminal(self):
        self.assertIn(
            "800 more problems", self.mx("check", "-", input="x\n" * 1000, status=1).stderr
        )

    @unittest.skipIf(SANITIZED, "a sanitizer cannot run under a cap on address space")
    def test_the_system_running_out_fails_only_the_run(self):
        for source in ["f n = 1 + f n\nf 0", "f xs = f (Cons 1 xs)\nf []"]:
            for machine in "ce":
                result = self.json(
                    "run", "-", "--machine", machine, input=source, memory=250, status=1
                )
                self.assertEqual(result["status"], "memory-limit")

    @unittest.skipIf(SANITIZED, "a sanitizer cannot run under a cap on address space")
    def test_a_huge_number_runs_or_says_that_memory_ran_out(self):
        """The cap rises until the run succeeds, so that memory runs out at each stage in turn."""
        digits = "7" * 4 * 10**6
        path = self.file(digits)
        for mebibytes in range(64, 1500, 4):
            done = subprocess.run(
                [MX, "run", path], capture_output=True, text=True, preexec_fn=cap(mebibytes)
            )
            if done.returncode == 0:
                break
            self.assertEqual(done.returncode, 1, done.stderr)
            self.assertRegex(done.stderr, "out of memory|no memory")
        self.assertTrue(done.stdout == digits + "\n")
