// Inlay hints: gathers the candidates, and then fits each line's to the width.
#include "ide/live/pins.h"
#include "ide/live/shown.h"
#include "run/target.h"

#include <stdlib.h>
#include <string.h>

enum {
    // A value shorter than this says nothing, so a less important hint makes way.
    LEAST_TEXT_WIDTH = 6,
    LEAST_SUBJECT_WIDTH = 11,
};

// Most important first.
typedef enum {
    FOR_PIN,
    FOR_ITEM,
    FOR_LOCAL,
    FOR_TYPE,
} Purpose;

typedef struct {
    uint32_t offset;
    Purpose purpose;
    size_t order; // among those found, to make sorting repeatable
    Phrase phrase;
    size_t width; // given to its text; 0 if it is left out
} Candidate;

typedef struct {
    MxArena *arena;
    const MxView *view;
    MxSpan range; // whole lines
    MX_VECTOR(Candidate) candidates;
} Finder;

static uint32_t line_of(const Finder *finder, uint32_t offset) {
    return mx_lines_line_at(finder->view->program->lines, offset);
}

static void offer(Finder *finder, uint32_t offset, Purpose purpose, Phrase phrase) {
    Candidate candidate = {offset, purpose, finder->candidates.count, phrase, 0};
    if (mx_span_touches(finder->range, offset))
        MX_PUSH(finder->arena, finder->candidates, candidate);
}

// After a `;` that ends the line, where a hint reads as a remark and not as part of the code.
static uint32_t place_after(const Finder *finder, const Node *node) {
    const Tree *tree = &finder->view->program->tree;
    const Token *token = tree_token_after(tree, node->span.end);
    uint32_t end = node->span.end;
    for (; token->kind == TOKEN_SEMICOLON && !token->first_on_line; token++)
        end = token->span.end;
    return token->first_on_line || token->kind == TOKEN_END ? end : node->span.end;
}

static bool is_pinned(const Finder *finder, const Node *node) {
    const Node *inside = program_essence(finder->view->program, node);
    MX_EACH (const MxPin, pin, finder->view->pins)
        if (mx_span_covers(node->span, pin->span) && mx_span_covers(pin->span, inside->span))
            return true;
    return false;
}

static bool is_literal(const MxProgram *program, const Node *node) {
    node = program_essence(program, node);
    if (node->kind == NODE_NAME)
        return primitive_is_constructor(program_facts(program, node)->primitive);
    if (node->kind == NODE_NEGATE)
        return node_without_parens(node->children[0])->kind == NODE_INTEGER;
    bool built_of_parts =
        node->kind == NODE_LIST || node->kind == NODE_TUPLE || node->kind == NODE_APPLY;
    for (uint32_t i = 0; built_of_parts && i < node->child_count; i++)
        if (!is_literal(program, node->children[i]))
            return false;
    return built_of_parts || node->kind == NODE_INTEGER || node->kind == NODE_UNIT;
}

static void offer_reading(Finder *finder, CallRef call, const Node *node) {
    Reading reading;
    if (!mx_span_touches(finder->range, node->span.end) || is_pinned(finder, node) ||
        is_literal(finder->view->program, node) || !reading_in(finder->view, call, node, &reading))
        return;
    // A function has no value to show, but it may have taken work to find.
    if (reading.value || (reading.finished && reading.steps > 1))
        offer(finder, place_after(finder, node), FOR_LOCAL,
              phrase_for_reading(finder->arena, &reading));
}

// The expression that gave a call its result: the end of the path through its ifs, cases and lets.
static const Node *result_of(const Finder *finder, CallRef call, const Node *node) {
    for (;;) {
        node = program_essence(finder->view->program, node);
        Reading reading;
        if (node->kind == NODE_LET || node->kind == NODE_LETREC) {
            node = node_body(node);
        } else if (node->kind == NODE_IF || node->kind == NODE_CASE) {
            const Node *first = node->children[1];
            const Node *second = node->children[2];
            bool is_case = node->kind == NODE_CASE;
            bool took_first =
                reading_in(finder->view, call, is_case ? node_body(first) : first, &reading);
            node = took_first ? first : second;
            node = is_case ? node_body(node) : node;
        } else {
            return node;
        }
    }
}

static void find_in_function(Finder *finder, const Item *item, const Node *function);

