#include "lsp/features/text_views.h"

void text_view_show(Session *session, const char *name, const char *text) {
    MxArena arena = {0};
    HostFile file = host_write_temporary(session->host, &arena, name, text);
    if (file.problem)
        rpc_show_message(&session->rpc, MESSAGE_ERROR,
                         mx_sprintf(&arena, "mx: cannot write the %s to a temporary file: %s", name,
                                    file.problem));
    else if (session->client.show_document)
        rpc_request(&session->rpc, "window/showDocument",
                    json_pack("{s:s, s:b}", "uri", file.uri, "takeFocus", true));
    else
        rpc_show_message(&session->rpc, MESSAGE_INFO,
                         mx_sprintf(&arena, "mx: the %s is in %s", name, file.path));
    mx_arena_free(&arena);
}
