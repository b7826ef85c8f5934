// The escapes of character and string literals, read and written.
#ifndef MX_SYNTAX_LITERAL_H
#define MX_SYNTAX_LITERAL_H

#include "mx/text.h"

enum { LAST_CHARACTER = 0x10FFFF };

typedef MX_VECTOR(uint32_t) Characters;

// How far a literal reaches: to its closing quote, or else to the end of its line.
typedef struct {
    uint32_t length; // in bytes, with its quotes
    uint32_t count;  // of the characters that it stands for
    bool closed;
    bool readable; // it has no bad escape, and is UTF-8
} LiteralExtent;

// `text` starts at the opening quote.
LiteralExtent literal_measure(const char *text, size_t length);
// The characters of a sound literal, which `span` covers with its quotes.
Characters literal_read(MxArena *arena, const char *text, MxSpan span);

// Writes characters between quotes, one at a time.
typedef struct {
    MxText *text;
    char quote;
    bool ascii;       // escape all else, as Haskell's `show` does
    uint32_t escaped; // the latest character, if it took an escape; else UINT32_MAX
} LiteralWriter;

LiteralWriter literal_open(MxText *text, char quote, bool ascii);
void literal_write(LiteralWriter *writer, uint32_t character);
void literal_close(const LiteralWriter *writer);

#endif
