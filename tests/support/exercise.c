#include "support/exercise.h"

#include "mx/format.h"
#include "mx/ide.h"
#include "mx/limits.h"
#include "mx/refine.h"
#include "types/program.h"

#include <string.h>

enum { SMALL_BUDGET = 3000 };

typedef struct {
    MxArena *arena;
    const MxView *view;
    const MxProgram *program;
    uint32_t offset;
    const char *fault;
} Check;

static void require(Check *check, bool holds, const char *fault) {
    if (!holds && !check->fault)
        check->fault = fault;
}

static void require_span(Check *check, MxSpan span, const char *fault) {
    require(check, span.start <= span.end && span.end <= mx_program_length(check->program), fault);
}

static void require_edits(Check *check, MxEdits edits) {
    uint32_t end = 0;
    MX_EACH (const MxEdit, edit, edits) {
        require_span(check, edit->span, "an edit is outside the text");
        require(check, edit->span.start >= end, "edits overlap");
        end = edit->span.end;
    }
}

static void check_results(Check *check) {
    MxDiagnostics diagnostics = mx_live_diagnostics(check->arena, check->view);
    MX_EACH (const MxDiagnostic, diagnostic, diagnostics) {
        require_span(check, diagnostic->span, "a diagnostic is outside the text");
        MX_EACH (const MxRelated, related, diagnostic->related)
            require_span(check, related->span, "a related place is outside the text");
        MX_EACH (const MxFix, fix, diagnostic->fixes)
            require_edits(check, fix->edits);
    }
    MxLenses lenses = mx_lenses(check->arena, check->view);
    uint32_t row = UINT32_MAX;
    size_t row_width = 0;
    MX_EACH (const MxLens, lens, lenses) {
        require_span(check, lens->anchor, "a lens is outside the text");
        require(check, *lens->command.title, "a lens has no title");
        uint32_t here = mx_lines_line_at(check->program->lines, lens->anchor.start);
        row_width =
            (here == row ? row_width + strlen(" | ") : 0) + mx_utf8_width(lens->command.title);
        row = here;
        require(check, row_width <= MX_ROW_WIDTH, "a row of lenses is too wide");
    }
    MxHints hints =
        mx_hints(check->arena, check->view,
                 (MxSpan){0, (uint32_t)mx_program_length(check->program)}, MX_HINT_WIDTH);
    uint32_t line = UINT32_MAX;
    size_t width = 0;
    MX_EACH (const MxHint, hint, hints) {
        uint32_t here = mx_lines_line_at(check->program->lines, hint->offset);
        width = (here == line ? width : 0) + mx_utf8_width(hint->label);
        line = here;
        require(check, width <= MX_HINT_WIDTH, "a line's hints are too wide");
    }
}

static void check_names(Check *check) {
    MxHover hover = mx_hover(check->arena, check->view, check->offset);
    require(check, hover.blocks.count == 0 || mx_span_touches(hover.span, check->offset),
            "a hover is about another place");
    MxReferences references;
    if (!mx_references(check->arena, check->program, check->offset, &references))
        return;
    const char *text = mx_program_text(check->program);
    size_t length = references.here.end - references.here.start;
    if (!references.is_imported)
        MX_PUSH(check->arena, references.uses, references.definition);
    MX_EACH (const MxSpan, use, references.uses)
        require(check,
                use->end - use->start == length &&
                    !memcmp(text + use->start, text + references.here.start, length),
                "a reference has another name");
    MxEdits edits;
    char first = text[references.here.start];
    const char *name = first == ':'                                ? ":<%%>"
                       : character_is_symbol((unsigned char)first) ? "<%%>"
                       : first >= 'A' && first <= 'Z'              ? "Fresh'name"
                                                                   : "fresh'name";
    if (mx_rename(check->arena, check->program, check->offset, name, &edits))
        return;
    require_edits(check, edits);
    size_t renamed = 0;
    MX_EACH (const MxEdit, edit, edits)
        renamed += strstr(edit->text, name) != NULL;
    require(check, renamed == references.uses.count, "rename and references disagree");
}

