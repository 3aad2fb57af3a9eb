#include "commands/commands.h"
#include "run/table_package.h"
#include "run/task.h"

enum { OWN_T, OWN_P, OWN_RHO };
static const own_quantity own[] = {
    {"T", "K", "critical temperature", false, NULL},
    {"p", "Pa", "critical pressure", false, NULL},
    {"rho", "mol/m3", "critical density", false, NULL},
    {0},
};
static const vocabulary quantities = {.own = own, .catalog = NO_CATALOG, .own_by_mass = true};

static void calculate(worker *w)
{
    (void)worker_note(w, kbp_critical_point(w->workspace, w->state.amounts, w->job->session->count,
                                            worker_own(w, OWN_T), worker_own(w, OWN_P),
                                            worker_own(w, OWN_RHO)));
}

static int run(const arguments *given)
{
    session s;
    session_open_with_table(&s, given);
    const task t = {.rule = {1, {0}, false},
                    .vocabulary = quantities,
                    .defaults = "T,p,rho",
                    .plotted = "T;p",
                    .calculate = calculate,
                    .title = "Critical point of "};
    int status = task_run(&t, &s, given);
    session_close(&s);
    return status;
}

static void list(text *out)
{
    vocabulary_list(&quantities, out);
}

const command critical_command = {
    .name = "critical",
    .operands = "PACKAGE [STATES.csv]",
    .summary = "The model's vapour-liquid critical point of a compound or a mixture",
    .details = PACKAGE_HELP "STATES.csv has a column of amounts for each compound.\n\n"
                            "  kbprop critical methane=0.6,n-butane=0.4 --reference peng-robinson\n"
                            "  kbprop critical ethane,n-heptane --x 0:1:0.05 --plot locus.svg",
    .options = {amount_options, get_options, model_options, table_options, unit_options,
                output_options, plot_options},
    .run = run,
    .list = list};
