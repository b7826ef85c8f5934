#include "machine/fusion/stencil.h"

#include "machine/substitute.h"

static uint64_t copied_by_the_rules(const Definition *function, unsigned count) {
    MxArena scratch = {0};
    Substitution substitution = {region_in(&scratch, (size_t)count * function->code->copy_words),
                                 .values = &(Value){VALUE_UNIT}};
    const Term *term = &function->code->term;
    for (unsigned i = 0; i < count; i++)
        term = substitute(&substitution, term->parts[0], 0);
    mx_arena_free(&scratch);
    return substitution.copied;
}

static uintptr_t offset_in(const Stencil *stencil, const void *address) {
    return (uintptr_t)address - (uintptr_t)stencil->nodes;
}

static bool is_copied(const Stencil *stencil, const Term *node) {
    return offset_in(stencil, node) < stencil->words * sizeof(Value);
}

static bool has_hole(const Stencil *stencil, const Term *node, Value number) {
    if (!is_copied(stencil, node))
        return false;
    for (unsigned i = 0; i < term_part_count(node); i++)
        if (has_hole(stencil, node->parts[i], number))
            return true;
    return term_kind(node) == TERM_VALUE && node->value == number;
}

static void find_path(MxArena *arena, Stencil *stencil, unsigned argument) {
    const Term *node = stencil->root;
    for (uint8_t part = 0; part < term_part_count(node);) {
        if (has_hole(stencil, node->parts[part], value_from_small(argument))) {
            MX_PUSH(arena, stencil->paths[argument], part);
            node = node->parts[part];
            part = 0;
        } else {
            part++;
        }
    }
}

static void note_node(MxArena *arena, Stencil *stencil, const Term *node) {
    if (term_kind(node) == TERM_VALUE)
        MX_PUSH(arena, stencil->holes,
                (Hole){(uint32_t)offset_in(stencil, &node->value),
                       (uint32_t)value_to_small(node->value)});
    for (unsigned i = 0; i < term_part_count(node); i++)
        if (is_copied(stencil, node->parts[i]))
            MX_PUSH(arena, stencil->links, (uint32_t)offset_in(stencil, &node->parts[i]));
}

// Each argument's number stands in for it, so every value among the copied nodes is a hole.
const Stencil *stencil_new(Definition *function, unsigned count) {
    MxArena *arena = &function->arena;
    Value numbers[MOST_OPERANDS];
    for (unsigned i = 0; i < count; i++)
        numbers[i] = value_from_small(i);
    Substitution substitution = {region_in(arena, function->code->copy_words), .values = numbers};
    Stencil *stencil = MX_NEW(arena, Stencil);
    stencil->nodes = substitution.region.next;
    stencil->root = substitute(&substitution, function->stages[count].term, 0);
    stencil->words = (size_t)(substitution.region.next - stencil->nodes);
    stencil->copied = copied_by_the_rules(function, count);
    for (size_t at = 0; at < stencil->words;) {
        const Term *node = (const Term *)(stencil->nodes + at);
        note_node(arena, stencil, node);
        at += node->object.words;
    }
    for (unsigned i = 0; i < count && count < function->arity; i++)
        find_path(arena, stencil, i);
    return stencil;
}
