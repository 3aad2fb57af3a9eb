/* Seeded flashes of every specification over what people run, each judged by brute force.
 * tests/bench/survey runs it at full size. KBPROP_FLASHES sets the number for all families
 * together, KBPROP_SEED another sample, and KBPROP_MODEL the first members of the description. */
#include "equilibrium/examine.h"

#include <stdlib.h>
#include <string.h>

enum { MOST_MEMBERS = 16, NAMES_SIZE = 4096, NAME_SIZE = 120, STATES_PER_SET = 4 };

#define QUICK_FLASHES 4000
#define HIGHEST_CRITICAL_PRESSURE 1e8
#define ALLOWED_FAILURES 1e-5

/* With this chance a feed has it, in an amount that is log-uniform between the two. */
typedef struct {
    const char *name;
    double least, most, chance;
} member;

typedef struct {
    double share; /* of the flashes */
    double temperatures[2], pressures[2];
    double near_critical;         /* the share of states about the feed's critical point */
    member members[MOST_MEMBERS]; /* none for random sets of the built-in compounds */
} family;

static uint64_t seed;
static long flashes, failures; /* of all families */

static double setting(const char *name, double otherwise)
{
    const char *text = getenv(name);
    return text != NULL ? strtod(text, NULL) : otherwise;
}

static double log_uniform(double low, double high)
{
    return low * pow(high / low, random_unit(&seed));
}

static void append_name(char names[NAMES_SIZE], const char *name)
{
    size_t used = strlen(names);
    (void)snprintf(names + used, NAMES_SIZE - used, "%s'%s'", used > 0 ? ", " : "", name);
}

static int draw_built_in(char names[NAMES_SIZE], double *amounts)
{
    int32_t built_in = 0;
    int32_t drawn[MOST_MIXED];
    kbp_catalog_count(KBP_CATALOG_COMPOUNDS, &built_in);
    int count = 1 + (int)(MOST_MIXED * pow(random_unit(&seed), 3));
    for (int i = 0; i < count;) {
        char name[NAME_SIZE];
        drawn[i] = (int32_t)(built_in * random_unit(&seed));
        kbp_catalog_text(KBP_CATALOG_COMPOUNDS, drawn[i], KBP_TEXT_CAS, name, NAME_SIZE, NULL);
        bool is_new = true;
        for (int j = 0; j < i; j++) {
            is_new = is_new && drawn[j] != drawn[i];
        }
        if (is_new) {
            append_name(names, name);
            amounts[i] = log_uniform(i > 0 && random_unit(&seed) < 0.25 ? 1e-12 : 0.02, 1);
            i++;
        }
    }
    return count;
}

static int draw_members(const family *f, char names[NAMES_SIZE], double *amounts)
{
    int count = 0;
    for (const member *c = f->members; c < f->members + MOST_MEMBERS && c->name != NULL; c++) {
        if (random_unit(&seed) < c->chance) {
            append_name(names, c->name);
            amounts[count++] = log_uniform(c->least, c->most);
        }
    }
    return count;
}

static mixture draw_mixture(const family *f)
{
    const char *model = getenv("KBPROP_MODEL");
    char names[NAMES_SIZE] = "";
    double amounts[MOST_MIXED];
    for (int count = 0; count == 0;) {
        count = f->members[0].name != NULL ? draw_members(f, names, amounts)
                                           : draw_built_in(names, amounts);
    }
    return make_mixture(model != NULL ? model : "", names, amounts);
}

static double nudge(double least)
{
    double sign = random_unit(&seed) - 0.5;
    return 1 + copysign(log_uniform(least, 0.03), sign);
}

/* Most states are given by T and p. The rest are given by a vapour fraction, and a bubble or dew
 * point is followed by a state just beside it. */
