// E and e-tail, several steps at a time. It passes through some of the states that e_step does,
// with the same count of steps and the same peak, and a property test holds it to that.
//
// It knows only the common cases. At anything else (an error, an exception, a large integer, a
// letrec, a term that the profile wants to sample) it stops in a proper state, and leaves that step
// to e_step. It relies on the program being well typed.
#include "machine/e_machine.h"
#include "machine/fusion/plan.h"
#include "machine/watch.h"

#define INLINE static inline __attribute__((always_inline))

// No step needs more than this, so one count bounds steps, heap and stack together.
enum {
    WORDS_FOR_A_STEP = BINDING_WORDS,
    FRAMES_FOR_A_STEP = 2,
    // Room is made for at least this many steps: few at first, since most runs are short.
    SHORT_STRETCH = 2 * MOST_FUSED_STEPS,
    LONG_STRETCH = 4096,
};

// The machine's state, in a local that the compiler can keep in registers.
typedef struct {
    Machine *machine;
    Code *code;
    Value value;
    const Environment *environment;
    Frame *top;
    uint64_t depth;
    uint64_t steps;
    uint64_t last_step; // no plan starts after this
    Region region;
    // These are constants wherever the loop is inlined.
    bool profiling;
    bool has_tail_calls;
} State;

typedef enum {
    EVALUATING,
    RETURNING,
    STOPPED,
} Progress;

static Value compute(Region *region, const Code *code, const Environment *environment);

INLINE Value variable(const Environment *environment, uint32_t index) {
    if (index == 0)
        return environment->value;
    return environment_at(environment->rest, index - 1)->value;
}

// Through a copy, so that the caller's region need not have an address and can stay in a register.
INLINE Value compute_apart(Region *region, const Code *code, const Environment *environment) {
    Region copy = {.next = region->next};
    Value value = compute(&copy, code, environment);
    region->next = copy.next;
    return value;
}

// The value of a simple term, or NO_VALUE if it is no common case.
INLINE Value simple(Region *region, const Code *code, const Environment *environment) {
    const Plan *plan = &code->plan;
    if (plan->shape > LAST_SHAPE_OF_A_VARIABLE) {
        if (plan->shape == SHAPE_CONSTANT)
            return plan->constant;
        return plan->shape == SHAPE_GLOBAL ? code->global->values[AS_CLOSURES]
                                           : compute_apart(region, code, environment);
    }
    Value left = variable(environment, plan->index);
    if (plan->shape == SHAPE_VARIABLE)
        return left;
    if (plan->shape == SHAPE_VARIABLE_PLUS_SMALL)
        return value_is_small(left) ? integer_operate_small(OP_ADD, left, plan->constant)
                                    : NO_VALUE;
    Value right = plan->shape == SHAPE_VARIABLE_OP_SMALL
                      ? plan->constant
                      : variable(environment, plan->operands[1]->plan.index);
    return operate_quickly(term_op(&code->term), left, right);
}

INLINE Value unary(Region *region, Op op, Value operand) {
    switch (op) {
    case OP_NULL:
        return value_from_bool(operand == VALUE_NIL);
    case OP_HEAD:
    case OP_FST:
        return operand == VALUE_NIL ? NO_VALUE : value_field(operand, 0);
    case OP_TAIL:
    case OP_SND:
        return operand == VALUE_NIL ? NO_VALUE : value_field(operand, 1);
    case OP_NOT:
        return value_from_bool(operand == VALUE_FALSE);
    case OP_NEGATE:
        return value_is_small(operand)
                   ? integer_operate_small(OP_SUBTRACT, value_from_small(0), operand)
                   : NO_VALUE;
    case OP_SUCC:
        return operate_quickly(OP_ADD, operand, value_from_small(1));
    case OP_INL:
    case OP_INR:
        return data_new(region, op, operand, NO_VALUE);
    default:
        return NO_VALUE;
    }
}

INLINE Value binary(Region *region, Op op, Value left, Value right) {
    if (primitive_is_constructor(op))
        return data_new(region, op, left, right);
    return operate_quickly(op, left, right);
}

