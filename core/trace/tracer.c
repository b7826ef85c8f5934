#include "trace/tracer.h"

#include <stdlib.h>

MxTracer *mx_tracer_new(const MxProgram *program, const MxRequest *request) {
    MxTracer *tracer = mx_alloc(sizeof *tracer);
    tracer->request = *request;
    tracer->evaluator.program = program;
    return tracer;
}

void mx_tracer_free(MxTracer *tracer) {
    if (!tracer)
        return;
    for (MxMachine machine = 0; machine < MX_MACHINE_COUNT; machine++)
        lane_end(&tracer->lanes[machine]);
    evaluator_destroy(&tracer->evaluator);
    mx_arena_free(&tracer->arena);
    free(tracer);
}

static bool is_same_moment(MxMoment a, MxMoment b) {
    return a.item == b.item && a.step == b.step && a.on_e_tail == b.on_e_tail &&
           a.enters_call == b.enters_call;
}

static bool is_same_run(const MxRequest *a, const MxRequest *b) {
    return mx_spans_equal(a->span, b->span) && is_same_moment(a->moment, b->moment) &&
           a->machine == b->machine && a->budget.steps == b->budget.steps &&
           a->budget.memory == b->budget.memory && a->value_limit == b->value_limit;
}

MxTracer *mx_tracer_renew(MxTracer *tracer, const MxProgram *program, const MxRequest *request) {
    if (!tracer || tracer->evaluator.program != program ||
        !is_same_run(&tracer->request, request)) {
        mx_tracer_free(tracer);
        return mx_tracer_new(program, request);
    }
    tracer->request.budget = request->budget;
    for (MxMachine machine = 0; machine < MX_MACHINE_COUNT; machine++)
        tracer->lanes[machine].run.request.budget = request->budget;
    return tracer;
}

Lane *tracer_lane(MxTracer *tracer, MxMachine machine) {
    Lane *lane = &tracer->lanes[machine];
    MxRequest request = tracer->request;
    request.machine = machine;
    if (!lane->has_begun)
        lane_begin(lane, &tracer->evaluator, &request);
    return lane;
}
