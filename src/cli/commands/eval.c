#include "commands/commands.h"
#include "run/table_package.h"
#include "run/task.h"

#include <math.h>

enum { OWN_PHASE };
static const own_quantity own[] = {
    {"phase", "", "the root that was taken", false, phase_names},
    {0},
};
static const vocabulary quantities = {.own = own, .catalog = KBP_CATALOG_QUANTITIES};

/* A state as kbp_properties takes it. */
typedef struct {
    int32_t given;
    double temperature, value;
} fixed_state;

static fixed_state fix_state(const state *st)
{
    /* Hard bodies need no temperature; p is then p/kT. */
    double temperature = (st->given & SET(VAR_T)) != 0 ? st->values[VAR_T] : 1;
    if ((st->given & SET(VAR_P)) != 0) {
        return (fixed_state){KBP_GIVEN_PRESSURE, temperature, st->values[VAR_P]};
    }
    if ((st->given & SET(VAR_PACKING)) != 0) {
        return (fixed_state){KBP_GIVEN_PACKING, temperature, st->values[VAR_PACKING]};
    }
    bool by_volume = (st->given & SET(VAR_V)) != 0;
    return (fixed_state){KBP_GIVEN_DENSITY, temperature,
                         by_volume ? 1 / st->values[VAR_V] : st->values[VAR_RHO]};
}

static int32_t fetch(worker *w, const void *subject, const int32_t *codes, int count,
                     double *values, int length)
{
    const fixed_state *at = subject;
    const state *st = &w->state;
    if (!selection_has_own(&w->job->selection, OWN_PHASE) || *codes >= KBP_FIRST_NAMED_OUTPUT) {
        return fetch_of_phase(w, at->given, at->temperature, at->value, codes, count, values,
                              length);
    }
    int32_t found = KBP_PHASE_STABLE;
    int32_t status =
        kbp_properties(w->workspace, at->given, at->temperature, at->value, st->phase, st->amounts,
                       w->job->session->count, codes, count, values, length, &found);
    if (status >= 0) {
        *worker_own(w, OWN_PHASE) = found;
    }
    return status;
}

static void calculate(worker *w)
{
    const fixed_state at = fix_state(&w->state);
    const int32_t any = KBP_Q_T;
    if (worker_gather(w, 0, fetch, &at) && selection_has_own(&w->job->selection, OWN_PHASE) &&
        isnan(*worker_own(w, OWN_PHASE))) {
        (void)worker_note(w, fetch(w, &at, &any, 1, w->scratch, 1));
    }
}

/* A person may not know that this command does not look for a second phase. */
static void describe(const job *j, const worker *w, text *out)
{
    job_list_results(j, w, out);
    const fixed_state at = fix_state(&w->state);
    const double *amounts = w->state.amounts;
    const int32_t wanted = KBP_Q_P;
    int32_t root = (int32_t)*worker_own(w, OWN_PHASE);
    double pressure = 0;
    int32_t stable = 1;
    if ((w->state.given & SET(VAR_T)) != 0 &&
        kbp_properties(w->workspace, at.given, at.temperature, at.value, root, amounts,
                       j->session->count, &wanted, 1, &pressure, 1, NULL) >= 0 &&
        kbp_stability(w->workspace, at.temperature, pressure, root, amounts, j->session->count,
                      &stable, NULL, NULL, 0) >= 0 &&
        !stable) {
        text_add(out, "\nThis phase is not stable here; kbprop flash gives the equilibrium.\n");
    }
}

static int run(const arguments *given)
{
    session s;
    session_open_with_table(&s, given);
    const task t = {
        .rule = {.choice_count = s.reduced ? 5 : 4,
                 .choices = {SET(VAR_T) | SET(VAR_P), SET(VAR_T) | SET(VAR_RHO),
                             SET(VAR_T) | SET(VAR_V), SET(VAR_T) | SET(VAR_PACKING),
                             SET(VAR_PACKING)},
                 .takes_phase = true},
        .vocabulary = quantities,
        .defaults = s.reduced ? "phase,Z,p,rho,a_res,mu_res"
                              : "phase,Z,p,rho,rho_mass,h,s,cp,cv,speed_of_sound,lnphi,fugacity",
        .plotted = "Z",
        .calculate = calculate,
        .describe = describe};
    int status = task_run(&t, &s, given);
    session_close(&s);
    return status;
}

static void list(text *out)
{
    vocabulary_list(&quantities, out);
    text_add(out,
             "\nDerivatives are named as in dh_dT, dZ_dp and dlnphi_dn (at constant T and p), and\n"
             "dp_dT_V, dp_dV and dp_dn_V (at constant T and V). lnphi[methane] is one element.\n"
             "x and w are the mole and mass fractions, and water_content is the water in a "
             "standard volume.\n");
}

static const option options[] = {
    {"T", "VALUES", "temperature"},
    {"p", "VALUES", "pressure"},
    {"rho", "VALUES", "density"},
    {"v", "VALUES", "molar volume"},
    {"packing", "VALUES", "packing fraction of hard bodies"},
    {"phase", "NAME", "the root at a given p: liquid, vapor or stable"},
    {0}};

const command eval_command = {
    .name = "eval",
    .operands = "PACKAGE [STATES.csv]",
    .summary = "Properties of one phase, and their derivatives",
    .details =
        "A state is T with p, rho, v or packing. Whether the phase would split is not tested:\n"
        "kbprop flash does that.\n\n" PACKAGE_HELP STATES_HELP VALUES_HELP "\n"
        "  kbprop eval methane=0.9,ethane=0.1 --T 25C --p 50bar\n"
        "  kbprop eval methane,ethane states.csv --get Z,h,lnphi,dlnphi_dT\n"
        "  kbprop eval CO2 --T 320,350 --p 1:200bar --get rho --plot rho.svg",
    .options = {options, amount_options, get_options, model_options, datum_options, table_options,
                unit_options, output_options, plot_options},
    .run = run,
    .list = list};
