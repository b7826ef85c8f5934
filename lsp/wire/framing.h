// Splits a byte stream, in any chunks, into the bodies of LSP messages.
#ifndef MX_LSP_WIRE_FRAMING_H
#define MX_LSP_WIRE_FRAMING_H

#include "mx/limits.h"

#include <stdbool.h>
#include <stdint.h>

// Room for the largest file with every byte escaped, and so that a bad length cannot take memory.
#define MAX_MESSAGE_BYTES (32 * MX_MIB)
// Longer header lines are read, but only their end is looked at.
enum { MAX_HEADER_BYTES = 256 };

typedef struct {
    // `body` lasts until this returns. It is NULL for a message that was unreadable, and skipped.
    void (*deliver)(void *context, const char *body, size_t length, const char *problem);
    void *context;

    char line[MAX_HEADER_BYTES + 1];
    size_t line_length;
    bool has_headers;
    bool has_length;
    bool in_body;
    uint64_t length;
    uint64_t received;
    char *body; // NULL while an oversized one is skipped
} Framing;

void framing_feed(Framing *framing, const char *bytes, size_t count);
// Takes at least one of the bytes and delivers at most one message. Returns how many it took.
size_t framing_feed_some(Framing *framing, const char *bytes, size_t count);
void framing_destroy(Framing *framing);

#endif
