#include "lsp/features/handlers.h"
#include "lsp/features/text_views.h"
#include "lsp/wire/results_json.h"

typedef struct {
    UserJob job;
    const char *name;
    MxMachine machine;
    MxBudget budget;
} Measurement;

static void measure(UserJob *job) {
    const Measurement *measurement = (Measurement *)job;
    MxArena *arena = &job->arena;
    MxGrowth growth = mx_growth(arena, job->program, measurement->name, measurement->machine,
                                measurement->budget);
    job->product = growth_to_json(&growth);
    if (growth.problem)
        return;
    json_set_text(job->product, "headline", mx_growth_headline(arena, &growth));
    json_set_text(job->product, "text", mx_growth_text(arena, &growth));
    json_set_text(job->product, "svg", mx_growth_svg(arena, &growth));
}

static json_t *show(UserJob *job) {
    Session *session = job->session;
    const char *problem = json_string_value(json_object_get(job->product, "message"));
    if (problem)
        rpc_show_message(&session->rpc, MESSAGE_INFO, problem);
    else if (session->client.views)
        rpc_notify(&session->rpc, "mx/showGrowth", json_incref(job->product));
    else
        text_view_show(session, "growth",
                       json_string_value(json_object_get(job->product, "headline")),
                       json_string_value(json_object_get(job->product, "text")));
    return json_incref(job->product);
}

json_t *command_growth(Request *request, Subject subject) {
    const char *name =
        subject.has_span ? mx_definition_at(request->program, subject.span.start) : NULL;
    if (!name)
        return request_fail(request, RPC_REQUEST_FAILED, "There is no function here to measure.");
    Measurement *measurement = mx_alloc(sizeof *measurement);
    UserJob *job = &measurement->job;
    *job =
        (UserJob){.base.heavy = true, .work = measure, .finish = show, .title = "Measuring growth"};
    measurement->name = name;
    measurement->machine = subject.machine;
    measurement->budget = job_budget(&job->base, request->session->settings.live);
    return request_start_job(request, job);
}
