#include "types/names/unknown_name.h"

#include "syntax/abstract/forms.h"
#include "syntax/explain/absent.h"
#include "syntax/explain/indentation.h"
#include "types/names/library.h"
#include "types/prelude.h"
#include "types/scope.h"

#include <string.h>

enum {
    LONGEST_COMPARED = 32,
    // Advice reads the whole scope, so a file full of errors gets it for the first ones only.
    MOST_ERRORS_WITH_ADVICE = 50,
};

typedef struct {
    const char *name;
    const char *help;
    const char *replacement;
} Stranger;

// Names that other languages predefine.
static const Stranger strangers[] = {
    {"true", "The booleans start with a capital.", "True"},
    {"false", "The booleans start with a capital.", "False"},
    {"nil", "Constructors start with a capital.", "Nil"},
    {"cons", "Constructors start with a capital.", "Cons"},
    {"import", "A file stands alone, with the prelude: define in it all else that it needs.", NULL},
    {"try", "A `try` reads `try expression handle x => expression`.", NULL},
    {"handle", "A handler follows a `try`, and reads `handle x => expression`.", NULL},
    {"throw", "An exception is an integer, and `raise` sends it.", "raise"},
    {"_", "`_` is a pattern that ignores its value. Give that a name to use it.", NULL},
};

static int fold_case(char c) {
    return c >= 'A' && c <= 'Z' ? c - 'A' + 'a' : c;
}

// Edits between two words, ignoring case, with a swap of neighbours as one edit. It may
// give `enough` for any number from there up.
static size_t distance(const char *a, const char *b, size_t enough) {
    size_t rows = strlen(a);
    size_t columns = strlen(b);
    if (rows > LONGEST_COMPARED || columns > LONGEST_COMPARED || rows >= columns + enough ||
        columns >= rows + enough)
        return enough;
    unsigned char cost[LONGEST_COMPARED + 1][LONGEST_COMPARED + 1];
    for (size_t i = 0; i <= rows; i++) {
        size_t least = enough;
        for (size_t j = 0; j <= columns; j++) {
            size_t best = i + j;
            if (i > 0 && j > 0) {
                size_t change = cost[i - 1][j - 1] + (fold_case(a[i - 1]) != fold_case(b[j - 1]));
                best = MX_MIN(change, MX_MIN(cost[i - 1][j], cost[i][j - 1]) + 1U);
            }
            if (i > 1 && j > 1 && a[i - 1] == b[j - 2] && a[i - 2] == b[j - 1])
                best = MX_MIN(best, cost[i - 2][j - 2] + 1U);
            cost[i][j] = (unsigned char)best;
            least = MX_MIN(least, best);
        }
        if (least == enough)
            return enough;
    }
    return cost[rows][columns];
}

typedef struct {
    const char *written;
    const char *best;
    size_t to_beat;
} Guess;

static Guess start_guess(const char *written) {
    return (Guess){.written = written, .to_beat = MX_MIN(strlen(written) / 3, 2U) + 1};
}

static bool is_capitalised(const char *word) {
    return fold_case(word[0]) != word[0];
}

static void consider(Guess *guess, const char *candidate) {
    size_t edits = distance(guess->written, candidate, guess->to_beat);
    // A constructor is no slip for a function, unless the case is all that differs.
    bool same_sort = is_capitalised(guess->written) == is_capitalised(candidate);
    if (edits < guess->to_beat && (same_sort || edits == 0)) {
        guess->best = candidate;
        guess->to_beat = edits;
    }
}

static void offer_replacement(Report *report, const Node *name, const char *replacement) {
    report_fix(report, "Replace with `%s`", replacement);
    report_edit(report, name->head, replacement);
}

static void offer_guess(Report *report, const Node *name, const Guess *guess) {
    if (!guess->best)
        return;
    report_help(report, "Did you mean `%s`?", guess->best);
    offer_replacement(report, name, guess->best);
}

