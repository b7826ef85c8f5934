#include "cli/source.h"

#include "mx/limits.h"

#include <errno.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>
#include <unistd.h>

// Enough to be over the limit in any encoding. The input may be endless.
#define MOST_READ_BYTES (4 * MX_MAX_SOURCE_BYTES + MX_MIB)

static bool read_bytes(const char *path, MxText *bytes) {
    bool is_stdin = strcmp(path, "-") == 0;
    FILE *file = is_stdin ? stdin : fopen(path, "rb");
    char chunk[16 * 1024];
    for (size_t count; file && bytes->length < MOST_READ_BYTES &&
                       (count = fread(chunk, 1, sizeof chunk, file)) > 0;)
        mx_text_add_bytes(bytes, chunk, count);
    bool read = file && !ferror(file);
    if (!read)
        complain("cannot read %s: %s", path, strerror(errno));
    if (file && !is_stdin)
        fclose(file);
    return read;
}

static bool read_text(Source *source, const char *path, MxText *text) {
    MxText bytes = mx_text(&source->arena);
    if (path && !read_bytes(path, &bytes))
        return false;
    source->encoding = encoding_detect(&bytes);
    if (encoding_decode(source->encoding, &bytes, text))
        return true;
    complain("cannot read %s: it starts as UTF-%u but is not valid UTF-%u. Save it as UTF-8.",
             source->name, source->encoding.unit_bytes * 8, source->encoding.unit_bytes * 8);
    return false;
}

bool source_open(Source *source, const char *path, const char *query) {
    *source = (Source){.name = !path || strcmp(path, "-") == 0 ? "<stdin>" : path};
    MxText text = mx_text(&source->arena);
    bool read = read_text(source, path, &text);
    if (read)
        source->program = mx_program_new_with_query(mx_text_string(&text), text.length, query);
    source->length = text.length;
    mx_arena_free(&source->arena);
    return read;
}

void source_close(Source *source) {
    mx_program_release(source->program);
    mx_arena_free(&source->arena);
}

static bool copy_permissions(int descriptor, const struct stat *old) {
    if (!old) {
        mode_t mask = umask(0);
        umask(mask);
        return fchmod(descriptor, 0666 & ~mask) == 0;
    }
    // Only root may give a file away. For anyone else the new file is theirs, as with any editor.
    return (fchown(descriptor, old->st_uid, old->st_gid) == 0 || errno == EPERM) &&
           fchmod(descriptor, old->st_mode & 07777) == 0;
}

static bool write_and_close(FILE *file, const char *bytes, size_t length, bool durably) {
    bool written = fwrite(bytes, 1, length, file) == length && fflush(file) == 0 &&
                   (!durably || fsync(fileno(file)) == 0);
    return fclose(file) == 0 && written;
}

static bool replace(MxArena *arena, const char *path, const struct stat *old, const char *bytes,
                    size_t length) {
    const char *slash = strrchr(path, '/');
    MxText temporary = mx_text(arena);
    mx_text_printf(&temporary, "%.*s.mx-XXXXXX", slash ? (int)(slash + 1 - path) : 0, path);
    int descriptor = mkstemp(temporary.bytes);
    if (descriptor < 0)
        return false;
    FILE *file = copy_permissions(descriptor, old) ? fdopen(descriptor, "wb") : NULL;
    if (file && write_and_close(file, bytes, length, true) && rename(temporary.bytes, path) == 0)
        return true;
    int cause = errno;
    if (!file)
        close(descriptor);
    unlink(temporary.bytes);
    errno = cause;
    return false;
}

bool write_atomically(MxArena *arena, const char *path, const char *bytes, size_t length) {
    struct stat old;
    bool written;
    if (stat(path, &old) != 0) {
        written = replace(arena, path, NULL, bytes, length);
    } else if (S_ISREG(old.st_mode)) {
        // It is the target of a symbolic link that is replaced, and not the link.
        char *target = realpath(path, NULL);
        written =
            target && access(target, W_OK) == 0 && replace(arena, target, &old, bytes, length);
        free(target);
    } else {
        FILE *device = fopen(path, "wb");
        written = device && write_and_close(device, bytes, length, false);
    }
    if (!written)
        complain("cannot write %s: %s", path, strerror(errno));
    return written;
}

ExitStatus for_each_file(const Arguments *arguments,
                         ExitStatus (*handle)(const Arguments *, const char *path)) {
    ExitStatus worst = EXIT_FINE;
    MX_EACH (const char *, path, arguments->operands) {
        ExitStatus status = handle(arguments, *path);
        worst = MX_MAX(worst, status);
    }
    return worst;
}
