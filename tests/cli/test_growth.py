"""Measured growth gives the true class or `unknown`, over a family of known costs."""

from case import FIB, CommandCase

LIBRARY = (
    FIB
    + """
loop n = if n <= 0 then 0 else loop (n - 1)
times n g = if n <= 0 then 0 else g n + times (n - 1) g
logBase b n = if n < b then 0 else 1 + logBase b (n / b)
log n = logBase 2 n
halving g n = if n <= 1 then 0 else g n + halving g (n / 2)
split ways by g n = if n <= 1 then 0 else g n + times ways (\\_ -> split ways by g (n / by))
halves g n = if n <= 1 then 0 else g n + halves g (n / 2) + halves g (n - n / 2)
root n = letrec go k = if k * k > n then k else go (k + 1) in go 0
power k n = if k == 0 then 0 else times n (\\_ -> power (k - 1) n)
square n = times n (\\i -> loop (i / 2))
choose n k = if k == 0 || k >= n then 1 else choose (n - 1) (k - 1) + choose (n - 1) k
tree ways step g n = if n <= 0 then g 0 else times ways (\\_ -> tree ways step g (n - step))
orders n = times n (\\_ -> orders (n - 1))
gcd a b = if b == 0 then a else gcd b (a % b)
min a b = if a < b then a else b
"""
)
# A class that ends in `?` may be missed, but not mistaken.
FAMILY = {
    "1": ["n + 1", "loop (n % 7)", "loop (min n 1000)", "loop (1000 / n)", "gcd n 360"],
    "log n": [
        "log n",
        "logBase 3 n",
        "logBase 10 n",
        "log (n * n)",
        "log n + loop (n % 3)",
        "if n < 5 then loop 9000 else log n",
        "if n < 1000 then 0 else log n",
    ],
    "n": [
        "loop (n / 3)",
        "loop (n - 1000)",
        "loop (n / 100000)",
        "halving loop n",
        "loop n + root n",
        "loop n + halving log n",
        "halves log n",
        "if n < 40 then 0 else loop n",
        "if n < 12 then fib n else loop n",
    ],
    "n log n": ["halves loop n", "times n log", "halves loop n + loop (20 * n)"],
    "n log n?": ["times n (\\_ -> log n)", "split 3 3 loop n", "times n (logBase 10)"],
    "n^2": ["square n", "square n + loop (100 * n)", "halves square n", "square (n - 10)"],
    "n^2?": ["square n + halves loop n", "split 4 2 loop n", "square (n / 50) + loop n"],
    "n^3": ["times n square", "if n < 4 then 0 else power 3 n"],
    "n^3?": ["choose n 3", "times (n / 3) square"],
    "exponential": [
        "fib n",
        "tree 2 1 negate n",
        "tree 3 1 negate n",
        "tree 5 1 negate n",
        "tree 2 2 negate n",
        "tree 2 1 (\\_ -> loop n) n",
        "fib (n + 5)",
    ],
    "exponential?": [
        "tree 2 3 negate n",
        "fib (n / 4)",
        "choose n (n / 2)",
        "fib n + loop (500 * n)",
        "if n < 40 then 0 else fib n",
        "if n < 40 then loop n else fib n",
        "if n < 40 then log n else fib n",
        "if n < 5000 then loop (n / 2) else fib n",
    ],
    "unknown": [
        "halving log n",
        "halving log n + times 20 (\\_ -> log n)",
        "loop (logBase 10 n * logBase 10 n)",
        "halving (halving log) n",
        "root n",
        "loop (n / (1 + log n))",
        "times n (halving log)",
        "halves (halves loop) n",
        "times n root",
        "split 3 2 loop n",
        "split 7 2 square n",
        "times n (halves loop)",
        "times n (\\i -> times i log)",
        "times n (\\_ -> times n (\\_ -> log n))",
        "times n (\\i -> times i root)",
        "times n (\\i -> times i (halves loop))",
        "times n (\\i -> times i square)",
        "power 7 n",
        *(f"choose n {k}" for k in (5, 6, 7, 8, 10, 12)),
        "choose (n + 8) 8",
        "orders n",
        "if n < 100 then 0 else (recfun spin x = spin x) n",
        "if n < 100 then 0 else (recfun dive x = 1 + dive x) n",
        "if n < 100 then 0 else loop 9000 / 0",
    ],
}


class Classes(CommandCase):
    def measure(self, body, *words):
        return self.json("growth", "-", "f", *words, input=f"{LIBRARY}f n = {body}\n")

    def assertFamily(self, form):
        wrong = {}
        for wanted, bodies in FAMILY.items():
            allowed = [wanted[:-1], "unknown"] if wanted.endswith("?") else [wanted]
            for body in bodies:
                if (found := self.measure(form.format(body))["class"]) not in allowed:
                    wrong[body] = f"{found}, not {wanted}"
        self.assertEqual(wrong, {})

    def test_the_family(self):
        self.assertFamily("{}")

    def test_a_fixed_cost_changes_nothing(self):
        self.assertFamily("loop 5000 + ({})")

    def test_a_fixed_cost_that_takes_most_of_the_budget(self):
        self.assertEqual(self.measure("loop 500000 + fib n")["class"], "exponential")
        self.assertEqual(self.measure("loop 500000 + halving log n")["class"], "unknown")

    def test_a_stopped_run_refutes_a_formula(self):
        self.assertIsNone(self.measure("if n < 40 then 0 else fib n")["formula"])
        self.assertEqual(self.measure("loop n", "--max-steps", "9000")["formula"], "17n + 20")


SHAPES = """
data Tree a = Leaf | Node (Tree a) a (Tree a)
data Rose = Rose String [Rose]
member :: Ord a => a -> Tree a -> Bool
member _ Leaf = False
member x (Node l y r) = x == y || member x (if x < y then l else r)
labels (Rose s children) = s ++ concatMap labels children
keep p flag xss = if flag then map (filter p) xss else []
ordered le xs = and (zipWith le xs (tail xs))
xs +++ ys = zip xs ys
"""


class Inputs(CommandCase):
    def measure(self, name, *words):
        return self.json("growth", "-", name, "--max-steps", "20000", *words, input=SHAPES)

    def test_each_call_runs_and_costs_its_point_besides_its_arguments(self):
        def steps(expression, machine):
            words = ["-e", expression, "--machine", machine]
            return self.json("run", "-", *words, input=SHAPES)["steps"]

        for name in ["member", "labels", "keep", "ordered", "(+++)"]:
            for machine in ["c", "e"]:
                point = self.measure(name.strip("()"), "--machine", machine)["points"][2]
                # A function that ignores as many arguments pays the same to make them.
                count = len(point["sizes"])
                ignore = "(\\" + "_ " * count + "-> 0)"
                making = steps(point["call"].replace(name, ignore, 1), machine)
                making -= steps(ignore + " 0" * count, machine)
                self.assertEqual(steps(point["call"], machine), point["steps"] + making, point)

    def test_a_point_has_the_size_of_each_argument(self):
        def sizes(name):
            return [tuple(size.values()) for size in self.measure(name)["points"][4]["sizes"]]

        self.assertEqual(sizes("member")[1], (5, 5, 0))
        self.assertEqual(sizes("keep"), [(0, 0, 0), (0, 0, 0), (5, 5, 5)])
        self.assertEqual(sizes("labels"), [(5, 5, 5)])
