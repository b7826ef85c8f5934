#include "cli/files/encoding.h"

#include <string.h>

enum {
    BYTE_ORDER_MARK = 0xFEFF,
    HIGH_SURROGATES = 0xD800,
    LOW_SURROGATES = 0xDC00,
    SURROGATES_END = 0xE000,
    BEYOND_16_BITS = 0x10000,
    LAST_CHARACTER = 0x10FFFF,
};

static const char utf8_mark[] = "\xEF\xBB\xBF";

static uint32_t read_unit(Encoding encoding, const MxText *bytes, size_t at) {
    uint32_t unit = 0;
    for (size_t i = 0; i < encoding.unit_bytes && at + encoding.unit_bytes <= bytes->length; i++)
        unit = unit << 8 |
               (unsigned char)
                   bytes->bytes[at + (encoding.big_endian ? i : encoding.unit_bytes - 1 - i)];
    return unit;
}

// Source is mostly ASCII and never NUL, so without a mark the zero bytes still give the width away.
static bool is_mostly_ascii(Encoding encoding, const MxText *bytes) {
    size_t ascii = 0;
    for (size_t at = 0; at < bytes->length; at += encoding.unit_bytes) {
        uint32_t unit = read_unit(encoding, bytes, at);
        ascii += unit > 0 && unit < 0x80;
    }
    return bytes->length % encoding.unit_bytes == 0 &&
           ascii * 2 > bytes->length / encoding.unit_bytes;
}

Encoding encoding_detect(const MxText *bytes) {
    static const Encoding wide[] = {
        {4, false, false}, {4, true, false}, {2, false, false}, {2, true, false}};
    for (size_t i = 0; i < MX_COUNT(wide); i++)
        if (read_unit(wide[i], bytes, 0) == BYTE_ORDER_MARK)
            return (Encoding){wide[i].unit_bytes, wide[i].big_endian, true};
    for (size_t i = 0; i < MX_COUNT(wide); i++)
        if (is_mostly_ascii(wide[i], bytes))
            return wide[i];
    return (Encoding){1, false, strncmp(mx_text_string(bytes), utf8_mark, strlen(utf8_mark)) == 0};
}

static bool is_between(uint32_t unit, uint32_t first, uint32_t end) {
    return unit >= first && unit < end;
}

bool encoding_decode(Encoding encoding, const MxText *bytes, MxText *text) {
    size_t width = encoding.unit_bytes;
    if (width == 1) {
        size_t mark = encoding.has_mark ? strlen(utf8_mark) : 0;
        mx_text_add_bytes(text, mx_text_string(bytes) + mark, bytes->length - mark);
        return true;
    }
    for (size_t at = encoding.has_mark ? width : 0; at < bytes->length; at += width) {
        uint32_t character = read_unit(encoding, bytes, at);
        uint32_t next = read_unit(encoding, bytes, at + width);
        if (width == 2 && is_between(character, HIGH_SURROGATES, LOW_SURROGATES) &&
            is_between(next, LOW_SURROGATES, SURROGATES_END)) {
            character =
                BEYOND_16_BITS + ((character - HIGH_SURROGATES) << 10) + (next - LOW_SURROGATES);
            at += width;
        }
        if (is_between(character, HIGH_SURROGATES, SURROGATES_END) || character > LAST_CHARACTER)
            return false;
        mx_text_add_character(text, character);
    }
    return bytes->length % width == 0;
}

static void write_character(Encoding encoding, MxText *bytes, uint32_t character) {
    if (encoding.unit_bytes == 2 && character >= BEYOND_16_BITS) {
        write_character(encoding, bytes, HIGH_SURROGATES + ((character - BEYOND_16_BITS) >> 10));
        character = LOW_SURROGATES + (character & 0x3FF);
    }
    for (unsigned i = 0; i < encoding.unit_bytes; i++) {
        char byte =
            (char)(character >> 8 * (encoding.big_endian ? encoding.unit_bytes - 1 - i : i));
        mx_text_add_bytes(bytes, &byte, 1);
    }
}

MxText encoding_encode(Encoding encoding, const MxText *text) {
    MxText bytes = mx_text(text->arena);
    if (encoding.unit_bytes == 1) {
        mx_text_add(&bytes, encoding.has_mark ? utf8_mark : "");
        mx_text_add_bytes(&bytes, text->bytes, text->length);
        return bytes;
    }
    if (encoding.has_mark)
        write_character(encoding, &bytes, BYTE_ORDER_MARK);
    for (size_t at = 0; at < text->length;) {
        uint32_t character;
        at += mx_utf8_decode(text->bytes + at, text->length - at, &character);
        write_character(encoding, &bytes, character);
    }
    return bytes;
}
