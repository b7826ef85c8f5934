// E and e-tail, several steps at a time. It passes through some of the states that e_step does,
// with the same count of steps and the same peak, and a property test holds it to that.
//
// It knows only the common cases. At anything else (an error, an exception, a large integer, a
// letrec, a term that the profile wants to sample) it stops in a proper state, and leaves that step
// to e_step. It relies on the program being well typed.
#include "machine/fusion/e_state.h"
#include "machine/fusion/matcher.h"
#include "machine/fusion/simple.h"

// Room is made for at least this many steps: few at first, since most runs are short.
enum {
    SHORT_STRETCH = 2 * MOST_FUSED_STEPS,
    LONG_STRETCH = 4096,
};

INLINE Value value_of(State *state, const Code *code) {
    return simple_value(&state->region, code, state->environment);
}

INLINE Value operand(State *state, unsigned index) {
    return value_of(state, state->code->plan.operands[index]);
}

INLINE bool is_cold(const State *state, const Code *code) {
    return state->profiling && UNLIKELY(code->tally.cold > 0);
}

INLINE Progress enter_let(State *state, const Term *let, Value value) {
    const Variable *variable = code_headed_by(let->parts[1])->scope;
    return enter(state, environment_new(&state->region, variable, value, state->environment),
                 let->parts[1]);
}

// The body that a Case enters, and its environment; or NULL, for single steps to see to.
INLINE const Term *choose_arm(State *state, const Code *code, const Value *subjects,
                              const Environment **extended) {
    *extended = state->environment;
    if (!afford(state, code->most_bound * WORDS_OF(Environment)))
        return NULL;
    return matcher_choose(code->plan.matcher, subjects, &state->region, extended);
}

// A jump, and not an index, so that the processor can guess it and go on.
INLINE Progress branch(State *state, const Term *term, bool condition) {
    return condition ? go_to(state, term->parts[1]) : go_to(state, term->parts[2]);
}

// s | η ≻ e, by the shape of e's plan.

// One step, whatever the plan says.
INLINE Progress push_first_part(State *state, FrameKind frame) {
    open_tally(state);
    if (state->profiling)
        state->code->tally.stepped++;
    state->fuel--;
    note_height(state, 1);
    push(state, frame, &state->code->term, NO_VALUE);
    return go_to(state, state->code->term.parts[0]);
}

INLINE Progress push_second_part(State *state) {
    const Code *part = state->code->plan.operands[0];
    Value first = part->plan.shape == SHAPE_PARTIAL_CALL
                      ? partial_call(&state->region, &part->plan, state->environment)
                      : value_of(state, part);
    if (UNLIKELY(first == NO_VALUE))
        return STOPPED;
    commit(state);
    push(state, state->code->plan.frame, &state->code->term, first);
    return go_to(state, state->code->term.parts[1]);
}

INLINE Progress push_later_field(State *state) {
    const Code *code = state->code;
    Value earlier = NO_VALUE;
    for (unsigned i = 0; i < code->plan.operand_count; i++) {
        Value field = operand(state, i);
        if (UNLIKELY(field == NO_VALUE))
            return STOPPED;
        earlier = data_new(&state->region, OP_PENDING, field, earlier);
    }
    commit(state);
    push(state, FRAME_FIELD, &code->term, earlier);
    state->top[-1].count += code->plan.operand_count;
    return go_to(state, code->term.parts[code->plan.operand_count]);
}

INLINE Progress decide(State *state, bool condition) {
    commit(state);
    return branch(state, &state->code->term, condition);
}

INLINE Progress test_condition(State *state) {
    Value condition = operand(state, 0);
    return UNLIKELY(condition == NO_VALUE) ? STOPPED : decide(state, condition == VALUE_TRUE);
}

INLINE Progress test_range(State *state) {
    const Plan *plan = &state->code->plan;
    Value value = variable_at(state->environment, plan->index);
    return UNLIKELY(!value_is_small(value)) ? STOPPED
                                            : decide(state, value - plan->constant < plan->range);
}

// A function most often starts with such tests, which so need no trip through `evaluate`. One that
// cannot be fused is left for that to stop at: a stop during `resume` would mean a value to return.
INLINE Progress enter_function(State *state, const Environment *extended, const Term *body) {
    enter(state, extended, body);
    while (state->code->plan.shape == SHAPE_IF_IN_RANGE && LIKELY(state->fuel > 0) &&
           !is_cold(state, state->code))
        if (test_range(state) == STOPPED)
            break;
    return EVALUATING;
}

