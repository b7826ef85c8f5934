"""`mx cost`, as a user runs it."""
import pathlib
import re
import sys

sys.path.append(str(pathlib.Path(__file__).parents[1] / "cli"))

import textbook  # noqa: E402
from case import EXAMPLES, FIB, CommandCase  # noqa: E402

FACT = "fact 0 = 1\nfact n = n * fact (n - 1)\n"
MEMBER = "has :: Eq a => a -> [a] -> Bool\nhas _ [] = False\nhas y (x : xs) = x == y || has y xs\n"


class CostCase(CommandCase):
    def cost(self, source, *words, status=0):
        return self.json("cost", "-", *words, input=source, status=status)

    def bound_and_steps(self, source, call, machine="e"):
        words = ["-e", call, "--machine", machine]
        cost = self.cost(source, *words)
        steps = self.json("run", "-", *words, input=source)["steps"]
        self.assertIsNotNone(cost["atMost"], cost.get("message"))
        bound = int(cost["atMost"])
        self.assertGreaterEqual(bound, steps)
        if cost["exact"]:
            self.assertEqual(bound, steps)
        return bound, steps


class Textbook(CostCase):
    def test_each_has_its_class(self):
        found = {cost["name"]: cost["class"] for cost in self.cost(textbook.TEXT)}
        expected = {program.name: program.growth for program in textbook.PROGRAMS}
        self.assertGreater(len(expected), 70)
        self.assertEqual({name: found[name] for name in expected}, expected)

    def test_each_bound_is_near_the_steps_of_a_bad_input(self):
        for index, program in enumerate(textbook.PROGRAMS):
            with self.subTest(program.name):
                size = 8 if re.search(r"\^[n(]|binomial|!", program.growth) else 40
                machine = ["e", "c", "e-tail"][index % 3]
                bound, steps = self.bound_and_steps(textbook.TEXT, program.call(size), machine)
                self.assertLess(bound, (12 if program.name == "editDistance" else 2.5) * steps)


