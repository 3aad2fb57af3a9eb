#include "commands/commands.h"
#include "run/table_package.h"
#include "run/task.h"

static const char *const answers[] = {"no", "yes"};

enum { OWN_STABLE, OWN_DISTANCE, OWN_TRIAL, OWN_EIGENVALUE };
static const own_quantity own[] = {
    {"stable", "", "whether the mixture stays one phase", false, answers},
    {"distance", "", "lowest tangent-plane distance over RT; negative if it splits", false, NULL},
    {"trial", "", "mole fractions where the distance is lowest", true, NULL},
    {"eigenvalue", "", "spinodal test: 1 for an ideal gas, negative inside the spinodal", false,
     NULL},
    {0},
};
static const vocabulary quantities = {.own = own, .catalog = NO_CATALOG};

static void calculate(worker *w)
{
    const state *st = &w->state;
    int count = w->job->session->count;
    int32_t stable = 0;
    if (worker_note(w, kbp_stability(w->workspace, st->values[VAR_T], st->values[VAR_P], st->phase,
                                     st->amounts, count, &stable, worker_own(w, OWN_DISTANCE),
                                     worker_own(w, OWN_TRIAL), count))) {
        *worker_own(w, OWN_STABLE) = stable != 0;
        (void)worker_note(w, kbp_spinodal(w->workspace, KBP_GIVEN_PRESSURE, st->values[VAR_T],
                                          st->values[VAR_P], st->phase, st->amounts, count,
                                          worker_own(w, OWN_EIGENVALUE)));
    }
}

static int run(const arguments *given)
{
    session s;
    session_open_with_table(&s, given);
    const task t = {.rule = {1, {SET(VAR_T) | SET(VAR_P)}, true},
                    .vocabulary = quantities,
                    .defaults = "stable,distance,trial,eigenvalue",
                    .plotted = "distance;eigenvalue",
                    .calculate = calculate};
    int status = task_run(&t, &s, given);
    session_close(&s);
    return status;
}

static void list(text *out)
{
    vocabulary_list(&quantities, out);
}

static const option options[] = {{"T", "VALUES", "temperature"},
                                 {"p", "VALUES", "pressure"},
                                 {"phase", "NAME", "the root to test: liquid, vapor or stable"},
                                 {0}};

const command stability_command = {
    .name = "stability",
    .operands = "PACKAGE [STATES.csv]",
    .summary = "Whether a mixture stays one phase: tangent-plane and spinodal tests",
    .details = "A state is T and p.\n\n" PACKAGE_HELP STATES_HELP VALUES_HELP "\n"
               "  kbprop stability methane=0.6,n-butane=0.4 --T 300 --p 40bar",
    .options = {options, amount_options, get_options, model_options, trace_options, table_options,
                unit_options, output_options, plot_options},
    .run = run,
    .list = list};
