#include "machine/show.h"

#include "machine/operation.h"
#include "mx/limits.h"
#include "runtime/print.h"

static MxText render(MxArena *arena, const Term *term, Value value) {
    MxText text = mx_text_limited(arena, MX_MAX_PRINTED_VALUE_BYTES);
    print_value_with(&text, value, &(PrintStyle){.as_show = true, .outline = term->code->shown});
    return text;
}

size_t show_words(const Term *term, Value operand) {
    if (value_is_data(operand, OP_SHOWING))
        return WORDS_OF(Data);
    MxArena scratch = {0};
    MxText text = render(&scratch, term, operand);
    mx_arena_free(&scratch);
    return text.full ? 0 : (text.length + 1) * WORDS_OF(Data);
}

// The cells lie one after another, so each can point to the next before that exists.
static Value make_string(Region *region, const MxText *text, int64_t *count) {
    Value string = value_from_object(region->next);
    for (size_t at = 0; at < text->length; ++*count) {
        uint32_t character;
        at += mx_utf8_decode(text->bytes + at, text->length - at, &character);
        Value rest = value_from_object(region->next + WORDS_OF(Data));
        data_new(region, OP_CONS, value_from_character(character),
                 at < text->length ? rest : VALUE_NIL);
    }
    return string;
}

// NO_VALUE if the text is too long.
static Value start_showing(Machine *machine, const Term *term, Value value, int64_t *count) {
    MxArena scratch = {0};
    MxText text = render(&scratch, term, value);
    Value string = text.full ? NO_VALUE : make_string(&machine->heap.free, &text, count);
    machine->work += text.length;
    mx_arena_free(&scratch);
    return string;
}

Value show_one_character(Machine *machine, const Term *term, Value *operand) {
    bool started = value_is_data(*operand, OP_SHOWING);
    int64_t left = started ? value_to_small(value_field(*operand, 0)) : 0;
    Value string =
        started ? value_field(*operand, 1) : start_showing(machine, term, *operand, &left);
    if (string == NO_VALUE)
        return operation_fail(machine, FAULT_MEMORY, term);
    if (left == 1)
        return string;
    *operand = data_new(&machine->heap.free, OP_SHOWING, value_from_small(left - 1), string);
    return VALUE_UNFINISHED;
}
