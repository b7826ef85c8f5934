// Reads the user's files.
#ifndef MX_CLI_FILES_SOURCE_H
#define MX_CLI_FILES_SOURCE_H

#include "cli/cli.h"
#include "cli/files/encoding.h"

#include <stdio.h>
#include <sys/stat.h>

typedef struct {
    MxArena arena;
    const char *name; // as messages give it
    struct stat status;
    bool is_stream; // standard input, a pipe or a device, which cannot be written back
    Encoding encoding;
    size_t length; // of the file's own text, after which comes any query
    MxProgram *program;
} Source;

// `path` may be "-", or NULL for an empty file. `query` may be NULL. If it returns false, it has
// said why, and there is nothing to close.
bool source_open(Source *source, const char *path, const char *query);
void source_close(Source *source);

// Goes on after a file that fails, and returns the worst status.
ExitStatus for_each_file(const Arguments *arguments,
                         ExitStatus (*handle)(const Arguments *, const char *path));

// Says why if it fails.
bool read_whole_file(const char *path, MxText *bytes);

#endif