// The environment in which a top-level function goes on after the plan's arguments; or NULL, if one
// of those is no common case.
INLINE const Environment *bind_arguments(Region *region, const Plan *plan,
                                         const Environment *environment) {
    const Environment *extended = NULL;
#pragma GCC unroll 4
    for (unsigned i = 1; i < MOST_OPERANDS; i++) {
        Value argument = simple(region, plan->operands[i], environment);
        if (argument == NO_VALUE)
            return NULL;
        extended = environment_new(region, plan->callee->stages[i].parameter, argument, extended);
        if (i + 1 == plan->operand_count)
            break;
    }
    return extended;
}

INLINE const Term *stage_after(const Plan *plan) {
    return plan->callee->stages[plan->operand_count - 1].term;
}

static Value compute_fields(Region *region, const Code *code, const Environment *environment) {
    Value *fields = constructed_new(region, code->constructor);
    for (unsigned i = 0; i < code->plan.operand_count; i++)
        if ((fields[i] = simple(region, code->plan.operands[i], environment)) == NO_VALUE)
            return NO_VALUE;
    return constructed_from(fields);
}

static Value compute(Region *region, const Code *code, const Environment *environment) {
    if (code->plan.shape == SHAPE_CONSTRUCT)
        return compute_fields(region, code, environment);
    if (code->plan.shape == SHAPE_CLOSURE)
        return closure_new(region, &code->term, environment);
    if (code->plan.shape == SHAPE_PARTIAL_CALL) {
        const Environment *extended = bind_arguments(region, &code->plan, environment);
        return extended ? closure_new(region, stage_after(&code->plan), extended) : NO_VALUE;
    }
    Value left = simple(region, code->plan.operands[0], environment);
    if (left == NO_VALUE)
        return NO_VALUE;
    if (code->plan.shape == SHAPE_UNARY)
        return unary(region, term_op(&code->term), left);
    Value right = simple(region, code->plan.operands[1], environment);
    return right == NO_VALUE ? NO_VALUE : binary(region, term_op(&code->term), left, right);
}

INLINE Value operand(State *state, unsigned index) {
    return simple(&state->region, state->code->plan.operands[index], state->environment);
}

INLINE void note_height(State *state, uint32_t height) {
    if (__builtin_expect(state->depth + height > state->machine->peak_depth, 0))
        state->machine->peak_depth = state->depth + height;
}

// Starts the profile's clock for a term that will go on after these steps.
INLINE void open_tally(State *state) {
    if (state->profiling && tally_open(state->code, state->steps))
        *state->top++ = (Frame){FRAME_TALLY, 0, &state->code->term, NO_VALUE};
}

// Counts the plan's steps, once it is certain that they can all be taken.
INLINE void commit(State *state) {
    if (state->profiling)
        state->code->tally.fused++;
    state->steps += state->code->plan.steps;
    note_height(state, state->code->plan.height);
}

INLINE Progress go_to(State *state, const Term *term) {
    state->code = code_headed_by(term);
    return EVALUATING;
}

INLINE void push(State *state, FrameKind kind, const Term *term, Value value) {
    *state->top++ = (Frame){kind, 1, term, value};
    state->depth++;
}

INLINE void pop(State *state) {
    state->top--;
    state->depth--;
}

// The saved environment takes the place of the frame that was there, so it sets no new peak.
INLINE void save_environment(State *state, const Term *body) {
    if (state->depth > 0 && machine_may_merge(state->machine, state->top - 1, state->depth)) {
        state->top[-1].count++;
        state->depth++;
    } else {
        push(state, FRAME_ENVIRONMENT, body, value_from_object(state->environment));
    }
}

INLINE bool is_in_tail_position(const State *state) {
    return state->has_tail_calls && e_is_in_tail_position(state->machine, state->top, state->depth);
}

INLINE Progress enter(State *state, const Environment *extended, const Term *body) {
    if (!is_in_tail_position(state))
        save_environment(state, body);
    state->environment = extended;
    return go_to(state, body);
}

INLINE Progress call(State *state, Value function, Value argument) {
    const Closure *closure = value_to_object(function);
    return enter(state, extend_for_call(&state->region, function, argument, closure->environment),
                 closure->function->parts[0]);
}

// A step that can need more of the heap than most takes that from the end of the stretch. False if
// the stretch is then over.
INLINE bool afford(State *state, size_t words) {
    state->last_step -= MX_MIN(words / WORDS_FOR_A_STEP, state->last_step);
    return state->steps < state->last_step;
}