static void examine_a_state(const family *f, const mixture *m, tally *t)
{
    double temperature = log_uniform(f->temperatures[0], f->temperatures[1]);
    double pressure = log_uniform(f->pressures[0], f->pressures[1]);
    double critical[2] = {0};
    flash_result result;
    if (random_unit(&seed) < f->near_critical &&
        kbp_critical_point(m->workspace, m->z, m->count, &critical[0], &critical[1], NULL) >= 0 &&
        critical[1] < fmax(f->pressures[1], HIGHEST_CRITICAL_PRESSURE)) {
        temperature = critical[0] * nudge(1e-5);
        pressure = critical[1] * nudge(1e-5);
    }
    if (random_unit(&seed) < 0.8) {
        examine(m, KBP_FLASH_TP, temperature, pressure, t, &result);
        return;
    }
    bool at_temperature = random_unit(&seed) < 0.5;
    double fraction = fmin(fmax(2 * random_unit(&seed) - 0.5, 0), 1);
    if (examine(m, at_temperature ? KBP_FLASH_TQ : KBP_FLASH_PQ,
                at_temperature ? temperature : pressure, fraction, t, &result)) {
        examine(m, KBP_FLASH_TP, result.at[KBP_RESULT_T], result.at[KBP_RESULT_P] * nudge(1e-6), t,
                &result);
    }
}

static void run_family(const family *f, const char *name)
{
    tally t = {0};
    seed = 0x9E3779B97F4A7C15U * (uint64_t)(1 + setting("KBPROP_SEED", 0));
    for (const char *c = name; *c != '\0'; c++) {
        seed = 31 * seed + (uint64_t)*c;
    }
    while ((double)t.flashes < f->share * setting("KBPROP_FLASHES", QUICK_FLASHES)) {
        mixture m = draw_mixture(f);
        for (int k = 0; k < STATES_PER_SET; k++) {
            examine_a_state(f, &m, &t);
        }
        kbp_workspace_destroy(m.workspace);
    }
    printf(
        "\n| %s | %ld | %ld | %ld | %ld | %ld | %ld | %ld | %ld | %ld | %ld | %ld | %ld | %ld |\n",
        name, t.flashes, t.by_phases[1], t.by_phases[2], t.by_phases[3], t.partly_tested,
        t.two_answers, t.outside_domain, t.four_phases, t.no_such_state, t.frozen, t.twins,
        t.failed, t.wrong);
    CU_ASSERT_EQUAL(t.wrong, 0);
    flashes += t.flashes;
    failures += t.failed;
    CU_ASSERT(t.by_phases[1] > 0 && t.by_phases[2] > 0);
}

