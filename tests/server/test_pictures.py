"""What the stepper draws: pictures, the machines side by side, and the whole run."""
import random

from case import EXAMPLES, FIB, ServerCase
from client import CAPABLE, URI, range_of

CLOSURE = "main = (recfun f x = recfun g y = x) 3 4"
WRONG = "main = let add = (let x = 3 in \\y -> x + y); x = 100 in add 5 + 0 * x"
RAISE = "f n = if n == 0 then raise 7 else 1 + f (n - 1)\nmain = try f 2 handle x => x"
EVERY_FORM = """
data T = T Int Int Int
main = letrec odd n = n /= 0 && not (odd (n - 1)) in
  let (a, b) = (odd 1, [1] == [1]) in
  case T 1 2 (try 3 handle x => x) of
    T p _ q -> (show [p], a, b, try 1 + (\\z -> raise z) q handle e => e)
"""
MACHINES = ["m", "c", "e", "e-tail", "e-naive"]


def text(phrase, mark="text"):
    return "".join(piece["text"] for piece in phrase if mark in piece)


def stack(picture):
    return [
        (call.get("title"), [text(frame["phrase"]) for frame in call["frames"]])
        for call in picture["calls"]
    ]


def boxes(picture):
    return {
        box["name"]: (
            box["extends"],
            [f"{b['name']} = {text(b['value'])}" for b in box["bindings"]],
        )
        for box in picture["environments"]
    }


class Traced(ServerCase):
    def trace(self, source):
        self.client = self.start(
            source, capabilities={**CAPABLE, "experimental": {"mxViews": True}}
        )
        self.client.command("mx.trace")

    def page(self, **params):
        return self.client.ask("mx/trace", notation="source", neighbours=0, **params)

    def picture(self, step, machine="e", **params):
        return self.page(step=step, machine=machine, picture=True, **params)["current"]["picture"]


class Pictures(Traced):
    def test_a_call_extends_the_environment_of_its_closure(self):
        self.trace(CLOSURE)
        picture = self.picture(11)
        self.assertEqual(
            boxes(picture),
            {
                "η₂": (1, ["y = 4", "g = ⟨⟨η₁, recfun g y = x⟩⟩"]),
                "η₁": (0, ["x = 3", "f = ⟨⟨•, recfun f x = recfun g y = x⟩⟩"]),
            },
        )
        self.assertEqual([box["new"] for box in picture["environments"]], [True, False])
        self.assertEqual(stack(picture), [("g 4", ["•"])])
        self.assertIn("adds g and y = 4 to the closure's η₁", text(picture["sentence"]))
        self.assertEqual(self.picture(12)["environments"][1]["bindings"][0]["role"], "read")

    def test_names_outlast_collections(self):
        self.trace(
            "loop n = if n == 0 then 0 else loop (n - 1)\nmain = let a = 7 in loop 20000 + a"
        )
        last = self.page(move="end")["current"]["step"]
        self.assertEqual(boxes(self.picture(last - 2)), {"η₁": (0, ["a = 7"])})
        deep = self.picture(300_000, move="call")
        number = deep["environment"]
        self.assertEqual(stack(deep)[0][0], f"loop {20002 - number}")
        self.assertEqual(
            [call["frames"][0]["phrase"][0]["environment"] for call in deep["calls"]],
            list(range(number - 1, number - 65, -1)),
        )

    def test_a_definition_brings_its_environments(self):
        self.trace("add x y = x + y\ninc = add 1\nmain = inc 2")
        self.assertEqual(
            boxes(self.picture(0, move="call")), {"η₂": (1, ["y = 2"]), "η₁": (0, ["x = 1"])}
        )

    def test_frames_are_grouped_by_call_as_an_exception_unwinds(self):
        self.trace(RAISE)
        handler = (None, ["try □ handle x => x"])
        for machine, expected in {
            "e": [("f 0", ["η₂"]), ("f 1", ["1 + □", "η₁"]), ("f 2", ["1 + □", "•"]), handler],
            "c": [("f", ["1 + □"]), ("f", ["1 + □"]), handler],
        }.items():
            states = self.client.ask("mx/trace", machine=machine, neighbours=99)["states"]
            step = next(state["step"] for state in states if state["rule"] == "raise")
            picture = self.picture(step, machine)
            self.assertEqual((picture["mode"], stack(picture)), ("raise", expected))
            self.assertEqual(text(picture["popped"]["phrase"]), "raise □")

    def test_substitutions_and_redexes_are_marked(self):
        self.trace("main = let a = 1 in (\\b -> a + b * b) 2 - 5")
        self.assertEqual(text(self.picture(0, "c", move="call")["control"], "changed"), "22")
        term = self.picture(2, "m")["control"]
        self.assertEqual(
            [text(term), text(term, "changed"), text(term, "redex")],
            ["1 + 2 * 2 - 5", "1 + 2 * 2", "2 * 2"],
        )

    def test_text_that_looks_like_a_mark_stays_text(self):
        self.trace('main = "\\1\\2\\3\\4"')
        self.assertEqual(len(self.picture(0)["control"]), 1)

    def test_every_step_has_a_rule_and_a_sentence_and_every_name_a_box(self):
        self.trace(EVERY_FORM)
        for machine in MACHINES:
            for step in range(1, self.page(machine=machine, move="end")["current"]["step"] + 1):
                picture = self.picture(step, machine)
                self.assertRegex(text(picture["sentence"]), r"^(?!.*\(null\)).{9,}\.$")
                self.assertNotRegex("".join(picture["rule"].values()), "[@^~]")
                phrases = [f["phrase"] for call in picture["calls"] for f in call["frames"]]
                named = {p.get("environment") for x in [picture["control"], *phrases] for p in x}
                self.assertLessEqual(
                    named - {None}, {box["number"] for box in picture["environments"]}
                )


