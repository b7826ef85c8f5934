#!/usr/bin/env python3
"""Prints seeded expressions that use all of the notation, one to a line, after the declarations
that they need and a line `===`."""
import random
import re
import sys

DECLARATIONS = """\
data Tree = Leaf | Node Tree Int Tree | Tree :+ Tree
infixl 6 <+>
a <+> b = a + 2 * b
reverse xs = xs
concat xs = xs
(^) a b = a"""

# By type, the forms that have it. <t> is an expression of that type, and <t x:u> one that has a
# further variable. A form without either ends the recursion.
FORMS = {
    "int": [
        "3",
        "-2",
        "0",
        "2147483648",
        "4611686018427387903",
        "-4611686018427387904",
        "9223372036854775808",
        "99999999999999999999",
        "<int> + <int>",
        "<int> * <int>",
        "<int> <+> <int>",
        "fst ((,,) <int> <bool> ())",
        "negate <int>",
        "(`div` 2) <int>",
        "(<int> -) <int>",
        "fromEnum <char>",
        "length <text>",
        "sum <list>",
        "head (<list> ++ [1])",
        "<fun> <int>",
        "foldr (+) <int> <list>",
        "maybe <int> <fun> <maybe>",
        "head [<fun>, succ] <int>",
        "let (a, b) = (<int>, <list>) in <int a:int b:list>",
        "let { p %% q = <int p:int q:int> } in <int> %% <int>",
        "case <list> of Nil -> <int>; Cons a b -> <int a:int b:list>",
        "case <sum> of Inr b -> <int b:maybe>; Inl a -> <int a:int>",
        "case <list> of { [] -> <int>; [-2, a] -> <int a:int>; b@(_ : _) -> <int b:list> }",
        'case <text> of { "ab" -> <int>; \'a\' : a -> <int a:text>; _ -> error "no" }',
        "case <tree> of { Node a b _ | b > 0 -> <int a:tree>; Leaf :+ _ -> 1; _ -> <int> }",
        "case <int> of { a | a > 0, let b = <list a:int>, <bool b:list> -> sum b; _ -> <int> }",
        "case (<maybe>, <bool>, ()) of { (Just a, True, ()) -> <int a:int>; _ -> <int> }",
        "letrec { go 0 = <int>; go n = again (n - 1); again n = go n } in go 2",
        "(recfun f n = if n < 1 then <int n:int> else f (n - 1)) 2",
        "try <int> + raise <int> handle a => <int a:int>",
    ],
    "bool": [
        "True",
        "False",
        "<int> <= <int>",
        "<tree> == <tree>",
        "<text> < <text>",
        "not <bool> || null <list>",
        "<int> `elem` <list>",
    ],
    "char": ["'a'", "'\\n'", "'\\''", "'é'", "succ <char>"],
    "text": ['""', '"ab"', '"\\""', "show <maybe>", "<char> : <text>", "Prelude.reverse <text>"],
    "list": [
        "[]",
        "[-2, 4]",
        "[1 .. 2]",
        "<int> : <list>",
        "map <fun> <list>",
        "[<int a:int> | a <- <list>, <bool a:int>]",
    ],
    "maybe": ["Nothing", "Just 1", "Just <int>", "head (map Just [<int>])"],
    "sum": ["Inl (-1)", "Inr Nothing", "Inl <int>", "Inr <maybe>"],
    "tree": ["Leaf", "Node Leaf 1 Leaf", "Node <tree> <int> <tree>", "<tree> :+ <tree>"],
    "fun": ["negate", "(+) 1", "(Prelude.^) 1 . abs", "\\a -> <int a:int>", "<fun> . <fun>"],
}
ANY_TYPE = [
    "if <bool> then <T> else <T>",
    "let a = <U> in <T a:U>",
    "(\\b -> <T b:U>) <U>",
    "try <T> handle b => <T b:int>",
]


def split(form):
    """The text before a form's first hole, the hole's words, and the text after; or None."""
    starts = [form.find("<" + name) for name in FORMS if "<" + name in form]
    if not starts:
        return None
    start = min(starts)
    end = form.index(">", start)
    return form[:start], form[start + 1 : end].split(), form[end + 1 :]


def expression(chance, want, scope, depth):
    names = [name for name, has in scope.items() if has == want]
    if names and chance.random() < 0.6:
        return chance.choice(names)
    forms = [form for form in FORMS[want] if bool(split(form)) == (depth > 0)]
    if depth > 0 and chance.random() < 0.35:
        other = chance.choice(list(FORMS))
        forms = [form.replace("T", want).replace("U", other) for form in ANY_TYPE]
    text, rest = "", chance.choice(forms)
    # A form's own variables hide those outside, even where a hole does not mention them.
    words = re.findall(r"\w+", rest)
    while parts := split(rest):
        before, (has, *bound), rest = parts
        inner = {name: t for name, t in scope.items() if name not in words}
        inner.update(word.split(":") for word in bound)
        text += before + expression(chance, has, inner, depth - chance.choice([1, 1, 2]))
    return f"({text}{rest})"


def main(count):
    lines = [DECLARATIONS, "==="]
    for seed in range(count):
        chance = random.Random(seed)
        lines.append(expression(chance, chance.choice(["int", "int", *FORMS]), {}, 3))
    sys.stdout.buffer.write("\n".join(lines).encode() + b"\n")


if __name__ == "__main__":
    main(int(sys.argv[1]))
