// The cost view: a function's recurrence beside its source.
#include "lsp/features/handlers.h"
#include "lsp/features/text_views.h"
#include "lsp/wire/cost_json.h"
#include "lsp/wire/positions.h"
#include "mx/cost_sheet.h"
#include "mx/growth.h"

typedef struct {
    UserJob job;
    const char *name;
    MxMachine machine;
    MxBudget budget;
} Inquiry;

static void set_range(json_t *json, const UserJob *job, MxPlace place) {
    MxSpan span;
    if (mx_place_find(job->program, place, &span))
        json_object_set_new(json, "range", range_json(job->program, job->unit, span));
}

static void add_ranges(json_t *json, const UserJob *job, const MxCost *cost) {
    set_range(json, job, cost->obstacle);
    for (size_t i = 0; i < cost->cases.count; i++) {
        const MxCostCase *each = &cost->cases.items[i];
        json_t *terms = json_object_get(json_array_get(json_object_get(json, "cases"), i), "terms");
        for (size_t j = 0; j < each->terms.count; j++)
            set_range(json_array_get(terms, j), job, each->terms.items[j].place);
    }
}

static json_t *source_to_json(MxSourceLines lines) {
    json_t *array = json_array();
    MX_EACH (const MxSourceLine, line, lines)
        json_array_append_new(
            array, json_pair("line", json_count(line->number + 1), "text", json_text(line->text)));
    return array;
}

static void derive(UserJob *job) {
    const Inquiry *inquiry = (Inquiry *)job;
    MxArena *arena = &job->arena;
    MxCost cost = mx_cost(arena, job->program, inquiry->name, inquiry->machine,
                          (MxCostBudget){MX_COST_WORK, inquiry->budget});
    json_t *json = job->product = cost_to_json(&cost, job->program);
    if (cost.status == MX_COST_REFUSED || cost.status == MX_COST_CANCELLED)
        return;
    bool is_measurable = mx_growth_can_measure(job->program, inquiry->name);
    const char *offer =
        is_measurable && !cost.bound ? "\nIts growth can be measured instead.\n" : "";
    add_ranges(json, job, &cost);
    json_set_text(json, "headline", mx_cost_headline(arena, &cost));
    json_set_text(json, "statement", cost.statement);
    json_set_text(json, "legend", mx_cost_legend(arena, &cost));
    json_set_text(json, "text",
                  mx_sprintf(arena, "%s%s", mx_cost_text(arena, job->program, &cost), offer));
    json_object_set_new(json, "source", source_to_json(mx_cost_source(arena, job->program, &cost)));
    json_object_set_new(json, "measurable", json_boolean(is_measurable));
}

static json_t *answer(UserJob *job) {
    json_object_set(job->product, "uri", job->document->uri);
    return json_incref(job->product);
}

static json_t *show(UserJob *job) {
    json_t *cost = answer(job);
    view_show(job->session, "cost", job->session->client.cost_view ? "mx/showCost" : NULL, cost);
    return cost;
}

static json_t *inquire(Request *request, Subject subject, json_t *(*finish)(UserJob *job)) {
    const char *name = subject_definition(request, subject);
    if (!name)
        return request_fail(request, RPC_REQUEST_FAILED,
                            "There is no function here to find the cost of.");
    Inquiry *inquiry = mx_alloc(sizeof *inquiry);
    UserJob *job = &inquiry->job;
    *job = (UserJob){.work = derive, .finish = finish, .title = "Deriving the cost"};
    inquiry->name = mx_strdup(&job->arena, name);
    inquiry->machine = subject.machine;
    inquiry->budget = job_budget(&job->base, request->session->settings.live);
    return request_start_job(request, job);
}

json_t *command_cost(Request *request, Subject subject) {
    return inquire(request, subject, show);
}

json_t *on_cost(Request *request) {
    Subject subject;
    return subject_from_json(request, request->params, &subject) ? inquire(request, subject, answer)
                                                                 : NULL;
}
