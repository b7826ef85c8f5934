"""Each function of the prelude, against an answer worked out here from Haskell's definition."""
import functools
import itertools
import math
import re

from case import ROOT, CommandCase

PRELUDE = ROOT / "prelude/prelude.mx"


class Source(str):
    """Stands in a program as it is, where a plain `str` is a string."""


def source_of(value):
    if isinstance(value, (Source, int)):
        return f"({value})"
    if isinstance(value, str):
        return "[" + ", ".join(f"'\\{ord(c)}'" for c in value) + "]"
    parts = ", ".join(map(source_of, value))
    return f"[{parts}]" if isinstance(value, list) else f"({parts})"


def character(c):
    return Source(f"'\\{ord(c)}'")


def maybe(value):
    return Source("Nothing" if value is None else f"Just {source_of(value)}")


def minus(a, b):
    return a - b


def small(n):
    return n < 3


def quot(n, d):
    return abs(n) // abs(d) * (1 if (n < 0) == (d < 0) else -1)


def scanl(xs):
    return list(itertools.accumulate(xs, minus))


def scanr(xs):
    return list(itertools.accumulate(reversed(xs), lambda later, x: x - later))[::-1]


def span(test, xs):
    front = list(itertools.takewhile(test, xs))
    return front, xs[len(front) :]


def split_at(n, xs):
    return xs[: max(n, 0)], xs[max(n, 0) :]


def delete(xs, y):
    return xs[: xs.index(y)] + xs[xs.index(y) + 1 :] if y in xs else xs


def through(first, second, final):
    return list(range(first, final + (1 if second > first else -1), second - first))


INTS = [-7, -2, -1, 0, 1, 2, 6, 2**64 + 1]
DIVISORS = [n for n in INTS if n]
COUNTS = [-1, 0, 1, 2, 9]
FULL = [[2], [1, 2, 3], [4, 1, 4, 2, 1]]
LISTS = [[], *FULL]
TRUTHS = [[], [True, True], [True, False], [False, False]]
CHARACTERS = "\b\t\r\x0e /09:@AZ[`az{"
TEXTS = ["", "a", " a  bc\td\n", "\n\nx", "x\n"]
WORDS = [[], [""], ["a"], ["a", "", "bc"]]