INLINE Progress call(State *state, Value function, Value argument) {
    const Closure *closure = value_to_object(function);
    return enter_function(state,
                          extend_for_call(&state->region, function, argument, closure->environment),
                          closure->function->parts[0]);
}

INLINE Progress test_constant(State *state) {
    const Plan *plan = &state->code->plan;
    bool is_same = variable_at(state->environment, plan->index) == plan->constant;
    return decide(state, is_same != plan->is_negated);
}

INLINE Progress test_sides(State *state, Op op) {
    Value left = operand(state, 1);
    Value right = operand(state, 2);
    bool holds = op == OP_LESS ? (int64_t)left < (int64_t)right : left == right;
    if (UNLIKELY(!value_is_small(left & right))) {
        Value result = left && right ? compare_at_once(op, left, right) : NO_VALUE;
        if (result == NO_VALUE)
            return STOPPED;
        holds = result == VALUE_TRUE;
    }
    return decide(state, holds != state->code->plan.is_negated);
}

INLINE Progress bind_simple(State *state) {
    Value value = operand(state, 0);
    if (UNLIKELY(value == NO_VALUE))
        return STOPPED;
    commit(state);
    return enter_let(state, &state->code->term, value);
}

INLINE Progress match_simple(State *state) {
    const Matcher *matcher = state->code->plan.matcher;
    Value subjects[MOST_SUBJECTS];
    uint32_t i = 0;
    do {
        if (UNLIKELY((subjects[i] = value_of(state, matcher->subjects[i])) == NO_VALUE))
            return STOPPED;
    } while (++i < matcher->subject_count);
    const Environment *extended;
    const Term *body = choose_arm(state, state->code, subjects, &extended);
    if (UNLIKELY(!body))
        return STOPPED;
    commit(state);
    return enter(state, extended, body);
}

INLINE Progress call_known(State *state) {
    const Environment *extended;
    const Term *body;
    if (!bind_arguments(&state->region, &state->code->plan, state->environment, &extended, &body))
        return STOPPED;
    commit(state);
    return enter_function(state, extended, body);
}

INLINE Progress call_once(State *state) {
    Value function = operand(state, 0);
    Value argument = operand(state, 1);
    if (UNLIKELY(function == NO_VALUE || argument == NO_VALUE))
        return STOPPED;
    commit(state);
    return call(state, function, argument);
}

// Passes all the arguments at once if the function is curried that far.
INLINE Progress call_many(State *state) {
    Value *unused = state->region.next;
    Value function = operand(state, 0);
    if (UNLIKELY(function == NO_VALUE))
        return STOPPED;
    const Closure *closure = value_to_object(function);
    const Environment *extended = closure->environment;
    const Term *fun = closure->function;
    for (unsigned i = 1; i < state->code->plan.operand_count; i++) {
        // The profile counts a principal term, so it cannot be skipped over.
        bool curried = i == 1 || (term_kind(fun) == TERM_FUN && !code_headed_by(fun)->principal);
        Value argument = curried ? operand(state, i) : NO_VALUE;
        if (argument == NO_VALUE) {
            state->region.next = unused; // since no step pays for what was made in vain
            return push_first_part(state, FRAME_FUNCTION);
        }
        const Variable *parameter = code_headed_by(fun->parts[0])->scope;
        if (code_headed_by(fun)->binds[0] == 2) {
            Value itself = i == 1 ? function : closure_new(&state->region, fun, extended);
            extended = environment_new(&state->region, parameter->outer, itself, extended);
        }
        extended = environment_new(&state->region, parameter, argument, extended);
        fun = fun->parts[0];
    }
    commit(state);
    return enter(state, extended, fun);
}

INLINE Progress return_value(State *state, Value value) {
    if (UNLIKELY(value == NO_VALUE))
        return STOPPED;
    count_plan(state, state->code);
    state->value = value;
    return RETURNING;
}

INLINE Progress return_simple(State *state) {
    // Its plan counts a step to restore an environment, which a tail call would not have saved.
    if (state->code->plan.shape == SHAPE_PARTIAL_CALL && is_in_tail_position(state))
        return STOPPED;
    return return_value(state, value_of(state, state->code));
}

