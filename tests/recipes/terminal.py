"""An editor in an 80x24 terminal, set up as the manual says in a home directory of its own."""
import os
import pathlib
import re
import shutil
import subprocess
import tempfile
import time

ROOT = pathlib.Path(__file__).resolve().parents[2]
# Only a failing test waits this long.
PATIENCE_SECONDS = 30


def recipe(page, heading):
    """The files that a section of the manual says to write, as {path below home: text}."""
    text = (ROOT / "docs" / page).read_text(encoding="utf-8")
    section = re.search(rf"^### {heading}\n(.*?)(?=^##|\Z)", text, re.M | re.S)[1]
    files = dict(re.findall(r"`~/([^`]+)`[^`]*:\n\n```\w+\n(.*?)```", section, re.S))
    assert len(files) * 2 == section.count("```"), "a block of the recipe names no file"
    return files


class Terminal:
    def __init__(self, case, files):
        # An editor may still be writing its state as it is hung up on.
        directory = tempfile.TemporaryDirectory(ignore_cleanup_errors=True)
        case.addCleanup(directory.cleanup)
        self.case = case
        self.home = pathlib.Path(directory.name)
        for name, text in files.items():
            (self.home / name).parent.mkdir(parents=True, exist_ok=True)
            (self.home / name).write_text(text, encoding="utf-8")
        (self.home / "bin").mkdir()
        self.environment = {
            "HOME": str(self.home),
            "TMPDIR": str(self.home),
            "PATH": f"{self.home / 'bin'}:/usr/bin:/bin",
            "LC_ALL": "C.UTF-8",
        }

    def put_on_path(self, name, program):
        (self.home / "bin" / name).symlink_to(pathlib.Path(program).resolve())

    def start(self, *arguments):
        """Runs the editor that EDITOR_PROGRAM names, in place of any earlier one."""
        variables = [f"{name}={value}" for name, value in self.environment.items()]
        command = ["-c", self.home, "env", *variables, os.environ["EDITOR_PROGRAM"], *arguments]
        if (self.home / "socket").exists():
            self.tmux("respawn-pane", "-k", *command)
        else:
            self.tmux("new-session", "-d", "-x", "80", "-y", "24", *command)
            self.case.addCleanup(self.tmux, "kill-server")

    def tmux(self, *arguments):
        command = [shutil.which("tmux"), "-S", self.home / "socket", "-f", os.devnull, *arguments]
        return subprocess.check_output(command, env=self.environment, encoding="utf-8")

    def press(self, *keys):
        """Each is tmux's name of a key, or else text to type."""
        self.tmux("send-keys", *keys)

    def screen(self):
        return self.tmux("capture-pane", "-p")

    def expect(self, pattern, seconds=PATIENCE_SECONDS):
        """Waits, pressing nothing, until the screen matches."""
        deadline = time.monotonic() + seconds
        while not (found := re.search(pattern, screen := self.screen())):
            assert time.monotonic() < deadline, f"{pattern!r} did not appear in:\n{screen}"
            time.sleep(0.05)
        return found
