#include "cli/files/source.h"

#include "mx/limits.h"

#include <errno.h>
#include <string.h>

// Enough to be over the limit in any encoding. The input may be endless.
#define MOST_READ_BYTES (4 * MX_MAX_SOURCE_BYTES + MX_MIB)

static bool names_stdin(const char *path) {
    static const char *const names[] = {"-", "/dev/stdin", "/dev/fd/0", "/proc/self/fd/0"};
    for (size_t i = 0; i < MX_COUNT(names); i++)
        if (strcmp(path, names[i]) == 0)
            return true;
    return false;
}

static bool read_bytes(const char *path, size_t most, MxText *bytes, struct stat *status) {
    bool is_stdin = names_stdin(path);
    FILE *file = is_stdin ? stdin : fopen(path, "rb");
    char chunk[16 * 1024];
    for (size_t count;
         file && bytes->length < most && (count = fread(chunk, 1, sizeof chunk, file)) > 0;)
        mx_text_add_bytes(bytes, chunk, count);
    bool read = file && !ferror(file) && fstat(fileno(file), status) == 0;
    if (!read)
        complain("cannot read %s: %s", path, strerror(errno));
    if (file && !is_stdin)
        fclose(file);
    return read;
}

bool read_whole_file(const char *path, MxText *bytes) {
    struct stat status;
    return read_bytes(path, SIZE_MAX, bytes, &status);
}

static bool read_text(Source *source, const char *path, MxText *text) {
    MxText bytes = mx_text(&source->arena);
    if (path && !read_bytes(path, MOST_READ_BYTES, &bytes, &source->status))
        return false;
    source->is_stream = !path || names_stdin(path) || !S_ISREG(source->status.st_mode);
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

ExitStatus for_each_file(const Arguments *arguments,
                         ExitStatus (*handle)(const Arguments *, const char *path)) {
    ExitStatus worst = EXIT_FINE;
    MX_EACH (const char *, path, arguments->operands) {
        ExitStatus status = handle(arguments, *path);
        worst = MX_MAX(worst, status);
    }
    return worst;
}
