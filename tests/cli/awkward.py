"""Programs whose traces are hard to typeset."""
import json

MACHINES = ["m", "c", "e", "e-tail", "e-naive"]
CLOSURE = "(recfun f x = recfun g y = x) 3 4"
CAPTURE = "let x = 3 in let f = \\y -> x + y in let x = 100 in f 5"
NAMES = r"""
a \\ b = a - b
a %% b = a * b
a # b = a + b
a ^~ b = a
a <$&> b = b
data Größe_T' = Größe_C' Int
my_f' x_1 größe число 合計 αΩ ąðþ = x_1 \\ größe %% число # (合計 ^~ αΩ) <$&> ąðþ
size g = case g of { Größe_C' _ -> 1; _ -> 2 }
main = let x'' = id $ my_f' 1 2 3 4 5 6 in (x'' > 0 && True, size (Größe_C' 1), "}{  %#\\ !`--")
"""


def strings(characters, each=6):
    """A program that has each character in a string short enough to be shown whole."""
    texts = (characters[at : at + each] for at in range(0, len(characters), each))
    return "".join(f"let _ = {json.dumps(text, ensure_ascii=False)} in\n " for text in texts) + "0"
