"""What the notation means: each form's value or type, and each conflict with the released files."""
import re

from case import CommandCase

TREE = "data Tree a = Leaf | Node (Tree a) a (Tree a)\n"


class Meaning(CommandCase):
    def assertValues(self, *rows):
        for source, value in rows:
            with self.subTest(source):
                for machine in "mce":
                    result = self.json("run", "-", "--machine", machine, input=source)
                    self.assertEqual(result["value"], value)

    def assertTypes(self, *rows):
        """Of the last definition."""
        for source, expected in rows:
            with self.subTest(source):
                definitions = self.json("check", "-", input=source)["definitions"]
                self.assertEqual(definitions[-1]["type"], expected)

    def problem(self, source, status=1):
        [diagnostic] = self.json("check", "-", input=source, status=status)["diagnostics"]
        return diagnostic


class Added(Meaning):
    def test_patterns_nest_wherever_they_stand(self):
        pattern = "all@(Just (n, 'a' : _), [True, _], (-1), \"s\", ())"
        value = '(Just (7, "ab"), [True, False], -1, "s", ())'
        self.assertValues(
            (f"f {pattern} = n\nf {value}", "7"),
            (f"case {value} of {pattern} -> n", "7"),
            (f"let {pattern} = {value} in n", "7"),
            (f"main = n where {pattern} = {value}", "7"),
            (f"(\\{pattern} -> n) {value}", "7"),
            (f"[n | {pattern} <- [{value}]]", "[7]"),
            (f"f {pattern} = fst all\nf {value}", 'Just (7, "ab")'),
        )

    def test_the_first_clause_that_matches_and_holds_is_taken(self):
        source = "f (x : _) | x > 5 = 1 | x > 3 = 2\nf [_] = 3\nf xs | null xs = 4\nf _ = 5\n"
        self.assertValues((source + "map f [[6], [4], [1], [], [1, 1]]", "[1, 2, 3, 4, 5]"))

    def test_a_guard_can_bind_names(self):
        source = (
            "f (Just x) y\n"
            "  | x /= 0, let y = 12 / x, y > 3, let (a, b) = (y, z) = a + b\n"
            "  | let w = y\n"
            "        v = w * x, v > 0 = v\n"
            "  where z = y\n"
            "f _ y = -y\n"
        )
        self.assertValues(
            (source + "[f (Just x) 100 | x <- [2, 6, 0]]", "[106, 600, -100]"),
            ("case 3 of { n | let m = n * n -> m }", "9"),
            ("f x | let y = x in y > 0 = 1 | otherwise = 2\nf 0", "2"),
        )

    def test_a_call_goes_on_after_arithmetic_on_a_large_integer(self):
        source = "f n = if n < 0 then -n else n\ng a = f (a * 7)\ng (-18446744073709551617)"
        self.assertValues((source, "129127208515966861319"))

    def test_a_match_that_binds_nothing_can_be_the_first_step(self):
        self.assertValues(("case 1 of 0 -> 0; _ -> 2", "2"))

    def test_a_desugaring_captures_no_name_on_the_machine_that_looks_names_up(self):
        for source in [
            "let x = 3 in (+ (x)) 2",
            "let next = 5 in case [1] of { [x] | x > 0 -> next; _ -> 0 }",
            "let it = 5 in case 1 of { x | x > 0 -> it; _ -> 0 }",
            "case 5 of { a | a > 0 -> case 1 of { b | b > 0 -> a } }",
            "f y | z > 0 = 1 where { z = y - 9 }\nf z = z\nf 5",
        ]:
            with self.subTest(source):
                result = self.json("run", "-", "--machine", "e-naive", input=source)
                self.assertEqual(result["value"], "5")

    def test_a_trace_names_an_argument_as_a_clause_does_or_else_for_its_type(self):
        for clauses, names in [
            ("f [] 0 = 0\nf (_ : _) k = k", ["list", "k"]),
            ("f (_ : _) (_ : _) = 0", ["list", "list2"]),
            ('f Leaf "" (n, _) 0 = n', ["t", "text", "pair", "n'"]),
        ]:
            source = f"{TREE}{clauses}\n[f]"
            trace = self.mx("trace", "-", "--machine", "e", input=source).stdout
            last = trace.splitlines()[2]
            self.assertEqual(re.findall(r"(?:f|_)\.([\w']+)\.", last), names, trace)

    def test_definitions(self):
        self.assertValues(
            ("f, g :: Int -> Int\nf x = x\ng x = f x + 1\ng 1", "2"),
            ("main = g 1\n  where\n    g :: Int -> Int\n    g x = x + 1", "2"),
            ("let g :: a -> a\n    g x = x\nin (g 1, g True)", "(1, True)"),
            ("([] :: [Int]) ++ [1]", "[1]"),
            ("a `plus` b = a + b\nplus 1 2", "3"),
            ("[] +++ ys = ys\n(x : xs) +++ ys = x : (ys +++ xs)\n[1, 2] +++ [3]", "[1, 3, 2]"),
            ("(<+>) a b = a - b\nfoldl (<+>) 0 [1, 2]", "-3"),
        )

    def test_layout_with_spaces_tabs_and_semicolons(self):
        self.assertValues(
            ("f x = a + b\n  where a = x\n        b = 2\nf 1", "3"),
            ("f x = a + b\n\twhere\ta = x\n\t\tb = 2\nf 1", "3"),
            ("f x = a + b where\n\ta = x\n        b = 2\nf 1", "3"),
            ("f x = a + b where a = x; b = 2\nf 1", "3"),
            ("f x = a + b where { a = x; b = 2 }\nf 1", "3"),
            ("f x = a where { a = b where { b = x }; _c = 2 }\nf 1", "1"),
            ("f [] = a\nwhere a = 1\nf []", "1"),
            ("main = let a = 1\n           b = a\n             + 1\n       in b", "2"),
            ("f x y = case x of\n\t0 -> case y of\n\t\t0 -> 1\n\t_ -> 2\nf 1 1", "2"),
            ("f x = case x of\n  0 -> y\n  _ -> 2\n  where y = 5\nf 0", "5"),
        )

    def test_a_string_in_another_encoding_says_so(self):
        for literal in ['"café"', "'é'"]:
            path = self.file(f"a = {literal}".encode("cp1252"))
            [problem] = self.json("check", path, status=1)["diagnostics"]
            self.assertEqual(problem["code"], "bad-encoding")

    def test_each_kind_of_escape(self):
        self.assertValues(
            (r'map ord "\t\^@\^A\^_\SOH\SO\&H\DEL"', "[9, 0, 1, 31, 1, 14, 72, 127]"),
            (r'map ord "\65\x41\o101\6\&5\  \\\"', "[65, 65, 65, 6, 53, 92]"),
        )
        for escape in [r"\^a", r"\q", r"\x", r"\1114112"]:
            self.assertEqual(self.codes(f'a = "{escape}"'), ["bad-literal"])

    def test_types(self):
        self.assertTypes(
            (TREE + "t = Node Leaf 'a' Leaf", "Tree Char"),
            ("f = (,,)", "a -> b -> c -> a * b * c"),
            ("newtype Age = Age Int\nf (Age n) = n", "Age -> Int"),
            ("f :: (a, b) -> Integer\nf _ = 1\ng = f", "a * b -> Int"),
            ("type Two a = (a, a)\nf :: Two Int -> Int\nf (a, b) = a\nx = f (1, 2)", "Int"),
            ('f :: [Char] -> String\nf s = s\nx = head (f "a")', "Char"),
            ("f :: 1 -> Int × Int + Bool\nf _ = Inr True\nx = f ()", "(Int * Int) + Bool"),
        )

    def test_expressions(self):
        self.assertValues(
            ("1 : 2 : []", "[1, 2]"),
            ("zipWith3 (,,) [1] [True] [()]", "[(1, (True, ()))]"),
            ("map ((,,,) 1 2 3) [4] == [(,,,) 1 2 3 4]", "True"),
            ("(map (`div` 2) [7], map (2 -) [7], map (: []) [7])", "([3], ([-5], [[7]]))"),
            ("([1 .. 3], [3 .. 1], ['a' .. 'c'])", '([1, 2, 3], ([], "abc"))'),
            ("([1, 3 .. 8], [5, 3 .. 0], [1, 3 .. 0])", "([1, 3, 5, 7], ([5, 3, 1], []))"),
            ("[(x, z) | x <- [1 .. 3], odd x, let z = x * x]", "[(1, 1), (3, 9)]"),
            ("[x + y | Just x <- [Just 1, Nothing, Just 2], y <- [0, 10]]", "[1, 11, 2, 12]"),
        )
        self.assertIn("why", self.json("run", "-e", '1 + error "why"', status=1)["message"])

    def test_the_lectures_spellings(self):
        self.assertValues(
            ("case InL 1 of InL x → x; InR y → 0", "1"),
            ("f :: ∀ a. Eq a ⇒ a → Bool\nf = λ x → x ≠ x\nf 'a'", "False"),
            ("(1 ≤ 2, 1 ≥ 2, 3 − 2 × 2)", "(True, (False, -1))"),
        )

    def test_what_is_passed_over(self):
        source = "{-# LANGUAGE X #-}\nmodule A.B (f) where\ndata T = T deriving (Eq, Show)\nT"
        self.assertEqual(self.codes(source, status=0), [])
        self.assertEqual(self.problem("import Data.List (nub)\n1", status=0)["severity"], "warning")

    def test_what_is_not_added_gets_one_error_and_the_rest_runs(self):
        for source, word in [
            ("class C a where\n  m :: a -> a", "class"),
            ('instance Show T where\n  show _ = ""', "instance"),
            ("data P = P { x :: Int }", "record"),
            ("f = do\n  x <- getLine\n  print x", "do"),
            ("f = 1.5", "floating"),
            ("f = [1 ..]", "lazy"),
            ("f = repeat 1", "lazy"),
        ]:
            with self.subTest(source):
                problem = self.problem(source + "\nmain = 7")
                self.assertIn(word, (problem["message"] + problem.get("help", "")).lower())
                annotated = self.mx("annotate", "-", input=source + "\nmain = 3 + 4", status=1)
                self.assertIn("⇒ 7", annotated.stdout)

    def test_no_match_shows_the_value(self):
        for source in [
            "f Nothing = 0\nf (Just 41)",
            "f x | x == Nothing = 0\nf (Just 41)",
            "case Just 41 of Nothing -> 0",
            "let Nothing = Just 41 in 0",
            "(\\Nothing -> 0) (Just 41)",
        ]:
            for machine in "mce":
                result = self.json("run", "-", "--machine", machine, input=source, status=1)
                self.assertIn("Just 41", result["message"])

    def test_values_print_as_source(self):
        for value in ["Node Leaf (-1) Leaf", "Just 'a'", '"ab"', '["", "\\n\\""]', 'Just ""']:
            self.assertValues((TREE + value, value))

    def test_an_empty_string_is_told_from_an_empty_list_by_its_type(self):
        both = "data Both a b = Both [a] (Maybe b) String\n"
        for value in [
            '("", [])',
            'Inr ""',
            'Node (Node Leaf "" Leaf) "" Leaf',
            'Both [""] (Just []) ""',
        ]:
            self.assertValues((TREE + both + value, value))


