"""Large inputs work, and those past a limit are refused, under caps on memory and time."""
import subprocess
import unittest

from case import MX, SANITIZED, CommandCase, cap

COUNT = "count n = if n == 0 then 0 else 1 + count (n - 1)\n"
DEPTH = 50000


def numbered(text, count, separator=""):
    """A copy of the text for each i, with j for i + 1."""
    return separator.join(text.format(i=i, j=i + 1) for i in range(count))


# Each gives a function of `x` that is nested n times, and how many levels each of those takes.
NESTINGS = [
    (lambda n: "f x = " + "id $ " * n + "x", 2),
    (lambda n: "f x = (" + "id . " * n + "id) x", 2),
    (lambda n: "f x = head (" + "[x] ++ " * n + "[])", 2),
    (lambda n: "f x = head (" + "x : " * n + "[])", 2),
    (lambda n: "f x = " + "(" * n + "x" + " :: Int)" * n, 2),
    (lambda n: "f x = " + "(* " * n + "x" + ") 1" * n, 3),
    (lambda n: "f x = " + "head [1 .. " * n + "x" + "]" * n, 2),
    (lambda n: "f x = head " + "[y | y <- " * n + "[x]" + "]" * n, 15),
    (lambda n: "f x = head [x | " + "x > 0, " * n + "True]", 7),
    (lambda n: "f x = " + "case x of x | x > 0 -> " * n + "x", 6),
    (lambda n: "f x = " + "(\\[x] -> " * n + "x" + ") [x]" * n, 7),
    (lambda n: "f x = " + "y where { y = " * n + "x" + " }" * n, 3),
    (lambda n: "f x = " + "try " * n + "x" + " handle _ => 0" * n, 1),
    (lambda n: "f x = y0\n where\n" + numbered("  y{i} = y{j}\n", n) + f"  y{n} = x", 1),
    (lambda n: "f x\n" + " | x < 0 = 0\n" * n + " | otherwise = x", 1),
    (lambda n: "f x | " + "x > 0, " * n + "x > 0 = x", 1),
    (lambda n: "f x | " + "let x = x, " * n + "x > 0 = x", 1),
    (lambda n: "f x\n" + " | let y = x, y < 0 = 0\n" * n + " | otherwise = x", 4),
    (lambda n: "f x = head [x | " + "let x = x; x = x, " * n + "True]", 8),
    (lambda n: "f 1 | False = 0\n" * n + "f x = x", 6),
    (lambda n: "f " + numbered("_y{i}@(", n) + "x" + ")" * n + " = x", 2),
    (lambda n: "f x = case [x] of { (" + "_ : " * n + "_) -> 0; _ -> x }", 2),
    (lambda n: 'f x = case "" of { "' + "a" * n + '" -> 0; _ -> x }', 1),
    (
        lambda n: "data N = Z | S N\nf x = case Z of { "
        + "S (" * n
        + "Z"
        + ")" * n
        + " -> 0; _ -> x }",
        2,
    ),
]


class LargeCase(CommandCase):
    def assertRuns(self, source, value, machines="ce"):
        for machine in machines:
            self.assertEqual(
                self.json("run", "-", "--machine", machine, input=source)["value"], value
            )
        self.mx("fmt", "-", input=source)
        self.mx("trace", "-", "--from", "1", "--count", "2", input=source)


class Large(LargeCase):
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