static void consider_prelude(Guess *guess) {
    MX_EACH (const Item, item, prelude_program()->tree.items) {
        NodeRun owners = item_owners(item);
        for (uint32_t i = 0; i < owners.count; i++)
            consider(guess, node_name(owners.items[i]->children[0]));
    }
}

static Guess guess_from_scope(const MxProgram *program, const Node *name) {
    MxArena scratch = {0};
    Guess guess = start_guess(name->name->text);
    Binders scope = scope_at(&scratch, program, name);
    MX_EACH (const Node *, binder, scope)
        consider(&guess, (*binder)->name->text);
    mx_arena_free(&scratch);
    return guess;
}

static void suggest_spelling(MxProgram *program, const Node *name) {
    Guess guess = guess_from_scope(program, name);
    for (Op op = OP_NEGATE; op < OP_COUNT; op++)
        consider(&guess, primitives[op].name);
    for (size_t i = 0; program_item_of(program, name)->root->holds_abstract && form_name(i); i++)
        consider(&guess, form_name(i));
    if (!program->is_prelude)
        consider_prelude(&guess);
    offer_guess(&program->report, name, &guess);
}

// `tails` is no slip for the prelude's `tail`, though it may be one for a name of the file's.
static bool explain_library_name(MxProgram *program, const Node *name) {
    if (!library_has(node_name(name)))
        return false;
    Guess guess = guess_from_scope(program, name);
    offer_guess(&program->report, name, &guess);
    if (!guess.best)
        report_help(
            &program->report,
            "Haskell's libraries have it, but the prelude does not, so define it in this file.");
    library_offer_definition(program, name);
    return true;
}

static bool explain_stranger(Report *report, const Node *name) {
    Form form = form_named(node_name(name));
    if (form.kind != FORM_NONE) {
        report_help(report, "In abstract syntax it heads a term, with all its operands: `(%s %s)`.",
                    node_name(name), form.operands);
        return true;
    }
    for (size_t i = 0; i < MX_COUNT(strangers); i++) {
        if (strcmp(strangers[i].name, name->name->text) != 0)
            continue;
        report_help(report, "%s", strangers[i].help);
        if (strangers[i].replacement)
            offer_replacement(report, name, strangers[i].replacement);
        return true;
    }
    return false;
}

// The `let` binding of this name that the name stands inside or before, or NULL.
static const Node *binding_out_of_reach(const Node *name) {
    for (const Node *node = name; node->parent; node = node->parent) {
        const Node *let = node->parent;
        for (uint32_t i = 0; let->kind == NODE_LET && i + 1 < let->child_count; i++)
            if (let->children[i]->kind == NODE_BINDING &&
                let->children[i]->children[0]->name == name->name)
                return let->children[i];
    }
    return NULL;
}

// A function of plain parameters, and one expression.
static bool suits_recfun(const Node *binding) {
    const Node *function = node_parameters(binding).count > 0 ? binding : node_body(binding);
    return node_takes_parameters(function) && node_is_expression(node_body(function));
}

static void offer_recfun(MxProgram *program, const Node *binding) {
    Report *report = &program->report;
    const char *name = node_name(binding->children[0]);
    NodeRun parameters = node_parameters(binding);
    const Node *body = node_body(binding);
    report_fix(report, "Make `%s` recursive with `recfun`", name);
    if (parameters.count > 0) {
        uint32_t start = parameters.items[0]->span.start;
        report_insert(report, start, mx_sprintf(&program->arena, "= recfun %s ", name));
        return;
    }
    const Token *arrow =
        tree_token_after(&program->tree, body->children[body->child_count - 2]->span.end);
    report_edit(report, body->head, mx_sprintf(&program->arena, "recfun %s ", name));
    report_edit(report, arrow->span, "=");
}

// The word is longer, so bindings that line up after it must move along.
static void offer_letrec(MxProgram *program, const Node *let) {
    const Tree *tree = &program->tree;
    const Token *first = tree_token_after(tree, let->head.end);
    uint32_t end = let->children[let->child_count - 2]->span.end;
    report_fix(&program->report, "Replace `let` with `letrec`");
    report_edit(&program->report, let->head, "letrec");
    for (const Token *token = first; !first->first_on_line && token->span.start < end; token++)
        if (token->first_on_line)
            report_new_indent(&program->report, tree, token,
                              token->indent + (uint32_t)strlen("rec"));
}

