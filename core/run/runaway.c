// A recursion leaves a frame of the same code at each level. That it has no base case is proved
// from its terms; short of that, the stack is only evidence. A tail loop leaves no such frames.
#include "run/runaway.h"

#include "run/arguments.h"

enum {
    // The recursion's frame is among the top few, and recurs just below them.
    CANDIDATE_FRAMES = 64,
    NEARBY_FRAMES = 1024,
    LEAST_REPEATS = 8,
    // With a base case, a recursion must be this deep to be worth a remark, and must have spent its
    // steps on the way down: about one pass over its body for each level.
    LEAST_SUSPECT_CALLS = 1000,
    STEPS_FOR_A_NODE = 4,
    ARGUMENT_WIDTH = 24,
};

static const Node *node_of(const MxProgram *program, const Code *code) {
    return code->home->is_imported
               ? NULL
               : program_find_node(program, code->home->fingerprint, code->node);
}

// Saved environments and bookmarks are no work that waits. The prelude and comprehensions recurse
// too, but only as deep as their data is long.
static bool may_be_runaway(const MxProgram *program, const Frame *frame) {
    const Node *node = frame->kind < FRAME_ENVIRONMENT ? node_of(program, frame->term->code) : NULL;
    const Term *term = node ? &frame->term->code->term : NULL;
    return node && !(node->kind == NODE_COMPREHENSION && term_op(term) == OP_CONS);
}

// Among so many frames under `end`.
static uint64_t count_like(const Machine *machine, const Frame *model, const Frame *end,
                           size_t frames) {
    uint64_t count = 0;
    frames = MX_MIN(frames, (size_t)(end - machine->stack));
    for (const Frame *frame = end - frames; frame != end; frame++)
        count += frame->kind == model->kind && frame->term->code == model->term->code;
    return count;
}

static const Frame *find_recurring_frame(const MxProgram *program, const Machine *machine) {
    size_t candidates = 0;
    for (const Frame *frame = machine->top;
         frame != machine->stack && candidates < CANDIDATE_FRAMES;) {
        if (!may_be_runaway(program, --frame))
            continue;
        if (count_like(machine, frame, frame + 1, NEARBY_FRAMES) >= LEAST_REPEATS)
            return frame;
        candidates++;
    }
    return NULL;
}

typedef struct {
    const MxProgram *program;
    const Node *body;
    uint32_t arity;
} Function;

static bool is_own_call(const Function *function, const Term *term) {
    uint32_t arguments = 0;
    for (; term_kind(term) == TERM_APPLY; term = term->parts[0])
        arguments++;
    const Node *name = node_of(function->program, term->code);
    if (arguments < function->arity || !name || name->kind != NODE_NAME)
        return false;
    const Node *binder = program_facts(function->program, name)->binder;
    const Node *binding = binder ? binding_named_by(binder) : NULL;
    return binding && program_innermost_body(function->program, binding) == function->body;
}

static bool file_raises(const MxProgram *program) {
    MX_EACH (Node *const, node, program->tree.nodes)
        if (program_facts(program, *node)->primitive == OP_RAISE)
            return true;
    return false;
}

// An exception is a way out too, from the term itself or from another function that it calls.
static bool may_raise(const Function *function, const Term *term) {
    bool calls = term_kind(term) == TERM_APPLY;
    if (term_op(term) == OP_RAISE || (calls && !is_own_call(function, term)))
        return true;
    for (; term_kind(term) == TERM_APPLY; term = term->parts[0])
        if (may_raise(function, term->parts[1]))
            return true;
    for (unsigned i = 0; i < term_part_count(term); i++)
        if (may_raise(function, term->parts[i]))
            return true;
    return false;
}

