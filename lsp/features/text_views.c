#include "lsp/features/text_views.h"

// Says how it went, or gives NULL if the client shows the file.
static const char *open_as_file(MxArena *arena, Session *session, const char *name, HostFile file) {
    if (file.problem)
        return mx_sprintf(arena, "cannot write the %s to a temporary file: %s", name, file.problem);
    if (!session->client.show_document)
        return mx_sprintf(arena, "the %s is in %s", name, file.path);
    rpc_request(&session->rpc, "window/showDocument",
                json_pack("{s:s, s:b}", "uri", file.uri, "takeFocus", true));
    return NULL;
}

void text_view_show(Session *session, const char *name, const char *headline, const char *text) {
    MxArena arena = {0};
    HostFile file = host_write_temporary(session->host, &arena, name, text);
    const char *news = open_as_file(&arena, session, name, file);
    if (news)
        rpc_show_message(
            &session->rpc, file.problem ? MESSAGE_ERROR : MESSAGE_INFO,
            mx_sprintf(&arena, headline ? "%s; %s" : "%s: %s", headline ? headline : "mx", news));
    mx_arena_free(&arena);
}

void view_show(Session *session, const char *name, const char *method, json_t *answer) {
    const char *text = json_string_value(json_object_get(answer, "text"));
    if (!text)
        rpc_show_message(&session->rpc, MESSAGE_INFO,
                         json_string_value(json_object_get(answer, "message")));
    else if (method)
        rpc_notify(&session->rpc, method, json_incref(answer));
    else
        text_view_show(session, name, json_string_value(json_object_get(answer, "headline")), text);
}
