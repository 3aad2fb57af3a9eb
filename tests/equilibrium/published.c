/* Whole files of other programs' values and of simulation data; skipped without them. */
#include "equilibrium/judge.h"
#include "models/teqp.h"

#include <string.h>

static void every_teqp_value(void)
{
    FILE *file = open_data("reference/lj_teqp_values.csv");
    csv_row row;
    int rows = 0;
    for (read_csv_row(file, &row); read_csv_row(file, &row) > 0; rows++) {
        double numbers[TEQP_COLUMNS];
        for (int k = 0; k < TEQP_COLUMNS; k++) {
            numbers[k] = csv_number(&row, k + 1);
        }
        check_teqp_row(row.fields[0], numbers);
    }
    CU_ASSERT_EQUAL(rows, 126);
    (void)fclose(file);
}

enum { COMPOUNDS, TASK, T, P, QUANTITY, INDEX, VALUE };

static void check_lnphi(const mixture *m, const csv_row *row)
{
    double t = csv_number(row, T);
    double p = csv_number(row, P);
    test_state s = {
        m->workspace, KBP_GIVEN_PRESSURE, t < 300 ? KBP_PHASE_LIQUID : KBP_PHASE_VAPOR, t, p, {0}};
    memcpy(s.amounts, m->z, sizeof s.amounts);
    int32_t property = 0;
    ASSERT_SUCCESS(m->workspace, kbp_property_find(m->workspace, row->fields[QUANTITY], &property));
    /* Derivatives are made free of units, so that the tolerance means something. */
    double scale =
        property == KBP_Q_LNPHI + KBP_D_T ? t : (property == KBP_Q_LNPHI + KBP_D_P ? p : 1);
    ASSERT_CLOSE(scale * values_of(&s, property).at[(int)csv_number(row, INDEX) - 1],
                 scale * csv_number(row, VALUE), 1e-10);
}

static void check_flash(const mixture *m, const csv_row *row)
{
    bool bubble = strcmp(row->fields[TASK], "bub") == 0;
    flash_result result = {{0}};
    ASSERT_SUCCESS(m->workspace,
                   flash_of(m, bubble ? KBP_FLASH_TQ : KBP_FLASH_TP, csv_number(row, T),
                            bubble ? 0 : csv_number(row, P), &result));
    const char *name = row->fields[QUANTITY];
    int at = strcmp(name, "pbub") == 0
                 ? KBP_RESULT_P
                 : (strcmp(name, "beta") == 0 ? KBP_RESULT_VAPOR_FRACTION : KBP_RESULT_PHASE_COUNT);
    if (name[1] == '\0') {
        at = KBP_RESULT_BLOCK(m->count, name[0] == 'x') + KBP_BLOCK_X +
             (int)csv_number(row, INDEX) - 1;
    }
    ASSERT_RELATIVE(result.at[at], csv_number(row, VALUE), 1e-6);
}

static void every_thermopack_value(void)
{
    FILE *file = open_data("baseline/pr_values_thermopack.csv");
    const mixture mixtures[] = {gas_mixture(0, NULL), gas_mixture(1, NULL), gas_mixture(2, NULL)};
    csv_row row;
    int rows = 0;
    for (read_csv_row(file, &row); read_csv_row(file, &row) > 0; rows++) {
        (strncmp(row.fields[TASK], "lnphi", 5) == 0 ? check_lnphi : check_flash)(
            &mixtures[(int)csv_number(&row, COMPOUNDS) / 5], &row);
    }
    CU_ASSERT_EQUAL(rows, 1864);
    for (int k = 0; k < COUNT(mixtures); k++) {
        kbp_workspace_destroy(mixtures[k].workspace);
    }
    (void)fclose(file);
}

/* Prints the table of docs/equilibrium.md. */
static void lennard_jones_saturation(void)
{
    static const struct {
        const char *name;
        double pressure_within, density_within; /* mean deviations, in per cent */
    } references[] = {
        {"thol", 0.5, 0.2}, {"kolafa-nezbeda", 1, 0.5}, {"johnson", 2, 0.5}, {"nicolas", 15, 2}};
    for (int k = 0; k < COUNT(references); k++) {
        FILE *file = open_data("data/lj_saturation_nist.csv");
        kbp_workspace *w = open_workspace("{'units': 'reduced', 'reference': '%s', 'compounds': "
                                          "[{'name': 'a', 'sigma': 1, 'epsilon': 1}]}",
                                          references[k].name);
        double sums[3] = {0};
        double worst[3] = {0};
        csv_row row;
        int rows = 0;
        for (read_csv_row(file, &row); read_csv_row(file, &row) > 0; rows++) {
            double found[3];
            ASSERT_SUCCESS(w, kbp_saturation(w, 0, KBP_FIXED_T, csv_number(&row, 0), NULL,
                                             &found[0], &found[1], &found[2]));
            for (int n = 0; n < 3; n++) {
                double deviation = 100 * fabs(found[n] / csv_number(&row, 5 - 2 * n) - 1);
                sums[n] += deviation;
                worst[n] = fmax(worst[n], deviation);
            }
        }
        printf("\n| `%s` |", references[k].name);
        for (int n = 0; n < 3; n++) {
            printf(" %.2f (%.2f) |", sums[n] / rows, worst[n]);
        }
        CU_ASSERT(sums[0] / rows < references[k].pressure_within &&
                  sums[1] / rows < references[k].density_within);
        kbp_workspace_destroy(w);
        (void)fclose(file);
    }
}

const test_case test_cases[] = {TEST(every_teqp_value),
                                TEST(every_thermopack_value),
                                TEST(lennard_jones_saturation),
                                {NULL, NULL}};
