#include "lsp/wire/framing.h"

#include "mx/arena.h"

#include <stdlib.h>
#include <string.h>
#include <strings.h>

static const char length_header[] = "content-length:";

// It need not start its line: that finds the way back after a body of the wrong length.
static const char *find_length(const char *line, size_t length) {
    size_t size = strlen(length_header);
    for (size_t at = 0; at + size <= length; at++)
        if (strncasecmp(line + at, length_header, size) == 0 && (at == 0 || line[at - 1] != '-'))
            return line + at + size;
    return NULL;
}

static void read_header(Framing *framing) {
    const char *value = find_length(framing->line, framing->line_length);
    framing->has_headers = true;
    if (!value)
        return;
    value += strspn(value, " \t");
    size_t digits = strspn(value, "0123456789");
    framing->has_length = digits > 0 && value[digits + strspn(value + digits, " \t")] == '\0';
    framing->length = strtoull(value, NULL, 10);
}

static void finish_message(Framing *framing) {
    if (framing->body)
        framing->deliver(framing->context, framing->body, (size_t)framing->length, NULL);
    framing_destroy(framing);
    framing->has_headers = framing->has_length = framing->in_body = false;
    framing->received = 0;
}

static void start_body(Framing *framing) {
    if (!framing->has_length) {
        framing->deliver(framing->context, NULL, 0, "the message has no valid Content-Length");
        finish_message(framing);
        return;
    }
    framing->in_body = true;
    if (framing->length > MAX_MESSAGE_BYTES)
        framing->deliver(framing->context, NULL, 0,
                         "the message is larger than the limit of 32 MiB");
    else
        framing->body = mx_alloc((size_t)framing->length);
    if (framing->length == 0)
        finish_message(framing);
}

static void end_line(Framing *framing) {
    framing->line[framing->line_length] = '\0';
    if (framing->line_length > 0)
        read_header(framing);
    else if (framing->has_headers)
        start_body(framing);
    framing->line_length = 0;
}

// A long line keeps its end, where a header would be if the rest is the remains of a body.
static void add_to_line(Framing *framing, char byte) {
    enum { KEPT = MAX_HEADER_BYTES / 2 };
    if (framing->line_length == MAX_HEADER_BYTES) {
        memmove(framing->line, framing->line + MAX_HEADER_BYTES - KEPT, KEPT);
        framing->line_length = KEPT;
    }
    framing->line[framing->line_length++] = byte;
}

static size_t feed_body(Framing *framing, const char *bytes, size_t count) {
    size_t taken = (size_t)MX_MIN(framing->length - framing->received, count);
    if (framing->body)
        memcpy(framing->body + framing->received, bytes, taken);
    framing->received += taken;
    if (framing->received == framing->length)
        finish_message(framing);
    return taken;
}

size_t framing_feed_some(Framing *framing, const char *bytes, size_t count) {
    if (framing->in_body)
        return feed_body(framing, bytes, count);
    if (bytes[0] == '\n')
        end_line(framing);
    else if (bytes[0] != '\r')
        add_to_line(framing, bytes[0]);
    return 1;
}

void framing_feed(Framing *framing, const char *bytes, size_t count) {
    for (size_t at = 0; at < count;)
        at += framing_feed_some(framing, bytes + at, count - at);
}

void framing_destroy(Framing *framing) {
    free(framing->body);
    framing->body = NULL;
}
