"""What the notation costs: each form beside the plainer program that it costs exactly as."""
from case import CommandCase

ZIP = "z (x:xs) (y:ys) = (x, y) : z xs ys; z _ _ = []; z [1] [2]"


class Costs(CommandCase):
    def outcome(self, source):
        """The value, and the steps on M, C and E."""
        results = [self.json("run", "-", "--machine", m, input=source) for m in "mce"]
        [value] = {result["value"] for result in results}
        return (value, *(result["steps"] for result in results))

    def assertSame(self, *pairs):
        for sugared, plain in pairs:
            with self.subTest(sugared):
                self.assertEqual(self.outcome(sugared), self.outcome(plain))

    def extra_steps(self, source, baseline):
        return [a - b for a, b in zip(self.outcome(source)[1:], self.outcome(baseline)[1:])]

    def test_worked_counts(self):
        fact = "fact 0 = 1; fact n = n * fact (n - 1); fact 5"
        self.assertEqual(self.outcome(fact), ("120", 22, 89, 101))
        self.assertEqual(self.outcome(ZIP), ("[(1, 2)]", 6, 51, 57))

    def test_a_case_takes_one_step_however_deep_its_patterns(self):
        arms = "[] -> 0; [Nothing] -> 0; [Just (2, _)] -> 0; all@[Just (n, 'a' : _)] -> n"
        value = 'v = [Just (1, "ab")]\n'
        self.assertSame(
            (f"{value}case v of {arms}", "v = Inl 1\ncase v of Inl n -> n; Inr n -> 0"),
        )

    def test_constructors(self):
        self.assertEqual(self.outcome("data T = C Int Int Int\nC 1 2 3"), ("C 1 2 3", 0, 7, 7))
        self.assertSame(
            ("1 + 1 : []", "Cons (1 + 1) Nil"),
            ('"ab"', "['a', 'b']"),
            ("(,,) 1 2 3", "(1, 2, 3)"),
            (
                "data T = C Int Int\nmap (C 1) [2]",
                "data T = C Int Int\nmap ((\\a b -> C a b) 1) [2]",
            ),
        )

    def test_clauses(self):
        self.assertSame(
            (
                "f [] y = y\nf (x : _) _ = x\nf [1] 2",
                "f x y = case x of [] -> y; x : _ -> x\nf [1] 2",
            ),
            (
                "f 0 y _ = y\nf _ y [z] = y + z\nf 1 2 [3]",
                "f x y z = case (x, z) of (0, _) -> y; (_, [z]) -> y + z\nf 1 2 [3]",
            ),
            ("f _ (y) = y\nf 1 2", "f x y = y\nf 1 2"),
            ("(\\(a, b) c -> a) (1, 2) 3", "(\\p c -> case p of (a, b) -> a) (1, 2) 3"),
            ("let Just a = Just 1 in a", "case Just 1 of Just a -> a"),
        )

    def test_guards(self):
        plain = "f x = if x < 0 then 1 else if x < 5 then 2 else 3\n"
        for last in ["otherwise", "True"]:
            guarded = f"f x | x < 0 = 1 | x < 5 = 2 | {last} = 3\n"
            self.assertSame(*((f"{guarded}f {n}", f"{plain}f {n}") for n in ["(-1)", "1", "9"]))

    def test_a_guard_with_a_let(self):
        guarded = "f x | x > 0, let y = x * x, y > 5 = y | otherwise = 0\n"
        plain = "f x = let next _ = 0 in\n if x > 0 then let y = x * x in\n"
        plain += " if y > 5 then y else next () else next ()\n"
        self.assertSame(*((f"{guarded}f {n}", f"{plain}f {n}") for n in [0, 1, 3]))

    def test_going_on_to_later_clauses_has_a_constant_cost(self):
        def failing(count):
            return "f (Just x) | x < 0 = 0\n" * count + "f _ = 1\nf (Just 1)"

        self.assertEqual(
            self.extra_steps(failing(2), failing(1)), self.extra_steps(failing(30), failing(29))
        )
        self.assertSame(("f x | x < 0 = 0\nf y = y\nf 1", "f x = if x < 0 then 0 else x\nf 1"))

    def test_where(self):
        safe = "f xs | null xs = 0 | otherwise = y where y = head xs\n"
        plain = "f xs = if null xs then 0 else let y = head xs in y\n"
        self.assertSame(
            (safe + "f []", plain + "f []"),
            (safe + "f [1]", plain + "f [1]"),
            ("main = a where a = b + b; b = 1; _c = 1 / 0", "let b = 1; a = b + b in a"),
            (
                "f x | x < 0 = 0 | y > 9 = y | otherwise = y + 1 where y = x * x\nf 2",
                "f x = if x < 0 then 0 else let y = x * x in if y > 9 then y else y + 1\nf 2",
            ),
            (
                "main = p 3 where p n = n == 0 || q (n - 1); q n = p n",
                "letrec p n = n == 0 || q (n - 1); q n = p n in p 3",
            ),
        )

    def test_dollar_and_sections(self):
        self.assertSame(
            ("f x = x\nf $ f $ 1 + 1", "f x = x\nf (f (1 + 1))"),
            ("head $ [1]", "head [1]"),
            ("(+ 1) 2", "(\\x -> x + 1) 2"),
            ("(1 -) 2", "(\\x -> 1 - x) 2"),
            ("let x = 1 in (`div` x) 2", "let n = 1 in (\\x -> div x n) 2"),
            ("map (+ 2 * 3) [1, 2]", "map (let y = 2 * 3 in \\x -> x + y) [1, 2]"),
        )

    def test_the_prelude_costs_what_its_definitions_would(self):
        self.assertSame(
            ("[1, 2] ++ [3]", "app [] ys = ys\napp (x : xs) ys = x : app xs ys\napp [1, 2] [3]"),
            ("(abs . abs) 1", "compose f g x = f (g x)\ncompose abs abs 1"),
            ("[1 .. 3]", "enumFromTo 1 3"),
            ("[1, 3 .. 7]", "enumFromThenTo 1 3 7"),
        )

    def test_a_comprehension_is_linear_in_the_elements_drawn(self):
        def drawing(count):
            return f"xs = [1 .. {count}]\n[x + y | x <- xs, x > 0, y <- [1, 2]]"

        self.assertEqual(
            self.extra_steps(drawing(2), drawing(1)), self.extra_steps(drawing(99), drawing(98))
        )

    def test_comparison_takes_a_step_for_each_pair_of_nodes(self):
        for left, right, further in [
            ("'a'", "'b'", 0),
            ("[1, 2]", "[]", 0),
            ("[1, 2]", "[2, 2]", 1),
            ("[1, 2]", "[1, 2]", 4),
            ("(Just 1, 2)", "(Just 1, 3)", 3),
        ]:
            extra = self.extra_steps(f"a = {left}\nb = {right}\na <= b", "1 <= 2")
            self.assertEqual(extra, [further] * 3)

    def test_show_takes_a_step_for_each_character(self):
        for value, text in [("1", "1"), ("-12", "-12"), ("[Just 1]", "[Just 1]")]:
            extra = self.extra_steps(f"a = {value}\nshow a", "negate 1")
            self.assertEqual(extra, [len(text) - 1] * 3)