static void check_typing(Check *check) {
    MxCompletions completions = mx_completions(check->arena, check->program, check->offset);
    require(check, mx_span_touches(completions.word, check->offset), "a completion is elsewhere");
    MxSignature signature;
    if (mx_signature_help(check->arena, check->program, check->offset, &signature))
        require(check, signature.active < signature.parameters.count, "no parameter is active");
}

static void check_symbols(Check *check, MxSymbols symbols, MxSpan outer) {
    MX_EACH (const MxSymbol, symbol, symbols) {
        require(check,
                mx_span_covers(outer, symbol->span) &&
                    mx_span_covers(symbol->span, symbol->name_span),
                "symbols do not nest");
        check_symbols(check, symbol->children, symbol->span);
    }
}

static void check_structure(Check *check) {
    MxSpan whole = {0, (uint32_t)mx_program_length(check->program)};
    check_symbols(check, mx_symbols(check->arena, check->program), whole);
    MxFolds folds = mx_folds(check->arena, check->program);
    MX_EACH (const MxFold, fold, folds)
        require(check, fold->first_line < fold->last_line, "a fold is empty");
    MxTokens tokens = mx_semantic_tokens(check->arena, check->program, whole);
    for (size_t i = 1; i < tokens.count; i++)
        require(check, tokens.items[i - 1].span.end <= tokens.items[i].span.start,
                "tokens overlap");
}

// Asks for actions on ever larger selections, and runs each as a selection.
static void check_selections(Check *check) {
    enum { MOST_LEVELS = 4 };
    MxSpans spans = mx_selection_ranges(check->arena, check->program, check->offset);
    MxSpan inner = {check->offset, check->offset};
    for (size_t i = 0; i < MX_MIN(spans.count, (size_t)MOST_LEVELS); i++) {
        MxActions actions = mx_actions(check->arena, check->view, inner, MX_ALL_ACTIONS);
        MX_EACH (const MxAction, action, actions)
            require_edits(check, action->edits);
        require(check, mx_span_covers(spans.items[i], inner), "selection ranges do not nest");
        inner = spans.items[i];
        MxSelection selection;
        if (!mx_resolve_selection(check->arena, check->view, inner, &selection) ||
            selection.problem)
            continue;
        MxRequest request = {selection.span, selection.moment, MX_MACHINE_E,
                             check->view->settings->live, 100};
        MxOutcome on_e = mx_run(check->arena, check->program, &request);
        request.machine = MX_MACHINE_C;
        MxOutcome on_c = mx_run(check->arena, check->program, &request);
        require(check, !on_e.message || !strstr(on_e.message, "has no value here"),
                "a selection lost its variables");
        require(check, !on_e.value || !on_c.value || !strcmp(on_e.value, on_c.value),
                "a selection differs on C and E");
    }
}

const char *exercise_features(MxProgram *program, uint32_t offset) {
    MxArena arena = {0};
    MxSettings settings = mx_default_settings();
    settings.live.steps = SMALL_BUDGET;
    settings.machine = offset % 2 ? MX_MACHINE_C : MX_MACHINE_E;
    settings.type_hints = settings.dim_unreached = true;
    MxView view = {.program = program,
                   .results = mx_results_compute(program, &settings),
                   .settings = &settings};
    Check check = {&arena, &view, program, offset, NULL};
    check_results(&check);
    check_names(&check);
    check_typing(&check);
    check_structure(&check);
    check_selections(&check);
    mx_results_free(view.results);
    mx_arena_free(&arena);
    return check.fault;
}

static bool accept_state(void *count, const MxState *state) {
    *(uint64_t *)count += state->step == *(uint64_t *)count && *state->line;
    return true;
}

bool exercise_request(const MxProgram *program, MxMachine machine, uint64_t steps,
                      MxRequest *request) {
    *request = (MxRequest){
        .machine = machine, .budget = {.steps = steps, .memory = 16 * MX_MIB}, .value_limit = 1000};
    return mx_program_entry(program, &request->span);
}

