/* The built-in tables against the published data. docs/accuracy.md has the cross-validation. */
#include "packages.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>

enum { MOST_VALUES = 1000, NAME_SIZE = 64 };

static int rising(const void *a, const void *b)
{
    return (*(const double *)a > *(const double *)b) - (*(const double *)a < *(const double *)b);
}

static double median(double *values, int count)
{
    qsort(values, (size_t)count, sizeof *values, rising);
    return values[count / 2];
}

static FILE *open_rows(const char *path)
{
    FILE *file = open_data(path);
    csv_row header;
    read_csv_row(file, &header);
    return file;
}

static void constants_are_the_published_ones(void)
{
    enum { CAS = 3, TC = 5, PC = 6, OMEGA = 8 };
    FILE *file = open_rows("data/components.csv");
    for (csv_row row; read_csv_row(file, &row) > 0;) {
        kbp_workspace *workspace = open_workspace("%s", row.fields[CAS]);
        ASSERT_SUCCESS(workspace, kbp_compound_find(workspace, row.fields[0], NULL));
        CU_ASSERT_EQUAL(constant_of(workspace, 0, KBP_CONSTANT_CRITICAL_TEMPERATURE),
                        csv_number(&row, TC));
        CU_ASSERT_EQUAL(constant_of(workspace, 0, KBP_CONSTANT_CRITICAL_PRESSURE),
                        csv_number(&row, PC));
        CU_ASSERT_EQUAL(constant_of(workspace, 0, KBP_CONSTANT_ACENTRIC_FACTOR),
                        csv_number(&row, OMEGA));
        kbp_workspace_destroy(workspace);
    }
    (void)fclose(file);
}

/* The median over the fluids of each one's mean deviation. */
static void saturation_is_within_its_targets(void)
{
    enum { T = 3, P_SAT, RHO_LIQUID };
    double deviations[2][MOST_VALUES] = {{0}};
    int points[MOST_VALUES] = {0};
    int fluid = -1;
    char name[NAME_SIZE] = "";
    FILE *file = open_rows("data/saturation_pure.csv");
    for (csv_row row; read_csv_row(file, &row) > 0;) {
        fluid += strcmp(name, row.fields[0]) != 0;
        (void)snprintf(name, sizeof name, "%s", row.fields[0]);
        kbp_workspace *workspace = open_workspace("%s", name);
        double values[2] = {0};
        int32_t status = kbp_saturation(workspace, 0, KBP_FIXED_T, csv_number(&row, T), NULL,
                                        &values[0], &values[1], NULL);
        CU_ASSERT(status >= 0);
        points[fluid]++;
        for (int k = 0; k < 2; k++) {
            double deviation = fabs(values[k] / csv_number(&row, P_SAT + k) - 1);
            deviations[k][fluid] += (deviation - deviations[k][fluid]) / points[fluid];
        }
        kbp_workspace_destroy(workspace);
    }
    (void)fclose(file);
    CU_ASSERT_EQUAL(fluid + 1, 74);
    CU_ASSERT(median(deviations[0], fluid + 1) <= 0.0015);
    CU_ASSERT(median(deviations[1], fluid + 1) <= 0.0015);
}

static void measured_henry_constants_are_met(void)
{
    enum { SOLUTE = 1, SOLVENT = 3, T, H };
    int count = 0;
    int close = 0;
    FILE *file = open_rows("data/henry_nonaqueous_298K.csv");
    for (csv_row row; read_csv_row(file, &row) > 0; count++) {
        double henry = NAN;
        CU_ASSERT(kbp_henry_constant(row.fields[SOLUTE], row.fields[SOLVENT], csv_number(&row, T),
                                     &henry, NULL, 0) >= 0);
        close += fabs(log(henry / csv_number(&row, H))) < 0.05;
    }
    (void)fclose(file);
    CU_ASSERT(count > 600 && close > 0.97 * count);
}

const test_case test_cases[] = {TEST(constants_are_the_published_ones),
                                TEST(saturation_is_within_its_targets),
                                TEST(measured_henry_constants_are_met),
                                {NULL, NULL}};
