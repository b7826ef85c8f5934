"""Values and costs as the user types, explicit runs, and settings."""
from case import ENDLESS, EXAMPLES, FIB, SPIN, ServerCase
from client import CAPABLE, EVERYTHING, URI, position, range_of, span

MAIN = FIB + "main = fib 10\n"


class Live(ServerCase):
    def test_values_and_costs_follow_the_text(self):
        client = self.start(MAIN)
        titles = client.settle()
        self.assertEqual(
            " | ".join(titles[:-3]),
            "O(1.62ⁿ) | Int -> Int | 177 calls, 3,354 steps | fib 10 ⇒ 55 › | back | trace",
        )
        self.assertEqual(titles[-3:], ["▶ C 3,181 steps", "▶ E 3,358 steps", "trace"])
        self.assertEqual(client.labels(), ["⇒ 55 · 3,358 steps"])
        client.change("1", span(1, 12, 1, 13))
        client.settle()
        self.assertEqual(client.labels(), ["⇒ 89 · 5,448 steps"])

    def test_the_lenses_go_to_the_next_call_and_back(self):
        client = self.start(MAIN)
        first = client.settle()
        client.request("workspace/executeCommand", client.ask("codeLens")[3]["command"])
        self.assertEqual(client.titles()[:6], [*first[:3], "fib 9 ⇒ 34 ›", "back", "trace"])
        client.request("workspace/executeCommand", client.ask("codeLens")[4]["command"])
        self.assertEqual(client.titles(), first)

    def test_every_lens_is_resolved_and_uses_a_command_of_the_server(self):
        client = self.start((EXAMPLES / "tour.mx").read_text(encoding="utf-8"))
        client.settle()
        used = {lens["command"]["command"] for lens in client.ask("codeLens")}
        self.assertEqual(
            used - {""}, set(client.server["executeCommandProvider"]["commands"]) - {"mx.clear"}
        )

    def test_a_broken_item_keeps_its_row_and_spares_the_others(self):
        client = self.start(MAIN + "other = 1 + 1\n")
        client.settle()

        def rows():
            return {lens["range"]["start"]["line"] for lens in client.ask("codeLens")}

        before = rows()
        client.change(" + (", span(0, 99, 0, 99))
        self.assertEqual(rows(), before)
        self.assertEqual(client.labels(), ["⇒ 2 · 5 steps"])

    def test_a_run_time_error_is_a_diagnostic_where_it_happened(self):
        text = "f n = 1 + 6 / n\nmain = f 0"
        (problem,) = self.start(text).diagnostics(bool)
        self.assertEqual(
            (problem["code"], problem["range"]), ("run-time-error", range_of(text, "6 / n"))
        )

    def test_a_loop_says_where_it_was_and_offers_a_larger_run(self):
        text = "down n = if n == 0 then 0 else down (n - 1)\nmain = down 10000"
        client = self.start(text, settings={"budget": {"liveSteps": 1000}})
        self.assertIn("in `down`", client.diagnostics(bool)[0]["message"])
        self.assertIn("▶ E out of steps: run longer", client.settle())
        command = client.ask("codeLens")[-2]["command"]
        self.assertEqual(
            client.command(command["command"], **command["arguments"][0])["value"], "0"
        )
        self.assertEqual(client.labels(), ["⇒ 0 · E 170,014 steps"])

    def test_a_hundred_endless_loops_delay_nothing(self):
        text = SPIN + "".join(f"a{i} = spin {i}\n" for i in range(100)) + "fine = 6 * 7\n"
        client = self.start(text, settings={"budget.liveSteps": 10**15})
        client.eventually(client.labels, lambda labels: labels == ["⇒ 42 · 5 steps"])
        client.change("8", range_of(text, "7\n", 10))
        client.eventually(client.labels, lambda labels: labels == ["⇒ 48 · 5 steps"])

    def test_a_selection_does_not_wait_for_a_loop_that_cannot_reach_it(self):
        client = self.start(MAIN + SPIN + "spin 0", settings={"budget.liveSteps": 10**15})
        self.assertEqual(client.command("mx.run", range=range_of(MAIN, "n - 2"))["value"], "8")

    def test_a_hint_is_shortened_so_that_its_cost_survives(self):
        client = self.start("é = 3\nr n = if n == 0 then [] else Cons n (r (n - 1))\nr 100")
        client.settle()
        hint = client.ask("inlayHint", range=span(2, 0, 3, 0))[0]
        self.assertEqual(hint["label"], "⇒ [100, 99, 98, 97, 96, 95, … · 2,114 steps")
        self.assertEqual(len(hint["label"]), 43)
        self.assertTrue(hint["tooltip"].endswith("2, 1]"))

    def test_exponentially_shared_values_print_within_a_budget(self):
        doubled = "".join(f"x{i + 1} = [x{i}, x{i}]\n" for i in range(40))
        client = self.start("x0 = 1\n" + doubled)
        client.settle()
        self.assertLess(
            len(client.ask("hover", position=position(40, 0))["contents"]["value"]), 3000
        )

    def test_refresh_goes_only_to_a_client_that_takes_it(self):
        self.start(MAIN).wait_for("workspace/inlayHint/refresh")
        plain = self.start(MAIN, capabilities={})
        plain.settle()
        self.assertEqual([m for m in plain.log if "method" in m and "id" in m], [])

    def test_hover_honours_the_content_format(self):
        text = "-- a <b> `c`\nf a b = a\nmain = 1 `f` 2"
        marked = self.start(text).ask("hover", position=position(1, 0))["contents"]
        plain = self.start(text, capabilities={}).ask("hover", position=position(1, 0))["contents"]
        self.assertEqual((marked["kind"], plain["kind"]), ("markdown", "plaintext"))
        self.assertIn(r"a \<b\> \`c\`", marked["value"])
        self.assertIn("\na <b> `c`", plain["value"])

    def test_the_next_call_changes_the_hints(self):
        text = (EXAMPLES / "mergesort.mx").read_text()
        client = self.start(text)
        client.settle()
        self.assertEqual(client.labels()[2], "⇒ [5, 8, 9] · 370 steps")
        self.assertTrue(client.command("mx.nextCall", range=range_of(text, "msort xs")))
        self.assertIn("msort [5, 8, 9] ⇒ [5, 8, 9] ›", client.titles())
        self.assertEqual(client.labels()[2], "⇒ [5, 9] · 164 steps")
        client.command("mx.previousCall", range=range_of(text, "odds"))
        client.command("mx.previousCall", range=range_of(text, "odds"))
        self.assertIn("msort [1] ⇒ [1] ›", client.titles())