class WholeRuns(Traced):
    def test_the_timeline_has_each_depth(self):
        self.trace((EXAMPLES / "mergesort.mx").read_text("utf-8"))
        overview = self.page(overview=True)["overview"]
        stride, depths = overview["stride"], overview["depths"]
        self.assertEqual(len(depths), overview["steps"] // stride + 1)
        self.assertEqual(max(depths), overview["outcome"]["peakStack"])
        for index in range(0, len(depths), 50):
            steps = range(index * stride, (index + 1) * stride)
            self.assertEqual(
                depths[index], max(self.page(step=s)["current"]["depth"] for s in steps)
            )

    def test_finding_source_wraps_round(self):
        source = FIB + "main = if True then fib 2 else 99"
        self.trace(source)
        base, steps = range_of(source, "n", 3), [0]
        for _ in range(3):
            current = self.page(step=steps[-1], find=base)["current"]
            self.assertEqual((current["range"], current["returning"]), (base, False))
            steps.append(current["step"])
        self.assertTrue(steps[3] == steps[1] < steps[2])
        self.assertEqual(self.page(find=range_of(source, "fib"))["current"]["rule"], "call")
        missed = self.page(step=5, find=range_of(source, "99"))
        self.assertEqual((missed["found"], missed["current"]["step"]), (False, 5))

    def test_side_by_side_shows_the_steps_that_map_to_none(self):
        self.trace(CLOSURE)
        lockstep = self.page(step=7, lockstep=1)["lockstep"]
        self.assertEqual(lockstep["machines"], ["e", "c", "m"])
        self.assertEqual(
            [[cell and cell["step"] for cell in row] for row in lockstep["rows"]],
            [[6, 6, 1], [7, 7, None], [8, None, None]],
        )

    def test_e_naive_says_where_it_loses_a_binding(self):
        self.trace(WRONG)
        overview = self.page(machine="e-naive", overview=True)["overview"]
        self.assertEqual(
            (overview["outcome"]["value"], overview["expected"]["value"]), ("105", "8")
        )
        step = overview["wrongStep"]
        (binding,) = self.picture(step, "e-naive")["environments"][0]["bindings"]
        self.assertEqual((binding["name"], binding["role"]), ("x", "lost"))
        failure = self.page(machine="e-naive", step=step, lockstep=3)["lockstep"]["failure"]
        self.assertEqual((failure["step"], failure["machine"]), (step, "e-naive"))

    def test_side_by_side_far_into_a_run_agrees_with_the_rows_from_the_start(self):
        self.trace(RAISE.replace("f 2", "f 70"))
        for machine in ["e", "e-tail", "c"]:
            whole = self.page(machine=machine, step=1400, lockstep=450)["lockstep"]
            far = self.page(machine=machine, step=1400, lockstep=1)["lockstep"]
            self.assertEqual((far["rows"], far.get("failure")), (whole["rows"][449:452], None))


class Following(Traced):
    SOURCE = "f n =\n  let m = n * 2\n  in if n == 0 then m else 1 + f (n - 1)\nmain = f 40"

    def go_to_call(self, calls, machine="e"):
        step = 0
        for _ in range(calls):
            step = self.page(step=step, machine=machine, move="call")["current"]["step"]
        return self.page(step=step, machine=machine, follow=True)

    def hint_on_m(self):
        self.client.settle()
        return [label.split(" ·")[0] for label in self.client.labels()][:-1][:1]

    def test_hints_show_the_call_that_the_stepper_is_in_until_it_ends(self):
        self.trace(self.SOURCE)
        for calls, machine in [(3, "e"), (4, "c"), (5, "m"), (6, "e-tail")]:
            self.go_to_call(calls, machine)
            self.assertEqual(self.hint_on_m(), [f"⇒ {2 * (41 - calls)}"], machine)
        self.client.notify("mx/traceEnd", {"textDocument": {"uri": URI}})
        self.assertEqual(self.hint_on_m(), ["⇒ 80"])

    def test_a_call_that_was_not_recorded_hides_the_hints_of_others(self):
        self.trace(self.SOURCE)
        self.go_to_call(36)
        self.assertEqual(self.hint_on_m(), [])
        self.assertIn("see the stepper for this call", self.client.titles())

    def test_a_trace_of_a_function_keeps_to_its_call(self):
        self.trace(self.SOURCE)
        self.client.command("mx.trace", range=range_of(self.SOURCE, "f"))
        self.go_to_call(2)
        self.assertEqual((self.hint_on_m(), self.page()["title"]), (["⇒ 76"], "f 40"))
        self.client.command("mx.trace", range=range_of(self.SOURCE, "f"))
        self.assertEqual(self.page()["title"], "f 38")


class FarIntoARun(Traced):
    SOURCE = """
scale = let k = 3 in \\x -> k * x
big = 2 ^ 80
total 0 sum = sum
total n sum = total (n - 1) (sum + try risky n handle e => e)
risky n = if even n then raise n else length [scale x + big | x <- [1 .. 4]]
main = total 700 0
"""
    MOVES = ["forward", "back", "back", "over", "call", "stay"]

    def forget(self):
        self.client.notify("mx/traceEnd", {"textDocument": {"uri": URI}})

    def page_and_lenses(self, **params):
        page = self.page(picture=True, follow=True, lockstep=2, **params)
        page.pop("outcome", None)
        return page, self.client.titles()

    def walk(self, machine):
        generator = random.Random(1)
        step = 24_000
        for _ in range(12):
            step += generator.choice([0, 0, 1, -40, 3_000, -3_000, 22_000])
            yield {"machine": machine, "step": step, "move": generator.choice(self.MOVES)}

    def test_a_page_does_not_depend_on_the_pages_before_it(self):
        self.trace(self.SOURCE)
        self.client.eventually(self.client.titles, lambda titles: "O(…)" not in titles)
        for machine in ["m", "c", "e", "e-tail"]:
            in_turn = [self.page_and_lenses(**params) for params in self.walk(machine)]
            self.assertGreater(in_turn[0][0]["current"]["step"], 23_000)
            for params, expected in zip(self.walk(machine), in_turn):
                self.forget()
                self.assertEqual(self.page_and_lenses(**params), expected, params)

    def test_an_edit_is_traced_and_not_the_run_before_it(self):
        self.trace(self.SOURCE)
        before = self.page(step=30_000)["outcome"]["value"]
        self.client.change("8", range_of(self.SOURCE, "4"))
        after = self.page(step=30_000)["outcome"]["value"]
        self.assertEqual(int(after) - int(before), 350 * 4)
