"""Adds the rest of the notation to course.py's: patterns, clauses, data, layout and the prelude."""
import contextlib

import desugar
from course import NAMES, Generator
from desugar import Local, Row, applied, curried, listed
from semantics import BOOL, CHAR, COMPARISON, DECLARATIONS, INT, SHAPE, constructors, quoted

STRING = ("list", CHAR)
CHARACTERS = "aab '\"\\\né"
TYPE_FORMS = {
    **{
        kind: kind.title() + " {}" * (kind in ("maybe", "tree"))
        for kind in "int bool char shape maybe tree".split()
    },
    **{"unit": "()", "list": "[{}]", "pair": "{}, {}", "sum": "{} + {}", "fun": "{} -> {}"},
}
# Columns are known only once a whole item is there, so until then these stand for its layout: a
# block's start, its next entry, its end, and a line that goes on with an entry.
OPEN, NEXT, CLOSE, ONWARD = "\1\2\3\4"
TAB = 8


def type_text(has):
    text = TYPE_FORMS[has[0]].format(*map(type_text, has[1:]))
    return f"({text})" if len(has) > 1 and has[0] != "list" else text


def holds_function(has):
    return has[0] == "fun" or any(map(holds_function, has[1:]))


class NotationGenerator(Generator):
    def __init__(self, seed):
        super().__init__(seed)
        self.may_raise = False

    def chance(self, probability):
        return self.random.random() < probability

    @contextlib.contextmanager
    def raising(self, allowed):
        outer, self.may_raise = self.may_raise, allowed
        yield
        self.may_raise = outer

    def type(self, depth=2):
        if self.chance(0.7):
            return super().type(depth)
        if depth > 0 and self.chance(0.6):
            return (self.pick(["maybe", "tree", "list"]), self.type(depth - 1))
        return self.pick([CHAR, STRING, SHAPE])

    def comparable_type(self):
        return has if not holds_function(has := self.type()) else self.comparable_type()

    def forms(self):
        matching = [self.general_case, self.with_where, self.pattern_let, self.fold]
        others = [self.dollar, self.annotated, self.library, self.handler]
        return super().forms() + matching * 3 + others + [self.throw] * 8 * self.may_raise

    # Layout

    def gap(self):
        return super().gap().replace("\n", ONWARD)

    def block(self, entries):
        # What follows a `;` after a `where` belongs to that.
        style = 1 if any("where" in entry for entry in entries) else self.random.random()
        if style < 0.1:
            return "{ " + "; ".join(entries) + " }"
        separator = "; " if style < 0.2 else NEXT
        return self.pick(["", "", ONWARD]) + OPEN + separator.join(entries) + CLOSE

    def file(self, items):
        items = [*DECLARATIONS, *items] if self.chance(0.5) else [*items, *DECLARATIONS]
        lines, margins = [""], [0]
        for character in NEXT.join(items):
            if character == OPEN:
                margins.append(len(lines[-1].expandtabs(TAB)))
            elif character == CLOSE:
                margins.pop()
            elif character in (NEXT, ONWARD):
                column = margins[-1] + (character == ONWARD) * self.pick([1, 2, 8])
                tabs = self.pick([0, column // TAB])
                lines.append("\t" * tabs + " " * (column - tabs * TAB))
            else:
                lines[-1] += character
        return "\n".join(lines)

    # Values

    def make_char(self, want, scope, depth):
        return quoted(character := self.pick(CHARACTERS), "'", False), ("value", character)

    def string(self):
        text = "".join(self.random.choices(CHARACTERS, k=self.pick([0, 1, 1, 3])))
        return quoted(text, '"', False), listed([("value", character) for character in text])

    def constructed(self, name, parts):
        """An expression or a pattern."""
        if not parts:
            return self.pick(["[]", name]) if name == "Nil" else name, ("value", (name,))
        texts, terms = zip(*parts)
        infix = {"Cons": ":", "Pair": ",", ":+": ":+"}.get(name)
        words = [texts[0], infix, texts[1]] if infix else [name, *texts]
        return self.join(*words), ("op", name, *terms)

    def make_data(self, want, scope, depth):
        choices = constructors(want)
        name = self.pick([*choices, [*choices][-1]]) if depth >= -1 else [*choices][0]
        return self.constructed(name, [self.expression(t, scope, depth) for t in choices[name]])

    make_maybe = make_tree = make_shape = make_data

    def make_list(self, want, scope, depth):
        if want == STRING and self.chance(0.7):
            return self.string() if depth < 0 or self.chance(0.4) else self.shown(scope, depth)
        if want[1] == INT and self.chance(0.3):
            first, final = self.pick([0, 1, 2]), self.pick([1, 4, 30])
            return f"[{first} .. {final}]", applied(
                ("var", ".."), ("value", first), ("value", final)
            )
        forms = [super().make_list] * 2 + [self.make_data] + [self.comprehension] * 2 * (depth >= 0)
        return self.pick(forms)(want, scope, depth)

    def shown(self, scope, depth):
        text, term = self.annotated(has := self.comparable_type(), scope, depth)
        return self.join("show", text), ("show", term, has)

    def make_bool(self, want, scope, depth):
        if depth < 0 or self.chance(0.5):
            return super().make_bool(want, scope, depth)
        left = self.expression(has := self.comparable_type(), scope, depth)
        right = left if self.chance(0.3) else self.expression(has, scope, depth)
        return self.operation(self.pick([*COMPARISON]), left, right)

    def make_fun(self, want, scope, depth):
        # A function can outlive a handler, or be called where the order of bindings is open.
        with self.raising(False):
            if want[1] == INT and want[2] in (INT, BOOL) and self.chance(0.6):
                return self.section(self.pick("+*" if want[2] == INT else "<>"), scope, depth)
            if self.chance(0.5):
                return super().make_fun(want, scope, depth)
            text, pattern = self.pattern(want[1], bound := {}, self.chance(0.05))
            body = self.expression(want[2], {**scope, **bound}, depth)
            term = desugar.clauses([Row([pattern], lambda onward: body[1])])
            return self.join("\\" + text, "->", body[0]), term

    def section(self, symbol, scope, depth):
        text, operand = self.expression(INT, scope, depth)
        x, y, order = desugar.invent(), desugar.invent(), self.pick([1, -1])
        is_plain = operand[0] in ("value", "var")
        sides = [operand if is_plain else ("var", y), ("var", x)][::order]
        function = curried([x], ("op", symbol, *sides))
        term = function if is_plain else ("let", y, operand, function)
        return self.join(*[text, symbol][::order]), term

    def comprehension(self, want, scope, depth):
        texts, qualifiers = [], []
        for kind in ["<-", *self.random.choices(["<-", "if", "let"], k=self.pick([0, 1, 2]))]:
            has, bound = self.type(1), {}
            text, term = self.expression(
                {"<-": ("list", has), "if": BOOL}.get(kind, has), scope, depth - 1
            )
            if kind == "<-":
                written, pattern = self.pattern(has, bound, self.chance(0.4))
                text, parts = f"{written} <- {text}", [pattern, term]
            elif kind == "let":
                bound[name := self.pick(NAMES)] = has
                text, parts = f"let {name} = {text}", [name, term]
            texts.append(text)
            qualifiers.append((kind, term) if kind == "if" else (kind, *parts))
            scope = {**scope, **bound}
        text, term = self.expression(want[1], scope, depth - 1)
        return f"[{text} | {', '.join(texts)}]", desugar.comprehension(term, qualifiers)

    # Patterns and what has them

    def pattern(self, has, bound, refutable=True, depth=2):
        """Adds its names to `bound`."""
        free = [name for name in NAMES if name not in bound]
        shaped = has[0] in ("pair", "unit") or (refutable and has[0] != "fun")
        if not shaped or depth < 0 or self.chance(0.6 - depth / 5):
            name = self.pick(free) if free and self.chance(0.7) else "_"
            bound.update({name: has} if name != "_" else {})
            return name, ("var", name)
        if free and self.chance(0.15):
            bound[name := self.pick(free)] = has
            text, pattern = self.pattern(has, bound, refutable, depth - 1)
            return f"{name}@{text}", ("var", name, pattern)
        if has in (INT, BOOL, CHAR):
            return getattr(self, "make_" + has[0])(has, {}, -1)
        if has == STRING and self.chance(0.3):
            return self.string()
        if has[0] == "list" and self.chance(0.3):
            parts = [self.pattern(has[1], bound, True, depth - 1) for _ in range(self.pick([1, 2]))]
            return f"[{', '.join(text for text, _ in parts)}]", listed([part for _, part in parts])
        name, fields = self.pick([*constructors(has).items()])
        return self.constructed(
            name, [self.pattern(t, bound, refutable, depth - 1) for t in fields]
        )

    def local(self, scope, depth):
        """A binding for a `where`, whose names are added to `scope`."""
        name, has = self.fresh(), self.type()
        if has[0] == "fun":
            texts, term = self.clauses(name, [has[1]], has[2], scope, depth)
        else:
            text, term = self.expression(has, scope, depth)
            texts = [f"{name} = {text}"]
        if has[0] == "pair" and self.chance(0.7):
            names = [name, self.fresh()]
            scope.update(zip(names, has[1:]))
            pattern = desugar.tupled([("var", each) for each in names])
            texts = [f"({', '.join(names)}) = {text}"]
            return texts, Local(names, text, lambda body: ("case", term, [(pattern, body)]))
        scope[name] = has
        texts = [f"{name} :: {type_text(has)}"] * self.chance(0.2) + texts
        return texts, Local([name], " ".join(texts), lambda body: ("let", name, term, body))

    def use(self, names, want, scope, depth):
        """An expression that is likelier than most to need one of the names."""
        if not names or self.chance(0.4):
            return self.expression(want, scope, depth)
        name, other = self.pick(names), self.pick(NAMES)
        text, term = self.expression(want, {**scope, other: scope[name]}, depth)
        return self.join(f"let {other} = {name} in", text), ("let", other, ("var", name), term)

    def condition(self, names, scope, depth):
        if self.chance(0.85):
            return self.use(names, BOOL, scope, depth)
        name, has = self.fresh(), self.type(1)
        value = self.use(names, has, scope, depth)
        text, term = self.use([name], BOOL, {**scope, name: has}, depth)
        return f"let {name} = {value[0]}, {text}", term, name, value[1]

    def row(self, takes, want, scope, depth, equals, total):
        """The text of its patterns and of the rest, and a Row. If `total`, it always applies."""
        bound = {}
        parts = [self.pattern(has, bound, not total and self.chance(0.7)) for has in takes]
        scope = {**scope, **bound}
        with self.raising(False):
            where = [
                self.local(scope, depth - 1)
                for _ in range(self.pick([0, 0, 0, 1, 3]) * (depth >= 0))
            ]
        locals_ = [local for _, local in where]
        names = [name for local in locals_ for name in local.names]
        conditions = [
            self.condition(names, scope, min(depth, 1)) for _ in range(self.pick([0, 0, 1, 2]))
        ]
        conditions = [condition for condition in conditions if condition[0] != "True"]
        conditions += [None] * (total or not conditions or self.chance(0.3))
        guards = [(condition, self.use(names, want, scope, depth)) for condition in conditions]
        words = []
        for condition, result in guards:
            if condition or len(guards) > 1:
                words += [
                    self.pick(["", ONWARD]) + "|",
                    (condition or [self.pick(["otherwise", "True"])])[0],
                ]
            words += [equals, result[0]]
        if where:
            entries = [text for texts, _ in self.random.sample(where, len(where)) for text in texts]
            words += [self.pick(["", ONWARD]) + "where", self.block(entries)]
        row = Row(
            [pattern for _, pattern in parts],
            lambda onward: desugar.guarded(guards, locals_, onward),
            conditions[-1] is not None,
        )
        return " ".join([*(text for text, _ in parts), *words]), row

    def rows(self, takes, want, scope, depth, equals):
        totals = [False] * self.pick([0, 1, 2, 3]) + [self.chance(0.97)]
        made = []
        for total in totals:
            made.append(self.row(takes, want, scope, depth - 1, equals, total))
            # After one that always applies, a clause in a `let` would define the name anew.
            if all(map(desugar.is_name, made[-1][1].patterns)) and not made[-1][1].falls_through:
                break
        return zip(*made)

    def clauses(self, name, takes, want, scope, depth):
        texts, rows = self.rows(takes, want, scope, depth, "=")
        return [f"{name} {text}" for text in texts], desugar.clauses(rows)

    def general_case(self, want, scope, depth):
        value = self.expression(has := self.type(), scope, depth)
        texts, rows = self.rows([has], want, scope, depth, "->")
        text = self.join("case", value[0], "of " + self.block(texts))
        return text, desugar.case(value[1], rows)

    def with_where(self, want, scope, depth):
        name, takes = self.fresh(), [self.type(1) for _ in range(self.pick([0, 1, 2, 3]))]
        if takes:
            texts, term = self.clauses(name, takes, want, scope, depth)
        else:
            text, row = self.row([], want, scope, depth, "=", total=True)
            texts, term = [f"{name} {text}"], row.body(desugar.NO_MATCH)
        arguments = [self.expression(has, scope, depth - 1) for has in takes]
        call = self.join(name, *(text for text, _ in arguments))
        body = applied(("var", name), *(argument for _, argument in arguments))
        return self.join("let " + self.block(texts), "in", call), ("let", name, term, body)

    def pattern_let(self, want, scope, depth):
        value = self.expression(has := ("pair", self.type(), self.type(1)), scope, depth)
        text, pattern = self.pattern(has, bound := {}, self.chance(0.05), depth=3)
        body = self.expression(want, {**scope, **bound}, depth)
        term = ("case", value[1], [(pattern, body[1])])
        return self.join(f"let {text} = {value[0]}", "in", body[0]), term

    def fold(self, want, scope, depth):
        """Recursion over a list or a tree, by a function in a `where`."""
        name, result, item = self.fresh(), self.fresh(), self.type(1)
        has = (self.pick(["list", "tree"]), item)
        (empty, _), (full, fields) = constructors(has).items()
        variables = ["left", "n'", "right"][-len(fields) :]
        patterns = [
            self.constructed(empty, []),
            self.constructed(full, [(v, ("var", v)) for v in variables]),
        ]
        base = self.expression(want, scope, depth - 1)
        step = self.expression(want, {**scope, "n'": item, "r": want}, depth - 1)
        texts = [base[0], f"let r = {name} right in {step[0]}"]
        bodies = [base[1], ("let", "r", applied(("var", name), ("var", "right")), step[1])]
        rows = [Row([p], lambda onward, body=body: body) for (_, p), body in zip(patterns, bodies)]
        block = self.block([f"{name} {p} = ({text})" for (p, _), text in zip(patterns, texts)])
        text, term = self.expression(has, scope, depth)
        value = ("letrec", {name: desugar.clauses(rows)}, applied(("var", name), term))
        words = [f"let {OPEN}{result} = {name} {text} where {block}{CLOSE}", "in", result]
        return self.join(*words), ("let", result, value, ("var", result))

    # Calls

    def dollar(self, want, scope, depth):
        takes = self.type(1)
        texts, terms = zip(
            *(self.expression(t, scope, depth) for t in (("fun", takes, want), takes))
        )
        return self.join(texts[0], "$", texts[1]), applied(*terms)

    def annotated(self, want, scope, depth):
        text, term = self.expression(want, scope, depth)
        return self.join(text, "::", type_text(want)), term

    def library(self, want, scope, depth):
        a, ordered = self.type(1), self.comparable_type()
        calls = [("foldr", ("fun", a, ("fun", want, want)), want, ("list", a))]
        calls += [("max", want, want)] * (not holds_function(want))
        calls += [("length", ("list", a))] * (want == INT)
        calls += [("elem", ordered, ("list", ordered))] * (want == BOOL)
        if want[0] == "fun":
            calls += [(".", ("fun", a, want[2]), ("fun", want[1], a))] * 2
        if want[0] == "list":
            calls += [("++", want, want), ("map", ("fun", a, want[1]), ("list", a))]
            calls += [("filter", ("fun", want[1], BOOL), want)]
            calls += (
                [("zip", *(("list", part) for part in want[1][1:]))] * 4 * (want[1][0] == "pair")
            )
        name, *takes = self.pick(calls)
        texts, terms = zip(*(self.expression(has, scope, depth) for has in takes))
        words = [name, *texts] if name.isalpha() else [texts[0], name, texts[1]]
        return self.join(*words), applied(("var", name), *terms)

    def handler(self, want, scope, depth):
        with self.raising(True):
            body = self.expression(want, scope, depth + 1)
        name = self.pick(NAMES)
        handler = self.expression(want, {**scope, name: INT}, depth)
        text = self.join("try", body[0], f"handle {name} =>", handler[0])
        return text, ("try", body[1], name, handler[1])

    def throw(self, want, scope, depth):
        text, term = self.expression(INT, scope, depth)
        return self.join("raise", text), ("raise", term)

    # Items. Each has a signature, or a comparison in it might default to Int.

    def function(self, name):
        takes = [INT] * self.pick([1, 2, 3])
        texts, term = self.clauses(name, takes, INT, {}, 2)
        self.functions[name] = len(takes)
        return NEXT.join([f"{name} :: {'Int -> ' * len(takes)}Int", *texts]), term

    def definition(self, name, has, scope, depth):
        text, row = self.row([], has, scope, depth - 2, "=", total=True)
        return f"{name} :: {type_text(has)}{NEXT}{name} {text}", row.body(desugar.NO_MATCH)
