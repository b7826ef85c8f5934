"""Derived costs in lenses, hover, hints and their view, and the plots that draw them."""
import xml.etree.ElementTree

from case import EXAMPLES, FIB, ServerCase
from client import CAPABLE, URI, position, range_of, span

MERGESORT = (EXAMPLES / "mergesort.mx").read_text()
BUBBLESORT = (EXAMPLES / "bubblesort.mx").read_text()
DOWN = "down n = if n == 0 then 0 else down (n - 1)\n"
AGAIN = "again xs = if null xs then 0 else again (reverse xs)\n"
DRAWING = {**CAPABLE, "experimental": {"mxViews": True, "mxCostView": True}}
SMALL = {"budget": {"liveSteps": 10**5}}


def classes(client):
    return [title for title in client.settle() if title.startswith("O(")]


def hover(client, line, character):
    client.settle()
    return client.ask("hover", position=position(line, character))["contents"]["value"]


class Lenses(ServerCase):
    def test_the_class_leads_the_row(self):
        client = self.start(MERGESORT)
        self.assertEqual(classes(client), ["O(n log n)", "O(n)", "O(n + m)"])
        first = client.ask("codeLens")[0]["command"]
        self.assertEqual((first["title"], first["command"]), ("O(n log n)", "mx.cost"))
        self.assertEqual(classes(self.start(BUBBLESORT)), ["O(n²)", "O(n)"])

    def test_it_follows_an_edit_to_what_the_function_calls(self):
        text = "work n = n\neach n = if n == 0 then 0 else work n + each (n - 1)\n"
        client = self.start(text)
        self.assertEqual(classes(client), ["O(1)", "O(n)"])
        client.change("if n == 0 then 0 else work (n - 1)", span(0, 9, 0, 10))
        self.assertEqual(classes(client), ["O(n)", "O(n²)"])

    def test_it_follows_a_signature(self):
        text = "same x y = x == y\n"
        client = self.start("same :: Int -> Int -> Bool\n" + text)
        self.assertEqual(classes(client), ["O(1)"])
        client.change("same :: [Int] -> [Int] -> Bool\n" + text)
        self.assertNotEqual(classes(client), ["O(1)"])

    def test_an_edit_keeps_the_classes_that_it_cannot_affect(self):
        client = self.start(FIB + DOWN, settings={"budget": {"liveSteps": 10**15}})
        known = classes(client)
        # No derivation can start while this runs.
        client.change("up n = n + 1\nspin n = spin n\nmain = spin 0\n" + FIB + DOWN)
        shown = [title for title in client.titles() if title.startswith("O(")]
        self.assertEqual(shown, ["O(…)", "O(…)", *known])

    def test_a_client_that_saw_none_is_asked_to_look_again(self):
        client = self.start(
            DOWN + "main = down (-1)\n", settings={"budget": {"liveSteps": 10**15}}
        )
        self.assertEqual(client.titles()[0], "O(…)")
        client.configure(budget={"liveSteps": 1000})
        while client.titles()[0] != "O(n)":
            while client.receive().get("method") != "workspace/codeLens/refresh":
                pass

    def test_without_a_bound_it_keeps_its_place(self):
        client = self.start(AGAIN)
        self.assertEqual(classes(client), ["O(?)"])
        self.assertRegex(hover(client, 0, 1), "line 1: .*`again \\(reverse xs\\)`.* measured")

    def test_a_setting_turns_it_off(self):
        client = self.start(DOWN, settings={"deriveCosts": False})
        self.assertEqual(classes(client), [])
        self.assertNotIn("proved", hover(client, 0, 1))
        client.configure(deriveCosts=True)
        self.assertEqual(classes(client), ["O(n)"])


class Hover(ServerCase):
    def test_it_has_the_formula_for_the_machine_shown(self):
        client = self.start(DOWN)
        for machine in "e", "c", "e-tail":
            client.configure(machine=machine)
            cost = client.command("mx.cost", name="down")
            text = hover(client, 0, 1)
            self.assertEqual(cost["machine"], machine)
            self.assertIn(f"T(n) = {cost['bound']} steps, where n is the value of `n`", text)
            self.assertIn("assuming n ≥ 0", text)
            self.assertIn(cost["recurrence"], text)


