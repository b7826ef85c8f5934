"""Clients differ in how they give settings, and in what they can take."""
from case import ENDLESS, SPIN, ServerCase
from client import CAPABLE, URI, frame, position, range_of, span

PULLING = {"workspace": {"configuration": True}}


class Settings(ServerCase):
    def machine(self, client):
        client.synchronise()
        return client.command("mx.run")["machine"]

    def test_a_number_of_any_size_gets_one_warning(self):
        client = self.start("1", capabilities=PULLING, settings={"budget.runSteps": 10**19})
        client.configuration = {"budget": {"runSteps": 10**400}}
        self.assertEqual(self.machine(client), "e")
        push = b'{"settings": {"machine": "c", "budget.liveMemoryMiB": -1e999}}'
        client.write(frame(b'{"method": "workspace/didChangeConfiguration", "params": %s}' % push))
        self.assertEqual(self.machine(client), "c")
        self.assertEqual(
            [m["message"] for m in client.sent("window/showMessage") if m["type"] == 2],
            [
                "mx: the setting mx.budget.runSteps is too large, "
                "so 9,000,000,000,000,000 is used.",
                "mx: the setting mx.budget.liveMemoryMiB must be a number from 1 up, "
                "so it is ignored.",
            ],
        )

    def test_dots_and_nesting_may_be_mixed(self):
        client = self.start("1 + 2")
        for steps, settings in enumerate(
            [
                {"mx.budget.runSteps": 1},
                {"mx.budget": {"runSteps": 2}},
                {"mx": {"budget.runSteps": 3}, "budget.runSteps": 1},
                {"budget": {"runSteps": 4}},
            ],
            1,
        ):
            client.push(settings)
            self.assertEqual(client.command("mx.run")["steps"], steps)

    def test_those_of_another_tool_leave_ours_alone(self):
        for capabilities in {}, PULLING:
            client = self.start("1", capabilities=capabilities)
            client.push({"mx.machine": "c"})
            client.push({"python": {"machine": "e"}})
            self.assertEqual(self.machine(client), "c")
            client.push({"mx": {}})
            self.assertEqual(self.machine(client), "e")

    def test_a_null_pull_withdraws_them_and_a_failed_one_does_not(self):
        client = self.start("1", capabilities=PULLING)
        client.configuration = {"machine": "c"}
        self.assertEqual(self.machine(client), "c")
        client.configuration = None
        for refused, machine in ({"workspace/configuration"}, "c"), (set(), "e"):
            client.refused = refused
            client.push(None)
            self.assertEqual(self.machine(client), machine)

    def test_the_server_registers_for_changes_where_it_may(self):
        allowed = {"workspace": {"didChangeConfiguration": {"dynamicRegistration": True}}}
        asked = self.start(capabilities=allowed).wait_for("client/registerCapability")
        self.assertEqual(asked["registrations"][0]["method"], "workspace/didChangeConfiguration")
        other = self.start()
        other.synchronise()
        self.assertEqual(other.sent("client/registerCapability"), [])


class Progress(ServerCase):
    def test_a_token_that_the_client_refuses_is_not_used(self):
        client = self.start(SPIN + "main = spin 0", settings=ENDLESS)
        client.refused = {"window/workDoneProgress/create"}
        run = client.start_command("mx.run")
        client.synchronise()
        client.notify("$/cancelRequest", {"id": run})
        self.assertFails(-32800, client.finish, run)
        self.assertEqual(len(client.sent("window/workDoneProgress/create")), 1)
        self.assertEqual(client.sent("$/progress"), [])

    def test_a_token_that_is_accepted_too_late_still_ends(self):
        client = self.start("1")
        client.answer = lambda id, method: None
        client.command("mx.run")
        (asked,) = [m for m in client.log if m.get("method") == "window/workDoneProgress/create"]
        client.send(id=asked["id"], result=None)
        client.synchronise()
        self.assertEqual([p["value"]["kind"] for p in client.sent("$/progress")], ["begin", "end"])

    def test_a_token_begins_once_though_its_run_starts_again(self):
        client = self.start(SPIN + "main = spin 0", settings=ENDLESS)
        params = {"command": "mx.run", "arguments": [{"uri": URI}], "workDoneToken": 7}
        run = client.start("workspace/executeCommand", params)
        client.configure(budget={"runSteps": 10})
        self.assertEqual(client.finish(run)["steps"], 10)
        kinds = [p["value"]["kind"] for p in client.sent("$/progress") if p["token"] == 7]
        self.assertEqual([kind for kind in kinds if kind != "report"], ["begin", "end"])


