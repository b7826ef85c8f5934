#include "lsp/commands.h"
#include "lsp/errands.h"
#include "lsp/results_json.h"
#include "lsp/text_views.h"

typedef struct {
    Errand errand;
    const char *name;
    MxMachine machine;
    MxBudget budget;
} Measurement;

static void measure(Errand *errand) {
    const Measurement *measurement = (Measurement *)errand;
    MxArena *arena = &errand->arena;
    MxGrowth growth = mx_growth(arena, errand->program, measurement->name, measurement->machine,
                                measurement->budget);
    errand->product = growth_to_json(&growth);
    if (growth.problem)
        return;
    json_set_text(errand->product, "headline", mx_growth_headline(arena, &growth));
    json_set_text(errand->product, "text", mx_growth_text(arena, &growth));
    json_set_text(errand->product, "svg", mx_growth_svg(arena, &growth));
}

static json_t *show(Errand *errand) {
    Server *server = errand->server;
    const char *problem = json_string_value(json_object_get(errand->product, "message"));
    if (problem)
        rpc_show_message(server, MESSAGE_INFO, problem);
    else if (server->client.views)
        rpc_notify(server, "mx/showGrowth", json_incref(errand->product));
    else
        text_view_show(server, "growth",
                       json_string_value(json_object_get(errand->product, "text")));
    return json_incref(errand->product);
}

json_t *command_growth(Request *request, Subject subject) {
    const char *name =
        subject.has_span ? mx_definition_at(request->program, subject.span.start) : NULL;
    if (!name)
        return request_fail(request, RPC_REQUEST_FAILED, "There is no function here to measure.");
    Measurement *measurement = mx_alloc(sizeof *measurement);
    Errand *errand = &measurement->errand;
    *errand =
        (Errand){.job.heavy = true, .work = measure, .finish = show, .title = "Measuring growth"};
    measurement->name = name;
    measurement->machine = subject.machine;
    measurement->budget = job_budget(&errand->job, request->server->settings.live);
    return errand_start_for(errand, request);
}
