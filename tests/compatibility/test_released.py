"""This build keeps the promises in released.json. Never record that file from a later build."""

import json
import os
import pathlib
import tempfile
import unittest

import differential
import record

MX = os.environ.get("MX", "mx")
RELEASED = json.loads((record.HERE / "released.json").read_text("utf-8"))


class Released(unittest.TestCase):
    maxDiff = None

    def test_programs_keep_their_types_values_and_counts(self):
        self.assertEqual(record.meanings(MX), RELEASED["programs"])

    def test_flags_and_json_fields_are_only_added_to(self):
        current = record.interface(MX)
        for command, promised in RELEASED["interface"].items():
            self.assertEqual(set(promised) - set(current[command]), set(), command)

    def test_the_differential_run_sees_a_change_of_type_value_or_count(self):
        sources = ["a = 1 + 2\n"]
        self.assertEqual(differential.compare(MX, MX, sources), [(sources[0], "")])
        for edit in ['s/"Int"/"Bool"/', 's/"3"/"4"/', 's/"steps": */&1/']:
            with tempfile.TemporaryDirectory() as directory:
                changed = pathlib.Path(directory, "mx")
                changed.write_text(f"#!/bin/sh\n'{MX}' \"$@\" | sed '{edit}'\n")
                changed.chmod(0o755)
                [(_, difference)] = differential.compare(MX, str(changed), sources)
            self.assertRegex(difference, "was .*\n.*now")