class Released(Meaning):
    """Each file also uses the new notation, and the released part must read as it did."""

    def test_no_word_is_reserved(self):
        for word in "where data type try handle otherwise newtype deriving import module".split():
            self.assertValues(
                (f"f [] = 0\nf (_ : xs) = 1\n{word} = 5\nmain = f [1] + {word}", "6"),
                (f"f [] = 0\n{word} x = x + 1\nmain = {word} (f [])", "1"),
                (f"f 0 = 0\ng {word} = {word} + 1\ng (f 0)", "1"),
                (f"f [] {word} = {word}\nf (x : _) _ = x\nf [] 3", "3"),
                (f"f (Just {word}) = 1 + {word}\nf (Just 3)", "4"),
                (f"[{word} + 1 | {word} <- [1]]", "[2]"),
                (f"{word} [] = 0\n{word} (_ : xs) = 1 + {word} xs\nmain = {word} [1]", "1"),
            )

    def test_an_otherwise_of_the_files_own_is_tested(self):
        self.assertValues(
            ("otherwise = False\nf x | otherwise = 1\nf _ = 2\nf 0", "2"),
            ("f otherwise | otherwise = 1\nf _ = 2\nf False", "2"),
        )

    def test_squeezed_operators(self):
        self.assertValues(
            ("f [] = 1+-2\nf []", "-1"),
            ("f [x] = x<-1\nf [-2]", "True"),
            ("f [x] | x<-1 = 1 | otherwise = 2\nf [-2]", "1"),
            ("f [x] = (\\y->-y) x\nf [2]", "-2"),
            ("f [] = x where x=-1\nf []", "-1"),
            ("[x|x<-[1,2]]", "[1, 2]"),
            ("f :: forall a.a -> [a]\nf x = x : []\nf 'a'", '"a"'),
            ("f :: 'a' -> 'a'\nf x = x\nf 'a'", "'a'"),
            ("f x x = x\ng 0 = f 1 2\ng 0", "2"),
        )

    def test_let_is_sequential_and_tuples_nest(self):
        self.assertValues(
            ("f [x] = let x = x + 1\n            x = x * 2\n        in x\nf [1]", "4"),
            ("g x = 9\nf [] = let g 0 = g 1\n           g n = n\n       in g 0\nf []", "9"),
            ("f (a, rest) = rest\nf (1, 2, 3)", "(2, 3)"),
            ("f (a, b, c) = a / c\nf (7, (0, 2))", "3"),
        )

    def test_an_arms_names_may_go_on_in_the_first_column(self):
        self.assertValues(
            ("f xs = case xs of Nil -> 0; Cons\nx _ -> x\nf [7]", "7"),
            ("f xs = case xs of Cons x\n_\n-> x; Nil\n-> 0\nf [7]", "7"),
            ("f e = case e of Inl a -> a;\nInr\nb -> b\nf (Inr 7)", "7"),
        )

    def test_a_case_of_the_course_ends_at_its_second_arm(self):
        source = "f x y = case x of 0 -> case y of Inl a -> a; Inr b -> b; _ -> 9\n"
        self.assertValues((source + "(f 0 (Inr 1), f 1 (Inr 1))", "(1, 9)"))


