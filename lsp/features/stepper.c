// Pages of a trace. Each request says where the user is and how they move, and the answer is all
// that the editor must draw. The server keeps which span is traced, and a tracer to save it time.
#include "lsp/features/handlers.h"
#include "lsp/features/text_views.h"
#include "lsp/session/prelude.h"
#include "lsp/wire/picture_json.h"
#include "lsp/wire/positions.h"
#include "lsp/wire/results_json.h"
#include "mx/transcript.h"

enum {
    USUAL_NEIGHBOURS = 5,
    MOST_NEIGHBOURS = 500,
    TEXT_VIEW_STATES = 2000,
    // Enough to give the length of any run that someone might step through, in a few milliseconds.
    LOOK_AHEAD = 2 * 1000 * 1000,
    VALUE_BYTES = 200,
    TITLE_WIDTH = 60,
};

typedef struct {
    UserJob job;
    MxRequest request;
    MxTracer *tracer; // the document's, on loan, if it had one
    const char *title;
    const char *context;
    MxNotation notation;
    uint64_t step;
    MxMove move;
    MxMachine from_machine; // the one that `step` counts on
    bool seeks;
    MxSpan sought;    // the source to go to
    bool is_followed; // by the hints
    MxCallKeys calls; // that they are to show
    bool with_picture;
    bool with_overview;
    uint64_t rows;       // of the machines side by side, on each side of the step
    uint64_t neighbours; // states to give on each side
    MxText text;         // for a text view
    size_t width;        // of that, or 0 for a line a state
    MxSpan in_prelude;   // the current state's source, if it is there; else empty
} Page;

static json_t *strings_json(MxStrings strings) {
    json_t *array = json_array();
    MX_EACH (const char *, string, strings)
        json_array_append_new(array, json_text(*string));
    return array;
}

static bool add_state(void *context, const MxState *state) {
    Page *page = context;
    UserJob *job = &page->job;
    json_array_append_new(json_object_get(job->product, "states"), state_to_json(state));
    if (state->step != page->step)
        return true;
    json_t *current = state_to_json(state);
    json_object_set_new(current, "returning", json_boolean(state->returning));
    json_object_set_new(current, "raising", json_boolean(state->raising));
    json_set_text(current, "control", state->control);
    json_object_set_new(current, "depth", json_count(state->depth));
    json_object_set_new(current, "stack", strings_json(state->stack));
    json_object_set_new(current, "environment", strings_json(state->environment));
    if (state->has_source)
        json_object_set_new(current, "range", range_json(job->program, job->unit, state->source));
    if (state->picture)
        json_object_set_new(current, "picture", picture_to_json(state->picture));
    if (state->in_prelude)
        page->in_prelude = state->source;
    json_object_set_new(job->product, "current", current);
    MX_EACH (const MxCallKey, call, state->calls)
        MX_PUSH(&job->arena, page->calls, *call);
    return true;
}

static void add_lockstep_row(void *rows, const MxRefineCell *cells, size_t count) {
    json_array_append_new(rows, lockstep_row_to_json(cells, count));
}

static json_t *lockstep_json(Page *page) {
    json_t *rows = json_array();
    uint64_t before = MX_MIN(page->step, page->rows);
    MxRefineWindow window = {.from = page->step - before,
                             .count = before + 1 + page->rows,
                             .notation = page->notation,
                             .emit = add_lockstep_row,
                             .context = rows,
                             .with_pictures = true,
                             .stops_after = true};
    MxRefinement refinement = mx_tracer_refine(&page->job.arena, page->tracer, &window);
    return lockstep_to_json(&refinement, rows);
}

static void find_step(Page *page) {
    UserJob *job = &page->job;
    if (page->from_machine != page->request.machine)
        page->step =
            mx_trace_translate(job->program, &page->request, page->from_machine, page->step);
    // These need no run of their own, unless they turn out to pass the end.
    if (!page->seeks && (page->move == MX_MOVE_STAY || page->move == MX_MOVE_FORWARD))
        page->step += page->move == MX_MOVE_FORWARD;
    else
        page->step = mx_tracer_move(page->tracer, page->step, page->move);
    if (page->seeks)
        json_object_set_new(job->product, "found",
                            json_boolean(mx_tracer_find(page->tracer, page->sought, &page->step)));
}

