"""A big-step cost semantics, which shares no code and no method with the machines.

A term is a tuple that starts with its kind. A value is an int, a bool, a character, or a tuple that
starts with its constructor. A pattern is the term that would build what it matches.
"""
import operator
from collections import Counter

INT, BOOL, UNIT, CHAR, SHAPE = ("int",), ("bool",), ("unit",), ("char",), ("shape",)
NIL = ("Nil",)
MOST_STEPS, MOST_BITS = 8000, 2000
ARITHMETIC = {
    "+": operator.add,
    "-": operator.sub,
    "*": operator.mul,
    "/": lambda a, b: abs(a) // abs(b) * (-1 if (a < 0) != (b < 0) else 1),
    "%": lambda a, b: abs(a) % abs(b) * (-1 if a < 0 else 1),
}
COMPARISON = {
    "<": operator.lt,
    "<=": operator.le,
    ">": operator.gt,
    ">=": operator.ge,
    "==": operator.eq,
    "/=": operator.ne,
}
OPERATIONS = {
    **ARITHMETIC,
    "negate": operator.neg,
    "succ": lambda n: n + 1,
    "null": lambda xs: xs == NIL,
    "head": lambda xs: xs[1],
    "tail": lambda xs: xs[2],
    "fst": lambda pair: pair[1],
    "snd": lambda pair: pair[2],
}
DECLARATIONS = [
    "data Tree a = Leaf | Node (Tree a) a (Tree a)",
    "data Shape = Dot | Ring | Box Int String | Int :+ Bool deriving (Eq, Ord, Show)",
]
ORDER = "() Nil Cons Pair Inl Inr Nothing Just Leaf Node Dot Ring Box :+".split()


def constructors(has):
    """Those of a type, each with the types of its fields."""
    kind, first, second = (*has, None, None)[:3]
    return {
        "list": {"Nil": [], "Cons": [first, has]},
        "pair": {"Pair": [first, second]},
        "sum": {"Inl": [first], "Inr": [second]},
        "maybe": {"Nothing": [], "Just": [first]},
        "tree": {"Leaf": [], "Node": [has, first, has]},
        "shape": {"Dot": [], "Ring": [], "Box": [INT, ("list", CHAR)], ":+": [INT, BOOL]},
        "unit": {"()": []},
    }[kind]


def elements(value):
    while value != NIL:
        _, first, value = value
        yield first


def quoted(text, quote, as_haskell):
    escapes = {quote: "\\" + quote, "\\": "\\\\", "\n": "\\n", "é": "\\233" if as_haskell else "é"}
    return quote + "".join(escapes.get(c, c) for c in text) + quote


def show(value, has, as_haskell=False, context=0):
    """As mx prints a value, or as Haskell's `show` does. `context` is a precedence."""
    if has == CHAR:
        return quoted(value, "'", as_haskell)
    if has == ("list", CHAR):
        return quoted(elements(value), '"', as_haskell)
    if has in (INT, BOOL):
        return f"({value})" if value < 0 and context > 6 else str(value)
    if has[0] == "fun":
        return "<function>"
    comma = "," if as_haskell else ", "
    if has[0] == "list":
        return "[" + comma.join(show(item, has[1], as_haskell) for item in elements(value)) + "]"
    name, *fields = value
    own = {"Pair": -1, ":+": 9}.get(name, 10)
    parts = [show(*field, as_haskell, own + 1) for field in zip(fields, constructors(has)[name])]
    if name == "Pair":
        flat = as_haskell and has[2][0] == "pair"
        return f"({parts[0]}{comma}{parts[1][1:-1] if flat else parts[1]})"
    text = " :+ ".join(parts) if name == ":+" else " ".join([name, *parts])
    return f"({text})" if fields and context > own else text


def nodes(value):
    """In the order that a comparison visits them."""
    if not isinstance(value, tuple):
        yield value
        return
    yield ORDER.index(value[0])
    for field in value[1:]:
        yield from nodes(field)


def match(pattern, value, bound):
    kind, name, *parts = pattern
    if kind == "var":
        bound[name] = value
        return all(match(part, value, bound) for part in parts)
    if kind == "value":
        return name == value
    return name == value[0] and all(match(*pair, bound) for pair in zip(parts, value[1:]))