static bool match_parts(Region *region, const Pattern *pattern, Value value,
                        const Environment **extended);

// Binds as it goes. Types rule out what pattern_match has to check.
INLINE bool match(Region *region, const Pattern *pattern, Value value,
                  const Environment **extended) {
    if (pattern->kind == PATTERN_CONSTANT)
        return value == pattern->constant;
    if (pattern->kind == PATTERN_VARIABLE)
        *extended = environment_new(region, pattern->variable, value, *extended);
    return pattern->part_count == 0 || match_parts(region, pattern, value, extended);
}

static bool match_parts(Region *region, const Pattern *pattern, Value value,
                        const Environment **extended) {
    if (pattern->kind == PATTERN_VARIABLE)
        return match(region, pattern->parts[0], value, extended);
    if (value == VALUE_NIL || value_header(value)->op != pattern->op ||
        (pattern->op == OP_CONSTRUCT && value_header(value)->extra != pattern->constructor->index))
        return false;
    for (uint32_t i = 0; i < pattern->part_count; i++)
        if (!match(region, pattern->parts[i], value_field(value, i), extended))
            return false;
    return true;
}

// The body that a Let or Case enters, and its environment; or NULL, for single steps to see to.
INLINE const Term *choose_body(State *state, const Term *term, Value value,
                               const Environment **extended) {
    if (term_kind(term) == TERM_LET) {
        *extended = environment_new(&state->region, code_headed_by(term->parts[1])->scope, value,
                                    state->environment);
        return term->parts[1];
    }
    const Code *code = code_headed_by(term);
    if (code->is_heavy || !afford(state, code->most_bound * WORDS_OF(Environment)))
        return NULL;
    for (const Term *arm = case_arms(term); arm; arm = term_next_cell(arm)) {
        Region region = {.next = state->region.next};
        const Environment *environment = state->environment;
        if (match(&region, code_headed_by(arm)->pattern, value, &environment)) {
            state->region.next = region.next;
            *extended = environment;
            return arm->parts[0];
        }
    }
    return NULL;
}

INLINE Progress branch(State *state, const Term *term, Value condition) {
    return condition == VALUE_TRUE ? go_to(state, term->parts[1]) : go_to(state, term->parts[2]);
}

// One step, whatever the plan says.
INLINE Progress push_first_part(State *state, FrameKind frame) {
    open_tally(state);
    if (state->profiling)
        state->code->tally.stepped++;
    state->steps++;
    note_height(state, 1);
    push(state, frame, &state->code->term, NO_VALUE);
    return go_to(state, state->code->term.parts[0]);
}

INLINE Progress compare_and_branch(State *state) {
    const Code *code = state->code;
    Value value = variable(state->environment, code->plan.index);
    if (!value_is_small(value))
        return STOPPED;
    open_tally(state);
    commit(state);
    return branch(state, &code->term,
                  value_from_bool(value - code->plan.constant < code->plan.range));
}

INLINE Progress call_known(State *state) {
    const Plan *plan = &state->code->plan;
    const Environment *extended = bind_arguments(&state->region, plan, state->environment);
    if (!extended)
        return STOPPED;
    open_tally(state);
    commit(state);
    return enter(state, extended, stage_after(plan));
}

// Passes all the arguments at once if the function is curried that far.
INLINE Progress call_many(State *state) {
    Value function = operand(state, 0);
    if (function == NO_VALUE)
        return STOPPED;
    const Closure *closure = value_to_object(function);
    const Environment *extended = closure->environment;
    const Term *fun = closure->function;
    for (unsigned i = 1; i < state->code->plan.operand_count; i++) {
        // The profile counts a principal term, so it cannot be skipped over. An argument that
        // must wait is not evaluated in vain, or its garbage would outrun the steps that bound it.
        bool curried = i == 1 || (term_kind(fun) == TERM_FUN && !code_headed_by(fun)->principal);
        Value argument = curried ? operand(state, i) : NO_VALUE;
        if (argument == NO_VALUE)
            return push_first_part(state, FRAME_FUNCTION);
        const Variable *parameter = code_headed_by(fun->parts[0])->scope;
        if (code_headed_by(fun)->binds[0] == 2) {
            Value itself = i == 1 ? function : closure_new(&state->region, fun, extended);
            extended = environment_new(&state->region, parameter->outer, itself, extended);
        }
        extended = environment_new(&state->region, parameter, argument, extended);
        fun = fun->parts[0];
    }
    open_tally(state);
    commit(state);
    return enter(state, extended, fun);
}

