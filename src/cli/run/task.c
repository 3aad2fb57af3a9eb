#include "run/task.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>

const option get_options[] = {{"get", "NAMES", "the quantities to give, separated by commas"},
                              {"list", NULL, "list the quantities that --get takes"},
                              {0}};

int task_run(const task *t, const session *s, const arguments *given, const char *table_path)
{
    job j = {.task = t, .session = s, .arguments = given};
    j.by_default = argument(given, "get") == NULL;
    state_options_read(&j.options, s, &t->rule, given);
    int status = table_path != NULL ? stream_run(&j, table_path) : sweep_run(&j);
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
            sheet_add_column(&j->sheet, variables[v].name, session_unit(s, variables[v].unit),
                             NULL);
        }
    }
    for (int i = 0; s->member_count > 1 && i < s->member_count; i++) {
        char *name = formatted("z[%s]", s->names[s->members[i]]);
        sheet_add_column(&j->sheet, name, "", NULL);
        free(name);
    }
    j->input_count = j->sheet.width;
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
            if (r->rank > 1 || sheet_find(&j->sheet, name) < 0) {
                int index = sheet_add_column(&j->sheet, name, r->unit, r->labels);
                j->positions[index] = request_position(&j->selection, r, k);
                j->column_requests[index] = i;
            }
            free(name);
        }
    }
}

double job_value(const job *j, const char *column_name)
{
    return sheet_value(&j->sheet, 0, sheet_find(&j->sheet, column_name));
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
    w->status = KBP_WARNING;
    w->warnings |= warnings;
    add_new_warnings(&w->message, message);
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
    int32_t status = fetch(w, subject, p->codes, p->count, values, p->length);
    if (status >= 0 || !w->job->by_default) {
        return worker_note(w, status);
    }
    for (int i = 0; i < p->count; values += p->lengths[i++]) {
        status = fetch(w, subject, &p->codes[i], 1, values, p->lengths[i]);
        if ((status >= 0 || i == 0) && !worker_note(w, status)) {
            return false;
        }
    }
    return true;
}

void worker_run(worker *w, const problem *unreadable)
{
    const job *j = w->job;
    w->status = KBP_OK;
    w->warnings = 0;
    text_cut(&w->message, 0);
    for (int i = 0; i < j->sheet.width; i++) {
        w->row[i] = NAN;
    }
    if (unreadable != NULL) {
        worker_fail(w, unreadable->text);
        return;
    }
    int filled = 0;
    for (variable v = 0; v < VARIABLE_COUNT; v++) {
        if ((w->state.given & SET(v)) != 0) {
            w->row[filled++] = w->state.values[v];
        }
    }
    for (int i = 0; filled < j->input_count; i++) {
        w->row[filled++] = w->state.amounts[j->session->members[i]];
    }
    for (int i = 0; i < j->selection.length; i++) {
        w->results[i] = NAN;
    }
    j->task->calculate(w);
    for (int i = filled; w->status >= 0 && i < j->sheet.width; i++) {
        w->row[i] = w->results[j->positions[i]];
    }
}