const char *exercise_machines(const MxProgram *program, uint64_t steps) {
    MxArena arena = {0};
    Check check = {0};
    MxRequest request;
    bool can_run = exercise_request(program, 0, steps, &request);
    MxOutcome first = {.status = MX_STATUS_STEP_LIMIT};
    for (; can_run && request.machine < MX_MACHINE_COUNT; request.machine++) {
        MxOutcome outcome = mx_run(&arena, program, &request);
        // It has no type if the source has an error, which every machine would report alike.
        can_run = outcome.type != NULL;
        if (request.machine == MX_MACHINE_E_NAIVE || outcome.status > MX_STATUS_STUCK)
            continue;
        first = first.status > MX_STATUS_STUCK ? outcome : first;
        require(&check, outcome.status != MX_STATUS_STUCK, "a well-typed program is stuck");
        require(&check,
                first.status == outcome.status &&
                    (!first.value || !strcmp(first.value, outcome.value)),
                "the machines disagree");
    }
    mx_arena_free(&arena);
    return check.fault;
}

const char *exercise_trace(const MxProgram *program, MxMachine machine, uint64_t steps) {
    enum { MOST_STATES = 40 };
    MxRequest request;
    if (!exercise_request(program, machine, steps, &request))
        return NULL;
    MxArena arena = {0};
    MxOutcome outcome = mx_run(&arena, program, &request);
    uint64_t count = 0;
    MxWindow window = {.count = MOST_STATES,
                       .notation = outcome.steps % 2,
                       .with_parts = true,
                       .emit = accept_state,
                       .context = &count,
                       .with_pictures = true};
    mx_trace(&arena, program, &request, &window, &(MxOutcome){0});
    mx_arena_free(&arena);
    bool is_whole = count == MX_MIN(outcome.steps + 1, (uint64_t)MOST_STATES);
    return outcome.status != MX_STATUS_VALUE || is_whole ? NULL
                                                         : "a trace has not steps + 1 states";
}

const char *exercise_refinement(const MxProgram *program, MxMachine machine, uint64_t steps) {
    MxRequest request;
    if (machine < MX_MACHINE_E || !exercise_request(program, machine, steps, &request))
        return NULL;
    MxArena arena = {0};
    bool fails =
        mx_refine(&arena, program, &request, &(MxRefineWindow){0}).verdict == MX_REFINEMENT_FAILS;
    mx_arena_free(&arena);
    return fails && machine != MX_MACHINE_E_NAIVE ? "refinement fails" : NULL;
}

static bool same_text(const Tree *a, MxSpan in_a, const Tree *b, MxSpan in_b) {
    size_t length = in_a.end - in_a.start;
    return length == in_b.end - in_b.start &&
           memcmp(a->text + in_a.start, b->text + in_b.start, length) == 0;
}

static const char *compare_trees(const Tree *a, const Tree *b) {
    if (a->lexed.comments.count != b->lexed.comments.count ||
        a->lexed.tokens.count != b->lexed.tokens.count || a->nodes.count != b->nodes.count ||
        a->items.count != b->items.count)
        return "formatting changed the number of comments, tokens, nodes or items";
    for (size_t i = 0; i < a->lexed.comments.count; i++)
        if (!same_text(a, a->lexed.comments.items[i], b, b->lexed.comments.items[i]))
            return "formatting changed a comment";
    for (size_t i = 0; i < a->lexed.tokens.count; i++)
        if (!same_text(a, a->lexed.tokens.items[i].span, b, b->lexed.tokens.items[i].span))
            return "formatting changed a token";
    for (size_t i = 0; i < a->nodes.count; i++)
        if (a->nodes.items[i]->kind != b->nodes.items[i]->kind ||
            a->nodes.items[i]->child_count != b->nodes.items[i]->child_count)
            return "formatting changed the tree";
    return NULL;
}

const char *exercise_formatter(const MxProgram *program) {
    MxArena arena = {0};
    MxEdits edits;
    const char *fault = NULL;
    if (mx_format(&arena, program, &edits)) {
        MxText text = mx_apply_edits(&arena, program, edits);
        MxProgram *formatted = mx_program_new(mx_text_string(&text), text.length);
        fault = compare_trees(&program->tree, &formatted->tree);
        if (!fault && !mx_format(&arena, formatted, &edits))
            fault = "formatting made a syntax error";
        if (!fault && edits.count > 0)
            fault = "formatting again changes more";
        mx_program_release(formatted);
    }
    mx_arena_free(&arena);
    return fault;
}
