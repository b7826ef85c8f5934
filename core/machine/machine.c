#include "machine/machine.h"

#include "machine/substitute.h"

#include <string.h>

enum {
    FIRST_STACK_FRAMES = 512,
    // Ordinary programs hide one or two units of work in a step. A run that hides far more is
    // stopped as if it had taken those steps, except that a tiny budget still allows a fair amount.
    WORK_FOR_A_STEP = 8,
    LEAST_WORK = 100 * 1000,
};

Representation machine_representation(MxMachine kind) {
    return mx_machine_has_closures(kind) ? AS_CLOSURES
           : kind == MX_MACHINE_E_NAIVE  ? AS_BARE_FUNCTIONS
                                         : AS_TERMS;
}

void machine_init(Machine *machine, MxMachine kind, MxBudget budget) {
    uint64_t steps = MX_MIN(budget.steps, UINT64_MAX / 2 / WORK_FOR_A_STEP);
    *machine = (Machine){.kind = kind,
                         .representation = machine_representation(kind),
                         .budget = budget,
                         .work_limit = steps * WORK_FOR_A_STEP + LEAST_WORK,
                         .next_poll = POLL_INTERVAL,
                         .meter.limit = budget.memory};
    machine->heap.meter = &machine->meter;
}

static size_t stack_capacity(const Machine *machine) {
    return machine->stack ? (size_t)(machine->stack_end - machine->stack) : 0;
}

static Frame *stack_floor(const Machine *machine) {
    return machine->stack ? machine->stack - 1 : NULL;
}

static size_t stack_bytes(const Machine *machine) {
    return machine->stack ? (stack_capacity(machine) + 1) * sizeof(Frame) : 0;
}

void machine_destroy(Machine *machine) {
    heap_free(&machine->heap);
    meter_free(&machine->meter, stack_floor(machine), stack_bytes(machine));
    machine->stack = machine->top = machine->stack_end = NULL;
    assert(machine->meter.used == 0);
}

unsigned frame_hole(const Frame *frame) {
    if (frame->kind == FRAME_FIELD)
        return frame->count - 1;
    return frame->kind == FRAME_RIGHT || frame->kind == FRAME_ARGUMENT;
}

Value frame_operand(const Frame *frame, unsigned part) {
    if (frame->kind != FRAME_FIELD || frame->value == NO_VALUE)
        return frame->value;
    Value cell = frame->value;
    for (unsigned later = part + 1; later < frame_hole(frame); later++)
        cell = value_field(cell, 1);
    return value_field(cell, 0);
}

const Code *frame_focus(const Frame *frame) {
    const Code *code = frame->term->code;
    return frame->kind == FRAME_ENVIRONMENT ? code : code->term.parts[frame_hole(frame)]->code;
}

FrameKind frame_for_first_part(const Term *term) {
    static const FrameKind frames[] = {
        [TERM_UNARY] = FRAME_OPERAND,  [TERM_BINARY] = FRAME_LEFT, [TERM_IF] = FRAME_IF,
        [TERM_APPLY] = FRAME_FUNCTION, [TERM_LET] = FRAME_BIND,    [TERM_CONSTRUCT] = FRAME_FIELD,
        [TERM_CASE] = FRAME_BIND,      [TERM_TRY] = FRAME_TRY,
    };
    return frames[term_kind(term)];
}

const Code *machine_focus(const Machine *machine) {
    if (machine->term)
        return machine->term->code;
    if (machine->depth == 0)
        return NULL;
    const Frame *frame = machine_top(machine);
    while (frame->kind > FRAME_ENVIRONMENT)
        frame--;
    return frame_focus(frame);
}

Rule machine_fail(Machine *machine, Fault fault, const Term *at) {
    machine->fault = fault;
    machine->fault_at = at ? at->code : machine_focus(machine);
    return RULE_NONE;
}

static const void *move_object(Collection *collection, const void *object) {
    return value_to_object(collection_move(collection, value_from_object(object)));
}

static void visit_roots(void *owner, Collection *collection) {
    Machine *machine = owner;
    machine->value = machine->term ? NO_VALUE : collection_move(collection, machine->value);
    machine->term = move_object(collection, machine->term);
    machine->contractum = move_object(collection, machine->contractum);
    machine->environment = move_object(collection, machine->environment);
    for (Frame *frame = machine->stack; frame != machine->top; frame++) {
        frame->value = collection_move(collection, frame->value);
        if (machine->representation == AS_TERMS)
            frame->term = move_object(collection, frame->term);
    }
}

bool machine_collect(Machine *machine, size_t words) {
    Roots roots = {visit_roots, machine, machine_frame_count(machine) * WORDS_OF(Frame)};
    if (heap_make_room(&machine->heap, words, roots))
        return true;
    machine_fail(machine, FAULT_MEMORY, NULL);
    return false;
}

bool machine_grow_stack(Machine *machine, size_t frames) {
    size_t height = machine_frame_count(machine);
    size_t capacity = stack_capacity(machine);
    size_t affordable = MX_MAX(meter_room(&machine->meter) / sizeof(Frame), 1U) - 1;
    size_t added = MX_MAX(frames, MX_MIN(capacity / 2 + FIRST_STACK_FRAMES, affordable));
    Frame *stack = meter_resize(&machine->meter, stack_floor(machine), stack_bytes(machine),
                                (1 + capacity + added) * sizeof(Frame));
    if (!stack) {
        machine_fail(machine, FAULT_MEMORY, NULL);
        return false;
    }
    *stack++ = (Frame){.kind = FRAME_FLOOR};
    machine->stack = stack;
    machine->top = stack + height;
    machine->stack_end = stack + capacity + added;
    return true;
}

static bool copy_stack(Machine *copy, const Machine *original) {
    if (!original->stack)
        return true;
    Frame *floor = meter_alloc(&copy->meter, stack_bytes(original));
    if (!floor)
        return false;
    memcpy(floor, stack_floor(original), (1 + machine_frame_count(original)) * sizeof(Frame));
    copy->stack = floor + 1;
    copy->top = copy->stack + machine_frame_count(original);
    copy->stack_end = copy->stack + stack_capacity(original);
    return true;
}

bool machine_copy(Machine *copy, Machine *original) {
    *copy = *original;
    copy->stack = copy->top = copy->stack_end = NULL;
    copy->meter.used = 0;
    copy->heap = (Heap){.meter = &copy->meter};
    return copy_stack(copy, original) &&
           heap_copy(&copy->heap, &original->heap, (Roots){.visit = visit_roots, .owner = copy});
}

void machine_start(Machine *machine, const Code *code, const Value *values, uint32_t count) {
    machine->start.code = code;
    machine->start.values = values;
    machine->start.count = count;
    machine->term = &code->term;
    if (count > 0 && machine->representation != AS_TERMS) {
        if (machine_reserve(machine, count * WORDS_OF(Environment)))
            machine->environment =
                environment_extend(&machine->heap.free, code->scope, values, count, NULL);
    } else if (count > 0 && machine_reserve(machine, code->copy_words)) {
        Substitution substitution = {.region = machine->heap.free, .values = values};
        machine->term = substitute(&substitution, machine->term, 0);
        machine->heap.free = substitution.region;
    }
    if (machine->kind == MX_MACHINE_M && machine->fault == FAULT_NONE)
        m_find_redex(machine);
}
