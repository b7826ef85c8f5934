#include "lsp/host/libuv/temporary_files.h"

#include <errno.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>
#include <unistd.h>

// Whether the path still leads to the directory that we made.
static bool is_in_place(const TemporaryFiles *files) {
    struct stat ours;
    struct stat there;
    return files->directory && fstat(dirfd(files->directory), &ours) == 0 &&
           stat(files->path, &there) == 0 && ours.st_dev == there.st_dev &&
           ours.st_ino == there.st_ino;
}

void temporary_files_remove(TemporaryFiles *files) {
    if (is_in_place(files)) {
        for (const struct dirent *entry; (entry = readdir(files->directory));)
            unlinkat(dirfd(files->directory), entry->d_name, 0);
        rmdir(files->path);
    }
    if (files->directory)
        closedir(files->directory);
    free(files->path);
    *files = (TemporaryFiles){.count = files->count};
}

static bool make_directory_in(TemporaryFiles *files, MxArena *arena, const char *parent) {
    temporary_files_remove(files);
    files->path = strdup(mx_sprintf(arena, "%s/mx-XXXXXX", parent));
    files->directory = files->path && mkdtemp(files->path) ? opendir(files->path) : NULL;
    return files->directory != NULL;
}

static bool ensure_directory(TemporaryFiles *files, MxArena *arena) {
    const char *parent = getenv("TMPDIR");
    return is_in_place(files) ||
           (parent && *parent == '/' && make_directory_in(files, arena, parent)) ||
           make_directory_in(files, arena, "/tmp");
}

static bool write_file(const char *path, const char *text) {
    FILE *file = fopen(path, "wx");
    if (!file)
        return false;
    bool written = fputs(text, file) >= 0;
    if (fclose(file) == 0 && written)
        return true;
    int cause = errno;
    unlink(path);
    errno = cause;
    return false;
}

static bool ensure_read_only_file(const char *path, const char *text) {
    return access(path, F_OK) == 0 || (write_file(path, text) && chmod(path, S_IRUSR) == 0);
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
    if (!ensure_directory(files, arena))
        return (HostFile){.problem = strerror(errno)};
    bool is_constant = strchr(name, '.') != NULL;
    // Else a new name each time, as an editor may not read again a file that it has open.
    const char *path = is_constant
                           ? mx_sprintf(arena, "%s/%s", files->path, name)
                           : mx_sprintf(arena, "%s/%s-%u.txt", files->path, name, ++files->count);
    if (!(is_constant ? ensure_read_only_file : write_file)(path, text))
        return (HostFile){.problem = strerror(errno)};
    return (HostFile){.path = path, .uri = file_uri(arena, path)};
}
