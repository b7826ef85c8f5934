#include "lsp/session/prelude.h"

#include "lsp/wire/positions.h"

json_t *prelude_location(MxArena *arena, Session *session, MxSpan span, const char **problem) {
    HostFile file = {.uri = PRELUDE_URI};
    if (!session->client.virtual_prelude)
        file =
            host_write_temporary(session->host, arena, "prelude.mx", mx_program_text(mx_prelude()));
    *problem = file.problem;
    return file.problem ? NULL
                        : json_pair("uri", json_text(file.uri), "range",
                                    range_json(mx_prelude(), session->client.unit, span));
}