class Fixity(Meaning):
    def test_a_files_own_function_binds_loosest_and_warns(self):
        source = "minus a b = a - b\n2 * 5 `minus` 1"
        self.assertValues((source, "9"), ("infixl 9 `minus`\n" + source, "8"))
        self.assertEqual(self.codes(source, status=0), ["backtick-precedence"])
        self.assertEqual(self.codes("infixl 9 `minus`\n" + source, status=0), [])

    def test_a_declaration_holds_wherever_it_stands(self):
        self.assertValues(
            ("a <-> b = a - b\n9 <-> 3 <-> 2 * 2", "8"),
            ("a <-> b = a - b\nmain = 9 <-> 3 <-> 2 * 2\ninfixr 6 <->", "10"),
            ("infixr 5 :+\ndata L = E | Int :+ L\nf (a :+ b :+ _) = a - b\nf (3 :+ 1 :+ E)", "2"),
        )
        self.assertEqual(
            self.codes("infix 4 ===\na === b = a\n1 === 2 === 3"), ["chained-comparison"]
        )

    def test_the_preludes_names_bind_as_in_haskell(self):
        self.assertValues(
            ("(1 + 7 `div` 2, 1 + 7 `mod` 2 * 3, -7 `div` 2)", "(4, (4, -3))"),
            ("1 + 1 `elem` [1] ++ [2] && True", "True"),
            ("(2 ^ 3 ^ 2, -2 ^ 2, 2 * 5 `max` 6)", "(512, (-4, 12))"),
            ("negate . abs $ 1 - [[3]] !! 0 !! 0", "-2"),
        )

    def test_a_name_that_is_defined_anew_loses_the_preludes_fixity(self):
        self.assertValues(
            ("div a b = a / b\nf [] = 1 + 7 `div` 2\nf []", "4"),
            ("div a b = a - b\nf [] = 2 * 7 `div` 2 * 2\nf []", "10"),
            ("f [div] = 2 * 7 `div` 2 * 2\nf [(-)]", "10"),
            ("f [] = 2 * 7 `div` 2 * 2 where div = (-)\nf []", "10"),
            ("f [div] = 2 * 7 `div` 2 * 2\nf _ = 2 * 7 `div` 2 * 2\n(f [(-)], f [])", "(10, 14)"),
            ("a ^ b = a - b\n9 ^ 3 ^ 2", "4"),
        )

    def test_a_local_name_loses_the_fixity_of_the_definition_that_it_hides(self):
        declared = "infixr 6 <->, `less`\na <-> b = a - b\nless = (-)\n"
        self.assertValues(
            (declared + "f (<->) = 9 <-> 3 <-> 2 * 2\n(f (-), 9 <-> 3 <-> 2 * 2)", "(8, 10)"),
            (declared + "main = 9 <-> 3 <-> 2 where a <-> b = a - b", "4"),
            (declared + "f less = 9 `less` 3 `less` 2\n(f (-), 9 `less` 3 `less` 2)", "(4, 8)"),
        )

    def test_a_fixity_without_a_top_level_definition_is_for_the_local_ones(self):
        self.assertValues(("infixr 6 <->\nmain = 9 <-> 3 <-> 2 where a <-> b = a - b", "8"))

    def test_an_operator_can_be_a_parameter(self):
        self.assertValues(
            ("f (<+>) = 9 <+> 3 <+> 2\nf (-)", "4"),
            ("f (+) = 2 * 5 + 1\nf (-) + 1", "9"),
        )


