#include "commands/commands.h"
#include "run/task.h"

#include <math.h>
#include <stdlib.h>

/* Where a phase goes in the columns, whichever others are present. */
enum { SLOT_VAPOR, SLOT_LIQUID, SLOT_LIQUID2, SLOT_COUNT };
static const char *const slot_names[] = {"vapor", "liquid", "liquid2"};

/* By twice the number of liquids, plus one if there is a vapour. */
static const char *const phase_sets[] = {
    "", "vapor", "liquid", "vapor+liquid", "liquid+liquid", "vapor+liquid+liquid"};

enum {
    OWN_PHASES,
    OWN_PHASE,
    OWN_FRACTION,
    OWN_X = OWN_FRACTION + SLOT_COUNT,
    OWN_K = OWN_X + SLOT_COUNT
};
static const own_quantity own[] = {
    {"phases", "", "number of phases", false, NULL},
    {"phase", "", "which phases there are", false, phase_sets},
    {"vapor_fraction", "", "moles of vapour over all moles", false, NULL},
    {"liquid_fraction", "", "the same of the liquid, or the lighter of two", false, NULL},
    {"liquid2_fraction", "", "the same of the heavier of two liquids", false, NULL},
    {"y", "", "mole fractions in the vapour", true, NULL},
    {"x", "", "mole fractions in the liquid", true, NULL},
    {"x2", "", "mole fractions in the second liquid", true, NULL},
    {"K", "", "y/x, of compounds that are present", true, NULL},
    {0},
};
static const vocabulary quantities = {
    own, KBP_CATALOG_QUANTITIES, {"vapor.", "liquid.", "liquid2."}, false};

/* In the order of the KBP_FLASH_ numbers. */
static const variable specifications[][2] = {
    {VAR_T, VAR_P}, {VAR_P, VAR_H},        {VAR_P, VAR_S},       {VAR_T, VAR_V},
    {VAR_U, VAR_V}, {VAR_T, VAR_FRACTION}, {VAR_P, VAR_FRACTION}};

static unsigned specification_set(int i)
{
    return SET(specifications[i][0]) | SET(specifications[i][1]);
}

static int32_t fetch_whole(worker *w, const void *result, const int32_t *codes, int count,
                           double *values, int length)
{
    return kbp_flash_properties(w->workspace, result, KBP_RESULT_LENGTH(w->job->session->count),
                                codes, count, values, length);
}

static int32_t fetch_phase(worker *w, const void *phase, const int32_t *codes, int count,
                           double *values, int length)
{
    const double *block = phase;
    return kbp_properties(w->workspace, KBP_GIVEN_DENSITY, w->scratch[KBP_RESULT_T],
                          block[KBP_BLOCK_DENSITY], (int32_t)block[KBP_BLOCK_PHASE],
                          block + KBP_BLOCK_X, w->job->session->count, codes, count, values, length,
                          NULL);
}

static bool flash(worker *w)
{
    int i = 0;
    while (specification_set(i) != w->state.given) {
        i++;
    }
    const double *values = w->state.values;
    int32_t branch = *(const int32_t *)w->job->task->settings;
    int count = w->job->session->count;
    return worker_note(w, kbp_flash(w->workspace, i, values[specifications[i][0]],
                                    values[specifications[i][1]], branch, w->state.amounts, count,
                                    NULL, 0, w->scratch, KBP_RESULT_LENGTH(count)));
}

static void calculate(worker *w)
{
    if (!flash(w) || !worker_gather(w, 0, fetch_whole, w->scratch)) {
        return;
    }
    int count = w->job->session->count;
    int phases = (int)w->scratch[KBP_RESULT_PHASE_COUNT];
    bool has_vapor = w->scratch[KBP_RESULT_BLOCK(count, 0) + KBP_BLOCK_PHASE] == KBP_PHASE_VAPOR;
    if (phases - has_vapor > 2) {
        worker_fail(w, "there are three liquids, and the columns have room for two");
        return;
    }
    *worker_own(w, OWN_PHASES) = phases;
    *worker_own(w, OWN_PHASE) = 2 * (phases - has_vapor) + has_vapor;
    for (int slot = 0; slot < SLOT_COUNT; slot++) {
        int phase = slot - !has_vapor;
        *worker_own(w, OWN_FRACTION + slot) = 0;
        if (phase < 0 || phase >= phases) {
            continue;
        }
        const double *block = w->scratch + KBP_RESULT_BLOCK(count, phase);
        *worker_own(w, OWN_FRACTION + slot) = block[KBP_BLOCK_FRACTION];
        double *fractions = worker_own(w, OWN_X + slot);
        for (int i = 0; i < count; i++) {
            fractions[i] = block[KBP_BLOCK_X + i];
        }
        if (!worker_gather(w, 1 + slot, fetch_phase, block)) {
            return;
        }
    }
    for (int i = 0; i < count; i++) {
        double ratio = worker_own(w, OWN_X + SLOT_VAPOR)[i] / worker_own(w, OWN_X + SLOT_LIQUID)[i];
        worker_own(w, OWN_K)[i] = isfinite(ratio) ? ratio : NAN;
    }
}

