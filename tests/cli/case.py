import json
import os
import pathlib
import resource
import subprocess
import tempfile
import unittest

ROOT = pathlib.Path(__file__).parents[2]
EXAMPLES = ROOT / "examples"
MX = os.environ.get("MX", "mx")
SANITIZED = os.environ.get("MX_SANITIZER", "none") != "none"
FIB = "fib n = if n < 2 then n else fib (n - 1) + fib (n - 2)\n"


def cap(mebibytes):
    """Caps memory and processor time, and takes away most of the stack."""

    def apply():
        resource.setrlimit(resource.RLIMIT_STACK, (256 * 1024,) * 2)
        # A sanitizer reserves terabytes of address space, and is many times slower.
        if not SANITIZED:
            resource.setrlimit(resource.RLIMIT_AS, (mebibytes * 2**20,) * 2)
            resource.setrlimit(resource.RLIMIT_CPU, (30, 30))

    return apply


class CommandCase(unittest.TestCase):
    maxDiff = None

    def setUp(self):
        directory = tempfile.TemporaryDirectory()
        self.addCleanup(directory.cleanup)
        self.directory = pathlib.Path(directory.name)

    def file(self, content, name="a.mx"):
        path = self.directory / name
        path.write_bytes(content if isinstance(content, bytes) else content.encode())
        return path

    def mx(self, *words, status=0, input="", memory=1500):
        done = subprocess.run(
            [MX, *words],
            input=input.encode(),
            capture_output=True,
            preexec_fn=cap(memory),
            timeout=500,
        )
        done.stdout, done.stderr = done.stdout.decode(errors="replace"), done.stderr.decode()
        self.assertEqual(done.returncode, status, done.stderr[-2000:])
        self.assertNotRegex(done.stderr, "Sanitizer|runtime error")
        return done

    def shell(self, command):
        """What a terminal shows for a command line, run from the project's root."""
        environment = {
            **os.environ,
            "PATH": f"{pathlib.Path(MX).resolve().parent}:{os.environ['PATH']}",
        }
        merged = {"stdout": subprocess.PIPE, "stderr": subprocess.STDOUT}
        return subprocess.run(
            command, shell=True, cwd=ROOT, env=environment, **merged
        ).stdout.decode()

    def json(self, *words, **options):
        return json.loads(self.mx(*words, "--json", **options).stdout)

    def codes(self, source, status=1):
        return [
            d["code"] for d in self.json("check", "-", input=source, status=status)["diagnostics"]
        ]
