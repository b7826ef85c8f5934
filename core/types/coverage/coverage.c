// Splits the values by the constructor of their first column, again and again, keeping for each
// part the rows that can match it. A part with no rows is missing, and a row is reached if it comes
// first for some part. That can take exponential time, so it runs on fuel.
#include "types/coverage/coverage.h"

#include "mx/limits.h"
#include "types/coverage/shape.h"

// The shapes that a row has yet to be split by. Rows share their tails.
typedef struct Columns {
    const Shape *first;
    const struct Columns *rest;
} Columns;

typedef struct {
    const Columns *columns;
    uint32_t tests; // how many of those are constructors
    uint32_t index;
    bool may_fail; // by its guards
} Row;

typedef MX_VECTOR(Row) Rows;

// The rows that can match one constructor.
typedef struct {
    Head head;
    Rows rows;
} Part;

typedef struct {
    MX_VECTOR(Part *) parts;
    Map by_index;
    Rows others; // those that match whatever the constructor is
} Split;

typedef struct {
    MxArena *arena; // for the result
    Shaper shaper;
    uint32_t column_count;
    Precedence context;
    size_t fuel;
    MX_VECTOR(Step) path; // to the part that is being explored
    Coverage result;
    bool *reached;
} Search;

static void explore(Search *search, Rows rows, bool is_guarded);

static bool spend(Search *search, size_t fuel) {
    search->result.decided &= fuel <= search->fuel &&
                              search->path.count < MX_MIN(MX_MAX_COVERAGE_DEPTH, mx_depth_limit());
    search->fuel -= search->result.decided ? fuel : 0;
    return search->result.decided;
}

static const char *const *write_path(const Search *search) {
    const char **patterns = MX_NEW_ARRAY(search->arena, const char *, search->column_count);
    const Step *step = search->path.items;
    const Step *end = step ? step + search->path.count : NULL;
    for (uint32_t i = 0; i < search->column_count; i++) {
        MxText text = mx_text(search->arena);
        shape_write(&search->shaper, &text, &step, end, search->context);
        patterns[i] = mx_text_string(&text);
    }
    return patterns;
}

static void hide_examples(Search *search, bool hidden) {
    MX_EACH (Step, step, search->path)
        step->is_any = step->is_example ? hidden : step->is_any;
}

static void note_missing(Search *search) {
    if (search->result.missing.count == MOST_MISSING_CASES)
        return;
    MissingCase missing = {.examples = write_path(search), .count = search->column_count};
    hide_examples(search, true);
    missing.patterns = write_path(search);
    hide_examples(search, false);
    MX_PUSH(search->arena, search->result.missing, missing);
}

static Row with_column(Search *search, Row row, const Shape *shape) {
    Columns columns = {shape, row.columns};
    row.columns = mx_arena_copy(search->shaper.arena, &columns, sizeof columns);
    row.tests += shape != NULL;
    return row;
}

// Adds a row with its first column replaced by `arity` parts. Nothing gets past one that is sure to
// match, so nothing is added after it.
static void add_opened(Search *search, Rows *rows, Row row, uint32_t arity) {
    const Shape *shape = row.columns->first;
    if (!spend(search, 1 + arity) ||
        (rows->count > 0 && MX_LAST(*rows).tests == 0 && !MX_LAST(*rows).may_fail))
        return;
    row.columns = row.columns->rest;
    row.tests -= shape != NULL;
    while (arity-- > 0)
        row = with_column(search, row, shape ? shape->parts[arity] : NULL);
    MX_PUSH(search->shaper.arena, *rows, row);
}

static Part *find_part(const Split *split, uint64_t index) {
    return map_get(&split->by_index, hash_word(0, index));
}

static void find_heads(Search *search, Rows rows, Split *split) {
    MX_EACH (const Row, row, rows) {
        const Shape *shape = row->columns->first;
        const Head *known = split->parts.count > 0 ? &split->parts.items[0]->head : NULL;
        if (shape && known)
            search->result.decided &= shape->head.family == known->family &&
                                      shape->head.declaration == known->declaration;
        if (!shape || !search->result.decided || find_part(split, shape->head.index))
            continue;
        Part *part = MX_NEW(search->shaper.arena, Part);
        part->head = shape->head;
        MX_PUSH(search->shaper.arena, split->parts, part);
        map_put(search->shaper.arena, &split->by_index, hash_word(0, part->head.index), part);
    }
}