class TooLong(Exception):
    pass


class Failed(Exception):
    pass


class Raised(Failed):
    pass


class Evaluator:
    """Counts M's steps, C's steps, and the scopes that E and E-tail must also leave.

    There is a method for each kind of term. Its `last` says that a scope ends with the term.
    """

    def __init__(self):
        self.cost = Counter()

    def steps(self):
        m, c, scopes, saved = (self.cost[key] for key in ("m", "c", "scopes", "saved"))
        return m, c, c + scopes, c + saved

    def evaluate(self, term, environment, last=False):
        self.cost["c"] += term[0] not in ("alias", "mark", "back")
        if self.cost["c"] > MOST_STEPS:
            raise TooLong
        return getattr(self, "do_" + term[0])(environment, last, *term[1:])

    def operand(self, term, environment):
        """Evaluates under a frame, which then takes the value or is unwound."""
        try:
            return self.evaluate(term, environment)
        except Raised:
            self.cost["m"] += 1
            raise
        finally:
            self.cost["c"] += 1

    def enter(self, body, environment, last):
        self.cost.update(m=1, scopes=1, saved=not last)
        return self.evaluate(body, environment, True)

    def operate(self, steps, result):
        self.cost.update(m=steps, c=steps - 1)
        return result

    def do_value(self, environment, last, value):
        return value

    def do_var(self, environment, last, name):
        return environment[name]

    def do_fun(self, environment, last, *function):
        return ("closure", function, environment)

    def do_op(self, environment, last, name, *terms):
        operands = [self.operand(term, environment) for term in terms]
        if any(isinstance(n, int) and n.bit_length() > MOST_BITS for n in operands):
            raise TooLong
        if name in ORDER:
            return (name, *operands)
        if name in COMPARISON:
            return self.compare(COMPARISON[name], *operands)
        try:
            return self.operate(1, OPERATIONS[name](*operands))
        except (ZeroDivisionError, IndexError):
            raise Failed from None

    def compare(self, relation, left, right):
        for visited, (a, b) in enumerate(zip(nodes(left), nodes(right)), 1):
            if a != b or visited > MOST_STEPS:
                break
        return self.operate(visited, relation(a, b))

    def do_show(self, environment, last, term, has):
        text, string = show(self.operand(term, environment), has, as_haskell=True), NIL
        for character in reversed(text):
            string = ("Cons", character, string)
        return self.operate(len(text), string)

    def do_if(self, environment, last, condition, yes, no):
        branch = yes if self.operand(condition, environment) else no
        self.cost["m"] += 1
        return self.evaluate(branch, environment, last)

    def do_apply(self, environment, last, function, argument):
        closure = self.operand(function, environment)
        _, (itself, parameter, body), captured = closure
        bound = {itself: closure, parameter: self.operand(argument, environment)}
        return self.enter(body, {**captured, **bound}, last)

    def do_let(self, environment, last, name, value, body):
        return self.enter(body, {**environment, name: self.operand(value, environment)}, last)

    def do_letrec(self, environment, last, group, body):
        inner = dict(environment)
        inner.update({name: ("closure", term[1:], inner) for name, term in group.items()})
        return self.enter(body, inner, last)

    def do_case(self, environment, last, scrutinee, arms):
        value = self.operand(scrutinee, environment)
        for pattern, body in arms:
            if match(pattern, value, bound := {}):
                return self.enter(body, {**environment, **bound}, last)
        raise Failed

    def do_raise(self, environment, last, term):
        raise Raised(self.operand(term, environment))

    def do_try(self, environment, last, body, name, handler):
        self.cost["c"] += 1
        try:
            value = self.evaluate(body, environment)
        except Raised as raised:
            bound = {name: raised.args[0]}
        else:
            return self.operate(1, value)
        return self.enter(handler, {**environment, **bound}, last)

    # These three cost nothing. They stand for the renaming that keeps a desugaring from capture.
    def do_alias(self, environment, last, names, body):
        aliases = {name: environment[other] for name, other in names.items()}
        return self.evaluate(body, {**environment, **aliases}, last)

    def do_mark(self, environment, last, label, body):
        return self.evaluate(body, {**environment, label: environment}, last)

    def do_back(self, environment, last, label, body):
        return self.evaluate(body, environment[label], last)
