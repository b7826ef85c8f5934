"""Bounds where they are shown: over measured growth, in annotations, and after a stopped run."""
import re
import xml.etree.ElementTree

from case import EXAMPLES, FIB, CommandCase

SMALL = ["--max-steps", "50000"]
MERGESORT = EXAMPLES / "mergesort.mx"


class Plots(CommandCase):
    def test_the_bound_is_at_or_above_each_point(self):
        for file, name in [
            ("mergesort", "msort"),
            ("mergesort", "merge"),
            ("bubblesort", "bsort"),
            ("fib", "fib"),
            ("trees", "insert"),
            ("trees", "flatten"),
        ]:
            for point in self.json("growth", EXAMPLES / f"{file}.mx", name, *SMALL)["points"]:
                self.assertLessEqual(point["steps"], point["atMost"], name)

    def test_an_exact_bound_goes_through_them(self):
        for file, name in (MERGESORT, "split"), (self.file("f xss = concat xss\n"), "f"):
            points = self.json("growth", file, name, *SMALL)["points"]
            self.assertEqual([p["atMost"] for p in points], [p["steps"] for p in points])

    def test_a_bound_in_sizes_that_are_not_measured_is_stated_but_not_drawn(self):
        growth = self.json("growth", self.file("f (xs, ys) = xs ++ ys\n"), "f", *SMALL)
        self.assertTrue(growth["bound"])
        self.assertEqual([p for p in growth["points"] if "atMost" in p], [])

    def curves(self, *words):
        svg = self.mx("growth", *words, "--svg", "-", *SMALL).stdout
        lines = xml.etree.ElementTree.fromstring(svg).findall("{*}polyline")
        return [[tuple(map(int, p.split(","))) for p in c.get("points").split()] for c in lines]

    def assertStraight(self, curve):
        (x0, y0), (x1, y1) = curve[0], curve[-1]
        for x, y in curve:
            self.assertAlmostEqual(y, y0 + (y1 - y0) * (x - x0) / (x1 - x0), delta=3)

    def test_each_scale_straightens_its_own_class(self):
        self.assertStraight(self.curves(MERGESORT, "split", "--scale", "linear")[0])
        self.assertStraight(self.curves(MERGESORT, "split", "--scale", "log-log")[0][5:])
        self.assertStraight(self.curves(self.file(FIB), "fib", "--scale", "log")[0][3:])

    def test_functions_share_a_plot(self):
        words = [MERGESORT, "msort", "--against", "split"]
        words += ["--against", f"{EXAMPLES / 'bubblesort.mx'}:bsort"]
        self.assertEqual(len(self.curves(*words)), 6)
        self.assertIn("msort against split and bsort", self.mx("growth", *words, *SMALL).stdout)
        others = self.json("growth", *words, *SMALL)["against"]
        self.assertEqual([each["name"] for each in others], ["split", "bsort"])

    def test_mistakes_are_named(self):
        for words, status, cause in [
            (["--against", "absent"], 1, "`absent`"),
            (["--against", "absent.mx:f"], 2, "absent.mx"),
            (["--against", "split"] * 4, 2, "at most 4"),
            (["--scale", "square"], 2, "log-log"),
        ]:
            run = self.mx("growth", MERGESORT, "split", *SMALL, *words, status=status)
            self.assertIn(cause, run.stderr)

    def test_a_rival_source_is_not_overwritten(self):
        rival = self.file(FIB)
        words = ["--against", f"{rival}:fib", "--svg", rival]
        self.mx("growth", MERGESORT, "split", *SMALL, *words, status=2)
        self.assertEqual(rival.read_text(), FIB)


class Elsewhere(CommandCase):
    def test_annotations_have_the_class(self):
        self.assertIn("-- O(n log n) | 11 calls", self.mx("annotate", MERGESORT).stdout)

    def test_a_large_forecast_is_rounded_up(self):
        path = self.file(FIB)
        for call in "fib 70", "fib 90", "fib 1000":
            bound = int(self.json("cost", path, "-e", call)["atMost"])
            report = self.mx("run", path, "-e", call, *SMALL, status=1).stderr
            found = re.search(rf"`{call}` needs at most (\d)\.(\d) × 10(\S+) steps", report)
            exponent = int(found[3].translate(str.maketrans("⁰¹²³⁴⁵⁶⁷⁸⁹", "0123456789")))
            said = int(found[1] + found[2]) * 10 ** (exponent - 1)
            self.assertTrue(bound <= said < bound + 10 ** (exponent - 1), (bound, said))