static void add_states(Page *page) {
    UserJob *job = &page->job;
    uint64_t before = MX_MIN(page->step, page->neighbours);
    MxWindow window = {.from = page->step - before,
                       .count = before + 1 + page->neighbours,
                       .notation = page->notation,
                       .with_parts = true,
                       .look_ahead = LOOK_AHEAD,
                       .emit = add_state,
                       .context = page,
                       .with_pictures = page->with_picture};
    MxOutcome outcome;
    if (mx_tracer_show(&job->arena, page->tracer, &window, &outcome))
        json_object_set_new(job->product, "outcome", outcome_to_json(&outcome));
}

static void turn_page(UserJob *job) {
    Page *page = (Page *)job;
    job->product =
        json_pack("{s:s, s:o, s:[]}", "machine", mx_machine_name(page->request.machine), "range",
                  range_json(job->program, job->unit, page->request.span), "states");
    json_set_text(job->product, "title", page->title);
    json_set_text(job->product, "call", page->context);
    page->tracer = mx_tracer_renew(page->tracer, job->program, &page->request);
    find_step(page);
    add_states(page);
    if (!json_object_get(job->product, "current")) {
        page->step = mx_tracer_move(page->tracer, page->step, MX_MOVE_STAY);
        json_array_clear(json_object_get(job->product, "states"));
        add_states(page);
    }
    MxMachine machine = page->request.machine;
    if (page->is_followed && (machine == MX_MACHINE_C || machine == MX_MACHINE_M))
        page->calls = mx_tracer_calls(&job->arena, page->tracer, page->step);
    if (page->rows > 0 && machine != MX_MACHINE_M)
        json_object_set_new(job->product, "lockstep", lockstep_json(page));
    if (page->with_overview) {
        MxOverview overview = mx_overview(&job->arena, job->program, &page->request);
        json_object_set_new(job->product, "overview", overview_to_json(&overview));
    }
}

static void follow(Document *document, MxCallKeys calls) {
    MxView view = document_view(document);
    document->changed |= mx_follow_calls(&view, calls);
}

// Only the event loop may ask the host for a file. A page is still of use if there is none.
static json_t *give_page(UserJob *job) {
    Page *page = (Page *)job;
    document_keep_tracer(job->document, page->tracer);
    page->tracer = NULL;
    if (page->is_followed)
        follow(job->document, page->calls);
    MxSpan span = page->in_prelude;
    const char *problem;
    json_t *location =
        span.end > 0 ? prelude_location(&job->arena, job->session, span, &problem) : NULL;
    if (location)
        json_object_set_new(json_object_get(job->product, "current"), "prelude", location);
    return json_incref(job->product);
}

static void release_page(UserJob *job) {
    mx_tracer_free(((Page *)job)->tracer);
}

// NULL, with the request failed, if the span cannot be traced.
static Page *new_page(Request *request, MxSpan span, MxMachine machine) {
    MxView view = request_view(request);
    MxSelection selection = {.problem = "There is no single expression here to trace."};
    if (span.start < span.end)
        mx_resolve_open_trace(request->arena, &view, span, &selection);
    if (selection.problem || selection.waiting) {
        request_fail(request, RPC_REQUEST_FAILED, "%s",
                     selection.problem ? selection.problem
                                       : "The values of its variables are not known yet.");
        return NULL;
    }
    Page *page = mx_alloc(sizeof *page);
    UserJob *job = &page->job;
    job->title = "Tracing";
    page->title =
        selection.title
            ? mx_shortened(&job->arena, mx_strdup(&job->arena, selection.title), TITLE_WIDTH)
            : mx_program_excerpt(&job->arena, request->program, selection.span, TITLE_WIDTH);
    page->context = mx_strdup(&job->arena, selection.context);
    page->request =
        (MxRequest){selection.span, selection.moment, machine,
                    job_budget(&job->base, request->session->settings.run), VALUE_BYTES};
    return page;
}

// An absent field reads as `fallback`, and one that is no string as a name that nothing has.
static const char *name_in(const json_t *params, const char *key, const char *fallback) {
    const json_t *value = json_object_get(params, key);
    return !value ? fallback : json_is_string(value) ? json_string_value(value) : "";
}

static uint64_t count_in(const json_t *params, const char *key, double fallback, double most) {
    const json_t *value = json_object_get(params, key);
    double number = json_is_number(value) ? json_number_value(value) : fallback;
    return (uint64_t)MX_MIN(MX_MAX(number, 0), most);
}

