// Inlay hints: gathers the candidates, which margin.c then fits to each line.
#include "ide/describe.h"
#include "ide/live/margin.h"
#include "ide/live/pins.h"
#include "ide/live/shown.h"
#include "run/target.h"

typedef struct {
    MxArena *arena;
    const MxView *view;
    MxSpan range; // whole lines
    Candidates candidates;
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
        return primitive_is_constructor(program_facts(program, node)->primitive) ||
               (describe_origin(program, node).binder &&
                binder_is_constructor(describe_origin(program, node).binder));
    if (node->kind == NODE_NEGATE)
        return node_without_parens(node->children[0])->kind == NODE_INTEGER;
    bool built_of_parts = node->kind == NODE_LIST || node->kind == NODE_TUPLE ||
                          node->kind == NODE_APPLY || node->kind == NODE_INFIX;
    for (uint32_t i = 0; built_of_parts && i < node->child_count; i++)
        if (!is_literal(program, node->children[i]))
            return false;
    return built_of_parts || node->kind == NODE_INTEGER || node->kind == NODE_CHARACTER ||
           node->kind == NODE_STRING || node->kind == NODE_UNIT;
}

// The reading of `node`, after `last`.
static void offer_reading(Finder *finder, CallRef call, const Node *node, const Node *last) {
    Reading reading;
    if (!mx_span_touches(finder->range, last->span.end) || is_pinned(finder, node) ||
        !reading_in(finder->view, call, node, &reading))
        return;
    // A function has no value to show, but it may have taken work to find.
    if (reading.value || (reading.finished && reading.steps > 1))
        offer(finder, place_after(finder, last), FOR_LOCAL,
              phrase_for_reading(finder->arena, finder->view, &reading));
}

// What a definition's value stands after: its end, unless that is a `where` or a guard not taken.
static const Node *end_of_definition(const Finder *finder, const CallRef *call, const Node *node) {
    const Node *body = program_essence(finder->view->program, node);
    if (body->kind != NODE_WHERE && body->kind != NODE_GUARDS)
        return node;
    const Node *result = body->kind == NODE_WHERE ? body->children[0] : body;
    if (result->kind != NODE_GUARDS || !call)
        return result;
    for (uint32_t i = 0; i < result->child_count; i++)
        if (call_reaches(finder->view, *call, node_body(result->children[i])))
            return result->children[i];
    return result;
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
    if (!call || !is_local || (node->kind != NODE_BINDING && node->kind != NODE_PATTERN_BINDING))
        return;
    const Node *value = node->kind == NODE_BINDING ? node : node_body(node);
    if (!is_literal(finder->view->program, value))
        offer_reading(finder, *call, value, end_of_definition(finder, call, value));
}

static void find_in_function(Finder *finder, const Item *item, const Node *function) {
    const Node *body = program_innermost_body(finder->view->program, function);
    const CallRef *call = shown_call(finder->arena, finder->view, item, function);
    find_locals(finder, item, call, body);
    // A function on one line stays clear: its lens has the result.
    if (!call || line_of(finder, body->span.end) == line_of(finder, function->span.start))
        return;
    // After a literal a hint says nothing new, except which clause or guard was taken.
    const Node *result = result_in(finder->view, *call, body);
    bool marks_choice = result->parent->kind == NODE_GUARD || body->kind == NODE_CLAUSES;
    if (marks_choice || !is_literal(finder->view->program, result))
        offer_reading(finder, *call, result, result);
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
        if (owner->kind == NODE_CLAUSE ||
            (owner->kind == NODE_BINDING &&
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
    const CallRef *run = outcome ? shown_call(finder->arena, view, item, NULL) : NULL;
    if (view->settings->value_hints && outcome && !is_pinned(finder, item->root))
        offer(finder, place_after(finder, end_of_definition(finder, run, item->root)), FOR_ITEM,
              phrase_for_item(finder->arena, view, item, outcome));
    if (view->settings->local_hints && !program_item_facts(view->program, item)->obstacle)
        find_locals(finder, item, run, item->root);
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

// Whether a pin's hint would stand right after its highlighted text, with no other hint there.
static bool follows_its_mark(const Finder *finder, const PinnedResult *result,
                             PinnedResults results, uint32_t offset) {
    if (!finder->view->marks_pins || result->pin->span.end != offset)
        return false;
    MX_EACH (const PinnedResult, other, results)
        if (other != result && line_of(finder, other->pin->span.end) == line_of(finder, offset))
            return false;
    MX_EACH (const Candidate, hint, finder->candidates)
        if (hint->offset == offset)
            return false;
    return true;
}

// At the end of the line, so that the code stays in one piece.
static void find_pins(Finder *finder) {
    PinnedResults results = pinned_results(finder->arena, finder->view);
    MX_EACH (PinnedResult, result, results) {
        uint32_t offset = end_of_code(&finder->view->program->tree, result->pin->span.end);
        if (is_obvious(finder, result->pin->span, offset) ||
            follows_its_mark(finder, result, results, offset))
            result->phrase.subject = NULL;
        offer(finder, offset, FOR_PIN, result->phrase);
    }
}

MxHints mx_hints(MxArena *arena, const MxView *view, MxSpan range, size_t width) {
    const MxLines *lines = view->program->lines;
    Finder finder = {.arena = arena, .view = view};
    finder.range = (MxSpan){mx_lines_span(lines, line_of(&finder, range.start)).start,
                            mx_lines_span(lines, line_of(&finder, range.end)).end};
    MX_EACH (const Item, item, view->program->tree.items)
        if (mx_spans_meet(item->span, finder.range) && item_is_code(item))
            find_in_item(&finder, item);
    find_pins(&finder);
    return margins_fit(arena, lines, finder.candidates, range, width);
}
