#include "run/task.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>

const option get_options[] = {
    {"get", "NAMES", "the quantities to give, as in h,rho or 'T [C],y[water] [ppm]'"},
    {"list", NULL, "list the quantities that --get takes"},
    {0}};

int task_run(const task *t, const session *s, const arguments *given)
{
    job j = {.task = t, .session = s, .arguments = given};
    j.by_default = argument(given, "get") == NULL;
    state_options_read(&j.options, s, &t->rule, given);
    int status = s->states.path != NULL ? stream_run(&j) : sweep_run(&j);
    state_options_free(&j.options);
    selection_free(&j.selection);
    sheet_free(&j.sheet);
    free(j.positions);
    free(j.column_requests);
    return status;
}

static void add_inputs(job *j, unsigned given)
{
    const session *s = j->session;
    for (variable v = 0; v < VARIABLE_COUNT; v++) {
        if ((given & SET(v)) != 0) {
            const char *unit = session_unit(s, variables[v].unit);
            j->input_changes[v] = conversion_chosen(s, variables[v].name, unit, true);
            sheet_set_unit(&j->sheet, sheet_add_column(&j->sheet, variables[v].name, unit, NULL),
                           j->input_changes[v].to);
        }
    }
    j->amount_unit = share_unit(s);
    for (int i = 0; s->member_count > 1 && i < s->member_count; i++) {
        char *name = formatted("z[%s]", s->names[s->members[i]]);
        sheet_set_unit(&j->sheet, sheet_add_column(&j->sheet, name, "", NULL), j->amount_unit);
        free(name);
    }
    j->input_count = j->sheet.width;
}

/* Returns false, and adds nothing, if the sheet has that heading already. */
static bool add_result(sheet *sh, const char *name, const request *r)
{
    char *unit = r->shown_unit != KBP_UNIT_NONE ? unit_text(r->shown_unit) : NULL;
    bool is_new = true;
    for (int i = 0; r->rank <= 1 && i < sh->width; i++) {
        const column *c = &sh->columns[i];
        is_new &= strcmp(c->name, name) != 0 || c->names_unit != (unit != NULL) ||
                  (unit != NULL && strcmp(c->unit, unit) != 0);
    }
    free(unit);
    if (is_new) {
        sheet_set_unit(sh, sheet_add_column(sh, name, r->unit, r->labels), r->shown_unit);
    }
    return is_new;
}

void job_lay_out(job *j, unsigned given, bool has_phase)
{
    /* The phase that was asked for is not repeated; the one that was found takes its place. */
    bool adds_phase = has_phase && !j->by_default;
    char *list =
        formatted("%s%s", j->by_default ? j->task->defaults : argument(j->arguments, "get"),
                  adds_phase ? ",phase" : "");
    selection_parse(&j->selection, j->session, &j->task->vocabulary, list);
    free(list);
    add_inputs(j, given);
    size_t most = (size_t)j->input_count;
    for (int i = 0; i < j->selection.request_count; i++) {
        most += (size_t)j->selection.requests[i].count;
    }
    j->positions = allocate(most, sizeof *j->positions);
    j->column_requests = allocate(most, sizeof *j->column_requests);
    for (int i = 0; i < j->input_count; i++) {
        j->column_requests[i] = -1;
    }
    for (int i = 0; i < j->selection.request_count; i++) {
        const request *r = &j->selection.requests[i];
        for (int k = 0; k < r->count; k++) {
            char *name = request_column_name(j->session, r, k);
            if (add_result(&j->sheet, name, r)) {
                int index = j->sheet.width - 1;
                j->positions[index] = request_position(&j->selection, r, k);
                j->column_requests[index] = i;
            }
            free(name);
        }
    }
}

double worker_value(const worker *w, const char *column_name)
{
    const job *j = w->job;
    for (variable v = 0; v < VARIABLE_COUNT; v++) {
        if ((w->state.given & SET(v)) != 0 && strcmp(variables[v].name, column_name) == 0) {
            return w->state.values[v];
        }
    }
    int index = sheet_find(&j->sheet, column_name);
    return index >= j->input_count ? w->results[j->positions[index]] : NAN;
}

void job_add_heading(const job *j, const worker *w, text *out)
{
    char *mixture = session_mixture(j->session, w->state.amounts);
    text_format(out, "%s%s", j->task->title != NULL ? j->task->title : "", mixture);
    free(mixture);
    for (int i = 0; i < __builtin_popcount(w->state.given); i++) {
        const column *c = &j->sheet.columns[i];
        bool has_unit = *c->unit != '\0' && !j->session->reduced;
        text_format(out, "%s %s = %.10g%s%s", i == 0 ? " at" : ",", c->name, w->row[i],
                    has_unit ? " " : "", has_unit ? c->unit : "");
    }
    text_add(out, "\n\n");
}