class LargeNotation(LargeCase):
    def test_2000_guarded_clauses(self):
        for clause, call in [
            ("f x | x == {i} = {j}", "f 1999"),
            ("f (Just x) {i} | x > 0 = {j}", "f (Just 1) 1999"),
        ]:
            source = numbered(clause + "\n", 2000) + call
            self.assertRuns(source, "2000")
            self.assertIn("⇒ 2000", self.mx("annotate", "-", input=source).stdout)

    def test_a_type_with_1000_constructors(self):
        declaration = "data T = " + numbered("C{i} Int", 1000, " | ") + "\n"
        source = declaration + numbered("f (C{i} x) = x + {i}\n", 1000) + "f (C999 1)"
        self.assertRuns(source, "1000", "mce")
        self.assertEqual(self.codes(source, status=0), [])
        self.assertEqual(
            self.codes(source.replace("f (C500 x) = x + 500\n", ""), status=0), ["missing-case"]
        )

    def test_coverage_checks_that_explode(self):
        """The clauses cover everything only because 13 pigeons cannot sit alone in 12 holes."""
        pigeons, holes = range(13), range(12)
        rows = [{(p, h): "False" for h in holes} for p in pigeons]
        rows += [{(p, h): "True", (q, h): "True"} for h in holes for p in pigeons for q in range(p)]
        columns = [(p, h) for p in pigeons for h in holes]
        clauses = "".join(
            "f " + " ".join(row.get(c, "_") for c in columns) + " = 1\n" for row in rows
        )
        source = clauses + "f" + " True" * len(columns)
        self.assertEqual(self.json("run", "-", input=source)["value"], "1")
        self.assertNotIn("missing-case", self.codes(source, status=0))

    def test_a_function_of_10000_columns(self):
        self.assertRuns("(\\" + numbered("_x{i} ", 10000) + "0 -> 1) " + "0 " * 10001, "1", "e")

    def test_a_string_of_40000(self):
        text = '"' + "é\\n" * 20000 + '"'
        self.assertRuns(text, text, "mce")

    def test_a_string_of_a_megabyte_in_pieces(self):
        pieces = " ++ ".join(['"' + "a" * 2**15 + '"'] * 32)
        self.assertRuns(f"text = {pieces}\nlength text", str(2**20), "e")

    def test_nesting_up_to_the_limit_and_past_it(self):
        for nest, weight in NESTINGS:
            with self.subTest(nest(2)):
                source = nest((DEPTH - 20) // weight) + "\nf 1"
                self.assertEqual(self.json("run", "-", input=source)["value"], "1")
                # Substitution takes quadratic time on some of these, so a few steps must do.
                for machine, notation in [("m", "source"), ("c", "abstract")]:
                    window = ["--from", "1", "--count", "3", "--notation", notation]
                    self.mx("trace", "-", "--machine", machine, *window, input=source)
                self.assertEqual(self.codes(nest(DEPTH // weight + 1)), ["too-deep"])

    def test_thousands_of_declarations(self):
        for source in [
            numbered("import A{i}\n", 20000) + "x = 1",
            numbered("infixl 5 `f{i}`\nf{i} a _ = a\n", 20000) + "x = 1 `f0` 2",
            numbered("type T{i} a = T{j} a\n", 20000) + "type T20000 a = a\nx :: T0 Int\nx = 1",
            numbered("f{i}", 40000, ", ") + " :: Int\n" + numbered("f{i} = 1\n", 40000),
        ]:
            self.assertEqual(self.json("run", "-", input=source)["value"], "1")

    def test_a_chain_of_synonyms_inside_a_recursive_type(self):
        chain = "data D = E | D T0\n" + numbered("type T{i} = T{j}\n", 20000) + "type T20000 = D\n"
        self.assertRuns(chain + "D (D E)", "D (D E)", "e")

    def test_data_a_million_deep_is_compared_shown_and_printed(self):
        naturals = 'data N a = Z a | Succ (N a)\nn 0 = Z ""\nn k = Succ (n (k - 1))\n'
        printed = "Succ (" * 10**6 + 'Z ""' + ")" * 10**6
        self.assertTrue(self.json("run", "-", input=naturals + "n 1000000")["value"] == printed)
        self.assertRuns(naturals + "n 1000000 < n 1000001", "True")
        self.assertRuns(naturals + "length (show (n 100000))", "700004")


class Refused(CommandCase):
    def test_a_long_string_or_list_is_named_with_its_length(self):
        text = '"' + "a" * 2**20 + '"'
        for source, column, length in [
            (f"a = {text}", 5, "string has 1,048,576 characters"),
            (f"f {text} = 1", 3, "string has 1,048,576 characters"),
            (f"a = sum {[1] * 60000}", 9, "list has 60,000 elements"),
        ]:
            [problem] = self.json("check", "-", input=source + "\nb = 1", status=1)["diagnostics"]
            self.assertEqual((problem["code"], problem["column"]), ("too-deep", column))
            self.assertRegex(problem["message"], f"{length}.* 50,000")

    def test_where_bindings_that_double_forty_times(self):
        nested = numbered("| x > 0 = y{i} | otherwise = y{i} where {{ y{i} ", 40)
        self.assertEqual(self.codes(f"f x {nested} = 1" + " }" * 40), ["too-many-copies"])

    def test_synonyms_that_double_forty_times(self):
        source = "type T0 a = (a, a)\n" + numbered("type T{j} a = T{i} (T{i} a)\n", 40)
        self.assertEqual(
            set(self.codes(source + "f :: T40 Int -> Int\nf _ = 1")), {"type-too-large"}
        )

    def test_deep_synonyms_inside_a_recursive_type(self):
        deep = "type T{i} = " + "[" * 45000 + "T{j}" + "]" * 45000 + "\n"
        source = "data D = D T0\n" + numbered(deep, 40) + "type T40 = D"
        self.assertEqual(set(self.codes(source)), {"type-too-large"})

    def test_a_type_with_too_many_parameters(self):
        for count, codes in [(64, []), (65, ["too-many-fields"]), (300000, ["too-many-fields"])]:
            source = "data T " + numbered("a{i} ", count) + f"= T a{count - 1}\nT 1"
            self.assertEqual(self.codes(source, status=len(codes)), codes)

    def test_comparing_and_showing_data_with_exponential_sharing(self):
        trees = "data T = L | N T T\nt 0 = L\nt n = let s = t (n - 1) in N s s\n"
        for machine in "mce":
            words = ["run", "-", "--machine", machine, "--max-steps", "100000"]
            compared = self.json(*words, input=trees + "t 60 == t 60", status=1)
            self.assertEqual(compared["status"], "step-limit")
        shown = self.json("run", "-", input=trees + "show (t 60)", status=1)
        self.assertEqual(shown["status"], "memory-limit")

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
