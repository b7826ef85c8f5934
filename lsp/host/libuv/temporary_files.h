// A private directory, made when it is first needed, and again if it has been deleted.
#ifndef MX_LSP_HOST_LIBUV_TEMPORARY_FILES_H
#define MX_LSP_HOST_LIBUV_TEMPORARY_FILES_H

#include "lsp/host/host.h"

#include <dirent.h>

typedef struct {
    char *path;     // or NULL
    DIR *directory; // kept open, so that nothing put in its place is mistaken for it
    unsigned count;
} TemporaryFiles;

HostFile temporary_files_add(TemporaryFiles *files, MxArena *arena, const char *name,
                             const char *text);
void temporary_files_remove(TemporaryFiles *files);

#endif
