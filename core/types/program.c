#include "types/program.h"

#include "mx/limits.h"
#include "syntax/parser/parse.h"
#include "types/prelude.h"

#include <stdlib.h>
#include <string.h>

typedef struct {
    const char *text;
    size_t length;
    const char *query; // or NULL
    bool is_prelude;
} Source;

static void parse_within_limit(MxProgram *program, const MxText *whole, size_t split,
                               const Reading *reading) {
    const char *text = mx_text_string(whole);
    if (whole->length <= MX_MAX_SOURCE_BYTES) {
        program->tree = parse(&program->report, text, split, whole->length, reading);
        return;
    }
    program->tree = parse(&program->report, text, 0, 0, reading);
    program->tree.length = (uint32_t)whole->length;
    program->has_query = false;
    report_error(&program->report, "file-too-large", (MxSpan){0, 0},
                 "this file is larger than the limit of %zu MiB", MX_MAX_SOURCE_BYTES / MX_MIB);
}

// As far as the names.
static MxProgram *read_source(const Source *source, const Reading *reading) {
    MxProgram *program = mx_alloc(sizeof *program);
    MxArena *arena = &program->arena;
    atomic_init(&program->references, 1);
    program->report.arena = arena;
    program->has_query = source->query != NULL;
    program->is_prelude = source->is_prelude;
    program->is_version_1 = reading->as_version_1;

    MxText whole = mx_text(arena);
    mx_text_add_bytes(&whole, source->text, source->length);
    if (source->query)
        mx_text_printf(&whole, "\n%s", source->query);
    program->lines = mx_lines_new(arena, mx_text_string(&whole), whole.length);
    parse_within_limit(program, &whole, source->length, reading);

    program->facts = MX_NEW_ARRAY(arena, Facts, program->tree.nodes.count);
    program->item_facts = MX_NEW_ARRAY(arena, ItemFacts, program->tree.items.count);
    resolve_names(program);
    return program;
}

static Fixity no_fixity(const char *name) {
    (void)name;
    return (Fixity){PRECEDENCE_NONE, GROUPS_LEFT};
}

static void note_own_names(MxArena *arena, const MxProgram *program, Reading *reading) {
    MX_EACH (const uint32_t, offset, program->misread)
        map_put(arena, &reading->own, tree_token_index(&program->tree, *offset) + 1, reading);
}

// How an infix name binds depends on whose it is, which only a tree can show. Grouping changes no
// scope, so a second reading settles it.
static MxProgram *analyse(const Source *source, bool as_version_1) {
    Reading reading = {source->is_prelude ? no_fixity : prelude_fixity,
                       .as_version_1 = as_version_1};
    MxProgram *program = read_source(source, &reading);
    if (program->misread.count > 0) {
        MxProgram *first = program;
        note_own_names(&first->arena, first, &reading);
        program = read_source(source, &reading);
        program->misread = (Indices){0};
        MX_EACH (const uint32_t, offset, first->misread)
            MX_PUSH(&program->arena, program->misread, *offset);
        mx_program_release(first);
    }
    infer_types(program);
    explain_swallowed_lines(program);
    if (!source->is_prelude)
        check_coverage(program);
    order_items(program);
    report_sort(&program->report);
    return program;
}

// A file that version 1 of the language accepts keeps its meaning, so that reading wins a tie.
MxProgram *mx_program_new_with_query(const char *text, size_t length, const char *query) {
    Source source = {text, length, query, false};
    MxProgram *program = analyse(&source, false);
    if (!program->tree.is_ambiguous)
        return program;
    MxProgram *older = analyse(&source, true);
    size_t errors = older->report.error_count;
    bool prefers_older = errors == 0 || errors < program->report.error_count;
    mx_program_release(prefers_older ? program : older);
    return prefers_older ? older : program;
}

// Which of two readings wins depends on their errors, so only then is more than a parse needed.
bool program_reads_alike(const MxProgram *program, const char *text, size_t length) {
    MxArena scratch = {0};
    Report report = {.arena = &scratch};
    Reading reading = {.imported = prelude_fixity};
    note_own_names(&scratch, program, &reading);
    Tree tree = parse(&report, text, length, length, &reading);
    bool alike = report.error_count == 0 && trees_are_alike(&program->tree, &tree);
    if (tree.is_ambiguous || program->tree.is_ambiguous) {
        MxProgram *other = mx_program_new(text, length);
        alike = trees_are_alike(&program->tree, &other->tree);
        mx_program_release(other);
    }
    mx_arena_free(&scratch);
    return alike;
}

MxProgram *program_new_prelude(const char *text, size_t length) {
    return analyse(&(Source){text, length, NULL, true}, false);
}

MxProgram *mx_program_new(const char *text, size_t length) {
    return mx_program_new_with_query(text, length, NULL);
}

MxProgram *mx_program_retain(MxProgram *program) {
    atomic_fetch_add(&program->references, 1);
    return program;
}

void mx_program_release(MxProgram *program) {
    if (!program || atomic_fetch_sub(&program->references, 1) > 1)
        return;
    mx_arena_free(&program->arena);
    free(program);
}

const char *mx_program_text(const MxProgram *program) {
    return program->tree.text;
}

size_t mx_program_length(const MxProgram *program) {
    return program->tree.length;
}

const MxLines *mx_program_lines(const MxProgram *program) {
    return program->lines;
}

const char *mx_program_excerpt(MxArena *arena, const MxProgram *program, MxSpan span,
                               size_t width) {
    return tree_excerpt(arena, &program->tree, span, width);
}

MxDiagnostics mx_program_diagnostics(const MxProgram *program) {
    return program->report.diagnostics;
}

bool mx_program_has_errors(const MxProgram *program) {
    return program->report.error_count > 0;
}

MxDefinitions mx_program_definitions(MxArena *arena, const MxProgram *program) {
    MxDefinitions definitions = {0};
    MX_EACH (const Item, item, program->tree.items) {
        const Node *binder = item->binder;
        if (!binder)
            continue;
        const Facts *facts = program_facts(program, binder);
        TypeNames names = {.arena = arena};
        const char *type = facts->doubtful ? NULL : type_show_scheme(&names, facts->type);
        MX_PUSH(arena, definitions, (MxDefinition){node_name(binder), type, binder->span});
    }
    return definitions;
}

static int rank_as_entry(const MxProgram *program, const Item *item) {
    if (program->has_query)
        return 1;
    const Node *binder = item->binder;
    if (binder)
        return strcmp(node_name(binder), "main") == 0 ? 3 : 1;
    return item_is_code(item) ? 2 : 0;
}

bool mx_program_entry(const MxProgram *program, MxSpan *span) {
    int best = 0;
    MX_EACH (const Item, item, program->tree.items) {
        int rank = rank_as_entry(program, item);
        if (rank > 0 && rank >= best) {
            best = rank;
            *span = item->root->span;
        }
    }
    return best > 0;
}
