#include "commands/commands.h"
#include "run/table_package.h"
#include "run/task.h"

#include <math.h>

enum { OWN_T, OWN_P, OWN_H_VAP, OWN_SURFACE_TENSION };
static const own_quantity own[] = {
    {"T", "K", "boiling temperature", false, NULL},
    {"p", "Pa", "vapour pressure", false, NULL},
    {"h_vap", "J/mol", "enthalpy of vaporization", false, NULL},
    {"surface_tension", "N/m", "surface tension", false, NULL},
    {0},
};
static const vocabulary quantities = {.own = own,
                                      .catalog = KBP_CATALOG_QUANTITIES,
                                      .prefixes = {"liquid.", "vapor."},
                                      .needs_prefix = true,
                                      .own_by_mass = true};

static int32_t fetch(worker *w, const void *density, const int32_t *codes, int count,
                     double *values, int length)
{
    return fetch_of_phase(w, KBP_GIVEN_DENSITY, *worker_own(w, OWN_T), *(const double *)density,
                          codes, count, values, length);
}

static void calculate(worker *w)
{
    bool by_temperature = w->state.given == SET(VAR_T);
    double densities[2];
    if (!worker_note(w, kbp_saturation(w->workspace, w->job->session->members[0],
                                       by_temperature ? KBP_FIXED_T : KBP_FIXED_P,
                                       w->state.values[by_temperature ? VAR_T : VAR_P],
                                       worker_own(w, OWN_T), worker_own(w, OWN_P), &densities[0],
                                       &densities[1]))) {
        return;
    }
    /* The departure needs no ideal-gas heat capacity. */
    const int32_t departure = KBP_Q_H_DEP;
    double enthalpies[2];
    for (int i = 0; i < 2; i++) {
        if (!worker_note(w, fetch(w, &densities[i], &departure, 1, &enthalpies[i], 1)) ||
            !worker_gather(w, 1 + i, fetch, &densities[i])) {
            return;
        }
    }
    *worker_own(w, OWN_H_VAP) = enthalpies[1] - enthalpies[0];
    if (selection_has_own(&w->job->selection, OWN_SURFACE_TENSION)) {
        const double *pure = w->state.amounts;
        (void)worker_note(w, kbp_surface_tension(w->workspace, *worker_own(w, OWN_T), densities[0],
                                                 pure, densities[1], pure, w->job->session->count,
                                                 worker_own(w, OWN_SURFACE_TENSION)));
    }
}

static int run(const arguments *given)
{
    session s;
    session_open_with_table(&s, given);
    if (argument(given, "compound") != NULL) {
        session_choose_members(&s, argument(given, "compound"));
    }
    if (s.member_count != 1) {
        stop("saturation is for one compound: choose it with --compound. For a mixture's bubble or "
             "dew point, use kbprop flash with --vapor-fraction 0 or 1");
    }
    const task t = {.rule = {2, {SET(VAR_T), SET(VAR_P)}, false},
                    .vocabulary = quantities,
                    .defaults =
                        s.reduced ? "T,p,liquid.rho,vapor.rho,h_vap"
                                  : "T,p,liquid.rho,vapor.rho,liquid.rho_mass,vapor.rho_mass,h_vap",
                    .plotted = "T;p",
                    .logarithmic = "p",
                    .calculate = calculate,
                    .title = "Saturated "};
    int status = task_run(&t, &s, given);
    session_close(&s);
    return status;
}

static void list(text *out)
{
    vocabulary_list(&quantities, out);
    text_add(out, "\nAll but the first four need a prefix: liquid.viscosity, vapor.cp.\n");
}

static const option options[] = {{"T", "VALUES", "temperature"},
                                 {"p", "VALUES", "pressure"},
                                 {"compound", "NAME", "which one, if PACKAGE has several"},
                                 {0}};

const command saturation_command = {
    .name = "saturation",
    .operands = "PACKAGE [STATES.csv]",
    .summary = "Vapour pressure or boiling point of a pure compound",
    .details =
        "PACKAGE is a compound or a description file. STATES.csv has a column T or p.\n" VALUES_HELP
        "\n"
        "  kbprop saturation propane --p 1atm\n"
        "  kbprop saturation water --T 25C --get surface_tension,liquid.viscosity\n"
        "  kbprop saturation benzene --T 280:520:10 --plot benzene.svg",
    .options = {options, get_options, model_options, datum_options, table_options, unit_options,
                output_options, plot_options},
    .run = run,
    .list = list};
