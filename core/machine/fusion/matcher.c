#include "machine/fusion/matcher.h"

typedef struct {
    MxArena *arena;
    MX_VECTOR(Test) tests;
    MX_VECTOR(Capture) captures;
    uint8_t nodes;
} Flattener;

static Value header_for(const Pattern *pattern) {
    bool is_declared = pattern->op == OP_CONSTRUCT;
    Object header = {
        .tag = OBJECT_DATA,
        .op = pattern->op,
        .words = (uint8_t)(is_declared ? constructed_words(pattern->constructor) : WORDS_OF(Data)),
        .extra = is_declared ? pattern->constructor->index : 0};
    Value word;
    memcpy(&word, &header, sizeof word);
    return word;
}

static void flatten(Flattener *flattener, const Pattern *pattern, Place place) {
    if (pattern->kind == PATTERN_CONSTANT) {
        MX_PUSH(flattener->arena, flattener->tests, (Test){place, 0, pattern->constant});
    } else if (pattern->kind == PATTERN_VARIABLE) {
        MX_PUSH(flattener->arena, flattener->captures, (Capture){place, pattern->variable});
        if (pattern->part_count > 0)
            flatten(flattener, pattern->parts[0], place);
    } else if (pattern->kind == PATTERN_DATA) {
        uint8_t node = ++flattener->nodes;
        MX_PUSH(flattener->arena, flattener->tests, (Test){place, node, header_for(pattern)});
        for (uint32_t i = 0; i < pattern->part_count; i++)
            flatten(flattener, pattern->parts[i], (Place){node, (uint8_t)i});
    }
}

static bool is_pair(const Pattern *pattern) {
    return pattern->kind == PATTERN_DATA && pattern->op == OP_PAIR;
}

// How many subjects a pattern can be spread over.
static uint32_t width_of(const Pattern *pattern) {
    uint32_t width = 1;
    for (; is_pair(pattern); pattern = pattern->parts[1])
        width++;
    return pattern->kind == PATTERN_ANY ? MOST_SUBJECTS : width;
}

static FlatArm flatten_arm(MxArena *arena, const Term *arm, uint32_t subject_count) {
    Flattener flattener = {.arena = arena};
    const Pattern *pattern = arm->code->pattern;
    MX_RESERVE(arena, flattener.tests, pattern->size);
    MX_RESERVE(arena, flattener.captures, arm->code->binds[0]);
    uint8_t subject = 0;
    for (; subject + 1U < subject_count && is_pair(pattern); pattern = pattern->parts[1])
        flatten(&flattener, pattern->parts[0], (Place){0, subject++});
    flatten(&flattener, pattern, (Place){0, subject});
    return (FlatArm){flattener.tests.items, flattener.tests.items + flattener.tests.count,
                     flattener.captures.items, flattener.captures.items + flattener.captures.count,
                     arm->parts[0]};
}

static void choose_subjects(Matcher *matcher, const Term *scrutinee, uint32_t most) {
    for (; matcher->subject_count + 1 < most && term_op(scrutinee) == OP_PAIR &&
           term_kind(scrutinee) == TERM_BINARY;
         scrutinee = scrutinee->parts[1])
        matcher->subjects[matcher->subject_count++] = scrutinee->parts[0]->code;
    matcher->subjects[matcher->subject_count++] = scrutinee->code;
}

const Matcher *matcher_for(const Code *code) {
    MxArena *arena = &code->home->arena;
    size_t count = 0;
    uint32_t width = MOST_SUBJECTS;
    for (const Term *arm = case_arms(&code->term); arm; arm = term_next_cell(arm), count++)
        width = MX_MIN(width, width_of(arm->code->pattern));
    // The arm after the last is all zeros: it has no tests to fail, and no body.
    Matcher *matcher = mx_arena_alloc(arena, sizeof *matcher + (count + 1) * sizeof(FlatArm));
    choose_subjects(matcher, code->term.parts[0], width);
    FlatArm *flat = matcher->arms;
    for (const Term *arm = case_arms(&code->term); arm; arm = term_next_cell(arm))
        *flat++ = flatten_arm(arena, arm, matcher->subject_count);
    return matcher;
}