// Evaluates the first `count` operands and, if they are common cases, commits to the plan.
INLINE bool begin(State *state, Value *values, unsigned count) {
    values[0] = operand(state, 0);
    if (values[0] == NO_VALUE)
        return false;
    if (count == 2 && (values[1] = operand(state, 1)) == NO_VALUE)
        return false;
    open_tally(state);
    commit(state);
    return true;
}

INLINE Progress bind_simple(State *state) {
    const Environment *extended;
    Value value = operand(state, 0);
    const Term *body =
        value == NO_VALUE ? NULL : choose_body(state, &state->code->term, value, &extended);
    if (!body)
        return STOPPED;
    open_tally(state);
    commit(state);
    return enter(state, extended, body);
}

INLINE Progress return_simple(State *state) {
    // Its plan counts a step to restore an environment, which a tail call would not have saved.
    if (state->has_tail_calls && state->code->plan.shape == SHAPE_PARTIAL_CALL &&
        is_in_tail_position(state))
        return STOPPED;
    state->value = simple(&state->region, state->code, state->environment);
    if (state->value == NO_VALUE)
        return STOPPED;
    commit(state);
    state->code = NULL;
    return RETURNING;
}

// s | η ≻ e
INLINE Progress evaluate(State *state) {
    const Term *term = &state->code->term;
    Value values[2];
    if (state->profiling && state->code->tally.cold > 0)
        return STOPPED;
    switch (state->code->plan.shape) {
    case SHAPE_IF:
        return begin(state, values, 1) ? branch(state, term, values[0]) : STOPPED;
    case SHAPE_IF_COMPARE:
        return compare_and_branch(state);
    case SHAPE_CALL_KNOWN:
        return call_known(state);
    case SHAPE_BIND:
        return bind_simple(state);
    case SHAPE_CALL:
        return begin(state, values, 2) ? call(state, values[0], values[1]) : STOPPED;
    case SHAPE_CALL_MANY:
        return call_many(state);
    case SHAPE_SECOND_PART:
        if (!begin(state, values, 1))
            return STOPPED;
        push(state, state->code->plan.frame, term, values[0]);
        return go_to(state, term->parts[1]);
    case SHAPE_FIRST_PART:
        return push_first_part(state, state->code->plan.frame);
    case SHAPE_UNFUSED:
        return STOPPED;
    default:
        return return_simple(state);
    }
}

INLINE Progress finish_operation(State *state, Value result) {
    if (result == NO_VALUE)
        return STOPPED;
    pop(state);
    state->steps++;
    state->value = result;
    return RETURNING;
}

INLINE Progress start_second_part(State *state, Frame *frame, FrameKind kind) {
    state->steps++;
    frame->kind = kind;
    frame->value = state->value;
    return go_to(state, frame->term->parts[1]);
}

INLINE Progress take_field(State *state, Frame *frame) {
    const Constructor *constructor = code_headed_by(frame->term)->constructor;
    if (frame->count < constructor->arity) {
        state->steps++;
        frame->value = data_new(&state->region, OP_PENDING, state->value, frame->value);
        return go_to(state, frame->term->parts[frame->count++]);
    }
    if (!afford(state, constructed_words(constructor)))
        return STOPPED;
    return finish_operation(state,
                            construct(&state->region, constructor, frame->value, state->value));
}

INLINE Progress bind_returned(State *state, const Term *term) {
    const Environment *extended;
    const Term *body = choose_body(state, term, state->value, &extended);
    if (!body)
        return STOPPED;
    pop(state);
    state->steps++;
    return enter(state, extended, body);
}

INLINE Progress restore(State *state, Frame *frame) {
    uint64_t last_step = state->last_step;
    uint32_t count = frame->count;
    state->environment = value_to_object(frame->value);
    if (__builtin_expect(count > last_step - state->steps, 0)) {
        count = (uint32_t)(last_step - state->steps);
        frame->count -= count;
    } else {
        state->top--;
    }
    state->steps += count;
    state->depth -= count;
    return RETURNING;
}

