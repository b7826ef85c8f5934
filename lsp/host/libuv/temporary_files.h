// A private directory, made when it is first needed.
#ifndef MX_LSP_HOST_LIBUV_TEMPORARY_FILES_H
#define MX_LSP_HOST_LIBUV_TEMPORARY_FILES_H

#include "lsp/host/host.h"

typedef struct {
    char *directory; // or NULL
    unsigned count;
} TemporaryFiles;

HostFile temporary_files_add(TemporaryFiles *files, MxArena *arena, const char *name,
                             const char *text);
void temporary_files_remove(TemporaryFiles *files);

#endif
