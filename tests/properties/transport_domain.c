/* Every built-in compound has positive, finite and continuous transport properties. */
#include "support/calls.h"

#include <string.h>

/* A property along a line of states; NaN outside the model's domain. */
typedef struct line {
    kbp_workspace *workspace;
    const char *name;
    double temperature, density, critical_density;
    double (*at)(const struct line *along, double x);
    int32_t property;
} line;

static double property_at(const line *along, double temperature, double density, double first)
{
    const double amounts[] = {first, 1 - first};
    double value = NAN;
    int32_t status =
        kbp_properties(along->workspace, KBP_GIVEN_DENSITY, temperature, density, 0, amounts,
                       compounds_in(along->workspace), &along->property, 1, &value, 1, NULL);
    if (status != KBP_ERROR_DOMAIN && !(status >= 0 && value > 0 && value < 1e100)) {
        printf("\n%s at T = %g, rho = %g: %g", along->name, temperature, density, value);
        ASSERT_SUCCESS(along->workspace, status);
        CU_FAIL("not positive and finite");
    }
    return value;
}

static double by_density(const line *along, double reduced)
{
    return property_at(along, along->temperature, reduced * along->critical_density, 1);
}

static double by_temperature(const line *along, double log_temperature)
{
    return property_at(along, exp(log_temperature), along->density, 1);
}

static double by_saturation(const line *along, double temperature)
{
    const double one = 1;
    double liquid = 0;
    double vapor = 0;
    double tension = NAN;
    if (kbp_saturation(along->workspace, 0, KBP_FIXED_T, temperature, NULL, NULL, &liquid,
                       &vapor) >= 0) {
        ASSERT_SUCCESS(along->workspace, kbp_surface_tension(along->workspace, temperature, liquid,
                                                             &one, vapor, &one, 1, &tension));
        CU_ASSERT(tension > 0 && tension < 0.2);
    }
    return tension;
}

#define SMALL_STEP 2e-3 /* in the logarithm */

static int lines_checked;

/* Follows the step that stands out most from its neighbours, halving it until a jump would show. */
static void check_line(const line *along, double from, double to)
{
    enum { STEPS = 12, HALVINGS = 26 };
    double logs[STEPS + 1];
    int worst = 0;
    double largest = 0;
    for (int k = 0; k <= STEPS; k++) {
        logs[k] = log(along->at(along, from + (to - from) * k / STEPS));
        double bend = k >= 2 ? fabs(logs[k] - 2 * logs[k - 1] + logs[k - 2]) : 0;
        if (bend > largest) {
            largest = bend;
            worst = k - 1;
        }
    }
    if (worst == 0) {
        return; /* the line is outside the domain */
    }
    lines_checked++;
    double x[] = {from + (to - from) * (worst - 1) / STEPS,
                  from + (to - from) * (worst + 1) / STEPS};
    double y[] = {logs[worst - 1], logs[worst + 1]};
    for (int k = 0; k < HALVINGS && !(fabs(y[1] - y[0]) < SMALL_STEP); k++) {
        double middle = (x[0] + x[1]) / 2;
        double value = log(along->at(along, middle));
        int replaced = fabs(value - y[0]) > fabs(value - y[1]);
        x[replaced] = middle;
        y[replaced] = value;
    }
    if (!(fabs(y[1] - y[0]) < SMALL_STEP)) {
        printf("\n%s, property %d, jumps by %g at %.10g (T = %g)", along->name, along->property,
               y[1] - y[0], x[0], along->temperature);
        CU_FAIL("not continuous");
    }
}

static void check_compound(const char *model, const char *name)
{
    double critical = 0;
    double pressure = 0;
    line along = {.workspace = open_workspace("{%s 'compounds': ['%s']}", model, name),
                  .name = name};
    kbp_compound_constant(along.workspace, 0, KBP_CONSTANT_CRITICAL_TEMPERATURE, &critical);
    kbp_compound_constant(along.workspace, 0, KBP_CONSTANT_CRITICAL_PRESSURE, &pressure);
    along.critical_density = pressure / (0.26 * R_GAS * critical);
    lines_checked = 0;
    for (along.property = KBP_Q_VISCOSITY; along.property <= KBP_Q_CONDUCTIVITY; along.property++) {
        test_state ideal = {along.workspace, KBP_GIVEN_DENSITY, 0, 300, 0, {1}};
        test_values cp;
        if (along.property == KBP_Q_CONDUCTIVITY &&
            try_property(&ideal, KBP_Q_CP_IDEAL, &cp) == KBP_ERROR_UNAVAILABLE) {
            continue;
        }
        static const double isotherms[] = {0.35, 0.8, 1.02, 5};
        along.at = by_density;
        for (int k = 0; k < COUNT(isotherms); k++) {
            along.temperature = isotherms[k] * critical;
            check_line(&along, 0, 3.6);
        }
        along.at = by_temperature;
        along.density = 2.2 * along.critical_density;
        check_line(&along, log(0.2 * critical), log(20 * critical));
    }
    along.at = by_saturation;
    check_line(&along, 0.3 * critical, 0.9995 * critical);
    CU_ASSERT(lines_checked >= 5);
    double left = by_saturation(&along, 0.9999 * critical) / by_saturation(&along, 0.7 * critical);
    if (!(left < 1e-3)) {
        printf("\n%s keeps %g of its tension at the critical point", name, left);
        CU_FAIL("the tension does not vanish");
    }
    kbp_workspace_destroy(along.workspace);
}

static void check_every(const char *model, int spacing)
{
    char cas[40];
    for (int k = 0;
         kbp_catalog_text(KBP_CATALOG_COMPOUNDS, k, KBP_TEXT_CAS, cas, sizeof cas, NULL) == KBP_OK;
         k += spacing) {
        check_compound(model, cas);
    }
}

static void every_compound_in_the_default_model(void)
{
    check_every("", 1);
}

static void a_share_of_them_in_the_cubics(void)
{
    check_every("'reference': 'peng-robinson',", 3);
    check_every("'reference': 'soave-redlich-kwong', 'volume_shift': true,", 7);
}

static double by_composition(const line *along, double x)
{
    test_state s = {along->workspace, KBP_GIVEN_PRESSURE, KBP_PHASE_LIQUID, along->temperature, 5e7,
                    {x, 1 - x}};
    return property_at(along, s.temperature, value_of(&s, KBP_Q_RHO), x);
}

static void mixtures_are_continuous_in_composition(void)
{
    static const char *const pairs[] = {"water,methanol", "methane,n-decane", "hydrogen,CO2",
                                        "ethanol,n-hexane"};
    for (int k = 0; k < 4 * COUNT(pairs); k++) {
        line along = {.workspace = open_workspace("%s", pairs[k / 4]),
                      .name = pairs[k / 4],
                      .temperature = k % 4 < 2 ? 300 : 450,
                      .at = by_composition,
                      .property = KBP_Q_VISCOSITY + k % 2};
        check_line(&along, 0, 1);
        kbp_workspace_destroy(along.workspace);
    }
}

const test_case test_cases[] = {TEST(every_compound_in_the_default_model),
                                TEST(a_share_of_them_in_the_cubics),
                                TEST(mixtures_are_continuous_in_composition),
                                {NULL, NULL}};