// frame ▷ s | η ≺ v
INLINE Progress resume(State *state) {
    if (state->depth == 0)
        return STOPPED;
    Frame *frame = state->top - 1;
    const Term *term = frame->term;
    if (frame->kind == FRAME_ENVIRONMENT)
        return restore(state, frame);
    switch (frame->kind) {
    case FRAME_OPERAND:
        return finish_operation(state, unary(&state->region, term_op(term), state->value));
    case FRAME_LEFT:
        return start_second_part(state, frame, FRAME_RIGHT);
    case FRAME_RIGHT:
        return finish_operation(state,
                                binary(&state->region, term_op(term), frame->value, state->value));
    case FRAME_FUNCTION:
        return start_second_part(state, frame, FRAME_ARGUMENT);
    case FRAME_FIELD:
        return take_field(state, frame);
    case FRAME_BIND:
        return bind_returned(state, term);
    case FRAME_TRY:
        return finish_operation(state, state->value);
    case FRAME_TALLY:
        tally_close(code_headed_by(term), state->steps);
        state->top--;
        return RETURNING;
    case FRAME_SAMPLE:
    case FRAME_CALL:
        return STOPPED;
    default:
        break;
    }
    pop(state);
    state->steps++;
    return frame->kind == FRAME_ARGUMENT ? call(state, frame->value, state->value)
                                         : branch(state, term, state->value);
}

INLINE void run(Machine *machine, uint64_t last_step, bool profiling, bool has_tail_calls) {
    State state = {machine,
                   machine->term ? code_headed_by(machine->term) : NULL,
                   machine->value,
                   machine->environment,
                   machine->top,
                   machine->depth,
                   machine->steps,
                   last_step,
                   machine->heap.free,
                   profiling,
                   has_tail_calls};
    Progress progress = machine->term ? EVALUATING : RETURNING;
    while (progress != STOPPED && state.steps < state.last_step) {
        while (progress == EVALUATING && state.steps < state.last_step)
            progress = evaluate(&state);
        while (progress == RETURNING && state.steps < state.last_step)
            progress = resume(&state);
    }
    machine->term = state.code ? &state.code->term : NULL;
    machine->value = state.value;
    machine->environment = state.environment;
    assert(state.region.next <= state.region.end && state.top <= machine->stack_end);
    machine->heap.free.next = state.region.next;
    machine->top = state.top;
    machine->depth = state.depth;
    machine->steps = state.steps;
}

static __attribute__((noinline)) void run_plainly(Machine *machine, uint64_t last_step) {
    run(machine, last_step, false, false);
}

static __attribute__((noinline)) void run_plainly_with_tail_calls(Machine *machine,
                                                                  uint64_t last_step) {
    run(machine, last_step, false, true);
}

static __attribute__((noinline)) void run_profiled(Machine *machine, uint64_t last_step) {
    run(machine, last_step, true, machine->kind == MX_MACHINE_E_TAIL);
    watch_leave(machine);
}

static bool make_room(Machine *machine) {
    size_t affordable = machine->budget.memory / 64 / sizeof(Value) / WORDS_FOR_A_STEP;
    size_t steps =
        MX_MAX(MX_MIN(MX_MIN(machine->steps / 16, affordable), LONG_STRETCH), SHORT_STRETCH);
    return machine_reserve_frames(machine, steps * FRAMES_FOR_A_STEP) &&
           machine_reserve(machine, steps * WORDS_FOR_A_STEP);
}

void e_run_fused(Machine *machine, uint64_t steps) {
    if (steps - machine->steps <= MOST_FUSED_STEPS || machine->raise ||
        watch_is_recording(machine) || !make_room(machine))
        return;
    uint64_t stretch = MX_MIN(region_room(&machine->heap.free) / WORDS_FOR_A_STEP,
                              (size_t)(machine->stack_end - machine->top) / FRAMES_FOR_A_STEP);
    uint64_t last_step = MX_MIN(steps, machine->steps + stretch) - MOST_FUSED_STEPS;
    if (machine->watcher)
        run_profiled(machine, last_step);
    else if (machine->kind == MX_MACHINE_E_TAIL)
        run_plainly_with_tail_calls(machine, last_step);
    else
        run_plainly(machine, last_step);
}