static bool has_been_reported(const Report *report, const Node *let) {
    MX_EACH (const MxDiagnostic, diagnostic, report->diagnostics)
        for (uint32_t i = 0; diagnostic->related.count > 0 && i + 1 < let->child_count; i++)
            if (strcmp(diagnostic->code, "let-not-recursive") == 0 &&
                diagnostic->related.items->span.start == let->children[i]->span.start)
                return true;
    return false;
}

// One change mends every such name in a `let`, so it gets one error.
static void report_early_use(MxProgram *program, const Node *name, const Node *binding) {
    Report *report = &program->report;
    const Node *let = binding->parent;
    program_facts(program, binding->children[0])->used = true;
    if (let->is_abstract) {
        report_error(report, "let-not-recursive", name->span,
                     "`%s` is not in scope in the first operand of its `Let`", node_name(name));
        report_help(report, "A function calls itself by the `f` of `(Fun (f.x. e))`.");
        return;
    }
    if (has_been_reported(report, let))
        return;
    bool inside = mx_span_covers(binding->span, name->span);
    report_error(report, "let-not-recursive", name->span,
                 "`%s` is not in scope %s definition, because `let` is not recursive",
                 node_name(name), inside ? "in its own" : "before its");
    report_related(report, binding->children[0]->span, "`%s` is in scope only after this binding",
                   node_name(name));
    report_help(report, inside ? "A function that calls itself needs `recfun` or `letrec`."
                               : "The bindings of a `letrec` all see each other.");
    if (let->child_count == 2 && suits_recfun(binding))
        offer_recfun(program, binding);
    if (let->child_count == 2 && !program_is_function(program, binding))
        return;
    offer_letrec(program, let);
}

// Imports come first, so this stops at the first other item.
static bool has_import(const Tree *tree) {
    MX_EACH (const Item, item, tree->items) {
        if (item->kind != NODE_PASSED_OVER)
            break;
        if (token_is_spelt(tree_token_after(tree, item->span.start), "import"))
            return true;
    }
    return false;
}

void report_unknown_name(MxProgram *program, const Node *name) {
    Report *report = &program->report;
    bool advise = !report->muted && report->diagnostics.count < MOST_ERRORS_WITH_ADVICE;
    const Node *binding = advise ? binding_out_of_reach(name) : NULL;
    if (binding) {
        report_early_use(program, name, binding);
        return;
    }
    if (report_absent_name(report, name->span, node_name(name)))
        return;
    report_error(report, "unknown-name", name->span, "`%s` is not defined", node_name(name));
    if (!advise || explain_stranger(report, name) || explain_library_name(program, name))
        return;
    if (has_import(&program->tree))
        report_help(report, "An `import` brings nothing in, so define it in this file.");
    suggest_spelling(program, name);
}

static void consider_types(Guess *guess, const MxProgram *program) {
    MX_EACH (const Item, item, program->tree.items)
        if (item_declares_type(item))
            consider(guess, node_name(item->root->children[0]));
}

void report_unknown_type(MxProgram *program, const Node *name) {
    Report *report = &program->report;
    if (report_absent_name(report, name->head, node_name(name)))
        return;
    report_error(report, "unknown-type", name->head, "there is no type `%s`", node_name(name));
    report_help(report, "Declare it with `data` or `type`.");
    if (report->diagnostics.count > MOST_ERRORS_WITH_ADVICE || program->is_prelude)
        return;
    Guess guess = start_guess(node_name(name));
    consider_types(&guess, program);
    consider_types(&guess, prelude_program());
    for (size_t i = 0; i < PREDEFINED_TYPE_COUNT; i++) {
        const char *known = predefined_types[i].name;
        consider(&guess, known);
        if (!guess.best && strncmp(guess.written, known, strlen(known)) == 0)
            guess.best = known;
    }
    offer_guess(report, name, &guess);
}