#define FAMILY(name, ...)                                                                          \
    static void name(void)                                                                         \
    {                                                                                              \
        static const family f = {__VA_ARGS__};                                                     \
        run_family(&f, #name);                                                                     \
    }

/* clang-format off */
FAMILY(wet_and_sour_gas, 0.16, {255, 430}, {1e5, 3e7}, 0,
       {{"methane", 0.5, 1, 1}, {"ethane", 0.01, 0.1, 0.8}, {"propane", 0.005, 0.08, 0.7},
        {"n-butane", 0.002, 0.03, 0.4}, {"n-heptane", 1e-4, 0.03, 0.6}, {"toluene", 1e-5, 3e-3, 0.2},
        {"nitrogen", 0.003, 0.1, 0.4}, {"CO2", 0.005, 0.4, 0.6}, {"H2S", 1e-5, 0.4, 0.5},
        {"water", 1e-4, 0.5, 1}, {"methanol", 1e-4, 0.2, 0.4}, {"107-21-1", 1e-4, 0.2, 0.3}})
FAMILY(oil_gas_and_water, 0.12, {275, 520}, {1e5, 6e7}, 0.05,
       {{"methane", 0.1, 2, 1}, {"ethane", 0.02, 0.2, 0.7}, {"propane", 0.02, 0.15, 0.7},
        {"n-pentane", 0.02, 0.1, 0.6}, {"cyclohexane", 0.01, 0.1, 0.3}, {"toluene", 0.01, 0.1, 0.4},
        {"n-decane", 0.03, 0.4, 1}, {"n-hexadecane", 0.01, 0.3, 0.7}, {"CO2", 0.005, 1.5, 0.5},
        {"water", 0.005, 2, 0.8}})
FAMILY(impure_carbon_dioxide, 0.12, {220, 350}, {5e5, 2e7}, 0.5,
       {{"CO2", 1, 1, 1}, {"nitrogen", 1e-4, 0.06, 0.6}, {"argon", 1e-4, 0.03, 0.3},
        {"oxygen", 1e-5, 0.03, 0.3}, {"methane", 1e-4, 0.05, 0.4}, {"hydrogen", 1e-4, 0.03, 0.3},
        {"CO", 1e-5, 0.01, 0.2}, {"H2S", 1e-5, 0.02, 0.2}, {"SO2", 1e-5, 0.01, 0.2},
        {"water", 1e-5, 3e-3, 0.25}})
FAMILY(hydrogen_blends, 0.06, {92, 350}, {1e5, 7e7}, 0.05,
       {{"hydrogen", 0.02, 2, 1}, {"methane", 0.05, 1, 0.9}, {"nitrogen", 0.005, 0.5, 0.5},
        {"CO", 0.005, 0.5, 0.3}, {"ethane", 0.002, 0.08, 0.4}, {"helium", 1e-4, 0.02, 0.2}})
FAMILY(liquid_hydrogen, 0.03, {15, 70}, {1e4, 1e7}, 0.15,
       {{"hydrogen", 1, 1, 1}, {"helium", 1e-4, 0.3, 0.5}, {"neon", 1e-4, 0.1, 0.2}})
FAMILY(liquefied_natural_gas, 0.08, {100, 260}, {5e4, 1e7}, 0.15,
       {{"methane", 1, 1, 1}, {"ethane", 0.003, 0.5, 0.9}, {"propane", 0.001, 0.3, 0.8},
        {"isobutane", 1e-4, 0.02, 0.5}, {"n-butane", 1e-4, 0.02, 0.5},
        {"isopentane", 1e-5, 0.01, 0.3}, {"nitrogen", 0.001, 0.3, 0.8}})
FAMILY(air, 0.05, {65, 320}, {1e4, 2e7}, 0.15,
       {{"nitrogen", 0.01, 1, 0.95}, {"oxygen", 0.01, 1, 0.95}, {"argon", 0.001, 0.3, 0.8}})
FAMILY(refrigerant_blends, 0.10, {210, 420}, {2e4, 8e6}, 0.2,
       {{"R32", 0.1, 1, 0.5}, {"R125", 0.1, 1, 0.4}, {"R134a", 0.1, 1, 0.4}, {"R1234yf", 0.1, 1, 0.4},
        {"R143a", 0.1, 1, 0.15}, {"R152a", 0.05, 1, 0.15}, {"propane", 0.02, 1, 0.15},
        {"isobutane", 0.01, 1, 0.15}, {"CO2", 0.02, 0.5, 0.15}})
FAMILY(solvents, 0.14, {275, 480}, {5e3, 2e6}, 0.03,
       {{"water", 0.03, 1, 0.6}, {"methanol", 0.03, 1, 0.25}, {"ethanol", 0.03, 1, 0.3},
        {"2-propanol", 0.03, 1, 0.15}, {"1-butanol", 0.03, 1, 0.2}, {"acetone", 0.03, 1, 0.2},
        {"ethyl acetate", 0.03, 1, 0.15}, {"chloroform", 0.03, 1, 0.1},
        {"acetonitrile", 0.03, 1, 0.1}, {"benzene", 0.03, 1, 0.15}, {"toluene", 0.03, 1, 0.15},
        {"cyclohexane", 0.03, 1, 0.2}, {"n-hexane", 0.03, 1, 0.2}, {"nitrogen", 1e-4, 0.1, 0.1}})
FAMILY(steam, 0.06, {274, 1000}, {700, 1e8}, 0.2,
       {{"water", 1, 1, 1}, {"nitrogen", 1e-7, 0.03, 0.2}, {"CO2", 1e-6, 0.05, 0.15},
        {"ammonia", 1e-5, 2, 0.15}})
FAMILY(random_compounds, 0.08, {250, 700}, {1e4, 3e7}, 0.1, {{0}})
/* clang-format on */

static void failures_are_rare(void)
{
    CU_ASSERT((double)failures <= ALLOWED_FAILURES * (double)flashes);
}

const test_case test_cases[] = {TEST(wet_and_sour_gas),
                                TEST(oil_gas_and_water),
                                TEST(impure_carbon_dioxide),
                                TEST(hydrogen_blends),
                                TEST(liquid_hydrogen),
                                TEST(liquefied_natural_gas),
                                TEST(air),
                                TEST(refrigerant_blends),
                                TEST(solvents),
                                TEST(steam),
                                TEST(random_compounds),
                                TEST(failures_are_rare),
                                {NULL, NULL}};