class WithoutRefresh(ServerCase):
    TEXT = "down n = if n == 0 then 6 / n else down (n - 1)\nmain = down 3 + (2 + 3)"

    def told(self, command, part, capabilities={}, **argument):
        client = self.start(self.TEXT, capabilities=capabilities, settings=ENDLESS)
        client.settle()
        client.command(command, range=range_of(self.TEXT, part), **argument)
        return [params["message"] for params in client.sent("window/showMessage")]

    def test_a_run_is_told_in_a_message(self):
        self.assertEqual(self.told("mx.run", "2 + 3", machine="c"), ["⇒ 5 · C 5 steps"])
        self.assertEqual(self.told("mx.run", "n - 1"), ["⇒ 2 · E 5 steps, in the call n = 3"])
        self.assertRegex(self.told("mx.run", "down 3")[0], "^✗ .*zero")
        self.assertEqual(self.told("mx.run", "2 + 3", CAPABLE), [])

    def test_so_is_the_call_that_is_shown(self):
        self.assertEqual(self.told("mx.nextCall", "down"), ["Showing the call down 2"])
        self.assertEqual(self.told("mx.previousCall", "main"), ["There is no call to show here."])

    def test_growth_leads_with_its_class(self):
        client = self.start(
            "down n = if n == 0 then 0 else down (n - 1)", capabilities={}, settings=ENDLESS
        )
        client.command("mx.growth", range=span(0, 0, 0, 0))
        self.assertRegex(
            client.wait_for("window/showMessage")["message"], r"^down: .*; the growth is in "
        )


class Capabilities(ServerCase):
    TEXT = "a = 5 – 3"
    FIX = [{"range": range_of(TEXT, "–"), "newText": "-"}]

    def actions(self, client, part):
        return client.ask("codeAction", range=range_of(self.TEXT, part), context={})

    def test_what_was_not_asked_for_is_left_out(self):
        text = "a = let x = 1 in 2\nb = 1 + True"
        for capabilities, fields in (CAPABLE, {"tags", "relatedInformation"}), ({}, set()):
            client = self.start(text, capabilities=capabilities)
            found = {field for diagnostic in client.diagnostics() for field in diagnostic}
            self.assertEqual(found - {"range", "severity", "code", "source", "message"}, fields)
            options = {"prepareProvider": True} if fields else True
            self.assertEqual(client.server["renameProvider"], options)

    def test_without_literals_an_action_is_a_command(self):
        client = self.start("a = 5 - 3", capabilities={})
        actions = self.actions(client, "5 – 3")
        self.assertEqual({action["command"] for action in actions}, {"mx.run", "mx.trace"})
        self.assertEqual(client.request("workspace/executeCommand", actions[0])["value"], "2")

    def test_without_literals_a_fix_comes_through_apply_edit(self):
        client = self.start(self.TEXT, capabilities={"workspace": {"applyEdit": True}})
        fix = self.actions(client, "–")[0]
        self.assertIn(fix["command"], client.server["executeCommandProvider"]["commands"])
        client.request("workspace/executeCommand", fix)
        self.assertEqual(client.wait_for("workspace/applyEdit")["edit"]["changes"][URI], self.FIX)

    def test_edits_carry_the_version_that_they_are_for(self):
        versioned = {**CAPABLE, "workspace": {"workspaceEdit": {"documentChanges": True}}}
        client = self.start("", capabilities=versioned)
        client.change(self.TEXT)
        document = {"uri": URI, "version": 2}
        self.assertEqual(
            self.actions(client, "–")[0]["edit"],
            {"documentChanges": [{"textDocument": document, "edits": self.FIX}]},
        )
        client.change("-", self.FIX[0]["range"])
        (change,) = client.ask("rename", position=position(0, 0), newName="b")["documentChanges"]
        self.assertEqual(change["textDocument"]["version"], 3)
        self.assertEqual(change["edits"], [{"range": span(0, 0, 0, 1), "newText": "b"}])

    def test_indented_lines_of_a_comment_are_code_in_markdown(self):
        client = self.start("-- Use a*b:\n--\n--     f [1] * 2\n-- \t```\n-- not_this\nf x = 1")
        self.assertIn(
            "Use a\\*b:\n\n````mx\n    f [1] * 2\n\t```\n````\nnot\\_this",
            client.ask("hover", position=position(5, 0))["contents"]["value"],
        )
