#include "trace/abstraction.h"

#include "machine/e_naive.h"
#include "machine/substitute.h"

static Region region_in(MxArena *arena, size_t words) {
    Value *memory = MX_NEW_ARRAY(arena, Value, words);
    return (Region){memory, memory + words};
}

static Region take_region(Abstraction *abstraction, size_t words) {
    abstraction->work += 1 + words / WORDS_OF(Term);
    abstraction->exhausted |= abstraction->arena->total > abstraction->memory;
    return region_in(abstraction->arena, words);
}

// The abstraction of a value if that is known, else NO_VALUE.
static Value known(const Abstraction *abstraction, Value value) {
    if (!value_has_tag(value, OBJECT_DATA) && !value_has_tag(value, OBJECT_CLOSURE))
        return value;
    return value_from_object(map_get(&abstraction->values, value));
}

// The values of a term's free variables after the first `bound`, as the machine would find them.
// Where it would find none, NO_VALUE leaves the variable free.
static Value *free_values(Abstraction *abstraction, const Term *term, uint32_t bound,
                          const Environment *environment, uint32_t *count) {
    *count = MX_MAX(term_reach(term), bound) - bound;
    Value *values = take_region(abstraction, *count).next;
    const Variable *variable = term->code->scope;
    for (uint32_t i = 0; i < *count && environment; i++, variable = variable->outer) {
        if (abstraction->by_name) {
            values[i] = e_naive_look_up(environment, variable->name, &abstraction->work);
        } else {
            values[i] = environment->value;
            environment = environment->rest;
        }
    }
    return values;
}

static const Term *apply(Abstraction *abstraction, const Term *term, uint32_t bound,
                         const Value *values) {
    if (term_reach(term) <= bound)
        return term;
    Region region = take_region(abstraction, term->code->copy_words);
    return substitute(&(Substitution){.region = region, .values = values}, term, bound);
}

// Replaces each value by its abstraction. If some are not known yet, queues those instead.
static bool require(Abstraction *abstraction, Value *values, uint32_t count) {
    size_t queued = abstraction->waiting.count;
    for (uint32_t i = 0; i < count; i++) {
        Value result = known(abstraction, values[i]);
        if (result == NO_VALUE && values[i] != NO_VALUE)
            MX_PUSH(abstraction->arena, abstraction->waiting, values[i]);
        values[i] = result;
    }
    return abstraction->waiting.count == queued;
}

static Value try_data(Abstraction *abstraction, Value data) {
    Value fields[] = {value_field(data, 0), value_field(data, 1)};
    if (!require(abstraction, fields, 2))
        return NO_VALUE;
    Region region = take_region(abstraction, WORDS_OF(Data));
    return data_new(&region, value_header(data)->op, fields[0], fields[1]);
}

// A letrec's closures refer to each other. The group's own names stay as they are, as on C.
static Value try_closure(Abstraction *abstraction, const Closure *closure) {
    const Code *letrec = closure->function->code->letrec;
    const Term *term = letrec ? letrec->term.parts[0] : closure->function;
    uint32_t bound = letrec ? letrec->binds[0] : 0;
    const Environment *outside =
        closure->environment ? environment_at(closure->environment, bound) : NULL;
    uint32_t count;
    Value *values = free_values(abstraction, term, bound, outside, &count);
    if (!require(abstraction, values, count))
        return NO_VALUE;
    const Term *closed = apply(abstraction, term, bound, values);
    if (!letrec)
        return value_from_object(closed);
    const Term *cell = closed;
    while (cell->parts[0]->code != closure->function->code)
        cell = cell->parts[1];
    Region region = take_region(abstraction, WORDS_OF(Member));
    return member_new(&region, cell->parts[0], closed);
}

// Values nest without limit, so the work list stands in for recursion.
Value abstract_value(Abstraction *abstraction, Value value) {
    Value root = value;
    require(abstraction, &root, 1);
    while (abstraction->waiting.count > 0 && !abstraction->exhausted) {
        Value next = MX_LAST(abstraction->waiting);
        Value result = known(abstraction, next);
        if (result == NO_VALUE)
            result = value_has_tag(next, OBJECT_DATA)
                         ? try_data(abstraction, next)
                         : try_closure(abstraction, value_to_object(next));
        if (result == NO_VALUE)
            continue;
        map_put(abstraction->arena, &abstraction->values, next, (void *)(uintptr_t)result);
        abstraction->waiting.count--;
    }
    return known(abstraction, value);
}

static const Term *abstract_term(Abstraction *abstraction, const Term *term,
                                 const Environment *environment) {
    uint32_t count;
    Value *values = free_values(abstraction, term, 0, environment, &count);
    for (uint32_t i = 0; i < count; i++)
        values[i] = abstract_value(abstraction, values[i]);
    return apply(abstraction, term, 0, values);
}

CState c_state_of(const Machine *machine) {
    return (CState){machine->stack, machine_frame_count(machine), machine->term, machine->value};
}

static bool is_unchanged(const SeenFrame *seen, const Frame *frame,
                         const Environment *environment) {
    return seen->frame.kind == frame->kind && seen->frame.term == frame->term &&
           seen->frame.value == frame->value && seen->environment == environment;
}

// Notes the frames from the top down, switching environment at each saved one, and returns how many
// at the bottom are as they were. A step touches only the top, so the first such frame settles it.
static size_t note_frames(Abstraction *abstraction, CState state, const Environment *environment) {
    size_t known_count = abstraction->seen.count;
    while (abstraction->seen.count < state.frame_count)
        MX_PUSH(abstraction->arena, abstraction->seen, (SeenFrame){0});
    abstraction->seen.count = state.frame_count;
    size_t count = state.frame_count;
    for (; count > 0; count--) {
        const Frame *frame = &state.frames[count - 1];
        SeenFrame *seen = &abstraction->seen.items[count - 1];
        if (count <= known_count && is_unchanged(seen, frame, environment))
            break;
        *seen = (SeenFrame){*frame, environment, 0};
        if (frame->kind == FRAME_ENVIRONMENT)
            environment = value_to_object(frame->value);
    }
    return count;
}

static void abstract_frames(Abstraction *abstraction, size_t kept) {
    abstraction->images_kept = kept > 0 ? abstraction->seen.items[kept - 1].images : 0;
    abstraction->images.count = abstraction->images_kept;
    for (size_t i = kept; i < abstraction->seen.count && !abstraction->exhausted; i++) {
        SeenFrame *seen = &abstraction->seen.items[i];
        if (seen->frame.kind != FRAME_ENVIRONMENT) {
            Frame image = seen->frame;
            image.term = abstract_term(abstraction, image.term, seen->environment);
            image.value = abstract_value(abstraction, image.value);
            MX_PUSH(abstraction->arena, abstraction->images, image);
        }
        seen->images = abstraction->images.count;
    }
}

CState abstract_e_state(Abstraction *abstraction, const Machine *machine) {
    abstract_frames(abstraction,
                    note_frames(abstraction, c_state_of(machine), machine->environment));
    CState state = {abstraction->images.items, abstraction->images.count, NULL, NO_VALUE};
    if (machine->term)
        state.term = abstract_term(abstraction, machine->term, machine->environment);
    else
        state.value = abstract_value(abstraction, machine->value);
    return state;
}

const Term *abstract_c_state(MxArena *arena, CState state) {
    Region region = region_in(arena, VALUE_TERM_WORDS + state.frame_count * PLUG_WORDS);
    const Term *term = state.term ? state.term : term_from_value(&region, NULL, state.value);
    for (size_t i = state.frame_count; i-- > 0;)
        term = plug(&region, &state.frames[i], term);
    return term;
}