// `call` is NULL if the code around never ran, though a function inside it may have.
static void find_locals(Finder *finder, const Item *item, const CallRef *call, const Node *node) {
    if (!mx_spans_meet(node->span, finder->range))
        return;
    if (is_function_root(finder->view->program, node)) {
        find_in_function(finder, item, node);
        return;
    }
    for (uint32_t i = 0; i < node->child_count; i++)
        find_locals(finder, item, call, node->children[i]);
    bool is_local = node->parent && node->parent->kind != NODE_RECFUN;
    if (call && is_local && (node->kind == NODE_BINDING || node->kind == NODE_PAIR_BINDING))
        offer_reading(finder, *call, node->kind == NODE_BINDING ? node : node_body(node));
}

static void find_in_function(Finder *finder, const Item *item, const Node *function) {
    const Node *body = program_innermost_body(finder->view->program, function);
    const CallRef *call = shown_call(finder->view, item, function);
    find_locals(finder, item, call, body);
    const Node *result = call ? result_of(finder, *call, body) : NULL;
    // A function on one line stays clear: its lens has the result.
    if (result && line_of(finder, result->span.end) > line_of(finder, function->span.start))
        offer_reading(finder, *call, result);
}

static void find_types(Finder *finder, const Item *item) {
    const MxProgram *program = finder->view->program;
    for (uint32_t id = item->first_id; id <= item->root->id; id++) {
        const Node *node = program->tree.nodes.items[id];
        if (node->kind != NODE_BINDER || !node->name ||
            !mx_span_touches(finder->range, node->span.end))
            continue;
        const Node *owner = node->parent;
        // A binding's type covers its parameters.
        if ((owner->kind == NODE_BINDING &&
             (!binding_named_by(node) || program_annotation(program, owner))) ||
            program_facts(program, node)->doubtful)
            continue;
        const char *type = program_show_type(finder->arena, program, node);
        offer(finder, node->span.end, FOR_TYPE, (Phrase){"::", type, NULL, type, NULL});
    }
}

static void find_in_item(Finder *finder, const Item *item) {
    const MxView *view = finder->view;
    const MxOutcome *outcome = results_outcome(view->results, item, view->settings->machine);
    if (view->settings->value_hints && outcome && !is_pinned(finder, item->root))
        offer(finder, place_after(finder, item->root), FOR_ITEM,
              phrase_for_outcome(finder->arena, outcome));
    if (view->settings->local_hints && !program_item_facts(view->program, item)->obstacle)
        find_locals(finder, item, shown_call(view, item, NULL), item->root);
    if (view->settings->type_hints)
        find_types(finder, item);
}

// After the last token of the line that an offset is on.
static uint32_t end_of_code(const Tree *tree, uint32_t offset) {
    for (const Token *token = tree_token_after(tree, offset);
         token->kind != TOKEN_END && !token->first_on_line; token++)
        offset = token->span.end;
    return offset;
}

// Whether a result at `offset` reads as that of the span: it is all of a definition or of a line.
static bool is_obvious(const Finder *finder, MxSpan span, uint32_t offset) {
    const MxProgram *program = finder->view->program;
    const Node *node = target_snap(program, span);
    if (!node || place_after(finder, node) != offset)
        return false;
    return !node->parent || node->kind == NODE_BINDING || node->parent->kind == NODE_BINDING ||
           (tree_token_after(&program->tree, span.start)->first_on_line &&
            line_of(finder, span.start) == line_of(finder, offset));
}

// At the end of the line, so that the code stays in one piece.
static void find_pins(Finder *finder) {
    PinnedResults results = pinned_results(finder->arena, finder->view);
    MX_EACH (PinnedResult, result, results) {
        uint32_t offset = end_of_code(&finder->view->program->tree, result->pin->span.end);
        if (is_obvious(finder, result->pin->span, offset))
            result->phrase.subject = NULL;
        offer(finder, offset, FOR_PIN, result->phrase);
    }
}

static int compare_candidates(const void *left, const void *right) {
    const Candidate *a = left;
    const Candidate *b = right;
    if (a->offset != b->offset)
        return a->offset < b->offset ? -1 : 1;
    return (a->order > b->order) - (a->order < b->order);
}

// Sets a named result off from the hint before it.
static const char separator[] = "| ";

static size_t least_text_width(const Candidate *hint) {
    return MX_MIN(mx_utf8_width(hint->phrase.text), (size_t)LEAST_TEXT_WIDTH);
}

