#!/usr/bin/env python3
"""generate.py COUNT [SEED]: programs for soundness.c, each ending in some calls and a form feed.

Half are made up, with recursion that often ends and often does not. The rest are the textbook's,
with a slip or two.
"""
import random
import re
import sys

sys.dont_write_bytecode = True
import textbook  # noqa: E402

DATA = """\
data Tree = Leaf | Node Tree Int Tree
data Rose = Rose Int [Rose]
data Colour = Red | Green | Blue
data Knot = End | Tie (Knot, Int, Knot) | Loop (Maybe Knot) | Fray (Either [Int] Knot)
"""
SPELT = {
    "I": "Int",
    "B": "Bool",
    "L": "[Int]",
    "N": "[[Int]]",
    "F": "[Bool]",
    "T": "Tree",
    "R": "Rose",
    "K": "[Rose]",
    "P": "([Int], Int)",
    "M": "Maybe [Int]",
    "C": "Colour",
    "U": "Knot",
}
# <X> is an expression of the type X. {Xa} binds a new name, which the expressions after it can use.
FORMS = {
    "I": """<I> + <I>; <I> - <I>; <I> + 1; <I> - 1; 2 * <I>; <I> * <I>; <I> / 2; <I> % 3; <I> / <I>
        <I> % <I>; <I> `div` 2; <I> `mod` <I>; <I> / (-2); negate <I>; abs <I>; max <I> <I>
        min <I> <I>; length <L>; length <N>; sum <L>; head <L>; last <L>; <L> !! <I>; snd <P>
        maximum <L>; gcd <I> <I>; length (show <I>); length (show <L>); length (show <T>)
        length (show <P>); length (show (<M>, <C>, <F>)); fromEnum <C>; fromEnum <B>; 1 ^ <I>
        foldr (\\{Ia} {Ib} -> <I>) 0 <.L>; sum (map (\\{Ra} -> <I>) <.K>)""",
    "B": """<I> < <I>; <I> <= <I>; <I> == <I>; <I> /= <I>; <I> > 0; <I> >= 3; <I> == 5; null <L>
        not <B>; <B> && <B>; <B> || <B>; even <I>; <L> == <L>; <L> < <L>; <L> /= []; [] < <L>
        <T> == <T>; <N> >= <N>; <P> == <P>; <M> > <M>; <M> == Nothing; <C> < <C>; <B> == <B>
        elem <I> <L>; elem <L> <N>; and <F>; any (\\{Ia} -> <B>) <.L>""",
    "L": """<I> : <L>; <L> ++ <L>; tail <L>; init <L>; reverse <L>; take <I> <L>; drop <I> <L>
        [<I>, <I>]; [<I> .. <I>]; [1 .. <I>]; replicate <I> <I>; concat <N>; head <N>; fst <P>
        filter (< <I>) <L>; filter (>= <I>) <L>; filter (\\{Ia} -> <B>) <.L>; delete <I> <L>
        map (\\{Ia} -> <I>) <.L>; map length <N>; zipWith (+) <L> <L>; dropWhile (> <I>) <L>
        takeWhile (/= <I>) <L>; fromMaybe <L> <M>; nub <L>; concatMap (\\{Ia} -> <L>) <.L>
        foldl (\\{La} {Ib} -> <L>) <.L> <.L>; [{a} + 1 | {Ia} <- <.L>, <B>]
        [{a} + {b} | {Ia} <- <.L>, {Ib} <- [{a} .. <.I>]]
        [{b} | {La} <- <.N>, {Ib} <- {a}, <B>]""",
    "N": """<L> : <N>; <N> ++ <N>; tail <N>; [<L>]; replicate <I> <L>; map (\\{Ia} -> <L>) <.L>
        map (\\{La} -> <L>) <.N>; filter (not . null) <N>""",
    "F": "<B> : <F>; True : <F>; False : <F>; map not <F>; map even <L>; drop 1 <F>",
    "T": "Node <T> <I> <T>; Node Leaf <I> <T>; foldr (Node Leaf) <T> <L>",
    "R": "Rose <I> <K>",
    "K": "<R> : <K>; <K> ++ <K>; map (\\{Ra} -> <R>) <.K>; reverse <K>",
    "P": "(<L>, <I>)",
    "M": "Just <L>; lookup <I> (zip <L> <N>)",
    "C": "succ <C>; max <C> <C>",
    "U": "Tie (<U>, <I>, <U>); Loop (Just <U>); Loop Nothing; Fray (Right <U>); Fray (Left <L>)",
}
ANY_TYPE = """if <B> then <X> else <X>; let {Ia} = <.I> in <X>; let {La} = <.L> in <X>
    try <.X> handle {Ia} => <X>; if <B> then raise <I> else <X>; (\\{La} -> <X>) <.L>
    seq <L> <X>; seq <I> <X>; let ({La}, {Ib}) = <.P> in <X>"""