class Runs(ServerCase):
    def test_a_selection_runs_on_each_machine(self):
        client = self.start(MAIN)
        for machine, steps in {"m": 795, "c": 3181, "e": 3358, "e-naive": 3358}.items():
            result = client.command("mx.run", range=range_of(MAIN, "ib 1"), machine=machine)
            wanted = {
                "status": "value",
                "machine": machine,
                "type": "Int",
                "value": "55",
                "steps": steps,
            }
            self.assertEqual(result, {**result, **wanted, "range": range_of(MAIN, "fib 10")})

    def test_a_selection_is_offered_on_the_row_that_is_there(self):
        text = "main =\n  1 + 2 * 3"
        client = self.start(text)
        client.notify(
            "mx/selection", {"textDocument": {"uri": URI}, "range": range_of(text, "2 * 3")}
        )
        lenses = client.ask("codeLens")
        self.assertEqual({lens["range"]["start"]["line"] for lens in lenses}, {0})
        (run,) = [
            lens["command"]
            for lens in lenses
            if lens["command"]["title"].endswith("selection on C")
        ]
        self.assertEqual(client.command("mx.run", **run["arguments"][0])["value"], "6")

    def test_a_code_action_runs_a_selection(self):
        client = self.start(MAIN)
        action = client.ask("codeAction", range=range_of(MAIN, "10"), context={"diagnostics": []})[
            0
        ]
        self.assertEqual(action["title"], "Run selection on C")
        self.assertEqual(client.request("workspace/executeCommand", action["command"])["steps"], 1)

    def test_a_pin_follows_edits_recomputes_and_clears(self):
        text = "k = 3\nmain = 1 + k * 2"
        client = self.start(text, settings={"hints": {"values": False}})
        client.command("mx.run", range=range_of(text, "k * 2"), machine="c")
        self.assertEqual(client.labels(), ["k * 2 ⇒ 6 · C 5 steps"])
        client.change("\nk = 40\nmain = 1 + k * 2")
        self.assertIn("k * 2 ⇒ 80 · C 5 steps", client.settle())
        client.change("1", span(2, 16, 2, 16))
        client.settle()
        (hint,) = client.ask("inlayHint", range=EVERYTHING)
        self.assertEqual(
            (hint["label"], hint["position"]), ("k * 21 ⇒ 840 · C 5 steps", position(2, 17))
        )
        clear = client.ask("codeLens")[-1]["command"]
        client.request("workspace/executeCommand", clear)
        self.assertEqual(client.labels(), [])

    def test_a_client_that_marks_pins_is_told_where_they_are(self):
        text = "a = 1 + 2\nb = 3"
        client = self.start(text, capabilities={**CAPABLE, "experimental": {"mxPins": True}})
        for machine in "ce":
            client.command("mx.run", range=range_of(text, "1 + 2"), machine=machine)
        client.change("\n", span(0, 0, 0, 0))
        client.settle()
        client.wait_for("mx/pins", lambda pins: pins["version"] == 2)
        client.command("mx.clear")
        client.wait_for("mx/pins", lambda pins: not pins["ranges"])
        self.assertEqual(
            [(pins["uri"], pins["version"], pins["ranges"]) for pins in client.sent("mx/pins")],
            [(URI, 1, [span(0, 4, 0, 9)]), (URI, 2, [span(1, 4, 1, 9)]), (URI, 2, [])],
        )

    def test_a_marked_pin_that_ends_its_line_is_named_only_among_other_hints(self):
        client = self.start(MAIN, capabilities={**CAPABLE, "experimental": {"mxPins": True}})
        client.command("mx.run", range=range_of(MAIN, "fib (n - 2)"), machine="e")
        self.assertEqual(client.labels()[0], "⇒ 21 · E 1,272 steps")
        client.command("mx.run", range=range_of(MAIN, "n < 2"), machine="e")
        self.assertIn("fib (n - 2) ⇒ 21", " ".join(client.labels()))
        client.command("mx.run", range=range_of(MAIN, "10"), machine="e")
        self.assertRegex(client.labels()[-1], r"^\| 10 ⇒ 10")

    def test_pins_that_agree_are_one_result_at_the_end_of_the_line(self):
        client = self.start(MAIN)
        for machine in "ec":
            client.command("mx.run", range=range_of(MAIN, "fib (n - 1)"), machine=machine)
        both = "fib (n - 1) ⇒ 34 · C 1,961 · E 2,070 steps"
        hint = client.ask("inlayHint", range=EVERYTHING)[0]
        self.assertEqual((hint["label"], hint["position"]), (both, position(0, len(FIB) - 1)))
        self.assertEqual(client.titles()[:4], ["fib 10 ⇒ 55 ›", "trace", both, "clear"])
        clear = client.ask("codeLens")[3]["command"]
        client.command("mx.run", range=range_of(MAIN, "n - 1"), machine="c")
        self.assertEqual(client.labels()[:2], ["fib (n - 1) ⇒ 34", "| n - 1 ⇒ 9"])
        client.request("workspace/executeCommand", clear)
        self.assertEqual(client.labels()[0], "n - 1 ⇒ 9 · C 5 steps")

    def test_pins_that_disagree_stay_apart(self):
        client = self.start("main = let x = 1 in let f = \\u -> x in let x = 2 in f 0")
        for machine in ["e", "e-naive"]:
            client.command("mx.run", machine=machine)
        self.assertEqual([label[:3] for label in client.labels()], ["⇒ 1", "⇒ 2"])

    def test_tracing_a_function_traces_the_call_that_it_shows(self):
        client = self.start(MAIN + "unused n = n")
        client.settle()
        client.command("mx.nextCall", range=span(0, 0, 0, 0))
        for machine, steps in {"c": 1952, "e": 2060}.items():
            page = client.request(
                "mx/trace",
                {"textDocument": {"uri": URI}, "range": span(0, 0, 0, 3), "machine": machine},
            )
            self.assertEqual(page["title"], "fib 9")
            self.assertEqual((page["outcome"]["value"], page["outcome"]["steps"]), ("34", steps))
        uncalled = {"textDocument": {"uri": URI}, "range": span(2, 0, 2, 6)}
        self.assertFails(-32803, client.request, "mx/trace", uncalled)

    def test_each_trace_lens_traces_the_call_beside_it(self):
        text = "f n =\n  let g x = x + n;\n      h = recfun r y = y * n\n  in g 1 + h 2\nf 5"
        client = self.start(text)
        client.settle()
        traced = []
        for lens in client.ask("codeLens"):
            if lens["command"]["title"] == "trace":
                where = lens["command"]["arguments"][0]["range"]
                page = client.request("mx/trace", {"textDocument": {"uri": URI}, "range": where})
                traced.append((page["title"], page["outcome"]["value"]))
        self.assertEqual(traced, [("f 5", "16"), ("g 1", "6"), ("h 2", "10"), ("f 5", "16")])

    def test_a_pin_goes_with_its_text(self):
        client = self.start("a = 1 + 2\nb = 3")
        client.command("mx.run", range=span(0, 4, 0, 9))
        client.change("", span(0, 0, 1, 0))
        self.assertNotIn("clear", client.settle())

    def test_local_variables_come_from_the_call_being_shown(self):
        client = self.start(MAIN)
        result = client.command("mx.run", range=range_of(MAIN, "fib (n - 2)"), machine="c")
        self.assertEqual((result["value"], result["call"]), ("21", "n = 10"))
        client.command("mx.nextCall", range=span(0, 0, 0, 0))
        client.eventually(
            client.titles, lambda t: {"fib (n - 2) ⇒ 13 · C 737 steps", "fib 9 ⇒ 34 ›"} <= set(t)
        )

    def test_a_variable_that_was_never_reached_is_named(self):
        result = self.start(FIB).command("mx.run", range=range_of(FIB, "n - 2"))
        self.assertEqual(result["status"], "error")
        self.assertRegex(result["message"], "`n` has no value.*calls `fib`")

    def test_a_run_reports_progress_and_can_be_cancelled(self):
        client = self.start(SPIN + "main = spin 0", settings=ENDLESS)
        run = client.start_command("mx.run")
        client.wait_for("$/progress", lambda p: p["value"]["kind"] == "report")
        self.assertIn("spin ::", client.ask("hover", position=position(0, 0))["contents"]["value"])
        client.notify("$/cancelRequest", {"id": run})
        client.notify("$/cancelRequest", {"id": run})
        self.assertFails(-32800, client.finish, run)
        client.wait_for("$/progress", lambda p: p["value"]["kind"] == "end")
        self.assertNotIn("clear", client.titles())

    def test_its_progress_cancels_it_too(self):
        client = self.start(SPIN + "main = spin 0", settings=ENDLESS)
        params = {"command": "mx.run", "arguments": [{"uri": URI}], "workDoneToken": "mine"}
        run = client.start("workspace/executeCommand", params, id="a string")
        self.assertEqual(client.wait_for("$/progress")["token"], "mine")
        client.notify("window/workDoneProgress/cancel", {"token": "mine"})
        self.assertFails(-32800, client.finish, run)

    def test_an_edit_cancels_a_run_and_its_pin_starts_again(self):
        client = self.start(SPIN + "main = spin 0", settings=ENDLESS)
        run = client.start_command("mx.run")
        client.change("n + 7", span(0, 9, 0, 99))
        self.assertFails(-32801, client.finish, run)
        self.assertIn("main ⇒ 7 · E 11 steps", client.settle())

    def test_more_runs_than_may_go_at_once_wait_their_turn(self):
        client = self.start(
            SPIN + "".join(f"spin {i}\n" for i in range(4)) + "1 + 1", settings=ENDLESS
        )
        runs = [client.start_command("mx.run", range=span(i, 0, i, 9)) for i in range(1, 6)]
        client.notify("$/cancelRequest", {"id": runs[0]})
        self.assertEqual(client.finish(runs[4])["value"], "2")