static size_t least_width(const Candidate *line, const Candidate *hint) {
    size_t gap = hint->phrase.subject && hint > line ? strlen(separator) : 0;
    return gap + phrase_overhead(&hint->phrase) + least_text_width(hint);
}

static bool pins_fit(const Candidate *line, size_t count, size_t width) {
    size_t needed = 0;
    for (const Candidate *hint = line; hint < line + count; hint++)
        needed += hint->purpose == FOR_PIN ? least_width(line, hint) : 0;
    return needed <= width;
}

static void drop_unit(MxArena *arena, Phrase *phrase) {
    if (phrase->cost)
        phrase->cost =
            mx_strndup(arena, phrase->cost, (size_t)(strrchr(phrase->cost, ' ') - phrase->cost));
}

static void shorten_subject(MxArena *arena, Phrase *phrase) {
    if (phrase->subject)
        phrase->subject = mx_shortened(arena, phrase->subject, LEAST_SUBJECT_WIDTH);
}

static void drop_cost(MxArena *arena, Phrase *phrase) {
    (void)arena;
    phrase->cost = NULL;
}

// The user asked for each pin, so they all say less before one is left out.
static void abridge_pins(MxArena *arena, Candidate *line, size_t count, size_t width) {
    static void (*const cuts[])(MxArena *, Phrase *) = {drop_unit, shorten_subject, drop_cost};
    for (size_t cut = 0; cut < MX_COUNT(cuts) && !pins_fit(line, count, width); cut++)
        for (Candidate *hint = line; hint < line + count; hint++)
            if (hint->purpose == FOR_PIN)
                cuts[cut](arena, &hint->phrase);
}

// Gives each hint the least that it needs, by importance, and then hands out what is left.
static void share_width(Candidate *line, size_t count, size_t width) {
    for (Purpose purpose = FOR_PIN; purpose <= FOR_TYPE; purpose++) {
        for (Candidate *hint = line; hint < line + count; hint++) {
            if (hint->purpose == purpose && least_width(line, hint) <= width) {
                hint->width = least_text_width(hint);
                width -= least_width(line, hint);
            }
        }
    }
    for (Purpose purpose = FOR_PIN; purpose <= FOR_TYPE; purpose++) {
        for (Candidate *hint = line; hint < line + count; hint++) {
            if (hint->purpose != purpose || hint->width == 0)
                continue;
            size_t more = MX_MIN(mx_utf8_width(hint->phrase.text) - hint->width, width);
            hint->width += more;
            width -= more;
        }
    }
}

static void add_hint(MxArena *arena, MxHints *hints, const Candidate *hint) {
    const char *label = phrase_show(arena, &hint->phrase, hint->width);
    if (hint->phrase.subject && hints->count > 0 && MX_LAST(*hints).offset == hint->offset)
        label = mx_sprintf(arena, "%s%s", separator, label);
    MX_PUSH(arena, *hints,
            (MxHint){hint->offset, label, hint->phrase.detail, hint->purpose == FOR_TYPE});
}

static MxHints lay_out(Finder *finder, MxSpan range, size_t width) {
    Candidate *all = finder->candidates.items;
    size_t count = finder->candidates.count;
    MxHints hints = {0};
    if (count == 0)
        return hints;
    qsort(all, count, sizeof *all, compare_candidates);
    for (size_t first = 0, end = 0; first < count; first = end) {
        while (end < count &&
               line_of(finder, all[end].offset) == line_of(finder, all[first].offset))
            end++;
        abridge_pins(finder->arena, all + first, end - first, width);
        share_width(all + first, end - first, width);
    }
    MX_EACH (const Candidate, hint, finder->candidates)
        if (hint->width > 0 && mx_span_touches(range, hint->offset))
            add_hint(finder->arena, &hints, hint);
    return hints;
}

MxHints mx_hints(MxArena *arena, const MxView *view, MxSpan range, size_t width) {
    const MxLines *lines = view->program->lines;
    Finder finder = {.arena = arena, .view = view};
    finder.range = (MxSpan){mx_lines_span(lines, line_of(&finder, range.start)).start,
                            mx_lines_span(lines, line_of(&finder, range.end)).end};
    MX_EACH (const Item, item, view->program->tree.items)
        if (item->root->kind != NODE_SIGNATURE && mx_spans_meet(item->span, finder.range))
            find_in_item(&finder, item);
    find_pins(&finder);
    return lay_out(&finder, range, width);
}
