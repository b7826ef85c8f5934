"""Makes well-typed expressions in the course's notation, which is all that the release reads."""
import random

from desugar import curried, listed
from semantics import ARITHMETIC, BOOL, COMPARISON, INT, UNIT

# Few names, so that they shadow each other and the predefined ones often.
NAMES = ["a", "b", "f", "x", "y'", "é", "not"]
# Where a product, a value's one word or a limb overflows, with a neighbour on each side.
EDGES = [2**bits + step for bits in (31, 32, 61, 62, 63, 64) for step in (-1, 0, 1)] + [3**50]


class Generator:
    """Each method returns an expression twice: as source, and as a machine term."""

    def __init__(self, seed):
        self.random = random.Random(seed)
        self.pick = self.random.choice
        self.counter = 0
        # Some programs are full of them, so that they meet each other and every kind of step.
        self.share_of_edges = self.pick([0.05, 0.1, 0.3, 0.6])
        self.functions = {}  # the top-level ones, from Ints to an Int, with their arities

    def type(self, depth=2):
        if depth == 0 or self.random.random() < 0.55:
            return self.pick([INT, INT, INT, BOOL, UNIT])
        kind = self.pick(["list", "pair", "sum", "fun"])
        return (kind, *(self.type(depth - 1) for _ in range(1 if kind == "list" else 2)))

    def gap(self):
        return self.pick([" "] * 12 + ["  ", "\n   ", " {- c -} ", " -- c\n ", "\t"])

    def join(self, *words):
        return "(" + "".join(word + self.gap() for word in words[:-1]) + words[-1] + ")"

    def expression(self, want, scope, depth):
        names = [name for name, has in scope.items() if has == want]
        if names and self.random.random() < (0.25 if depth > 0 else 0.85):
            return (name := self.pick(names)), ("var", name)
        if depth <= 0 or self.random.random() < 0.4:
            return getattr(self, "make_" + want[0])(want, scope, depth - 1)
        return self.pick(self.forms())(want, scope, depth - 1)

    def forms(self):
        """Those that can have any type."""
        binding = [self.let, self.unpair, self.case, self.loop, self.mutual, self.curried]
        return [self.conditional, self.select, self.tested, *binding, *[self.call, self.known] * 2]

    def literal(self, number):
        text = self.pick([str, str, str, hex, oct])(abs(number))
        return (f"(-{text})" if number < 0 else text), ("value", number)

    def operation(self, name, *operands):
        texts, terms = zip(*operands)
        term = ("op", name, *terms)
        if name.isalpha():
            infix = len(texts) == 2 and self.random.random() < 0.3
            return (
                self.join(*([texts[0], f"`{name}`", texts[1]] if infix else [name, *texts])),
                term,
            )
        prefix = self.random.random() < 0.15
        return self.join(*([f"({name})", *texts] if prefix else [texts[0], name, texts[1]])), term

    def make_int(self, want, scope, depth):
        if depth < 0:
            is_edge = self.random.random() < self.share_of_edges
            size = self.pick(EDGES) if is_edge else self.random.randint(1, 9)
            return self.literal(size * self.pick([1, 1, 1, -1]))
        name = self.pick([*ARITHMETIC, "negate"])
        count = 1 if name == "negate" else 2
        return self.operation(name, *(self.expression(INT, scope, depth) for _ in range(count)))

    def make_bool(self, want, scope, depth):
        form = self.pick([*COMPARISON, "&&", "||", "null"])
        if depth < 0:
            return str(truth := self.pick([True, False])), ("value", truth)
        if form == "null":
            return self.operation(form, self.expression(("list", INT), scope, depth))
        operand = INT if form in COMPARISON else BOOL
        left, right = (self.expression(operand, scope, depth) for _ in range(2))
        if form in COMPARISON:
            return self.operation(form, left, right)
        branches = (right[1], ("value", False)) if form == "&&" else (("value", True), right[1])
        return self.join(left[0], form, right[0]), ("if", left[1], *branches)

    def make_unit(self, want, scope, depth):
        return "()", ("value", ("()",))

    def make_list(self, want, scope, depth):
        if depth >= 0 and self.random.random() < 0.4:
            first = self.expression(want[1], scope, depth)
            return self.operation("Cons", first, self.expression(want, scope, depth))
        items = [self.expression(want[1], scope, depth) for _ in range(self.pick([0, 1, 2, 2, 3]))]
        return "[" + ", ".join(text for text, _ in items) + "]", listed([term for _, term in items])

    def make_pair(self, want, scope, depth):
        left, right = (self.expression(part, scope, depth) for part in want[1:])
        return f"({left[0]}, {right[0]})", ("op", "Pair", left[1], right[1])

    def make_sum(self, want, scope, depth):
        side = self.pick([0, 1])
        return self.operation(("Inl", "Inr")[side], self.expression(want[1 + side], scope, depth))

    def make_fun(self, want, scope, depth):
        if want[1:] == (INT, INT) and self.random.random() < 0.4:
            text, term = self.expression(INT, scope, depth)
            body = ("fun", None, "b", ("op", "+", ("var", "a"), ("var", "b")))
            # A `let` keeps the operator from meeting its other argument in the source.
            partial = ("apply", ("fun", None, "a", body), term)
            return self.join("let p =", "(+)", text, "in p"), ("let", "p", partial, ("var", "p"))
        name = self.pick(NAMES)
        text, term = self.expression(want[2], {**scope, name: want[1]}, depth)
        head = self.pick([f"\\{name} ->", f"recfun self {name} =", f"letfun self {name} ="])
        return self.join(head, text), ("fun", None, name, term)

    def conditional(self, want, scope, depth):
        texts, terms = zip(*(self.expression(t, scope, depth) for t in (BOOL, want, want)))
        return self.join("if", texts[0], "then", texts[1], "else", texts[2]), ("if", *terms)

    def let(self, want, scope, depth):
        name, has = self.pick(NAMES), self.type()
        value = self.expression(has, scope, depth)
        body = self.expression(want, {**scope, name: has}, depth)
        words = ["let", name, "=", value[0] + self.pick(["", ";"]), "in", body[0]]
        return self.join(*words), ("let", name, value[1], body[1])

    def unpair(self, want, scope, depth):
        (a, b), has = self.random.sample(NAMES, 2), ("pair", self.type(1), self.type(1))
        value = self.expression(has, scope, depth)
        body = self.expression(want, {**scope, a: has[1], b: has[2]}, depth)
        text = self.join(f"let ({a}, {b}) =", value[0], "in", body[0])
        return text, ("case", value[1], [(("op", "Pair", ("var", a), ("var", b)), body[1])])

    def case(self, want, scope, depth):
        a, b = self.random.sample(NAMES, 2)
        has = self.pick([("list", self.type(1)), ("sum", self.type(1), self.type(1))])
        if has[0] == "list":
            patterns = [("Nil", {}), ("Cons", {a: has[1], b: has})]
        else:
            patterns = [("Inl", {a: has[1]}), ("Inr", {b: has[2]})]
        self.random.shuffle(patterns)
        value = self.expression(has, scope, depth)
        words, arms = ["case", value[0], "of"], []
        for constructor, variables in patterns:
            text, term = self.expression(want, {**scope, **variables}, depth)
            words += [constructor, *variables, "->", text + ";"]
            arms.append((("op", constructor, *(("var", name) for name in variables)), term))
        return self.join(*words), ("case", value[1], arms)

    def call(self, want, scope, depth):
        known = [has[1] for has in scope.values() if has[0] == "fun" and has[2] == want]
        takes = self.pick([*known, *known, self.type(1)])
        function = self.expression(("fun", takes, want), scope, depth)
        argument = self.expression(takes, scope, depth)
        return self.join(function[0], argument[0]), ("apply", function[1], argument[1])

    def select(self, want, scope, depth):
        name = self.pick(["fst", "snd", "fst", "snd", "head"] + ["tail"] * (want[0] == "list"))
        whole = {"fst": ("pair", want, INT), "snd": ("pair", INT, want), "head": ("list", want)}
        return self.operation(name, self.expression(whole.get(name, want), scope, depth))

    def curried(self, want, scope, depth):
        names = self.random.sample(NAMES, self.pick([2, 3, 4]))
        text, term = self.expression(want, {**scope, **dict.fromkeys(names, INT)}, depth)
        term = curried(names, term)
        head = self.pick([f"\\{' '.join(names)} ->", " ".join(f"recfun self {n} =" for n in names)])
        texts = [self.join(head, text)]
        for _ in names:
            argument = self.expression(INT, scope, depth - 2)
            texts.append(argument[0])
            term = ("apply", term, argument[1])
        return self.join(*texts), term

    def test_of(self, name, want, scope, depth):
        """An `if` that compares an Int with a literal, as most functions start."""
        test = self.operation(
            self.pick([*COMPARISON]), (name, ("var", name)), self.make_int(INT, scope, -1)
        )
        yes, no = (self.expression(want, scope, depth) for _ in range(2))
        return self.join("if", test[0], "then", yes[0], "else", no[0]), (
            "if",
            test[1],
            yes[1],
            no[1],
        )

    def tested(self, want, scope, depth):
        """Calls such a function on arithmetic that may leave a word, or come back into one."""
        a, b = self.random.sample(NAMES, 2)
        start = self.make_int(INT, scope, -1)
        scope = {**scope, a: INT}
        body = self.test_of(b, want, {**scope, b: INT}, depth - 1)
        operands = [(a, ("var", a)), self.make_int(INT, scope, -1)][:: self.pick([1, -1])]
        argument = self.operation(self.pick([*ARITHMETIC]), *operands)
        function = self.fresh()
        words = [
            f"let {a} = {start[0]};",
            f"{function} {b} = {body[0]}",
            "in",
            function,
            argument[0],
        ]
        call = ("apply", ("var", function), argument[1])
        return self.join(*words), (
            "let",
            a,
            start[1],
            ("let", function, curried([b], body[1]), call),
        )

    def known(self, want, scope, depth):
        if not self.functions or want not in (INT, ("fun", INT, INT)):
            return self.let(want, scope, depth)
        name = self.pick(list(self.functions))
        texts, term = [name], ("var", name)
        for _ in range(self.functions[name] - (want != INT)):
            argument = self.expression(INT, scope, depth - self.pick([0, 2, 2]))
            texts.append(argument[0])
            term = ("apply", term, argument[1])
        return self.join(*texts), term

    def function(self, name):
        names = self.random.sample(NAMES, self.pick([1, 2, 3, 4]))
        scope = dict.fromkeys(names, INT)
        if self.random.random() < 0.5:
            text, term = self.test_of(self.pick(names), INT, scope, 1)
        else:
            text, term = self.expression(INT, scope, 2)
        self.functions[name] = len(names)
        return f"{name} {' '.join(names)} = {text}", curried(names, term)

    def definition(self, name, has, scope, depth):
        text, term = self.expression(has, scope, depth)
        return f"{name} = {text}", term

    def file(self, items):
        return "\n".join(items)

    def countdown(self, callee, want, scope, depth):
        """The body of a function of `n` that calls `callee (n - 1)` until n is 0."""
        scope = {**scope, "n": INT}
        base = self.expression(want, scope, depth - 1)
        less = ("op", "-", ("var", "n"), ("value", 1))
        step = f"{callee} (n - 1)", ("apply", ("var", callee), less)
        if self.random.random() < 0.6:
            rest = self.expression(want, {**scope, "r": want}, depth - 1)
            step = f"let r = {step[0]} in {rest[0]}", ("let", "r", step[1], rest[1])
        test, bound = self.pick([("<=", 0), ("<", 1), ("==", 0), (">", 0), (">=", 1), ("/=", 0)])
        yes, no = (base, step) if test in ("<=", "<", "==") else (step, base)
        term = ("if", ("op", test, ("var", "n"), ("value", bound)), yes[1], no[1])
        return f"if n {test} {bound} then {yes[0]} else {no[0]}", term

    def fresh(self):
        self.counter += 1
        return f"go{self.counter}"

    def loop(self, want, scope, depth):
        name, count = self.fresh(), self.pick([1, 3, 40, 70])
        text, term = self.countdown(name, want, scope, depth)
        function = ("fun", name, "n", term)
        if self.random.random() < 0.7:
            return f"((recfun {name} n = {text}) {count})", ("apply", function, ("value", count))
        function = ("letrec", {name: ("fun", None, "n", term)}, ("var", name))
        return f"((recfun {name} = \\n -> {text}) {count})", ("apply", function, ("value", count))

    def mutual(self, want, scope, depth):
        first, second, count = self.fresh(), self.fresh(), self.pick([2, 5, 90])
        texts, terms = zip(
            *(self.countdown(other, want, scope, depth) for other in (second, first))
        )
        words = ["letrec", f"result = {first} count;", f"{first} n = {texts[0]};"]
        words += [f"count = {count};", f"{second} = recfun self n = {texts[1]}", "in result"]
        group = {first: ("fun", None, "n", terms[0]), second: ("fun", None, "n", terms[1])}
        call = ("let", "result", ("apply", ("var", first), ("var", "count")), ("var", "result"))
        return self.join(*words), ("letrec", group, ("let", "count", ("value", count), call))