class Forecasts(ServerCase):
    def test_a_run_over_budget_says_what_it_would_take(self):
        client = self.start(FIB + "main = fib 90\n", settings=SMALL)
        needs = r"needs at most \d\.\d × 10²⁰ steps"
        client.diagnostics(lambda found: found and "`fib 90` needs" in found[0]["message"])
        self.assertRegex(client.labels()[-1], f"^✗ {needs}$")
        self.assertRegex(hover(client, 1, 1), f"`fib 90` {needs}")

    def test_an_exact_one_is_what_the_run_takes(self):
        client = self.start(DOWN + "main = down 50000\n", settings=SMALL)
        label = client.eventually(client.labels, lambda found: found and "needs" in found[-1])[-1]
        self.assertEqual(label, f"✗ needs {client.command('mx.run')['steps']:,} steps")

    def test_a_call_inside_is_named_unless_it_may_not_be_made(self):
        text = FIB + "a = if down (-1) == 0 then fib 80 else 0\nb = 1 + fib 40\n" + DOWN
        client = self.start(text, settings=SMALL)
        a, b = client.diagnostics(lambda found: len(found) == 2 and "needs" in found[1]["message"])
        self.assertNotIn("needs", a["message"])
        self.assertIn("`fib 40` needs at most", b["message"])


class View(ServerCase):
    def test_each_recursive_term_is_at_its_call(self):
        client = self.start(MERGESORT, capabilities=DRAWING)
        cost = client.command("mx.cost", range=range_of(MERGESORT, "msort xs"))
        self.assertEqual(client.wait_for("mx/showCost"), cost)
        self.assertEqual(
            [term["range"] for term in cost["cases"][-1]["terms"] if term["recursive"]],
            [range_of(MERGESORT, "msort odds"), range_of(MERGESORT, "msort evens")],
        )
        lines = MERGESORT.splitlines()
        self.assertEqual([each["text"] for each in cost["source"]], lines[2:9])
        self.assertRegex(cost["text"], r"left = msort odds +│ \+ T\(⌈n/2⌉\)")

    def test_the_obstacle_is_placed_and_measurement_offered(self):
        cost = self.start(AGAIN, capabilities=DRAWING).command("mx.cost", name="again")
        self.assertEqual(cost["range"], range_of(AGAIN, "again (reverse xs)"))
        self.assertTrue(cost["measurable"])

    def test_a_view_can_follow_an_edit_without_being_shown_again(self):
        client = self.start(DOWN, capabilities=DRAWING)
        client.change("div n 2", range_of(DOWN, "n - 1"))
        self.assertEqual(client.ask("mx/cost", name="down")["class"], "log n")
        self.assertEqual(client.sent("mx/showCost"), [])

    def test_other_clients_get_text(self):
        client = self.start(DOWN, capabilities={"experimental": {"mxViews": True}})
        client.command("mx.cost", name="down")
        self.assertRegex(
            client.wait_for("window/showMessage")["message"], r"^down: O\(n\).* is in "
        )

    def test_what_is_no_function_is_refused(self):
        client = self.start("main = 1\n", capabilities=DRAWING)
        client.command("mx.cost", name="main")
        self.assertIn("not a function", client.wait_for("window/showMessage")["message"])
        self.assertFails(-32803, client.command, "mx.cost")


class Plots(ServerCase):
    def test_functions_of_two_files_share_one(self):
        client = self.start(BUBBLESORT, capabilities=DRAWING, settings=SMALL)
        client.open(MERGESORT, "file:///m.mx")
        bsort = client.command("mx.growth", name="bsort")
        msort = client.command("mx.growth", name="msort", uri="file:///m.mx")
        [earlier] = msort["earlier"]
        self.assertEqual((earlier["name"], earlier["uri"], earlier["shown"]), ("bsort", URI, False))
        both = client.request("mx/plot", {"against": [earlier["id"]], "scale": "log"})
        self.assertEqual(both["headline"], "msort against bsort")
        svg = xml.etree.ElementTree.fromstring(both["svg"])
        self.assertEqual(len(svg.findall("{*}circle")), len(bsort["points"] + msort["points"]))
        self.assertEqual(len(svg.findall("{*}polyline[@stroke-dasharray]")), 2)

    def test_the_latest_four_are_kept_once_each(self):
        text = "".join(DOWN.replace("down", name) for name in "abcde")
        client = self.start(text, capabilities=DRAWING, settings={"budget": {"liveSteps": 500}})
        for name in "abcdec":
            plot = client.command("mx.growth", name=name)
        self.assertEqual([each["name"] for each in plot["earlier"]], ["e", "d", "b"])

    def test_a_bad_request_is_explained(self):
        client = self.start()
        self.assertFails(-32803, client.request, "mx/plot", {})
        self.assertIn("log-log", self.assertFails(-32602, client.request, "mx/plot", {"scale": 3}))