class Comparison(Meaning):
    def test_the_order_is_the_one_that_haskell_derives(self):
        for smaller, larger in [
            ("False", "True"),
            ("'Z'", "'a'"),
            ("[]", "[0]"),
            ("[1, 2]", "[2]"),
            ('"ab"', '"abc"'),
            ("(1, 9)", "(2, 0)"),
            ("Inl 9", "Inr 0"),
            ("Nothing", "Just 0"),
            ("Node Leaf 9 Leaf", "Node (Node Leaf 0 Leaf) 0 Leaf"),
            ("Just (2 ^ 70)", "Just (2 ^ 70 + 1)"),
        ]:
            source = f"{TREE}a = {smaller}\nb = {larger}\n"
            self.assertValues(
                (source + "and [a < b, a <= b, b > a, b >= a, a /= b, b == b, b <= b]", "True"),
                (source + "or [b < a, b <= a, a > b, a >= b, a == b, b /= b, b < b]", "False"),
            )

    def test_functions_cannot_be_compared(self):
        for source in ["id == id", "[not] < []", "data F = F (Int -> Int)\nF id == F id"]:
            self.assertIn("function", self.problem(source)["message"])

    def test_operands_that_nothing_fixes_are_integers(self):
        self.assertTypes(
            ("f x y = x == y", "Int -> Int -> Bool"),
            ("f xs = xs == []", "[Int] -> Bool"),
            ("f (x : _) y = x < y", "[Int] -> Int -> Bool"),
            ("f x = g x && x == 'a' where g y = y == x", "Char -> Bool"),
            ("f x = g 'a' x where g a b = a < b", "Char -> Bool"),
            ("f :: Num a => a -> a\nf x = x + 1\ng = f", "Int -> Int"),
            ("f :: (Integral a, Show b) => a -> b -> a\nf x _ = x\ng = f", "Int -> a -> Int"),
        )

    def test_a_context_makes_a_function_polymorphic(self):
        body = "a -> Bool\nf x = g x where g y = y <= x\n"
        self.assertValues((f'f :: Ord a => {body}(f 1, f "a")', "(True, True)"))
        self.assertIn("Ord a", str(self.problem(f"f :: {body}")))
        self.assertIn("Eq a", str(self.problem("f :: a -> Bool\nf x = x == x")))
