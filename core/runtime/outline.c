#include "runtime/outline.h"

const Outline *outline_from_parts(MxArena *arena, const Outline *first, const Outline *second) {
    Outline outline = {.parts = {first, second}};
    return first || second ? mx_arena_copy(arena, &outline, sizeof outline) : NULL;
}

const Outline *outline_of_field(MxArena *arena, const Outline *field, const Outline *whole) {
    if (!field || field->is_string)
        return field;
    if (field->parameter == 0)
        return outline_from_parts(arena, outline_of_field(arena, field->parts[0], whole),
                                  outline_of_field(arena, field->parts[1], whole));
    for (uint32_t i = 1; i < field->parameter; i++)
        whole = outline_part(whole, 0);
    return outline_part(whole, 1);
}
