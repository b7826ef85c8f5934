// Files as people save them. The core takes UTF-8, and passes over any bytes in a comment, so
// Latin-1 there needs nothing from here.
#ifndef MX_CLI_FILES_ENCODING_H
#define MX_CLI_FILES_ENCODING_H

#include "mx/text.h"

typedef struct {
    unsigned unit_bytes; // 1, 2 or 4: UTF-8, UTF-16 or UTF-32
    bool big_endian;
    bool has_mark;
} Encoding;

Encoding encoding_detect(const MxText *bytes);
// To UTF-8 without a byte-order mark. False if the bytes are not valid in that encoding.
bool encoding_decode(Encoding encoding, const MxText *bytes, MxText *text);
// Back, with the mark if there was one.
MxText encoding_encode(Encoding encoding, const MxText *text);

#endif