class Settings(ServerCase):
    def test_they_apply_without_a_restart(self):
        client = self.start(MAIN)
        client.configure(machine="c")
        self.assertIn("177 calls, 3,177 steps", client.settle())
        self.assertEqual(client.labels(), ["⇒ 55 · 3,181 steps"])
        client.configure(budget={"liveSteps": 100}, deriveCosts=False)
        client.settle()
        self.assertEqual(client.labels(), ["✗ still in fib · 100 steps"])
        client.configure(hints={"values": False, "types": True})
        client.settle()
        self.assertEqual(client.labels(), [":: Int -> Int", ":: Int"])

    def test_they_are_asked_for(self):
        capabilities = {**CAPABLE, "workspace": {"configuration": True}}
        client = self.start("main = if True then 1 else 2", capabilities=capabilities)
        client.configuration = {"dimUnreached": True}
        (dimmed,) = client.diagnostics(bool)
        self.assertEqual((dimmed["tags"], dimmed["range"]), ([1], span(0, 27, 0, 28)))

    def test_e_tail_can_be_the_machine_that_is_shown(self):
        loop = "loop n = if n < 2 then 0 else let m = n - 1 in loop m"
        text = loop + "\nmain = loop 3"
        client = self.start(text, settings={"machine": "e-tail"})
        client.settle()
        self.assertIn("⇒ 0 · 52 steps", client.labels())
        self.assertIn("▶ E-tail 52 steps", client.titles())
        # A selection borrows its variables at a step of e-tail's run, which E would number apart.
        client.command("mx.nextCall", range=range_of(text, "loop n"))
        self.assertEqual(client.command("mx.run", range=range_of(text, "n - 1"))["value"], "1")

    def test_a_bad_one_is_named_and_ignored(self):
        client = self.start(MAIN, settings={"machine": "c"})
        client.configure(machine="m")
        self.assertIn("mx.machine", client.wait_for("window/showMessage")["message"])
        client.settle()
        self.assertEqual(client.labels(), ["⇒ 55 · 3,181 steps"])

    def test_a_memory_budget_stops_one_item_alone(self):
        client = self.start(
            "f n = 1 + f n\na = f 0\nb = 2", settings={"budget": {"liveMemoryMiB": 2}}
        )
        client.settle()
        self.assertEqual(client.labels(), ["✗ stack only grows: f 0", "⇒ 2 · 1 step"])