INLINE Progress evaluate(State *state) {
    const Plan *plan = &state->code->plan;
    if (is_cold(state, state->code))
        return STOPPED;
    if (plan->shape == SHAPE_CALL_KNOWN)
        return call_known(state);
    switch (plan->shape) {
    case SHAPE_VARIABLE:
        return return_value(state, variable_at(state->environment, plan->index));
    case SHAPE_CONSTANT:
        return return_value(state, plan->constant);
    case SHAPE_VARIABLE_PLUS_SMALL:
        return return_value(
            state, plus_untagged(variable_at(state->environment, plan->index), plan->constant));
    case SHAPE_VARIABLE_PLUS_OTHER:
    case SHAPE_VARIABLE_MINUS_OTHER:
    case SHAPE_FIELD_OF_VARIABLE:
    case SHAPE_GLOBAL:
    case SHAPE_CLOSURE:
    case SHAPE_PARTIAL_CALL:
    case SHAPE_CONSTRUCT:
    case SHAPE_UNARY:
    case SHAPE_BINARY:
        return return_simple(state);
    case SHAPE_IF:
        return test_condition(state);
    case SHAPE_IF_IN_RANGE:
        return test_range(state);
    case SHAPE_IF_IS:
        return test_constant(state);
    case SHAPE_IF_LESS:
        return test_sides(state, OP_LESS);
    case SHAPE_IF_EQUAL:
        return test_sides(state, OP_EQUAL);
    case SHAPE_LET:
        return bind_simple(state);
    case SHAPE_CASE:
        return match_simple(state);
    case SHAPE_CALL:
        return call_once(state);
    case SHAPE_CALL_MANY:
        return call_many(state);
    case SHAPE_LATER_FIELD:
        return push_later_field(state);
    case SHAPE_SECOND_PART:
        return push_second_part(state);
    case SHAPE_FIRST_PART:
        return push_first_part(state, plan->frame);
    case SHAPE_UNFUSED:
        return STOPPED;
    default:
        __builtin_unreachable();
    }
}

// frame ▷ s | η ≺ v, by the kind of frame.

INLINE Progress finish_operation(State *state, Value result) {
    if (UNLIKELY(result == NO_VALUE))
        return STOPPED;
    pop(state);
    state->value = result;
    return RETURNING;
}

INLINE Progress start_second_part(State *state, Frame *frame, FrameKind kind) {
    state->fuel--;
    frame->kind = kind;
    frame->value = state->value;
    return go_to(state, frame->term->parts[1]);
}

// A function that takes more arguments only makes a closure and restores the environment.
INLINE Progress pass_argument(State *state, Value function) {
    const Closure *closure = value_to_object(function);
    const Code *body = code_headed_by(closure->function->parts[0]);
    pop(state);
    if (!state->is_plain || body->plan.shape != SHAPE_CLOSURE ||
        (state->profiling && body->principal))
        return call(state, function, state->value);
    const Environment *extended =
        extend_for_call(&state->region, function, state->value, closure->environment);
    state->value = closure_new(&state->region, &body->term, extended);
    state->fuel -= STEPS_TO_RETURN_A_FUN;
    return RETURNING;
}

// The fields after the hole are all simple, if there are any.
INLINE Progress finish_fields(State *state, const Frame *frame) {
    const Term *term = frame->term;
    const Constructor *constructor = code_headed_by(term)->constructor;
    if (!afford(state, constructed_words(constructor)))
        return STOPPED;
    Value *fields = constructed_new(&state->region, constructor);
    for (uint32_t i = frame->count; i < constructor->arity; i++) {
        const Code *field = code_headed_by(term->parts[i]);
        if (is_cold(state, field) || (fields[i] = value_of(state, field)) == NO_VALUE)
            return STOPPED;
    }
    for (uint32_t i = frame->count; i < constructor->arity; i++) {
        state->fuel--;
        count_plan(state, code_headed_by(term->parts[i]));
    }
    fill_first_fields(fields, frame->count, frame->value, state->value);
    return finish_operation(state, constructed_from(fields));
}

INLINE Progress take_field(State *state, Frame *frame) {
    if (frame->count >= code_headed_by(frame->term)->plan.simple_from)
        return finish_fields(state, frame);
    state->fuel--;
    frame->value = data_new(&state->region, OP_PENDING, state->value, frame->value);
    return go_to(state, frame->term->parts[frame->count++]);
}

INLINE Progress bind_returned(State *state, const Term *term) {
    const Code *code = code_headed_by(term);
    if (term_kind(term) == TERM_LET) {
        pop(state);
        return enter_let(state, term, state->value);
    }
    if (code->is_heavy)
        return STOPPED;
    Value subjects[MOST_SUBJECTS];
    matcher_take_apart(code->plan.matcher, state->value, subjects);
    const Environment *extended;
    const Term *body = choose_arm(state, code, subjects, &extended);
    if (!body)
        return STOPPED;
    pop(state);
    return enter(state, extended, body);
}

