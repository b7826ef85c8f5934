"""The manual's rules for clauses, guards and comprehensions, as terms for semantics.py."""
import functools
import itertools
import re
from typing import Callable, NamedTuple

from semantics import COMPARISON, NIL, OPERATIONS, ORDER

NO_MATCH = ("case", ("value", NIL), [])
numbers = itertools.count()


class Row(NamedTuple):
    """A clause or arm. `body` takes the term to go on with if every guard fails."""

    patterns: list
    body: Callable
    falls_through: bool = False


def invent():
    return f"#{next(numbers)}"


def is_name(pattern):
    return pattern[0] == "var" and len(pattern) == 2


def applied(function, *arguments):
    return functools.reduce(lambda f, x: ("apply", f, x), arguments, function)


def curried(names, body):
    return functools.reduce(lambda e, x: ("fun", None, x, e), reversed(names), body)


def tupled(terms):
    return functools.reduce(lambda rest, e: ("op", "Pair", e, rest), reversed(terms))


def listed(terms):
    return functools.reduce(lambda t, e: ("op", "Cons", e, t), reversed(terms), ("value", NIL))


def match_rows(subjects, rows):
    """One `case` tries the rows up to the first that can fall through, on the columns they test."""
    if not rows:
        return NO_MATCH
    count = next((i + 1 for i, row in enumerate(rows) if row.falls_through), len(rows))
    tested = [
        not all(is_name(row.patterns[i]) for row in rows[:count]) for i in range(len(subjects))
    ]
    label, later = invent(), match_rows(subjects, rows[count:])
    shared = count < len(rows) and not all(map(is_name, rows[count - 1].patterns))
    onward = applied(("var", label), ("value", ("()",))) if shared else ("back", label, later)

    def arm(row):
        names = {p[1]: s for p, s, test in zip(row.patterns, subjects, tested) if not test}
        return ("alias", names, row.body(onward))

    if not any(tested):
        return ("mark", label, arm(rows[0]))
    arms = [(tupled([*itertools.compress(r.patterns, tested)]), arm(r)) for r in rows[:count]]
    scrutinee = tupled([("var", name) for name in itertools.compress(subjects, tested)])
    if not shared:
        return ("mark", label, ("case", scrutinee, arms))
    return (
        "let",
        label,
        curried(["_"], later),
        ("case", scrutinee, [*arms, (("var", "_"), onward)]),
    )


def clauses(rows):
    subjects = [invent() for _ in rows[0].patterns]
    return curried(subjects, match_rows(subjects, rows))


def case(scrutinee, rows):
    if any(row.falls_through for row in rows):
        return ("let", subject := invent(), scrutinee, match_rows([subject], rows))
    return ("case", scrutinee, [(row.patterns[0], row.body(NO_MATCH)) for row in rows])


class Local(NamedTuple):
    """A binding of a `where`. Its names are unique, so a search of the text finds them."""

    names: list
    text: str
    around: Callable


def needed(locals_, text):
    """Those that some source needs, and the others. Each uses only those before it."""
    chosen = []
    for local in reversed(locals_):
        if any(re.search(rf"\b{name}\b", text) for name in local.names):
            chosen.insert(0, local)
            text += " " + local.text
    return chosen, [local for local in locals_ if local not in chosen]


def placed(locals_, term):
    return functools.reduce(lambda body, local: local.around(body), reversed(locals_), term)


def guarded(guards, locals_, onward):
    """Each guard is a condition, or None for none, and a result, as source and as a term.

    A condition that starts with a `let` also has that binding's name and term.
    """
    if not guards:
        return onward
    (condition, result), *later = guards
    before, left = needed(locals_, condition[0] if condition else "")
    chosen = placed(needed(left, result[0])[0], result[1])
    if not condition:
        return chosen
    _, test, *binding = condition
    rest = guarded(later, left, onward)
    if not binding:
        return placed(before, ("if", test, chosen, rest))
    going_on = applied(("var", label := invent()), ("value", ("()",)))
    tried = ("let", *binding, ("if", test, chosen, going_on))
    return placed(before, ("let", label, curried([invent()], rest), tried))


def comprehension(element, qualifiers, tail=("value", NIL)):
    if not qualifiers:
        return ("op", "Cons", element, tail)
    (kind, *parts), *later = qualifiers
    if kind == "if":
        return ("if", *parts, comprehension(element, later, tail), tail)
    if kind == "let":
        return ("let", *parts, comprehension(element, later, tail))
    go, drawn, rest = (("var", invent()) for _ in range(3))
    arms = [
        (("value", NIL), tail),
        (("op", "Cons", parts[0], rest), comprehension(element, later, applied(go, rest))),
        (("op", "Cons", ("var", "_"), rest), applied(go, rest)),
    ]
    return applied(("fun", go[1], drawn[1], ("case", drawn, arms)), parts[1])


def read(tokens):
    """A term or pattern in prefix notation."""
    token = next(tokens)
    if token == ")":
        return None
    if token != "(":
        constants = {"Nil": NIL, "True": True, "False": False, "0": 0, "1": 1}
        return ("value", constants[token]) if token in constants else ("var", token)
    head, *parts = iter(lambda: read(tokens), None)
    if head[1] in (*OPERATIONS, *COMPARISON, *ORDER):
        return ("op", head[1], *parts)
    return ("if", *parts) if head[1] == "if" else applied(head, *parts)


def read_clause(text):
    *patterns, body = iter(
        functools.partial(read, iter(re.findall(r"[()]|[^ ()]+", text + ")"))), None
    )
    return Row(patterns, lambda onward: body)


# The textbook's definitions, in which a clause is its patterns and then its body.
PRELUDE = {
    name: clauses([read_clause(text) for text in texts])
    for name, *texts in [
        (".", "f g x (f (g x))"),
        ("++", "Nil ys ys", "(Cons x xs) ys (Cons x (++ xs ys))"),
        ("map", "_ Nil Nil", "f (Cons x xs) (Cons (f x) (map f xs))"),
        ("filter", "_ Nil Nil", "p (Cons x xs) (if (p x) (Cons x (filter p xs)) (filter p xs))"),
        ("foldr", "_ z Nil z", "f z (Cons x xs) (f x (foldr f z xs))"),
        ("length", "Nil 0", "(Cons _ xs) (+ 1 (length xs))"),
        ("elem", "_ Nil False", "y (Cons x xs) (if (== y x) True (elem y xs))"),
        ("max", "x y (if (<= x y) y x)"),
        ("zip", "(Cons x xs) (Cons y ys) (Cons (Pair x y) (zip xs ys))", "_ _ Nil"),
        ("..", "a b (if (< a b) (Cons a (.. (succ a) b)) (if (== a b) (Cons a Nil) Nil))"),
    ]
}
