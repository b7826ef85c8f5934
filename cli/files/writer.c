// A file is replaced by a finished copy where nobody could tell the difference, since that is
// atomic. Otherwise it is written in place, with a backup for as long as that takes.
#include "cli/files/writer.h"

#include "cli/files/attributes.h"

#include <errno.h>
#include <fcntl.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

typedef struct {
    MxArena *arena;
    const char *path;
    int descriptor;
    const char *bytes;
    size_t length;
} Target;

static bool fail(const Target *target, const char *circumstance) {
    complain("cannot write %s: %s%s", target->path, circumstance, strerror(errno));
    return false;
}

static bool write_all(int descriptor, const char *bytes, size_t length) {
    for (size_t done = 0; done < length;) {
        ssize_t count = write(descriptor, bytes + done, length - done);
        if (count < 0 && errno != EINTR)
            return false;
        done += count < 0 ? 0 : (size_t)count;
    }
    return true;
}

// It cuts the file last, so the old contents' room on the disk is still there after a failure.
static bool set_contents(int descriptor, const char *bytes, size_t length) {
    return lseek(descriptor, 0, SEEK_SET) == 0 && write_all(descriptor, bytes, length) &&
           ftruncate(descriptor, (off_t)length) == 0 && fsync(descriptor) == 0;
}

// With no links in it, or NULL.
static const char *real_path(const Target *target) {
    char *resolved = realpath(target->path, NULL);
    const char *path = mx_strdup(target->arena, resolved);
    free(resolved);
    return path;
}

static bool replace(const Target *target) {
    const char *path = real_path(target);
    if (!path)
        return false;
    MxText name = mx_text(target->arena);
    mx_text_printf(&name, "%.*s/.mx-XXXXXX", (int)(strrchr(path, '/') - path), path);
    int copy = mkstemp(name.bytes);
    if (copy < 0)
        return false;
    bool replaced = set_contents(copy, target->bytes, target->length) &&
                    attributes_match_up(copy, target->descriptor) && rename(name.bytes, path) == 0;
    close(copy);
    if (!replaced)
        unlink(name.bytes);
    return replaced;
}

// Returns the backup's path, or NULL once it has said why there is none.
static const char *back_up(const Target *target, const MxText *old) {
    const char *folder = getenv("TMPDIR");
    folder = folder && *folder ? folder : "/tmp";
    const char *circumstance = mx_sprintf(target->arena, "no backup can be made in %s: ", folder);
    MxText name = mx_text(target->arena);
    mx_text_printf(&name, "%s/mx-backup-XXXXXX", folder);
    int backup = mkstemp(name.bytes);
    bool saved = backup >= 0 && set_contents(backup, old->bytes, old->length);
    if (!saved)
        fail(target, circumstance);
    if (backup >= 0) {
        close(backup);
        if (!saved)
            unlink(name.bytes);
    }
    return saved ? name.bytes : NULL;
}

static bool overwrite(const Target *target) {
    MxText old = mx_text(target->arena);
    const char *backup = read_whole_file(target->path, &old) ? back_up(target, &old) : NULL;
    if (!backup)
        return false;
    bool written =
        set_contents(target->descriptor, target->bytes, target->length) || fail(target, "");
    if (written || set_contents(target->descriptor, old.bytes, old.length))
        unlink(backup);
    else
        complain("%s may be damaged. What it held is in %s", target->path, backup);
    return written;
}

// Opening follows a link that dangles, and gives the access that the folder and the umask call for.
static bool create(Target *target) {
    target->descriptor = open(target->path, O_WRONLY | O_CREAT | O_NOCTTY, 0666);
    if (target->descriptor < 0)
        return fail(target, "");
    if (set_contents(target->descriptor, target->bytes, target->length))
        return true;
    fail(target, "");
    const char *unfinished = real_path(target);
    if (unfinished)
        unlink(unfinished);
    return false;
}

static bool write_target(Target *target) {
    struct stat status;
    if (target->descriptor < 0)
        return errno == ENOENT ? create(target) : fail(target, "");
    if (fstat(target->descriptor, &status) != 0)
        return fail(target, "");
    if (S_ISREG(status.st_mode))
        return replace(target) || overwrite(target);
    return write_all(target->descriptor, target->bytes, target->length) || fail(target, "");
}

bool write_file(MxArena *arena, const char *path, const char *bytes, size_t length) {
    Target target = {arena, path, open(path, O_WRONLY | O_NOCTTY), bytes, length};
    bool written = write_target(&target);
    if (target.descriptor >= 0)
        close(target.descriptor);
    return written;
}

static bool output_is(const char *path, const struct stat *file) {
    struct stat status;
    int failed = strcmp(path, "-") == 0 ? fstat(STDOUT_FILENO, &status) : stat(path, &status);
    return !failed && status.st_dev == file->st_dev && status.st_ino == file->st_ino;
}

static bool output_is_stream(const char *path, FILE *stream) {
    struct stat status;
    return fstat(fileno(stream), &status) == 0 && output_is(path, &status);
}

// A name such as /dev/stdout goes through the open stream, or what else was sent there is lost.
bool write_output(MxArena *arena, const char *path, const char *bytes, size_t length) {
    if (strcmp(path, "-") == 0 || output_is_stream(path, stdout)) {
        fwrite(bytes, 1, length, stdout); // main reports a failure
        return true;
    }
    if (output_is_stream(path, stderr))
        return fwrite(bytes, 1, length, stderr) == length;
    return write_file(arena, path, bytes, length);
}

// A terminal or a socket carries input and output apart.
bool may_write_output(const Source *source, const char *path) {
    mode_t kind = source->status.st_mode;
    if (S_ISCHR(kind) || S_ISSOCK(kind) || !output_is(path, &source->status))
        return true;
    complain("will not write to %s: it is the same file as the source, %s", path, source->name);
    return false;
}