class Formulas(CostCase):
    def test_the_fields(self):
        cost = self.cost(FACT, "fact")
        base, step = cost.pop("cases")
        self.assertEqual(
            cost,
            {
                "name": "fact",
                "machine": "e",
                "sizes": {"n": "the value of `n`"},
                "assumes": ["n ≥ 0"],
                "recurrence": "T(0) = 11\nT(n) = T(n − 1) + 18  if n ≥ 1",
                "bound": "18n + 11",
                "class": "n",
                "exact": True,
            },
        )
        self.assertEqual((base["base"], base["condition"]), (True, None))
        self.assertEqual(
            [(term["text"], term["line"], term["recursive"]) for term in step["terms"]],
            [("10", 1, False), ("T(n − 1)", 2, True), ("8", 2, False)],
        )

    def test_each_machine_has_its_own_constants(self):
        source = "count 0 = 0\ncount n = count (n - 1)\n"
        for machine, bound in [("c", "12n + 9"), ("e", "14n + 11"), ("e-tail", "12n + 10")]:
            self.assertEqual(self.cost(source, "count", "--machine", machine)["bound"], bound)
            self.bound_and_steps(source, "count (2 + 3)", machine)

    def test_a_recurrence_unrolls_to_the_steps_of_a_run(self):
        base, step = self.cost(FIB, "fib")["cases"]
        first, each = int(base["right"]), int(step["right"].removeprefix("T(n − 1) + T(n − 2) + "))
        steps = [first, first]
        while len(steps) <= 10:
            steps.append(steps[-1] + steps[-2] + each)
        self.assertEqual(steps[10], self.json("run", "-", "-e", "fib 10", input=FIB)["steps"])

    def test_the_examples_sorts(self):
        for file, name, growth in [
            ("mergesort", "msort", "n log n"),
            ("bubblesort", "bsort", "n^2"),
        ]:
            self.assertEqual(self.json("cost", EXAMPLES / f"{file}.mx", name)["class"], growth)

    def test_a_function_argument_has_a_letter_for_its_steps(self):
        cost = self.cost("", "map")
        self.assertEqual(cost["class"], "c*n")
        self.assertEqual(cost["sizes"]["c"], "the most steps that `f` takes in one call")

    def test_a_case_is_not_said_again_under_a_stronger_condition(self):
        source = (
            "best (x : xs) (y : ys) | x == y = 1 + best xs ys\n"
            "                       | otherwise = max (best xs (y : ys)) (best (x : xs) ys)\n"
            "best _ _ = 0\n"
        )
        cases = self.cost(source, "best")["cases"]
        conditions = [case["condition"] for case in cases if case["right"].count("T(") == 2]
        self.assertEqual(conditions, ["n ≥ 1, m ≥ 1"])

    def test_what_a_function_argument_might_raise_adds_no_case(self):
        source = (
            "data T = L Int | N T T\n"
            "leaves f (L x) = [f x]\n"
            "leaves f (N a b) = go (leaves f a) (leaves f b)\n"
            "  where go [] ys = ys\n"
            "        go (x : xs) ys = f x : go xs ys\n"
        )
        cases = self.cost(source, "leaves")["cases"]
        calls = [case["right"].count("T(") for case in cases if case["left"].startswith("T(")]
        self.assertEqual(calls, [0, 2])
        self.assertRegex(cases[-1]["left"], r"^go\(c′, ")

    def test_a_function_argument_of_a_call_is_the_real_one(self):
        for call in [
            "map fact [3, 3, 3]",
            "map (\\x -> fact 4 + x) [1, 2]",
            "zipWith (++) [[1]] [[2]]",
        ]:
            for machine in ["c", "e"]:
                bound, steps = self.bound_and_steps(FACT, call, machine)
                self.assertLess(bound, 1.5 * steps)

    def test_a_comparison_is_one_step_only_by_assumption(self):
        self.assertIn("type variable", self.cost(MEMBER, "has")["assumes"][0])
        call = "has (replicate 50 1 ++ [2]) (replicate 50 (replicate 50 1))"
        self.assertEqual(self.cost(MEMBER, "-e", call)["assumes"], [])
        self.bound_and_steps(MEMBER, call)

    def test_subtrees_in_a_tuple_are_all_among_the_nodes(self):
        source = "data T = E | N (T, Int, T)\nleft E = 0\nleft (N (l, _, _)) = left l\n"
        source += "total E = 0\ntotal (N (l, x, r)) = total l + x + total r\n"
        left, total = ((cost["class"], cost["exact"]) for cost in self.cost(source))
        self.assertEqual((left, total), (("h", False), ("n", True)))
        self.bound_and_steps(source, "total (N (N (E, 1, E), 2, N (E, 3, E)))")

    def test_subtrees_in_a_maybe(self):
        source = "data T = T Int (Maybe T) (Maybe T)\n"
        source += "f (T x l r) = x + maybe 0 f l + maybe 0 f r\n"
        self.assertEqual(self.cost(source, "f")["class"], "n")
        self.bound_and_steps(source, "f (T 1 Nothing (Just (T 2 Nothing Nothing)))")

    def test_a_call_that_leads_to_no_other(self):
        source = "f ([], []) = 0\nf ([], back) = f (reverse back, [])\nf (x : _, _) = x\n"
        self.assertEqual(self.cost(source, "f")["bound"], "20n + 49")
        self.assertEqual(self.cost("f n = if n > 9 then f 9 else n", "f")["class"], "1")

    def test_a_case_that_decides_a_condition_in_the_bound_of_a_call(self):
        source = "g a 0 = a\ng a b = g b (a % b)\nf a b = if b == a + 1 then g a b else 0\n"
        self.assertNotIn("[", self.cost(source, "f")["recurrence"])

    def test_constants_and_definitions_without_parameters(self):
        source = "table = [1 .. 100]\nscale k = map (* k) table\ntotal = sum . map negate\n"
        self.assertEqual(self.cost(source, "scale")["class"], "1")
        self.assertEqual(len(set(self.bound_and_steps(source, "total table"))), 1)

    def test_a_call_is_bounded_without_being_made(self):
        self.assertRegex(self.cost(FIB, "-e", "fib 90")["atMost"], r"^[23]\d{20}$")
        self.assertEqual(self.cost(FACT, "-e", "fact (10 ^ 30)")["atMost"][:3], "180")
        too_long = self.cost(FIB, "-e", "fib (10 ^ 9)")
        self.assertEqual(too_long["atMost"], None)
        self.assertIn("100,000 digits", too_long["message"])

    def test_nearly_all_of_the_prelude_has_a_bound(self):
        prelude = (EXAMPLES.parent / "prelude/prelude.mx").read_text(encoding="utf-8")
        lacking = [cost["name"] for cost in self.cost(prelude) if not cost["bound"]]
        self.assertEqual(lacking, ["until", "enumFromTo", "enumFromThenTo", "concatMap"])