CASES = {
    "I": [["0", "{Ia}"], ["0", "1", "_"], ["7", "_"]],
    "L": [["[]", "{Ia} : {Lb}"], ["{Ia} : {Ic} : {Lb}", "_"], ["[{Ia}]", "0 : {Lb}", "_ : {Lb}"]],
    "N": [["[]", "{La} : {Nb}"], ["[]", "[] : {Nb}", "({Ic} : {La}) : {Nb}"]],
    "F": [["[]", "True : {Fa}", "False : {Fa}"]],
    "T": [["Leaf", "Node {Ta} {Ib} {Tc}"], ["Node (Node {Ta} _ {Tb}) _ {Tc}", "_"]],
    "R": [["Rose {Ia} {Kb}"]],
    "K": [["[]", "{Ra} : {Kb}"]],
    "P": [["([], {Ib})", "(_ : {La}, {Ib})"]],
    "M": [["Nothing", "Just {La}"]],
    "C": [["Red", "Green", "Blue"], ["Red", "Blue"]],
    "B": [["True", "False"]],
    "U": [
        ["Tie ({Ua}, {Ib}, {Uc})", "Loop (Just {Ua})", "Fray (Right {Ua})", "_"],
        ["End", "Tie (Loop (Just {Ua}), _, {Uc})", "Fray (Left {La})", "Tie ({Ua}, _, _)", "_"],
    ],
}
GUARDS = ["@ <= 0", "@ == 0", "@ < 2", "@ > 9", "@ >= <I>", "@ * @ > <I>", "@ == <I>"]
STEPS = ["@ - 1", "@ - 1", "@ - 2", "@ / 2", "@ + 1", "@ * 2", "(@ + 1) `div` 2", "@ / 3", "@"]
SLIPS = [
    "< <= > >= == /=".split(),
    "+ - *".split(),
    "0 1 2 3".split(),
    "&& ||".split(),
    "take drop".split(),
    "tail init reverse".split(),
    "min max".split(),
    "True False".split(),
    "O I".split(),
    "foldl foldr".split(),
]


def alternatives(forms):
    return [form.strip() for form in re.split("[;\n]", forms)]