void worker_start(worker *w, const job *j)
{
    size_t count = (size_t)j->session->count;
    *w = (worker){.job = j,
                  .workspace = session_new_workspace(j->session),
                  .state.amounts = allocate(count, sizeof(double)),
                  .results = allocate((size_t)j->selection.length, sizeof(double)),
                  .scratch = allocate(KBP_RESULT_LENGTH(count), sizeof(double)),
                  .row = allocate((size_t)j->sheet.width, sizeof(double))};
    w->state.workspace = w->workspace;
}

void worker_stop(worker *w)
{
    (void)kbp_workspace_destroy(w->workspace);
    free(w->state.amounts);
    free(w->results);
    free(w->scratch);
    free(w->row);
    text_free(&w->message);
}

void worker_fail(worker *w, const char *message)
{
    w->status = KBP_ERROR_ARGUMENT;
    text_cut(&w->message, 0);
    text_add(&w->message, message);
}

void worker_warn(worker *w, const char *message)
{
    if (w->status >= 0 && *message != '\0') {
        w->status = KBP_WARNING;
        add_new_warnings(&w->message, message);
    }
}

bool worker_note(worker *w, int32_t status)
{
    int32_t warnings = 0;
    if (status == KBP_OK ||
        (status > 0 && kbp_warnings(w->workspace, &warnings) >= 0 && !(warnings & ~w->warnings))) {
        return true;
    }
    char message[KBP_MESSAGE_SIZE] = "";
    (void)kbp_message(w->workspace, message, sizeof message, NULL);
    if (status < 0) {
        worker_fail(w, message);
        return false;
    }
    w->warnings |= warnings;
    worker_warn(w, message);
    return true;
}

double *worker_own(const worker *w, int own_index)
{
    return w->results + own_offset(&w->job->selection, own_index);
}

bool worker_gather(worker *w, int part_index, fetcher *fetch, const void *subject)
{
    const part *p = &w->job->selection.parts[part_index];
    double *values = w->results + p->offset;
    if (p->count == 0) {
        return true;
    }
    if (p->is_plain) {
        int32_t status = fetch(w, subject, p->codes, p->count, values, p->length);
        if (status >= 0 || !w->job->by_default) {
            return worker_note(w, status);
        }
    }
    for (int i = 0; i < p->count; values += p->lengths[i++]) {
        int32_t status = fetch(w, subject, &p->codes[i], 1, values, p->lengths[i]);
        if ((status >= 0 || i == 0 || !w->job->by_default) && !worker_note(w, status)) {
            return false;
        }
    }
    return true;
}

int32_t fetch_of_phase(worker *w, int32_t given, double temperature, double value,
                       const int32_t *codes, int count, double *values, int length)
{
    const state *st = &w->state;
    int compounds = w->job->session->count;
    return count > 1 ? kbp_properties(w->workspace, given, temperature, value, st->phase,
                                      st->amounts, compounds, codes, count, values, length, NULL)
                     : kbp_phase_output(w->workspace, given, temperature, value, st->phase,
                                        st->amounts, compounds, *codes, values, length);
}

void worker_clear(worker *w)
{
    w->status = KBP_OK;
    w->warnings = 0;
    text_cut(&w->message, 0);
    for (int i = 0; i < w->job->sheet.width; i++) {
        w->row[i] = NAN;
    }
}

static double shown(const worker *w, conversion change, double value)
{
    return change.to == KBP_UNIT_NONE
               ? value
               : converted(change, value, w->workspace, w->state.amounts, w->job->session->count);
}

static void fill_inputs(const worker *w)
{
    const job *j = w->job;
    const session *s = j->session;
    int filled = 0;
    for (variable v = 0; v < VARIABLE_COUNT; v++) {
        if ((w->state.given & SET(v)) != 0) {
            w->row[filled++] = shown(w, j->input_changes[v], w->state.values[v]);
        }
    }
    const double *amounts = j->amount_unit == KBP_UNIT_NONE ? w->state.amounts : w->scratch;
    if (j->amount_unit != KBP_UNIT_NONE &&
        kbp_composition_express(w->workspace, w->state.amounts, s->count, j->amount_unit,
                                w->scratch, s->count) < 0) {
        return;
    }
    for (int i = 0; filled < j->input_count; i++) {
        w->row[filled++] = amounts[s->members[i]];
    }
}

void worker_run(worker *w, const problem *unreadable)
{
    const job *j = w->job;
    worker_clear(w);
    if (unreadable != NULL) {
        worker_fail(w, unreadable->text);
        return;
    }
    fill_inputs(w);
    for (int i = 0; i < j->selection.length; i++) {
        w->results[i] = NAN;
    }
    j->task->calculate(w);
    for (int i = j->input_count; w->status >= 0 && i < j->sheet.width; i++) {
        w->row[i] = shown(w, j->selection.requests[j->column_requests[i]].change,
                          w->results[j->positions[i]]);
    }
}
