#include "mx/lines.h"

// The place just after a non-ASCII character, measured from the start of the text in each unit.
// Between two landmarks all units advance together, so a conversion is a binary search however
// long the line is.
typedef struct {
    uint32_t in[3];
} Landmark;

struct MxLines {
    const char *text;
    uint32_t length;
    MX_VECTOR(uint32_t) starts;
    MX_VECTOR(Landmark) landmarks;
};

static uint32_t add_landmark(MxArena *arena, MxLines *lines, uint32_t offset) {
    uint32_t character;
    uint32_t size =
        (uint32_t)mx_utf8_decode(lines->text + offset, lines->length - offset, &character);
    Landmark mark = MX_LAST(lines->landmarks);
    uint32_t ascii = offset - mark.in[MX_UNIT_UTF8];
    mark.in[MX_UNIT_UTF8] += ascii + size;
    mark.in[MX_UNIT_UTF16] += ascii + (character > 0xFFFF ? 2 : 1);
    mark.in[MX_UNIT_CHARACTER] += ascii + 1;
    MX_PUSH(arena, lines->landmarks, mark);
    return offset + size;
}

const MxLines *mx_lines_new(MxArena *arena, const char *text, size_t length) {
    MxLines *lines = MX_NEW(arena, MxLines);
    lines->text = text;
    lines->length = (uint32_t)length;
    MX_PUSH(arena, lines->starts, 0);
    MX_PUSH(arena, lines->landmarks, (Landmark){{0}});
    for (uint32_t at = 0; at < length;) {
        at += (uint32_t)mx_plain_length(text + at, length - at);
        if (at == length)
            break;
        if ((unsigned char)text[at] >= 0x80) {
            at = add_landmark(arena, lines, at);
            continue;
        }
        char byte = text[at++];
        if (byte == '\n' || (byte == '\r' && (at == length || text[at] != '\n')))
            MX_PUSH(arena, lines->starts, at);
    }
    return lines;
}

uint32_t mx_lines_count(const MxLines *lines) {
    return (uint32_t)lines->starts.count;
}

uint32_t mx_lines_line_at(const MxLines *lines, uint32_t offset) {
    size_t low = 0;
    size_t high = lines->starts.count;
    while (high - low > 1) {
        size_t middle = low + (high - low) / 2;
        *(lines->starts.items[middle] <= offset ? &low : &high) = middle;
    }
    return (uint32_t)low;
}

MxSpan mx_lines_span(const MxLines *lines, uint32_t line) {
    if (line >= lines->starts.count)
        return (MxSpan){lines->length, lines->length};
    uint32_t start = lines->starts.items[line];
    if (line + 1 == lines->starts.count)
        return (MxSpan){start, lines->length};
    uint32_t end = lines->starts.items[line + 1] - 1;
    bool crlf = end > start && lines->text[end - 1] == '\r';
    return (MxSpan){start, end - crlf};
}

const char *mx_lines_ending(const MxLines *lines) {
    uint32_t end = mx_lines_span(lines, 0).end;
    if (lines->starts.count == 1 || lines->text[end] == '\n')
        return "\n";
    return lines->starts.items[1] - end == 2 ? "\r\n" : "\r";
}

static const Landmark *landmark_before(const MxLines *lines, uint32_t place, MxColumnUnit unit) {
    size_t low = 0;
    size_t high = lines->landmarks.count;
    while (high - low > 1) {
        size_t middle = low + (high - low) / 2;
        *(lines->landmarks.items[middle].in[unit] <= place ? &low : &high) = middle;
    }
    return &lines->landmarks.items[low];
}

static uint32_t convert(const MxLines *lines, uint32_t place, MxColumnUnit from, MxColumnUnit to) {
    const Landmark *mark = landmark_before(lines, place, from);
    uint32_t ascii = place - mark->in[from];
    // Whatever lies beyond the run of ASCII is inside the next wide character.
    if (mark != &MX_LAST(lines->landmarks)) {
        uint32_t run = mark[1].in[MX_UNIT_CHARACTER] - mark->in[MX_UNIT_CHARACTER] - 1;
        ascii = MX_MIN(ascii, run);
    }
    return mark->in[to] + ascii;
}

MxPosition mx_lines_position(const MxLines *lines, uint32_t offset, MxColumnUnit unit) {
    uint32_t line = mx_lines_line_at(lines, offset);
    MxSpan span = mx_lines_span(lines, line);
    uint32_t start = convert(lines, span.start, MX_UNIT_UTF8, unit);
    return (MxPosition){line, convert(lines, MX_MIN(offset, span.end), MX_UNIT_UTF8, unit) - start};
}

uint32_t mx_lines_offset(const MxLines *lines, MxPosition position, MxColumnUnit unit) {
    MxSpan span = mx_lines_span(lines, position.line);
    uint32_t start = convert(lines, span.start, MX_UNIT_UTF8, unit);
    uint32_t width = convert(lines, span.end, MX_UNIT_UTF8, unit) - start;
    return convert(lines, start + MX_MIN(position.column, width), unit, MX_UNIT_UTF8);
}
