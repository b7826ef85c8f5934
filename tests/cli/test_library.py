"""Each function that a quick fix can add, against an answer worked out here."""
import itertools

from case import ROOT, CommandCase
from test_prelude import CHARACTERS, FULL, LISTS, WORDS, Answers, character, maybe, small

LIBRARY = ROOT / "prelude/library.mx"
# Equal keys, so that a sort shows whether it is stable and a search which of them it takes.
PAIRS = [[(2, 0), (1, 1), (2, 2), (1, 3), (0, 4), (2, 5), (0, 6)], [(1, 0)]]
RUNS = [*LISTS, [1, 1, 2, 3, 3, 1], [1, 4], [2, 1], [4, 2]]


def by_key(pair):
    return pair[0]


def groups(xs, key=None):
    return [list(run) for _, run in itertools.groupby(xs, key)]


def first(values):
    return maybe(next(iter(values), None))


def subsequences(xs):
    return [[x for i, x in enumerate(xs) if n >> i & 1] for n in range(2 ** len(xs))]


def transpose(rows):
    return [[x for x in column if x is not None] for column in itertools.zip_longest(*rows)]


def is_infix(xs, ys):
    return any(ys[i : i + len(xs)] == xs for i in range(len(ys) + 1))


ANSWERS = [
    ("sort a", sorted, RUNS),
    ("(sortBy (comparing fst) a, sortOn fst a)", lambda a: (sorted(a, key=by_key),) * 2, PAIRS),
    ("insert a [1, 3]", lambda a: sorted([a, 1, 3]), range(5)),
    ("maximumBy (on compare fst) a", lambda a: max(a[::-1], key=by_key), PAIRS),
    ("minimumBy (on compare fst) a", lambda a: min(a, key=by_key), PAIRS),
    ("group a", groups, RUNS),
    ("groupBy (on (==) (< 3)) a", lambda a: groups(a, small), RUNS),
    ("partition (< 3) a", lambda a: ([*filter(small, a)], [x for x in a if x >= 3]), LISTS),
    ("find (< 3) a", lambda a: first(filter(small, a)), LISTS),
    ("findIndex (< 3) a", lambda a: first(i for i, x in enumerate(a) if small(x)), LISTS),
    ("elemIndex 1 a", lambda a: first(i for i, x in enumerate(a) if x == 1), LISTS),
    ("intersperse '-' a", "-".join, ["", "a", "abc"]),
    ('intercalate ", " a', ", ".join, WORDS),
    ("transpose a", transpose, [[], [[]], LISTS, FULL[::-1]]),
    ("inits a", lambda a: [a[:n] for n in range(len(a) + 1)], LISTS),
    ("tails a", lambda a: [a[n:] for n in range(len(a) + 1)], LISTS),
    ("subsequences a", subsequences, LISTS),
    ("isPrefixOf a b", lambda a, b: b[: len(a)] == a, RUNS, RUNS),
    ("isSuffixOf a b", lambda a, b: b[::-1][: len(a)] == a[::-1], RUNS, RUNS),
    ("isInfixOf a b", is_infix, RUNS, RUNS),
    ("union a b", lambda a, b: a + [y for y in dict.fromkeys(b) if y not in a], LISTS, LISTS),
    ("intersect a b", lambda a, b: [x for x in a if x in b], LISTS, LISTS),
    (
        "unfoldr (\\n -> if n > 0 then Just (-n, n - 1) else Nothing) a",
        lambda a: list(range(-a, 0)),
        [0, 3],
    ),
    (
        "(isJust a, isNothing a)",
        lambda a: (a != "Nothing", a == "Nothing"),
        [maybe(None), maybe(1)],
    ),
    ("(fromJust (Just a), swap (a, 0))", lambda a: (a, (0, a)), [4]),
    ("catMaybes (Nothing : map Just a)", lambda a: a, LISTS),
    ("mapMaybe (\\x -> lookup x [(1, 7)]) a", lambda a: [7] * a.count(1), LISTS),
    ("(listToMaybe a, maybeToList (listToMaybe a))", lambda a: (first(a), a[:1]), LISTS),
    ("filter isAlphaNum a", lambda a: "".join(filter(str.isalnum, a)), [CHARACTERS]),
    ("filter isLetter a", lambda a: "".join(filter(str.isalpha, a)), [CHARACTERS]),
    ("map digitToInt a", lambda a: [int(c, 16) for c in a], ["09afAF"]),
    ("intToDigit a", lambda a: character(f"{a:x}"), range(16)),
]


class Library(Answers, CommandCase):
    file_tried = LIBRARY
    answers = ANSWERS
    preamble = LIBRARY.read_text() + "\nmain = "
