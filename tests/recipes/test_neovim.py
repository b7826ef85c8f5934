"""The manual's snippets install the plugin from a git URL, in a real Neovim 0.12."""
import os
import pathlib
import subprocess
import unittest

from terminal import ROOT, Terminal, recipe

PLACEHOLDER = "https://example.org/mx.git"
INIT = ".config/nvim/init.lua"
INSTALLED = ".local/share/nvim/site/pack/core/opt/mx"
VALUE = r"main = 6 \* 7  ⇒ 42 · 5 steps"
BUILD_SECONDS = 900


def git(*arguments):
    identity = ["-c", "user.name=test", "-c", "user.email=test@example.org"]
    subprocess.run(["git", *identity, *arguments], check=True, capture_output=True)


class Installing(unittest.TestCase):
    def prepare(self, files):
        """Publishes the working tree at a local URL, and puts that in the files."""
        editor = Terminal(self, {**files, "a.mx": "main = 6 * 7\n"})
        origin = editor.home / "mx.git"
        git("init", "--bare", origin)
        for command in (["add", "--all"], ["commit", "--message", "Publish"]):
            git("-C", ROOT, "--git-dir", origin, "--work-tree", ROOT, *command)
        for name, text in files.items():
            (editor.home / name).write_text(text.replace(PLACEHOLDER, origin.as_uri()))
        return editor

    def install(self, editor):
        editor.start("a.mx")
        editor.expect(r"Proceed\?")
        editor.press("y")

    def test_vim_pack_finds_the_server_on_the_path(self):
        files = recipe("neovim.md", "vim.pack")
        files[INIT] += "require('mx').setup({ settings = { hints = { types = true } } })\n"
        editor = self.prepare(files)
        editor.put_on_path("mx", os.environ["MX"])
        self.install(editor)
        editor.expect(r"main :: Int = 6 \* 7  ⇒ 42")
        editor.press(":help mx-keys", "Enter")
        editor.expect("These are local to mx buffers")
        self.assertFalse((editor.home / INSTALLED / "build").exists())

    def test_vim_pack_builds_the_server_once_for_each_commit(self):
        editor = self.prepare(recipe("neovim.md", "vim.pack"))
        self.install(editor)
        editor.expect(r"building the server: \d+%", BUILD_SECONDS)
        editor.expect(VALUE, BUILD_SECONDS)

        editor.start("a.mx")
        self.assertNotIn("built", editor.expect(VALUE).string)

        checkout = editor.home / INSTALLED
        with open(checkout / "cli/main.c", "a") as source:
            source.write("#error an update that does not compile\n")
        git("-C", checkout, "commit", "--all", "--message", "Update")
        editor.start("a.mx")
        editor.expect("the server did not build", BUILD_SECONDS)
        self.assertIn("does not compile", (checkout / "build/neovim.log").read_text())

        git("-C", checkout, "revert", "--no-edit", "HEAD")
        editor.press("Enter", ":MxRestart", "Enter")
        editor.expect(VALUE, BUILD_SECONDS)

    def test_what_a_build_lacks_is_named(self):
        editor = self.prepare(recipe("neovim.md", "vim.pack"))
        for program in pathlib.Path("/usr/bin").iterdir():
            if program.name not in ("meson", "mx"):
                editor.put_on_path(program.name, program)
        editor.environment["PATH"] = str(editor.home / "bin")
        (editor.home / "gmp.pc").write_text("Name: gmp\nDescription: gmp\nVersion: 6\n")
        editor.environment["PKG_CONFIG_LIBDIR"] = str(editor.home)
        self.install(editor)
        editor.expect(r"cannot build the server without meson, jansson, libuv\.")
        editor.expect(r"apt install meson libjansson-dev libuv1-dev\n")

    @unittest.skipUnless(os.environ.get("LAZY_NVIM"), "LAZY_NVIM names no clone of lazy.nvim")
    def test_lazy_nvim(self):
        init = f"vim.opt.rtp:prepend([[{os.environ['LAZY_NVIM']}]])\n"
        init += "require('lazy').setup({ spec = { { import = 'plugins' } } })\n"
        editor = self.prepare({**recipe("neovim.md", "lazy.nvim"), INIT: init})
        editor.put_on_path("mx", os.environ["MX"])
        editor.start("a.mx")
        editor.expect(r"Installed \(1\)")
        editor.press("q")
        editor.expect(VALUE)