// Whether every way through a term calls the function again.
static bool always_recurses(const Function *function, const Term *term) {
    TermKind kind = term_kind(term);
    if (kind == TERM_FUN || kind == TERM_GROUP)
        return false;
    if (kind == TERM_APPLY && is_own_call(function, term))
        return true;
    if (kind == TERM_ARM)
        return always_recurses(function, term->parts[0]) &&
               (!term_next_cell(term) || always_recurses(function, term_next_cell(term)));
    if (kind == TERM_TRY)
        return always_recurses(function, term->parts[0]);
    if (kind == TERM_IF)
        return always_recurses(function, term->parts[0]) ||
               (always_recurses(function, term->parts[1]) &&
                always_recurses(function, term->parts[2]));
    for (unsigned i = 0; i < term_part_count(term); i++)
        if (always_recurses(function, term->parts[i]))
            return true;
    return false;
}

static bool lacks_base_case(const MxProgram *program, const Definition *home, const Node *body) {
    uint32_t offset = body->id - program_item_of(program, body)->first_id;
    MX_EACH (Code *const, code, home->codes) {
        if (!(*code)->is_body || ((*code)->node != offset && (*code)->wrapper != offset))
            continue;
        Function function = {program, body, 0};
        const Variable *variable = (*code)->scope;
        for (uint32_t i = 0; i < (*code)->introduced; i++, variable = variable->outer)
            function.arity += !variable->is_itself;
        const Term *term = &(*code)->term;
        return always_recurses(&function, term) &&
               !(file_raises(program) && may_raise(&function, term));
    }
    return false;
}

static bool only_descended(const Machine *machine, const Node *body, uint64_t calls) {
    uint64_t nodes = body->id - node_first_id(body) + 1;
    return calls >= LEAST_SUSPECT_CALLS &&
           machine->depth + CANDIDATE_FRAMES >= machine->peak_depth &&
           machine->steps / calls <= nodes * STEPS_FOR_A_NODE;
}

// A frame's environment is the next one to be saved above it, or else the current one.
static CallArguments arguments_at(MxArena *arena, const Machine *machine, const Frame *frame) {
    if (machine->representation == AS_TERMS)
        return arguments_in_term(arena, frame->term);
    while (frame != machine->top && frame->kind != FRAME_ENVIRONMENT)
        frame++;
    return arguments_in_environment(arena, frame == machine->top ? machine->environment
                                                                 : value_to_object(frame->value));
}

static const char *write_call(MxArena *arena, const char *name, CallArguments arguments) {
    MxText call = mx_text(arena);
    size_t name_at;
    CallWords words = call_words(arena, name, arguments, &name_at);
    for (size_t i = 0; i < words.count; i++)
        mx_text_printf(&call, "%s%s", i > 0 ? " " : "",
                       i == name_at ? words.items[i]
                                    : mx_shortened(arena, words.items[i], ARGUMENT_WIDTH));
    return mx_text_string(&call);
}

Runaway runaway_of(MxArena *arena, const MxProgram *program, const Machine *machine) {
    const Frame *frame = find_recurring_frame(program, machine);
    const Node *node = frame ? node_of(program, frame->term->code) : NULL;
    const Node *function = node ? program_enclosing_function(program, node) : NULL;
    const char *name = function ? program_function_name(program, function) : NULL;
    if (!name)
        return (Runaway){0};
    const Node *body = program_innermost_body(program, function);
    Runaway runaway = {.calls = count_like(machine, frame, machine->top, SIZE_MAX)};
    if (lacks_base_case(program, frame->term->code->home, body))
        runaway.kind = MX_RUNAWAY_CERTAIN;
    else if (only_descended(machine, body, runaway.calls))
        runaway.kind = MX_RUNAWAY_SUSPECTED;
    else
        return (Runaway){0};
    runaway.function = mx_strdup(arena, name);
    runaway.last_call = write_call(arena, name, arguments_at(arena, machine, frame));
    return runaway;
}

const char *mx_runaway_advice(MxRunaway runaway) {
    return runaway == MX_RUNAWAY_CERTAIN ? "Add a case that gives a result without another call."
                                         : "Check that those arguments are getting closer to a "
                                           "base case. Only then can a larger budget help.";
}
