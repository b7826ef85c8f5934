"""Whatever `fmt` and `--svg` are pointed at, nothing is lost."""

import os
import resource
import shutil
import struct
import subprocess
import sys
import unittest

from case import MX, CommandCase

UNTIDY, TIDY = "f n=n+1", "f n = n + 1\n"
STRANGER = 54321
needs_root = unittest.skipUnless(os.geteuid() == 0, "only root can act as other users")
needs_linux = unittest.skipUnless(sys.platform == "linux", "it sets Linux's extended attributes")


def access_list(user):
    """In the kernel's form: `user` may read and write, and the owning group may not."""
    entries = [(0x01, 6, -1), (0x02, 6, user), (0x04, 0, -1), (0x10, 6, -1), (0x20, 0, -1)]
    return struct.pack("<I", 2) + b"".join(struct.pack("<HHi", *entry) for entry in entries)


def disk_of(size):
    return {"preexec_fn": lambda: resource.setrlimit(resource.RLIMIT_FSIZE, (size, size))}


class WritingCase(CommandCase):
    def setUp(self):
        super().setUp()
        self.path = self.file(UNTIDY)
        self.backups = self.directory / "backups"
        self.backups.mkdir()

    def sh(self, script, status=0, mx=MX, **options):
        """Runs in the test's folder, with `$0` for mx. Nothing temporary may be left behind."""
        done = subprocess.run(
            ["sh", "-c", script, os.path.abspath(shutil.which(mx))],
            cwd=self.directory,
            env={**os.environ, "TMPDIR": str(self.backups)},
            capture_output=True,
            encoding="utf-8",
            timeout=500,
            **options,
        )
        self.assertEqual(done.returncode, status, done.stderr)
        self.assertEqual([*self.backups.iterdir(), *self.directory.glob(".mx-*")], [])
        return done

    def as_ordinary_user(self, folder_mode=0o777):
        """Root may write to anything."""
        options = {"mx": shutil.copy(shutil.which(MX), self.directory)}
        self.backups.chmod(0o777)
        self.directory.chmod(folder_mode)
        self.addCleanup(self.directory.chmod, 0o700)
        if os.geteuid() == 0:
            options.update(user=STRANGER, group=STRANGER, extra_groups=[])
        return options

    def set_attribute(self, path, name, value):
        try:
            os.setxattr(path, name, value)
        except OSError as error:
            self.skipTest(f"{name}: {error.strerror}")


class Format(WritingCase):
    def assertFormats(self, **options):
        def access(status):
            return status.st_uid, status.st_gid, status.st_mode, status.st_nlink

        before = access(self.path.stat())
        self.sh("$0 fmt a.mx", **options)
        self.assertEqual((self.path.read_text(), access(self.path.stat())), (TIDY, before))

    def test_a_hard_link_stays_joined_as_the_file_grows_or_shrinks(self):
        os.link(self.path, self.directory / "b.mx")
        for text in [UNTIDY, TIDY + "\n" * 99]:
            self.path.write_text(text)
            self.assertFormats()
            self.assertEqual((self.directory / "b.mx").read_text(), TIDY)

    @needs_root
    def test_root_keeps_the_owner(self):
        os.chown(self.path, STRANGER, STRANGER + 1)
        self.assertFormats()

    @needs_root
    def test_a_member_of_the_group_keeps_the_owner(self):
        os.chown(self.path, STRANGER + 1, STRANGER)
        self.path.chmod(0o660)
        self.assertFormats(**self.as_ordinary_user())

    @needs_linux
    def test_an_extended_attribute_is_kept(self):
        self.set_attribute(self.path, "user.colour", b"red")
        self.assertFormats()
        self.assertEqual(os.getxattr(self.path, "user.colour"), b"red")

    @needs_linux
    def test_an_access_list_is_kept(self):
        self.set_attribute(self.path, "system.posix_acl_access", access_list(STRANGER))
        self.assertFormats()
        self.assertEqual(os.getxattr(self.path, "system.posix_acl_access"), access_list(STRANGER))

    @needs_linux
    def test_no_access_list_is_gained_from_the_folder(self):
        self.set_attribute(self.directory, "system.posix_acl_default", access_list(STRANGER))
        self.assertFormats()
        self.assertNotIn("system.posix_acl_access", os.listxattr(self.path))

    def test_a_read_only_folder(self):
        self.path.chmod(0o666)
        self.assertFormats(**self.as_ordinary_user(0o555))

    def test_a_read_only_file(self):
        self.path.chmod(0o444)
        done = self.sh("$0 fmt a.mx", 2, **self.as_ordinary_user())
        self.assertIn("cannot write a.mx: Permission denied", done.stderr)
        self.assertEqual(self.path.read_text(), UNTIDY)

    def test_a_disk_that_fills_at_any_point(self):
        for prepare in ["true", "ln -f a.mx b.mx"]:
            for room in range(len(TIDY)):
                done = self.sh(f"{prepare}; $0 fmt a.mx", 2, **disk_of(room))
                self.assertRegex(done.stderr, "cannot write a.mx: .*too large")
                self.assertEqual(self.path.read_text(), UNTIDY)

    def test_a_stream_is_filtered(self):
        for script in [
            "cat a.mx | $0 fmt /dev/stdin",
            "$0 fmt /dev/stdin < a.mx",
            "$0 fmt - < a.mx | $0 fmt /dev/fd/0",
            "mkfifo pipe; cat a.mx > pipe & $0 fmt pipe",
        ]:
            self.assertEqual((self.sh(script).stdout, self.path.read_text()), (TIDY, UNTIDY))


class Plot(WritingCase):
    def test_the_source_is_refused_under_any_name(self):
        self.sh("ln -s a.mx soft; ln a.mx hard")
        for words in [
            *(f"a.mx f --svg {name}" for name in ["a.mx", "backups/../a.mx", "soft", "hard"]),
            "soft f --svg a.mx",
            "- f --svg a.mx < a.mx",
            "- f --svg /dev/stdin < a.mx",
            "a.mx f --svg - >> a.mx",
            "a.mx f --svg /dev/stdout >> a.mx",
        ]:
            self.assertIn("same file as the source", self.sh("$0 growth " + words, 2).stderr)
            self.assertEqual(self.path.read_text(), UNTIDY)

    def test_every_kind_of_target(self):
        report = self.sh("$0 growth a.mx f --svg new.svg").stdout
        plot = (self.directory / "new.svg").read_text()
        self.assertIn("</svg>", plot)
        growth = "$0 growth a.mx f --svg"
        for script, wanted in {
            f"{growth} -": plot,
            f"{growth} /dev/null": report,
            f"{growth} /dev/stdout": report + plot,
            f"echo old > log; {growth} /dev/stdout >> log; cat log": f"old\n{report}{plot}",
            f"echo old > log; {growth} /dev/stderr 2>> log; cat log": f"{report}old\n{plot}",
            f"mkfifo pipe; {growth} pipe > /dev/null & cat pipe; wait $!": plot,
            f"ln -s made link; {growth} link && test -L link && cat made": report + plot,
            f"echo old > made; {growth} link && test -L link && cat made": report + plot,
        }.items():
            self.assertEqual(self.sh(script).stdout, wanted, script)

    def test_a_failure_names_its_cause_and_leaves_nothing(self):
        for words, cause in {
            "no/such.svg": "No such file",
            "backups": "Is a directory",
            "- --json": "cannot share standard output",
            "new.svg": "too large",
        }.items():
            self.assertIn(cause, self.sh(f"$0 growth a.mx f --svg {words}", 2, **disk_of(9)).stderr)
        self.assertFalse((self.directory / "new.svg").exists())
