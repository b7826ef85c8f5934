"""Small random changes to a program's tokens and layout. Many leave it a valid program."""

import random
import re

TOKEN = re.compile(r"--[^\n]*|\{-.*?-\}|\s+|[\w']+|->|::|[<>=/]=|&&|\|\||.", re.DOTALL)
KEYWORDS = "if then else let letrec in case of recfun letfun forall".split()
# Words that Haskell, or a later version of the language, gives a meaning to.
LOADED_NAMES = """where where data type try handle otherwise _ λx λ newtype deriving module import
    infixl infix class do raise map div mod elem show error length sum id max""".split()
OPERATORS = "+ - * / % < <= == /= && || `div` `Pair` `Cons`".split()


class Mutator:
    def __init__(self, source: str, chance: random.Random) -> None:
        self.tokens: list[str] = TOKEN.findall(source)
        self.chance = chance

    def places(self, pattern: str) -> list[int]:
        return [i for i, token in enumerate(self.tokens) if re.fullmatch(pattern, token)]

    def replace(self, pattern: str, *choices: str) -> None:
        """In a choice, `@` stands for the token that it replaces."""
        if places := self.places(pattern):
            at = self.chance.choice(places)
            self.tokens[at] = self.chance.choice(choices).replace("@", self.tokens[at])

    def new_line(self) -> str:
        """Often to the column of an earlier token, since that is where layout rules bite."""
        before = "".join(self.tokens[: self.chance.randint(0, len(self.tokens))])
        column = len(before) - before.rfind("\n") - 1
        return "\n" + self.chance.choice(["", " ", "  ", "\t", " " * column, " " * column])

    def break_line(self) -> None:
        self.replace(r"\s+", self.new_line())

    def align_with_block(self) -> None:
        """Starts a line under the first binding or arm of a block, or one column off."""
        if openers := self.places("let|letrec|of|where"):
            opener = self.chance.choice(openers)
            before = "".join(self.tokens[: opener + 2])
            column = len(before) - before.rfind("\n") - 1 + self.chance.choice([0, 0, 0, -1, 1])
            if gaps := [at for at in self.places(r"\s+") if at > opener + 1]:
                self.tokens[self.chance.choice(gaps[:12])] = "\n" + " " * column

    def reindent(self) -> None:
        self.replace(r"\s*\n\s*", self.new_line(), " ")

    def add_semicolon(self) -> None:
        self.replace(r"\s*\n\s*|in|\)", ";@", " ;@")

    def drop_semicolon(self) -> None:
        self.replace(";", "", self.new_line())

    def remove_spaces(self) -> None:
        for _ in range(self.chance.choice([1, 3, 10])):
            self.replace(" +", "")

    def squeeze_operators(self) -> None:
        self.tokens = TOKEN.findall(re.sub(r" *([-+*/%<>=&|\\.:]+) *", r"\1", self.text()))

    def drop_parentheses(self) -> None:
        if openers := self.places(r"\("):
            start, depth = self.chance.choice(openers), 0
            for at in range(start, len(self.tokens)):
                depth += {"(": 1, ")": -1}.get(self.tokens[at], 0)
                if depth == 0:
                    self.tokens[start] = self.tokens[at] = ""
                    return

    def rename(self) -> None:
        words = (self.tokens[at] for at in self.places(r"[^\W\dA-Z][\w']*"))
        if names := [word for word in words if word not in KEYWORDS]:
            old, new = self.chance.choice(names), self.chance.choice(LOADED_NAMES)
            self.tokens = [new if token == old else token for token in self.tokens]

    def change_operator(self) -> None:
        self.replace("|".join(map(re.escape, OPERATORS)), *OPERATORS, "@-", "@ -")

    def text(self) -> str:
        return "".join(self.tokens)


MUTATIONS = [
    Mutator.break_line,
    Mutator.align_with_block,
    Mutator.reindent,
    Mutator.add_semicolon,
    Mutator.drop_semicolon,
    Mutator.remove_spaces,
    Mutator.squeeze_operators,
    Mutator.change_operator,
    *[Mutator.drop_parentheses, Mutator.rename] * 3,
]


def mutate(source: str, chance: random.Random) -> str:
    mutator = Mutator(source, chance)
    for _ in range(chance.choice([1, 2, 3, 5])):
        chance.choice(MUTATIONS)(mutator)
    return mutator.text()
