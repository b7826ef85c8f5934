#include "lsp/host/libuv/temporary_files.h"

#include <dirent.h>
#include <errno.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

static const char *private_directory(MxArena *arena, TemporaryFiles *files) {
    if (files->directory)
        return files->directory;
    const char *parent = getenv("TMPDIR");
    char *path =
        strdup(mx_sprintf(arena, "%s/mx-XXXXXX", parent && *parent == '/' ? parent : "/tmp"));
    if (path && mkdtemp(path))
        files->directory = path;
    else
        free(path);
    return files->directory;
}

static bool write_file(const char *path, const char *text) {
    FILE *file = fopen(path, "w");
    if (!file)
        return false;
    bool written = fputs(text, file) >= 0;
    return fclose(file) == 0 && written;
}

static const char *file_uri(MxArena *arena, const char *path) {
    static const char plain[] =
        "abcdefghijklmnopqrstuvwxyzABCDEFGHIJKLMNOPQRSTUVWXYZ0123456789/-._~";
    MxText uri = mx_text(arena);
    mx_text_add(&uri, "file://");
    for (; *path; path++)
        mx_text_printf(&uri, strchr(plain, *path) ? "%c" : "%%%02X", (unsigned char)*path);
    return mx_text_string(&uri);
}

HostFile temporary_files_add(TemporaryFiles *files, MxArena *arena, const char *name,
                             const char *text) {
    const char *directory = private_directory(arena, files);
    // A new name each time, as an editor may not read again a file that it has open.
    const char *path =
        directory ? mx_sprintf(arena, "%s/%s-%u.txt", directory, name, ++files->count) : NULL;
    if (!path || !write_file(path, text))
        return (HostFile){.problem = strerror(errno)};
    return (HostFile){.path = path, .uri = file_uri(arena, path)};
}

void temporary_files_remove(TemporaryFiles *files) {
    DIR *directory = files->directory ? opendir(files->directory) : NULL;
    if (directory) {
        for (const struct dirent *entry; (entry = readdir(directory));)
            unlinkat(dirfd(directory), entry->d_name, 0);
        closedir(directory);
        rmdir(files->directory);
    }
    free(files->directory);
}