class Maker:
    def __init__(self, chance):
        self.chance = chance
        self.names = 0
        self.functions = []
        self.current = None

    def value(self, kind, size):
        """An argument, written out."""
        chance = self.chance
        if kind == "I":
            return f"({chance.choice([chance.randint(0, size), chance.randint(-3, 3 * size)])})"
        if kind in "LNFK":
            element = {"L": "I", "N": "L", "F": "B", "K": "R"}[kind]
            count = chance.randint(0, size)
            items = [self.value(element, size if kind == "L" else size // 2) for _ in range(count)]
            return f"[{', '.join(items)}]"
        if kind == "T" and size > 0:
            left = chance.choice([0, size - 1, size // 2])
            parts = self.value("T", left), self.value("I", 5), self.value("T", size - 1 - left)
            return f"(Node {' '.join(parts)})"
        if kind == "U":
            return f"({self.knot(size)})"
        if kind in "RP":
            inner = self.value("K" if kind == "R" else "L", size)
            return f"(Rose 1 {inner})" if kind == "R" else f"({inner}, {self.value('I', size)})"
        choices = {"B": "True False", "T": "Leaf", "C": "Red Green Blue", "M": "Nothing Just"}
        name = chance.choice(choices[kind].split())
        return f"(Just {self.value('L', size)})" if name == "Just" else name

    def knot(self, size):
        if size == 0:
            return self.chance.choice(["End", "Loop Nothing", "Fray (Left [1, 2])"])
        left = self.chance.choice([0, size - 1, size // 2])
        form = self.chance.choice(["Tie", "Tie", "Loop (Just ({}))", "Fray (Right ({}))"])
        if form == "Tie":
            return f"Tie ({self.knot(left)}, {size}, {self.knot(size - 1 - left)})"
        return form.format(self.knot(size - 1))

    def fill(self, form, scope, depth):
        """Gives the text and the wider scope. <.X> is outside the scope of the form's names."""
        inner = list(scope)
        names = {}
        for kind, letter in re.findall(r"\{([A-Z])([a-c])\}", form):
            self.names += 1
            names[letter] = f"v{self.names}"
            inner.append((names[letter], kind))
        form = re.sub(r"\{[A-Z]?([a-c])\}", lambda m: names[m[1]], form)
        return (
            re.sub(
                r"<(\.?)([A-Z])>",
                lambda m: self.expression(m[2], scope if m[1] else inner, depth - 1),
                form,
            ),
            inner,
        )

    def variable(self, kind, scope):
        """The latest names are the likeliest, as they are parts of what was matched."""
        names = [name for name, its in scope if its == kind]
        if not names or self.chance.random() < 0.07:
            return self.value(kind, 2)
        return self.chance.choice(names + names[-1:] * 3)

    def call(self, function, scope, depth):
        name, kinds, _ = function
        arguments = []
        for kind in kinds:
            if function is not self.current or self.chance.random() < 0.2:
                arguments.append(self.expression(kind, scope, depth - 1))
            elif kind == "I":
                own = self.variable("I", scope[: len(kinds)])
                arguments.append(f"({self.chance.choice(STEPS).replace('@', own)})")
            else:
                arguments.append(self.variable(kind, scope))
        return f"({name} {' '.join(arguments)})"

    def match(self, kind, scope, depth, subject):
        """The first arm seldom recurs, so that it can be a base case."""
        name, its = subject
        if its == "I" and self.chance.random() < 0.8:
            guard = self.fill(self.chance.choice(GUARDS).replace("@", name), scope, 1)[0]
            base = self.expression(kind, scope, 0)
            return f"(if {guard} then {base} else {self.expression(kind, scope, depth)})"
        arms = []
        for form in self.chance.choice(CASES[its]):
            pattern, inner = self.fill(form, scope, 0)
            is_base = "{" not in form and not (its == "I" and form == "_")
            arms.append(f"{pattern} -> {self.expression(kind, inner, 0 if is_base else depth)}")
        return f"(case {name} of {{ {'; '.join(arms)} }})"

    def expression(self, kind, scope, depth):
        roll = self.chance.random()
        callable = [function for function in self.functions if function[2] == kind]
        if depth <= 0 or roll < 0.1:
            return self.variable(kind, scope)
        if roll < 0.4 and callable:
            return self.call(self.chance.choice(callable + callable[-1:] * 2), scope, depth)
        if roll < 0.47 and scope:
            return self.match(kind, scope, depth - 1, self.chance.choice(scope))
        forms = ANY_TYPE.replace("X", kind) if roll < 0.6 else FORMS[kind]
        return f"({self.fill(self.chance.choice(alternatives(forms)), scope, depth)[0]})"

    def definition(self, function):
        name, kinds, result = self.current = function
        scope = [(f"p{i}", kind) for i, kind in enumerate(kinds)]
        depth = self.chance.choice([2, 2, 3])
        if self.chance.random() < 0.8:
            body = self.match(result, scope, depth, self.chance.choice(scope))
        else:
            body = self.expression(result, scope, depth)
        signature = " -> ".join(SPELT[kind] for kind in [*kinds, result])
        return f"{name} :: {signature}", f"{name} {' '.join(n for n, _ in scope)} = {body}"

    def program(self):
        chance = self.chance
        kinds = chance.choices("IIIIILLLLLNFTTRKPMCBUU", k=2) + ["I", "L"]
        planned = [
            (f"f{i}", chance.choices(kinds, k=chance.choice([1, 1, 2, 2, 3])), chance.choice(kinds))
            for i in range(chance.randint(1, 3))
        ]
        is_mutual = chance.random() < 0.2
        lines = []
        for count, function in enumerate(planned, 1):
            self.functions = planned if is_mutual else planned[:count]
            lines += self.definition(function)
        name, kinds, _ = planned[-1]
        if chance.random() < 0.25:
            lines = [f"local = letrec {'; '.join(lines[1::2])} in {name}"]
            name = "local"
        calls = [" ".join([name, *(self.value(k, size) for k in kinds)]) for size in (1, 4, 9)]
        return DATA + "\n".join(lines + calls) + "\n"


def slip(chance, text):
    """Changes one word, or drops one line."""
    if chance.random() < 0.1 and text:
        lines = text.splitlines(keepends=True)
        del lines[chance.randrange(len(lines))]
        return "".join(lines)
    words = re.split(r"([\w']+|[-+*<>=/&|]+)", text)
    groups = [*SLIPS, sorted({word for word in words if re.fullmatch("[a-z]{1,2}|[a-z]+s", word)})]
    places = [(i, group) for i, word in enumerate(words) for group in groups if word in group]
    if places:
        index, group = chance.choice(places)
        words[index] = chance.choice(group)
    return "".join(words)


def mutant(chance):
    program = chance.choice(textbook.PROGRAMS)
    texts = {name: textbook.DEFINITIONS[name] for name in textbook.needed_by(program.call(0))}
    for _ in range(chance.choice([1, 1, 2])):
        name = chance.choice(textbook.needed_by(program.name))
        texts[name] = slip(chance, texts[name])
    calls = [program.call(n) + "\n" for n in (chance.randint(0, 2), chance.randint(3, 9))]
    return textbook.DATA + "".join([*texts.values(), *calls])


if __name__ == "__main__":
    seed = sys.argv[2] if len(sys.argv) > 2 else "0"
    for number in range(int(sys.argv[1])):
        chance = random.Random(f"{seed} {number}")
        print(mutant(chance) if number % 2 else Maker(chance).program(), end="\f")