json_t *on_trace(Request *request) {
    const json_t *params = request->params;
    Subject subject;
    MxNotation notation;
    MxMove move;
    MxMachine from;
    if (!subject_from_json(request, params, &subject))
        return NULL;
    if (!mx_notation_named(name_in(params, "notation", "abstract"), &notation) ||
        !mx_move_named(name_in(params, "move", "stay"), &move) ||
        !mx_machine_named(name_in(params, "fromMachine", mx_machine_name(subject.machine)), &from))
        return request_fail(request, RPC_INVALID_PARAMS,
                            "unknown `notation`, `move` or `fromMachine`");
    MxSpan sought = {0};
    const json_t *find = json_object_get(params, "find");
    if (find && !request_span(request, find, &sought))
        return NULL;
    if (subject.has_span && !mx_snap(request->program, subject.span, &request->document->traced))
        request->document->traced = (MxSpan){0, 0};
    Page *page = new_page(request, request->document->traced, subject.machine);
    if (!page)
        return NULL;
    page->notation = notation;
    page->move = move;
    page->from_machine = from;
    page->step = count_in(params, "step", 0, (double)page->request.budget.steps);
    page->neighbours = count_in(params, "neighbours", USUAL_NEIGHBOURS, MOST_NEIGHBOURS);
    page->rows = count_in(params, "lockstep", 0, MOST_NEIGHBOURS);
    page->with_picture = json_is_true(json_object_get(params, "picture"));
    page->with_overview = json_is_true(json_object_get(params, "overview"));
    page->is_followed = json_is_true(json_object_get(params, "follow"));
    page->seeks = find != NULL;
    page->sought = sought;
    page->tracer = request->document->tracer;
    request->document->tracer = NULL;
    page->job.work = turn_page;
    page->job.finish = give_page;
    page->job.release = release_page;
    return request_start_job(request, &page->job);
}

json_t *on_trace_end(Request *request) {
    follow(request->document, (MxCallKeys){0});
    document_keep_tracer(request->document, NULL);
    return NULL;
}

static bool add_row(void *context, const MxState *state) {
    Page *page = context;
    mx_text_printf(&page->text, "%s\n", mx_state_row(&page->job.arena, state));
    return true;
}

static bool add_line(void *context, MxTone tone, const char *line) {
    (void)tone;
    mx_text_printf(&((Page *)context)->text, "%s\n", line);
    return true;
}

// Returns whether the run's end was reached.
static bool write_states(Page *page, MxOutcome *outcome) {
    UserJob *job = &page->job;
    MxWindow window = {.count = TEXT_VIEW_STATES, .emit = add_row, .context = page};
    MxTranscript transcript = {
        .count = TEXT_VIEW_STATES, .width = page->width, .write = add_line, .context = page};
    return page->width > 0
               ? mx_transcribe(&job->arena, job->program, &page->request, &transcript, outcome)
               : mx_trace(&job->arena, job->program, &page->request, &window, outcome);
}

static void write_text(UserJob *job) {
    Page *page = (Page *)job;
    MxOutcome outcome;
    page->text = mx_text(&job->arena);
    if (!write_states(page, &outcome))
        mx_text_printf(&page->text, "\nThe run goes on. `mx trace --from %d` shows more.\n",
                       TEXT_VIEW_STATES);
    else if (outcome.message)
        mx_text_printf(&page->text, "\nNo value: %s\n", outcome.message);
}

static json_t *show_text(UserJob *job) {
    const char *text = mx_text_string(&((Page *)job)->text);
    text_view_show(job->session, "trace", NULL, text);
    return json_pack("{s:o}", "text", json_text(text));
}

json_t *command_trace(Request *request, Subject subject) {
    Document *document = request->document;
    if (!subject_snap(request, subject, &document->traced))
        return request_fail(request, RPC_REQUEST_FAILED,
                            "There is no single expression here to trace.");
    MxView view = document_view(document);
    mx_keep_followed_calls(&view);
    if (request->session->client.views) {
        rpc_notify(&request->session->rpc, "mx/showTrace",
                   json_pack("{s:O, s:s}", "uri", document->uri, "machine",
                             mx_machine_name(subject.machine)));
        return NULL;
    }
    Page *page = new_page(request, document->traced, subject.machine);
    if (!page)
        return NULL;
    page->width = subject.width;
    page->job.work = write_text;
    page->job.finish = show_text;
    return request_start_job(request, &page->job);
}
