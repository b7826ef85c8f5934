#!/usr/bin/env python3
"""Runs the unittest cases of one file, and prints the results as TAP."""
import importlib
import pathlib
import sys
import traceback
import unittest


class TapResult(unittest.TestResult):
    def stopTest(self, test):
        faults = [text for case, text in self.errors + self.failures if test.id() in case.id()]
        skips = [f" # SKIP {reason}" for case, reason in self.skipped if case is test]
        name = test.id().split(".")[-1].removeprefix("test_").replace("_", " ")
        print(f"{'not ok' if faults else 'ok'} {self.testsRun} - {name}{''.join(skips)}")
        for line in "".join(faults).splitlines():
            print(f"# {line}")
        sys.stdout.flush()

    def addError(self, test, error):
        super().addError(test, error)
        if not isinstance(test, unittest.TestCase):
            traceback.print_exception(*error)


def main(path, *patterns):
    path = pathlib.Path(path).resolve()
    sys.path.insert(0, str(path.parent))
    loader = unittest.TestLoader()
    loader.testNamePatterns = [f"*{pattern}*" for pattern in patterns] or None
    suite = loader.loadTestsFromModule(importlib.import_module(path.stem))
    print(f"1..{suite.countTestCases()}")
    return not suite.run(TapResult()).wasSuccessful()


if __name__ == "__main__":
    sys.exit(main(*sys.argv[1:]))
