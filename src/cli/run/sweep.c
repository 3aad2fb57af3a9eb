/* A task on the states that its options give: one, or every combination of lists and ranges. */
#include "run/task.h"

#include "output/output.h"
#include "output/plot.h"
#include "output/progress.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>

enum { MAX_SWEEP_VALUES = 20000000, MAX_PANELS = 12, MAX_CURVES = 40 };

typedef struct {
    int counts[SWEEP_AXES];  /* 1 for an axis that is not given */
    int strides[SWEEP_AXES]; /* in rows; the last axis runs fastest */
    int columns[SWEEP_AXES];
    int rows;
} sweep;

static sweep plan_sweep(const job *j)
{
    sweep s = {.rows = 1};
    int most_rows = MAX_SWEEP_VALUES / j->sheet.width;
    for (int axis = SWEEP_AXES - 1; axis >= 0; axis--) {
        int count = (axis == AXIS_FRACTION ? j->options.fractions : j->options.values[axis]).count;
        s.counts[axis] = count > 0 ? count : 1;
        s.strides[axis] = s.rows;
        s.columns[axis] = __builtin_popcount(j->options.given & (SET(axis) - 1));
        if (s.counts[axis] > 1 && s.counts[axis] > most_rows / s.rows) {
            stop("the ranges make more than %d rows; give such a job as a table", most_rows);
        }
        s.rows *= s.counts[axis];
    }
    return s;
}

static void calculate_rows(job *j, const sweep *s, worker *w)
{
    progress meter = progress_start("states");
    for (int row = 0; row < s->rows; row++) {
        int position[SWEEP_AXES];
        for (int axis = 0; axis < SWEEP_AXES; axis++) {
            position[axis] = row / s->strides[axis] % s->counts[axis];
        }
        measure values[VARIABLE_COUNT];
        problem why;
        state_from_options(&w->state, values, j->session, &j->options, position);
        worker_run(w, state_convert(&w->state, j->session, values, &why) ? NULL : &why);
        memcpy(sheet_add_row(&j->sheet, w->status, text_string(&w->message)), w->row,
               (size_t)j->sheet.width * sizeof *w->row);
        progress_update(&meter, row + 1, s->rows);
    }
    progress_clear(&meter);
}

void job_list_columns(const job *j, const char *names, text *out)
{
    grid g = {0};
    for (int i = j->input_count; i < j->sheet.width; i++) {
        if ((!isnan(sheet_value(&j->sheet, 0, i)) || !j->by_default) &&
            (names == NULL || name_among(j->sheet.columns[i].name, names))) {
            bool is_first = i == 0 || j->column_requests[i] != j->column_requests[i - 1];
            grid_cell(&g, "%s", j->sheet.columns[i].name);
            sheet_show_value(&j->sheet, 0, i, &g);
            grid_cell(&g, "%s", j->session->reduced ? "" : j->sheet.columns[i].unit);
            grid_cell(&g, "%s",
                      is_first ? j->selection.requests[j->column_requests[i]].summary : "");
            grid_end_row(&g);
        }
    }
    grid_write(&g, "  ", out);
}

void job_list_results(const job *j, const worker *w, text *out)
{
    job_add_heading(j, w, out);
    job_list_columns(j, NULL, out);
}

static int print_for_person(const job *j, const worker *w)
{
    if (w->status < 0) {
        remark("%s", text_string(&w->message));
        return EXIT_ROW_FAILED;
    }
    text out = {0};
    (j->by_default && j->task->describe != NULL ? j->task->describe : job_list_results)(j, w, &out);
    if (!j->task->names_its_method) {
        char *model = session_model(j->session);
        text_format(&out, "\nModel: %s\n", model);
        free(model);
    }
    if (w->status > 0) {
        char *warning = formatted("Warning: %s.", text_string(&w->message));
        add_wrapped(&out, "", warning);
        free(warning);
    }
    output_whole(argument(j->arguments, "output"), &out);
    return EXIT_SUCCESS;
}

/* Names the values of the axes other than `along`: those that vary, or those that do not. */
static void add_conditions(const job *j, const sweep *s, int along, int row, bool varying,
                           text *out)
{
    for (int axis = 0; axis < SWEEP_AXES; axis++) {
        bool given = axis == AXIS_FRACTION ? varying : (j->options.given & SET(axis)) != 0;
        if (given && axis != along && (s->counts[axis] > 1) == varying) {
            const column *c = &j->sheet.columns[s->columns[axis]];
            bool has_unit = *c->unit != '\0' && !j->session->reduced;
            text_format(out, "%s%s = %.6g%s%s", out->length > 0 ? ", " : "", c->name,
                        sheet_value(&j->sheet, row, s->columns[axis]), has_unit ? " " : "",
                        has_unit ? c->unit : "");
        }
    }
}