class Classes(CostCase):
    """A class leaves out only what cannot matter."""

    def assertClasses(self, *rows):
        for definition, expected in rows:
            with self.subTest(definition):
                needed = [textbook.DEFINITIONS[name] for name in textbook.needed_by(definition)]
                source = textbook.DATA + "".join(needed) + definition
                self.assertEqual(self.cost(source, "f")["class"], expected)

    def test_what_is_done_to_the_argument_of_a_steep_function_counts(self):
        self.assertClasses(
            ("f n = (fibonacci (2 * n), fullTree n)", "1.62^(2n)"),
            ("f n = (fibonacci n, fullTree n)", "2^n"),
            ("f xs = permutations (1 : 2 : xs)", "n*(n+2)!"),
            ("f n = choose (n + 3) n", "n^3"),
            ("f n = choose (n + 3) 3", "n^3"),
        )

    def test_a_difference_stands_in_for_nothing_else(self):
        self.assertClasses(
            ("f a b c = (balanced a c, balanced b c)", "(c-b)+(c-a)"),
            ("f a b xs = (factorial b, [length xs | _ <- [a .. b]])", "b+n*(b-a)"),
        )

    def test_a_negative_argument_counts_by_its_magnitude(self):
        source = "f n = if n == 0 then 0 else f (n + 1)\n"
        cost = self.cost(source, "-e", "f (-30)")
        self.assertEqual((cost["bound"], cost["class"]), ("14 − 17n", "|n|"))
        source = textbook.DATA + textbook.DEFINITIONS["fullTree"] + "f n = fullTree (-n)\n"
        cost = self.cost(source, "-e", "f (-3)")
        self.assertEqual(cost["class"], "2^|n|")
        self.assertIn("2^(−n)", cost["bound"])


class Obstacles(CostCase):
    def obstacle(self, source, *words):
        cost = self.cost(source, *(words or ["f"]))
        self.assertEqual((cost["bound"], cost["class"], cost.get("atMost")), (None, None, None))
        return cost["message"]

    def test_what_may_never_end_has_no_bound(self):
        for source, message in [
            ("f n = f n", "`f n` may be no nearer to a base case"),
            ("f n = if n == 0 then 0 else f (n + 1)", "`f (n + 1)` may never reach a base case"),
            ("f n = if n == 1 then 0 else f (if even n then n / 2 else 3 * n + 1)", "base case"),
            ("f xs = if null xs then 0 else f (reverse xs)", "may be as long as `xs`"),
            ("f 0 k = k 0\nf n k = f (n - 1) (\\r -> k (r + 1))", "a new function each time"),
            ("f n = head [negate, abs] n + last [negate, abs] n", "which function"),
            ("f n = [1 .. product [1 .. n]]", "no limit was found"),
        ]:
            with self.subTest(source):
                self.assertIn(message, self.obstacle(source))

    def test_mergesort_without_a_case_for_one_element(self):
        source = textbook.DEFINITIONS["merge"] + (
            "f [] = []\nf xs = merge (f ys) (f zs)\n"
            "  where (zs, ys) = splitAt (length xs `div` 2) xs\n"
        )
        self.assertEqual(self.obstacle(source), "the list in `f ys` may be as long as `xs`")
        self.assertEqual(self.cost(source, "f")["line"], 8)

    def test_a_function_with_no_case_for_the_empty_list(self):
        source = "f [x] = 1\nf xs = f (take k xs) + f (drop k xs) where k = length xs `div` 2\n"
        cost = self.cost(source, "f")
        self.assertEqual((cost["class"], cost["assumes"]), ("n log n", ["n ≥ 1"]))
        self.obstacle(source, "-e", "f []")

    def test_a_call_that_breaks_the_assumption(self):
        self.assertIn("never reach", self.obstacle(FACT, "-e", "fact (-1)"))
        self.bound_and_steps(FIB, "fib (-5)")

    def test_too_many_cases(self):
        tests = " + ".join(f"(if a{i} > 0 then f {i} else 0)" for i in range(30))
        source = f"g {' '.join(f'a{i}' for i in range(30))} = {tests}\n" + FACT.replace("fact", "f")
        self.assertEqual(self.obstacle(source, "g"), "there are too many cases to follow")

    def test_deep_and_long_input(self):
        self.assertEqual(self.cost(f"f x = {list(range(3000))} ++ x", "f")["class"], "1")
        self.assertIn("too many", self.obstacle("f x = " + " + ".join(["x"] * 40000)))
        deep = "size (foldl (\\t x -> Node t x Leaf) Leaf [1 .. 100000])"
        source = textbook.DATA + "size Leaf = 0\nsize (Node l _ r) = size l + 1 + size r\n"
        self.bound_and_steps(source, deep)


class Usage(CostCase):
    def test_what_is_refused_is_named(self):
        source = FACT + "n = 3\nbad x = x + True\n"
        for words, status, message in [
            (["nope"], 1, "there is no function `nope`"),
            (["n"], 1, "`n` is not a function"),
            (["bad"], 1, "`bad` has an error"),
            (["-e", "1 + 2"], 1, "`1 + 2` is not a call of a function"),
            (["-e", "fact (head [])"], 1, "an argument has no value"),
            (["fact", "--machine", "m"], 2, "c, e or e-tail"),
            (["fact", "-e", "fact 1"], 2, "not both"),
        ]:
            self.assertIn(message, self.mx("cost", "-", *words, input=source, status=status).stderr)

    def test_one_broken_function_does_not_hide_the_others(self):
        costs = self.cost(FACT + "bad x = fact x + True\n", status=1)
        self.assertEqual(costs[0]["bound"], "18n + 11")
