// Framing and lenient JSON: any chunking gives the same messages, and whatever parses can be sent.
#include "lsp/wire/framing.h"

#include "base/map.h"
#include "fuzz/fuzz.h"
#include "lsp/wire/json.h"

static void digest(void *context, const char *body, size_t length, const char *problem) {
    uint64_t *hash = context;
    *hash = hash_bytes(*hash + (problem != NULL), body, length);
    json_t *json = body ? json_parse_leniently(body, length, NULL) : NULL;
    MxArena arena = {0};
    MxText text = mx_text(&arena);
    if (json)
        json_append(&text, json);
    fuzz_report(json && text.length == 0 ? "a message cannot be written out again" : NULL);
    json_decref(json);
    json = json_text(mx_strndup(&arena, body, length));
    fuzz_report(json ? NULL : "a string has vanished");
    json_decref(json);
    mx_arena_free(&arena);
}

static uint64_t digest_in_chunks(const uint8_t *data, size_t size, size_t chunk) {
    uint64_t hash = 0;
    Framing framing = {.deliver = digest, .context = &hash};
    for (size_t at = 0; at < size; at += chunk)
        framing_feed(&framing, (const char *)data + at, MX_MIN(chunk, size - at));
    framing_destroy(&framing);
    return hash;
}

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size) {
    bool same = digest_in_chunks(data, size, size) == digest_in_chunks(data, size, 1 + size % 7);
    fuzz_report(same ? NULL : "chunking changed the messages");
    // A mutation seldom gets the length right, so the bytes are also tried as a body.
    digest(&(uint64_t){0}, (const char *)data, size, NULL);
    return 0;
}
