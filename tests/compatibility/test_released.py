"""This build keeps the promises in released.json. Never record that file from a later build."""

import json
import os
import unittest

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