# An expression of a, b and c; its value; and the arguments to try.
ANSWERS = [
    ("(otherwise, id a, const a b, seq a b)", lambda a, b: (True, a, a, b), [1], [2]),
    ("((negate . succ) a, ($) succ a, succ $! a)", lambda a: (-a - 1, a + 1, a + 1), INTS),
    ("(flip (-) a b, curry fst a b, uncurry (-) (a, b))", lambda a, b: (b - a, a, a - b), [1], [5]),
    ("until (> 5) (* 2) a", lambda a: {1: 8, 6: 6}[a], [1, 6]),
    ("(maybe 0 succ Nothing, maybe 0 succ (Just a))", lambda a: (0, a + 1), [4]),
    ("(fromMaybe 0 Nothing, fromMaybe 0 (Just a))", lambda a: (0, a), [4]),
    ("map (either succ negate) [Left a, Right a]", lambda a: [a + 1, -a], [4]),
    ("compare a b", lambda a, b: Source(["EQ", "GT", "LT"][(a > b) - (a < b)]), LISTS, LISTS),
    ("(max a b, min a b)", lambda a, b: (max(a, b), min(a, b)), LISTS, LISTS),
    ("(pred a, pred 'b', pred GT)", lambda a: (a - 1, character("a"), Source("EQ")), INTS),
    ("enumFromTo a b", lambda a, b: list(range(a, b + 1)), COUNTS, COUNTS),
    ("enumFromThenTo a b c", through, [0, 3], [-2, 1, 5], range(-5, 8)),
    ("(div a b, mod a b, divMod a b)", lambda a, b: (a // b, a % b, divmod(a, b)), INTS, DIVISORS),
    ("(quot a b, rem a b)", lambda a, b: (quot(a, b), a - b * quot(a, b)), INTS, DIVISORS),
    ("quotRem a b", lambda a, b: (quot(a, b), a - b * quot(a, b)), INTS, DIVISORS),
    ("a ^ b", pow, INTS, range(7)),
    ("(abs a, signum a)", lambda a: (abs(a), (a > 0) - (a < 0)), INTS),
    ("(even a, odd a, subtract 1 a)", lambda a: (a % 2 == 0, a % 2 == 1, a - 1), INTS),
    ("(gcd a b, lcm a b)", lambda a, b: (math.gcd(a, b), math.lcm(a, b)), INTS, INTS),
    ("[fromIntegral a, fromInteger a, toInteger a]", lambda a: [a] * 3, INTS),
    ("(a ++ b, concat [a, b, a])", lambda a, b: (a + b, a + b + a), LISTS, LISTS),
    ("map negate a", lambda a: [-x for x in a], LISTS),
    ("filter (< 3) a", lambda a: list(filter(small, a)), LISTS),
    ("concatMap (\\x -> [x, 0]) a", lambda a: [y for x in a for y in (x, 0)], LISTS),
    ("(reverse a, length a)", lambda a: (a[::-1], len(a)), LISTS),
    ("replicate a 7", lambda a: [7] * a, COUNTS),
    ("[4, 5, 6] !! a", lambda a: 4 + a, range(3)),
    ("(last a, init a, maximum a, minimum a)", lambda a: (a[-1], a[:-1], max(a), min(a)), FULL),
    ("(take a b, drop a b)", split_at, COUNTS, LISTS),
    ("splitAt a b", split_at, COUNTS, LISTS),
    ("(takeWhile (< 3) a, dropWhile (< 3) a)", lambda a: span(small, a), LISTS),
    ("[span (< 3) a, break (>= 3) a]", lambda a: [span(small, a)] * 2, LISTS),
    ("(foldr (-) 9 a, scanr (-) 9 a)", lambda a: (scanr(a + [9])[0], scanr(a + [9])), LISTS),
    ("(foldl (-) 9 a, scanl (-) 9 a)", lambda a: (9 - sum(a), scanl([9] + a)), LISTS),
    ("foldl' (-) 9 a", lambda a: 9 - sum(a), LISTS),
    ("(foldr1 (-) a, foldl1 (-) a)", lambda a: (scanr(a)[0], scanl(a)[-1]), FULL),
    ("(scanr1 (-) a, scanl1 (-) a)", lambda a: (scanr(a), scanl(a)), LISTS),
    ("(sum a, product a)", lambda a: (sum(a), math.prod(a)), LISTS),
    ("(and a, or a)", lambda a: (all(a), any(a)), TRUTHS),
    ("(all (< 3) a, any (< 3) a)", lambda a: (all(map(small, a)), any(map(small, a))), LISTS),
    ("(elem a b, notElem a b)", lambda a, b: (a in b, a not in b), COUNTS, LISTS),
    (
        "lookup a (zip b [0 .. 9])",
        lambda a, b: maybe(b.index(a) if a in b else None),
        COUNTS,
        LISTS,
    ),
    ("delete a b", lambda a, b: delete(b, a), COUNTS, LISTS),
    ("a \\\\ b", lambda a, b: functools.reduce(delete, b, a), LISTS, LISTS),
    ("nub a", lambda a: list(dict.fromkeys(a)), LISTS),
    ("zip a b", lambda *lists: list(zip(*lists)), LISTS, LISTS),
    ("zip3 a b c", lambda *lists: list(zip(*lists)), LISTS, LISTS, LISTS),
    ("zipWith (-) a b", lambda a, b: list(map(minus, a, b)), LISTS, LISTS),
    ("zipWith3 (\\x y z -> (x, y, z)) a b c", lambda *xs: list(zip(*xs)), LISTS, LISTS, LISTS),
    ("unzip [(x, -x) | x <- a]", lambda a: (a, [-x for x in a]), LISTS),
    ("unzip3 [(x, 0, -x) | x <- a]", lambda a: (a, [0] * len(a), [-x for x in a]), LISTS),
    ("map ord a", lambda a: list(map(ord, a)), [CHARACTERS + "é𝄞"]),
    ("chr a", lambda a: character(chr(a)), [0, 97, 0x10FFFF]),
    ("filter isDigit a", lambda a: "".join(filter(str.isdigit, a)), [CHARACTERS]),
    ("filter isLower a", lambda a: "".join(filter(str.islower, a)), [CHARACTERS]),
    ("filter isUpper a", lambda a: "".join(filter(str.isupper, a)), [CHARACTERS]),
    ("filter isAlpha a", lambda a: "".join(filter(str.isalpha, a)), [CHARACTERS]),
    ("filter isSpace a", lambda a: "".join(filter(str.isspace, a)), [CHARACTERS]),
    ("(map toUpper a, map toLower a)", lambda a: (a.upper(), a.lower()), [CHARACTERS]),
    ("(words a, lines a)", lambda a: (a.split(), a.splitlines()), TEXTS),
    ("(unwords a, unlines a)", lambda a: (" ".join(a), "".join(s + "\n" for s in a)), WORDS),
]


class Answers:
    """Tests that the functions of `file_tried` give their `answers`, after the `preamble`."""

    preamble = ""

    def definitions(self):
        report = self.json("check", self.file_tried)
        self.assertEqual(report["diagnostics"], [])
        return {each["name"].strip("()"): each["type"] for each in report["definitions"]}

    def value(self, source, machine="e"):
        return self.json("run", "-", "--machine", machine, input=self.preamble + source)["value"]

    def test_each_function_gives_haskells_answer(self):
        for expression, answer, *domains in self.answers:
            cases = list(itertools.product(*domains))
            function = f"(\\{' '.join('abc'[: len(domains)])} -> {expression})"
            calls = [Source(" ".join([function, *map(source_of, case)])) for case in cases]
            expected = self.value(source_of([answer(*case) for case in cases]))
            for machine in "ce":
                with self.subTest(expression):
                    self.assertEqual(self.value(source_of(calls), machine), expected)

    def test_no_function_is_left_out(self):
        tried = set(re.findall(r"[\w']+|[-!$+.^\\]+", " ".join(row[0] for row in self.answers)))
        self.assertEqual(set(self.definitions()) - tried, set())


class Prelude(Answers, CommandCase):
    file_tried = PRELUDE
    answers = ANSWERS

    def test_it_defines_only_functions_and_literals(self):
        """So that no run has to evaluate a part of it first."""
        constants = [name for name, has in self.definitions().items() if "->" not in has]
        self.assertEqual(constants, ["otherwise"])
        heads = re.findall(r"^(\S+) =", PRELUDE.read_text(), re.MULTILINE)
        self.assertEqual(heads, ["otherwise"])

    def test_each_definition_has_a_comment_and_a_signature(self):
        signed = re.findall(r"^-- [^\n]*\.\n([^\n]*?) ::", PRELUDE.read_text(), re.MULTILINE)
        names = {name.strip("()") for line in signed for name in line.split(", ")}
        self.assertEqual(names, set(self.definitions()))
        self.assertNotRegex(PRELUDE.read_text(), r"\n\ndata ")

    def test_show_writes_what_haskell_does(self):
        for value, text in [
            ("(-1, [2, 3], 'a')", "(-1,[2,3],'a')"),
            ("Just (Left (-1) :: Either Int Int)", "Just (Left (-1))"),
            ('["", "a\\"\\n"]', '["","a\\"\\n"]'),
            ('"é1"', '"\\233\\&1"'),
            ('([] :: [Int], "")', '([],"")'),
            ('Just ""', 'Just ""'),
        ]:
            with self.subTest(value):
                self.assertEqual(self.value(f"show ({value})"), self.value(source_of(text)))

    def test_a_failure_inside_it_is_reported_at_the_call(self):
        for call in ["last []", "[1] !! 1", "[1] !! (-1)", "maximum []", "2 ^ (-1)", "div 1 0"]:
            done = self.mx("run", "-", input=f"f x = x\n\nmain = f ({call})", status=1)
            self.assertRegex(done.stderr, r":3:1\d")

    def test_any_name_may_be_defined_anew(self):
        self.assertEqual(self.value("foldl a = a\nmax = 2\n(foldl max, maximum [1, 3])"), "(2, 3)")
        self.assertEqual(self.value("enumFromTo = 1\n[enumFromTo .. 2]"), "[1, 2]")
        own = "data Maybe = Just | Nothing Int\n(Nothing 1, lookup 1 [(1, 2)])"
        self.assertEqual(self.value(own), "(Nothing 1, Just 2)")
