"""Installs to a temporary prefix, and does the main job from there."""
import os
import pathlib
import re
import shutil
import subprocess
import tempfile
import unittest

from case import FIB, ROOT

USER = r"""
#include <mx/mx.h>
#include <stdio.h>
#include <string.h>

int main(void) {
    const char *source = "double n = 2 * n\nbad = 1 + True";
    MxFile *file = mx_file_open(source, strlen(source));
    MxFileRun *run = mx_file_run(file, "double 21", "c", 0);
    const MxFileDiagnostic *error = mx_file_diagnostic(file, 0);
    printf("%s; %s in %llu; %s at %u:%u", mx_file_type_of(file, "double"), run->value, run->steps,
           error->code, error->line, error->column);
    int rest = mx_file_diagnostic(file, 1) || mx_file_run(file, "1", "z", 0);
    mx_file_run_free(run);
    mx_file_close(file);
    return rest;
}
"""


def run(*words, **options):
    done = subprocess.run(words, capture_output=True, text=True, check=False, **options)
    assert done.returncode == 0, f"{words}:\n{done.stdout[-3000:]}{done.stderr[-3000:]}"
    return done.stdout


class Installed(unittest.TestCase):
    """With $MX_PREFIX it tests an installation that is there, and otherwise installs $MX_BUILD."""

    @classmethod
    def setUpClass(cls):
        directory = tempfile.TemporaryDirectory(prefix="mx install ")
        cls.addClassCleanup(directory.cleanup)
        cls.scratch = pathlib.Path(directory.name)
        if "MX_PREFIX" not in os.environ:
            build = os.environ["MX_BUILD"]
            run("meson", "install", "-C", build, "--no-rebuild", "--destdir", cls.scratch)
        cls.mx = next(pathlib.Path(os.environ.get("MX_PREFIX", cls.scratch)).glob("**/bin/mx"))
        cls.prefix = cls.mx.parents[1]
        cls.environment = {**os.environ, "PATH": f"{cls.mx.parent}:{os.environ['PATH']}"}

    def test_the_program(self):
        self.assertIn(
            "⇒ 55 · 3,358 steps", run(self.mx, "annotate", "-", input=FIB + "fib 10", cwd="/")
        )
        self.assertEqual(run(self.mx, "run", self.prefix / "share/doc/mx/examples/tour.mx"), "55\n")

    def test_the_manual_has_every_command_and_option(self):
        manual = (self.prefix / "share/man/man1/mx.1").read_text().replace("\\-", "-")
        commands = re.findall(r"^  (\w+)", run(self.mx, "--help"), re.M)
        self.assertIn("refine", commands)
        for command in commands:
            for word in [command, *re.findall(r"^  (-\S+)", run(self.mx, command, "--help"), re.M)]:
                self.assertRegex(manual, rf"\.TP\n\.B\w? {word}\b")

    def test_completion_in_bash(self):
        script = 'source "$1"; COMP_WORDS=("${@:2}"); COMP_CWORD=$(($# - 2)); '
        script += '_mx mx; echo "${COMPREPLY[*]}"'
        file = self.prefix / "share/bash-completion/completions/mx"
        for line, wanted in {
            "mx r": "run refine",
            "mx trace --max": "--max-steps --max-memory",
            "mx run --machine e": "e e-tail e-naive",
        }.items():
            offered = run("bash", "-c", script, "bash", file, *line.split(), env=self.environment)
            self.assertEqual(offered.strip(), wanted)

    @unittest.skipUnless(shutil.which("fish") and shutil.which("zsh"), "needs fish and zsh")
    def test_completion_in_fish_and_zsh(self):
        environment = {**self.environment, "HOME": str(self.scratch)}
        script = 'source $argv[1]; complete -C "mx trace --no"'
        file = self.prefix / "share/fish/vendor_completions.d/mx.fish"
        self.assertIn(
            "--notation\tabstract", run("fish", "--no-config", "-c", script, file, env=environment)
        )
        script = "_describe() { print -l -- $described }; words=(mx trace --no) CURRENT=3; "
        script += "PREFIX=--no; () { source $1 } $1"
        file = self.prefix / "share/zsh/site-functions/_mx"
        self.assertIn(
            "--notation:abstract", run("zsh", "-fc", script, "zsh", file, env=environment)
        )

    def test_the_library_through_pkg_config(self):
        description = next(self.prefix.glob("**/pkgconfig/mx.pc"))
        libraries = description.parents[1]
        link = self.scratch / "prefix"
        link.symlink_to(self.prefix)
        flags = run(
            "pkg-config",
            "--define-variable=prefix=prefix",
            "--cflags",
            "--libs",
            "mx",
            env={**os.environ, "PKG_CONFIG_PATH": str(description.parent)},
        )
        run(
            "cc",
            "-std=c99",
            "-Wall",
            "-Werror",
            "-xc",
            "-",
            "-o",
            "user",
            *flags.split(),
            input=USER,
            cwd=self.scratch,
        )
        output = run(self.scratch / "user", env={"LD_LIBRARY_PATH": str(libraries)})
        self.assertEqual(output, "Int -> Int; 42 in 10; type-mismatch at 2:11")

    def test_the_library_exports_its_one_header_and_no_more(self):
        (header,) = self.prefix.glob("include/**/*.h")
        exported = run("nm", "-D", "--defined-only", "-j", next(self.prefix.glob("**/libmx.so")))
        self.assertEqual(
            set(exported.split()),
            set(re.findall(r"^MX_API .*?(mx_\w+)\(", header.read_text(), re.M)),
        )

    @unittest.skipUnless(shutil.which("nvim"), "needs Neovim")
    def test_the_plugin(self):
        plugin = self.prefix / "share/nvim/site/pack/mx/start/mx"
        environment = {**os.environ, "MX": str(self.mx), "MX_PLUGIN": str(plugin)}
        self.assertIn(
            "ok 1 ", run(ROOT / "tests/nvim/run", "value and cost change", env=environment, cwd="/")
        )
        self.assertIn(":MxRun\tmx.txt", (plugin / "doc/tags").read_text())