static bool is_present(const worker *w, int slot)
{
    return !isnan(*worker_own(w, OWN_X + slot));
}

static void add_phase_row(grid *g, const worker *w, const char *label,
                          const double values[SLOT_COUNT])
{
    grid_cell(g, "%s", label);
    for (int slot = 0; slot < SLOT_COUNT; slot++) {
        if (is_present(w, slot)) {
            grid_value(g, values[slot]);
        }
    }
    grid_end_row(g);
}

static void describe(const job *j, const worker *w, text *out)
{
    job_add_heading(j, w, out);
    job_list_columns(j, "T;p;phases;vapor_fraction;rho;h;s", out);
    text_add(out, "\n");
    grid g = {0};
    double densities[SLOT_COUNT];
    grid_cell(&g, "phase");
    for (int slot = 0; slot < SLOT_COUNT; slot++) {
        char *name = formatted("%s.rho", slot_names[slot]);
        densities[slot] = job_value(j, name);
        free(name);
        if (is_present(w, slot)) {
            grid_cell(&g, "%s", slot_names[slot]);
        }
    }
    grid_end_row(&g);
    add_phase_row(&g, w, "share of moles", worker_own(w, OWN_FRACTION));
    add_phase_row(&g, w, j->session->reduced ? "rho" : "rho [mol/m3]", densities);
    for (int i = 0; i < j->session->count; i++) {
        double fractions[SLOT_COUNT];
        for (int slot = 0; slot < SLOT_COUNT; slot++) {
            fractions[slot] = worker_own(w, OWN_X + slot)[i];
        }
        add_phase_row(&g, w, j->session->names[i], fractions);
    }
    grid_write(&g, "  ", out);
}

static int run(const arguments *given)
{
    static const char *const branches[] = {"any", "normal", "retrograde", NULL};
    int32_t branch = argument_choice(given, "branch", branches);
    session s;
    session_open(&s, given->operands[0], given);
    task t = {.rule.choice_count = LENGTH(specifications),
              .vocabulary = quantities,
              .defaults = "T,p,phases,phase,vapor_fraction,liquid2_fraction,rho,h,s,vapor.rho,"
                          "liquid.rho,liquid2.rho,y,x,x2",
              .plotted = argument(given, "vapor-fraction") != NULL ? "T;p" : "vapor_fraction",
              .calculate = calculate,
              .describe = describe,
              .settings = &branch};
    for (int i = 0; i < LENGTH(specifications); i++) {
        t.rule.choices[i] = specification_set(i);
    }
    int status = task_run(&t, &s, given, given->operands[1]);
    session_close(&s);
    return status;
}

static void list(text *out)
{
    vocabulary_list(&quantities, out);
    text_add(
        out,
        "\nT, p, rho, v, Z, M, rho_mass, h, s, u, g and a are of all phases together. The others\n"
        "need one phase, or a prefix: vapor.cp, liquid.lnphi, liquid2.rho.\n");
}

static const option options[] = {
    {"T", "VALUES", "temperature"},
    {"p", "VALUES", "pressure"},
    {"h", "VALUES", "enthalpy"},
    {"s", "VALUES", "entropy"},
    {"u", "VALUES", "internal energy"},
    {"v", "VALUES", "volume"},
    {"vapor-fraction", "VALUES", "0 is the bubble point, and 1 the dew point"},
    {"branch", "NAME", "where a vapour fraction has two solutions: normal or retrograde"},
    {0}};

const command flash_command = {
    .name = "flash",
    .operands = "PACKAGE [STATES.csv]",
    .summary = "Phase equilibrium: how many phases, how much of each, and what is in them",
    .details = "A state is T and p; p and h; p and s; T and v; u and v; or T or p with "
               "vapor_fraction.\n\n" PACKAGE_HELP STATES_HELP VALUES_HELP "\n"
               "  kbprop flash methane=0.6,n-butane=0.4 --T 25C --p 40bar\n"
               "  kbprop flash propane,n-butane --z 1,1 --p 1atm --vapor-fraction 0\n"
               "  kbprop flash gas.json states.csv --get phases,vapor_fraction,h,y,liquid.rho",
    .options = {options, amount_options, get_options, model_options, table_options, output_options,
                plot_options},
    .run = run,
    .list = list};