/* One curve for each combination of the other axes. */
static void plot_column(const job *j, const sweep *s, int along, int y, bool named, int *curves,
                        plot *p)
{
    for (int start = 0; start < s->rows; start++) {
        if (start / s->strides[along] % s->counts[along] != 0) {
            continue;
        }
        if (*curves == MAX_CURVES) {
            stop("--plot: a panel would have more than %d curves", MAX_CURVES);
        }
        text title = {0};
        text_add(&title, named ? j->sheet.columns[y].name : "");
        add_conditions(j, s, along, start, true, &title);
        plot_curve(p, text_string(&title), PLOT_LINE, (*curves)++);
        text_free(&title);
        for (int k = 0, row = start; k < s->counts[along]; k++, row += s->strides[along]) {
            plot_point(p, sheet_value(&j->sheet, row, s->columns[along]),
                       sheet_value(&j->sheet, row, y));
        }
    }
}

static bool is_plotted(const job *j, const request *r)
{
    return r->labels == NULL && (!j->by_default || name_among(r->name, j->task->plotted));
}

static int longest_axis(const sweep *s)
{
    int along = 0;
    for (int axis = 1; axis < SWEEP_AXES; axis++) {
        along = s->counts[axis] > s->counts[along] ? axis : along;
    }
    return along;
}

/* A panel for each quantity, along the axis with the most values. */
static void plot_sweep(const job *j, const sweep *s, const worker *w, const char *path)
{
    int along = longest_axis(s);
    char *mixture =
        session_mixture(j->session, s->counts[AXIS_FRACTION] > 1 ? NULL : w->state.amounts);
    text title = {0};
    text_format(&title, "%s%s", j->task->title != NULL ? j->task->title : "", mixture);
    add_conditions(j, s, along, 0, false, &title);
    const column *x = &j->sheet.columns[s->columns[along]];
    plot p = {0};
    int curves = 0;
    int panels = 0;
    for (int y = j->input_count; y < j->sheet.width; y++) {
        const request *r = &j->selection.requests[j->column_requests[y]];
        if (!is_plotted(j, r)) {
            continue;
        }
        if (j->column_requests[y] != j->column_requests[y - 1]) {
            if (panels == MAX_PANELS) {
                stop("--plot draws %d quantities at most", MAX_PANELS);
            }
            const char *logarithmic = j->task->logarithmic;
            plot_panel(&p, panels++ == 0 ? title.bytes : "", (plot_axis){x->name, x->unit, false},
                       (plot_axis){r->name, j->sheet.columns[y].unit,
                                   logarithmic != NULL && name_among(r->name, logarithmic)});
            curves = 0;
        }
        plot_column(j, s, along, y, r->rank > 0, &curves, &p);
    }
    plot_save(&p, path);
    text_free(&title);
    free(mixture);
}

static void complete_options(job *j)
{
    state_options *o = &j->options;
    problem why;
    for (const option *unused = table_options; unused->name != NULL; unused++) {
        if (argument(j->arguments, unused->name) != NULL) {
            stop("--%s goes with a table of states", unused->name);
        }
    }
    const char *temperature = j->task->default_temperature;
    if ((o->given & SET(VAR_T)) == 0 && temperature != NULL &&
        series_parse(temperature, KBP_DIMENSION_NONE, &o->values[VAR_T], &why)) {
        o->given |= SET(VAR_T);
    }
    if (!rule_check(&j->task->rule, o->given, &why)) {
        stop("%s. See kbprop %s --help", why.text, j->arguments->command->name);
    }
    if (j->session->member_count > 1 && o->amounts == NULL && o->fractions.count == 0) {
        stop("a mixture needs amounts: give --z, or list the compounds as NAME=AMOUNT");
    }
}

int sweep_run(job *j)
{
    complete_options(j);
    job_lay_out(j, j->options.given, false);
    sweep s = plan_sweep(j);
    const char *picture = argument(j->arguments, "plot");
    if (picture != NULL && s.rows == 1) {
        stop("--plot needs a range of values, as in FROM:TO:STEP");
    }
    worker w;
    worker_start(&w, j);
    calculate_rows(j, &s, &w);
    int status = s.rows == 1 && argument(j->arguments, "csv") == NULL
                     ? print_for_person(j, &w)
                     : sheet_print(&j->sheet, j->arguments);
    if (picture != NULL) {
        plot_sweep(j, &s, &w, picture);
    }
    worker_stop(&w);
    return status;
}