// A long run of environments may outlast the stretch.
INLINE Progress restore(State *state, Frame *frame) {
    int64_t count = frame->count;
    state->environment = value_to_object(frame->value);
    if (UNLIKELY(count > state->fuel)) {
        count = state->fuel;
        frame->count -= (uint32_t)count;
    } else {
        state->top--;
    }
    state->fuel -= count;
    state->headroom += (uint64_t)count;
    return RETURNING;
}

INLINE Progress resume(State *state) {
    Frame *frame = state->top - 1;
    if (frame->kind == FRAME_ENVIRONMENT)
        return restore(state, frame);
    const Term *term = frame->term;
    switch ((FrameKind)frame->kind) {
    case FRAME_OPERAND:
        return finish_operation(state, simple_unary(&state->region, term_op(term), state->value));
    case FRAME_LEFT:
        return start_second_part(state, frame, FRAME_RIGHT);
    case FRAME_RIGHT:
        return finish_operation(
            state, simple_binary(&state->region, term_op(term), frame->value, state->value));
    case FRAME_FUNCTION:
        return start_second_part(state, frame, FRAME_ARGUMENT);
    case FRAME_ARGUMENT:
        return pass_argument(state, frame->value);
    case FRAME_IF:
        pop(state);
        return branch(state, term, state->value == VALUE_TRUE);
    case FRAME_FIELD:
        return take_field(state, frame);
    case FRAME_BIND:
        return bind_returned(state, term);
    case FRAME_TRY:
        return finish_operation(state, state->value);
    case FRAME_TALLY:
        tally_close(code_headed_by(term), steps_taken(state));
        state->top--;
        return RETURNING;
    case FRAME_ENVIRONMENT:
    case FRAME_SAMPLE:
    case FRAME_CALL:
    case FRAME_FLOOR:
        return STOPPED;
    }
    __builtin_unreachable();
}

// These two go on for as long as they can, and return whether it is then the other's turn.

INLINE bool keep_evaluating(State *state) {
    while (LIKELY(state->fuel > 0)) {
        Allowance allowance = allowance_of(state);
        Progress progress = audit(state, allowance, evaluate(state));
        if (progress != EVALUATING)
            return progress == RETURNING;
    }
    return false;
}

INLINE bool keep_returning(State *state) {
    while (LIKELY(state->fuel > 0)) {
        Allowance allowance = allowance_of(state);
        Progress progress = audit(state, allowance, resume(state));
        if (progress != RETURNING)
            return progress == EVALUATING;
    }
    return false;
}

// Returns whether it stopped with a term to evaluate, and not a value to return.
INLINE bool run_stretch(State *state, bool evaluating) {
    if (!evaluating)
        goto returning;
    while (LIKELY(keep_evaluating(state))) {
    returning:
        if (UNLIKELY(!keep_returning(state)))
            return false;
    }
    return true;
}

INLINE void run(Machine *machine, uint64_t last_step, bool profiling, bool is_plain) {
    State state = {.machine = machine,
                   .code = machine->term ? code_headed_by(machine->term) : NULL,
                   .value = machine->value,
                   .environment = machine->environment,
                   .top = machine->top,
                   .headroom = machine->peak_depth - machine->depth,
                   .fuel = (int64_t)(last_step - machine->steps),
                   .last_step = last_step,
                   .region.next = machine->heap.free.next,
                   .profiling = profiling,
                   .is_plain = is_plain};
    if (run_stretch(&state, machine->term != NULL))
        machine_evaluate(machine, &state.code->term, RULE_NONE);
    else
        machine_return(machine, state.value, RULE_NONE);
    assert(state.region.next <= machine->heap.free.end && state.top <= machine->stack_end);
    machine->environment = state.environment;
    machine->heap.free.next = state.region.next;
    machine->top = state.top;
    machine->depth = depth_of(&state);
    machine->steps = steps_taken(&state);
}

static __attribute__((noinline)) void run_plainly(Machine *machine, uint64_t last_step) {
    run(machine, last_step, false, true);
}

static __attribute__((noinline)) void run_profiled(Machine *machine, uint64_t last_step) {
    run(machine, last_step, true, true);
}

static __attribute__((noinline)) void run_in_general(Machine *machine, uint64_t last_step) {
    run(machine, last_step, machine->watcher != NULL, false);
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
    if (machine->kind == MX_MACHINE_E_TAIL || machine->distinct_to > 0)
        run_in_general(machine, last_step);
    else if (machine->watcher)
        run_profiled(machine, last_step);
    else
        run_plainly(machine, last_step);
    if (machine->watcher)
        watch_leave(machine);
}