static Split split_rows(Search *search, Rows rows) {
    Split split = {0};
    find_heads(search, rows, &split);
    for (size_t i = 0; i < rows.count && search->result.decided; i++) {
        const Shape *shape = rows.items[i].columns->first;
        if (shape) {
            add_opened(search, &find_part(&split, shape->head.index)->rows, rows.items[i],
                       head_arity(shape->head));
            continue;
        }
        add_opened(search, &split.others, rows.items[i], 0);
        MX_EACH (Part *, part, split.parts)
            add_opened(search, &(*part)->rows, rows.items[i], head_arity((*part)->head));
    }
    return split;
}

// `skipped` fields of the step's constructor have no columns in the rows.
static void explore_after(Search *search, Step step, uint32_t skipped, Rows rows, bool is_guarded) {
    size_t length = search->path.count;
    MX_PUSH(search->shaper.arena, search->path, step);
    for (uint32_t i = 0; i < skipped; i++)
        MX_PUSH(search->shaper.arena, search->path, (Step){.is_any = true});
    explore(search, rows, is_guarded);
    search->path.count = length;
}

// The constructors that no row names all fare alike, so one tells whether the rest are missing too.
static void explore_unnamed(Search *search, const Split *split, bool is_guarded) {
    Head head = split->parts.items[0]->head;
    uint64_t size = head_family_size(head);
    head.index = head.family == FAMILY_CHARACTER ? 'a' : 0;
    for (bool more = true; more && (size == 0 || head.index < size); head.index++) {
        if (find_part(split, head.index))
            continue;
        size_t missing = search->result.missing.count;
        explore_after(search, (Step){head, .is_example = size == 0}, head_arity(head),
                      split->others, is_guarded);
        more = size > 0 && search->result.missing.count > missing;
    }
}

// `is_guarded` says that some earlier row has matched these values, as far as its guards.
static void explore(Search *search, Rows rows, bool is_guarded) {
    for (; rows.count > 0 && rows.items->tests == 0; rows.items++, rows.count--) {
        search->reached[rows.items->index] = is_guarded = true;
        if (!rows.items->may_fail)
            return;
    }
    if (rows.count == 0 && !is_guarded)
        note_missing(search);
    if (rows.count == 0 || !spend(search, rows.count))
        return;
    Split split = split_rows(search, rows);
    if (!search->result.decided)
        return;
    MX_EACH (Part *, part, split.parts)
        explore_after(search, (Step){.head = (*part)->head}, 0, (*part)->rows, is_guarded);
    // These come last, so that a `_` among the missing cases hides none that follows it.
    if (split.parts.count == 0)
        explore_after(search, (Step){.is_any = true}, 0, split.others, is_guarded);
    else
        explore_unnamed(search, &split, is_guarded);
}

NodeRun coverage_rows(const Node *const *match) {
    if ((*match)->kind == NODE_PATTERN_BINDING)
        return (NodeRun){match, 1};
    bool is_case = (*match)->kind == NODE_CASE;
    return (NodeRun){(*match)->children + is_case, (*match)->child_count - is_case};
}

static Row first_row(Search *search, const Node *node, uint32_t index) {
    NodeRun patterns = node->kind == NODE_MISSING ? (NodeRun){0} : node_parameters(node);
    Row row = {.index = index};
    search->shaper.broken |= patterns.count != search->column_count;
    if (search->shaper.broken)
        return row;
    row.may_fail = program_may_fall_through(search->shaper.program, node_body(node));
    for (uint32_t i = patterns.count; i-- > 0;) {
        const Node *pattern = patterns.items[i];
        row = with_column(search, row, shape_of(&search->shaper, pattern));
        search->fuel +=
            (size_t)MX_MAX_COVERAGE_WORK * (pattern->span.end - pattern->span.start + 1);
    }
    return row;
}

Coverage coverage_of(MxArena *arena, const MxProgram *program, const Node *match) {
    MxArena scratch = {0};
    NodeRun nodes = coverage_rows(&match);
    bool is_function = match->kind == NODE_CLAUSES;
    Search search = {.arena = arena,
                     .shaper = {.arena = &scratch, .program = program},
                     .column_count = is_function ? node_arity(match->parent) : 1,
                     .context = is_function ? PRECEDENCE_ATOM : PRECEDENCE_NONE,
                     .reached = MX_NEW_ARRAY(arena, bool, nodes.count)};
    Rows rows = {0};
    for (uint32_t i = 0; i < nodes.count; i++)
        MX_PUSH(&scratch, rows, first_row(&search, nodes.items[i], i));
    search.result = (Coverage){.decided = !search.shaper.broken, .reached = search.reached};
    if (search.result.decided)
        explore(&search, rows, false);
    mx_arena_free(&scratch);
    return search.result;
}
