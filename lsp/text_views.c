#include "lsp/text_views.h"

#include <dirent.h>
#include <errno.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

static const char *private_directory(MxArena *arena, Server *server) {
    if (server->scratch_directory)
        return server->scratch_directory;
    const char *parent = getenv("TMPDIR");
    char *path =
        strdup(mx_sprintf(arena, "%s/mx-XXXXXX", parent && *parent == '/' ? parent : "/tmp"));
    if (path && mkdtemp(path))
        server->scratch_directory = path;
    else
        free(path);
    return server->scratch_directory;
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

void text_view_show(Server *server, const char *name, const char *text) {
    MxArena arena = {0};
    const char *directory = private_directory(&arena, server);
    // A new name each time, as an editor may not read again a file that it has open.
    const char *path =
        directory ? mx_sprintf(&arena, "%s/%s-%u.txt", directory, name, ++server->text_views)
                  : NULL;
    if (!path || !write_file(path, text))
        rpc_show_message(server, MESSAGE_ERROR,
                         mx_sprintf(&arena, "mx: cannot write the %s to a temporary file: %s", name,
                                    strerror(errno)));
    else if (server->client.show_document)
        rpc_request(server, "window/showDocument",
                    json_pack("{s:s, s:b}", "uri", file_uri(&arena, path), "takeFocus", true));
    else
        rpc_show_message(server, MESSAGE_INFO,
                         mx_sprintf(&arena, "mx: the %s is in %s", name, path));
    mx_arena_free(&arena);
}

void text_views_remove(Server *server) {
    DIR *directory = server->scratch_directory ? opendir(server->scratch_directory) : NULL;
    if (directory) {
        for (const struct dirent *entry; (entry = readdir(directory));)
            unlinkat(dirfd(directory), entry->d_name, 0);
        closedir(directory);
        rmdir(server->scratch_directory);
    }
    free(server->scratch_directory);
}
