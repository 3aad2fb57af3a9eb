/* Guards the figures of docs/transport.md. The pure fluids here were fitted, so their test shows
 * only that the tables and the code still agree; no mixture here was. */
#include "properties/errors.h"
#include "support/calls.h"

#include <string.h>

typedef struct {
    char compounds[60];
    kbp_workspace *workspace;
} last_package;

/* Null if a compound is not built in. */
static kbp_workspace *package_of(last_package *last, const char *first, const char *second)
{
    char compounds[sizeof last->compounds];
    (void)snprintf(compounds, sizeof compounds, second != NULL ? "\"%s\", \"%s\"" : "\"%s\"", first,
                   second);
    if (strcmp(compounds, last->compounds) != 0) {
        char text[200];
        kbp_package *package = NULL;
        memcpy(last->compounds, compounds, sizeof compounds);
        (void)snprintf(text, sizeof text,
                       "{\"builtin_transport_pairs\": false, \"compounds\": [%s]}", compounds);
        kbp_workspace_destroy(last->workspace);
        last->workspace = NULL;
        if (kbp_package_create(text, &package, NULL, 0) == KBP_OK) {
            kbp_workspace_create(package, &last->workspace);
        }
        kbp_package_destroy(package);
    }
    return last->workspace;
}

static double calculated(const test_state *s, int32_t property)
{
    test_values values = {{NAN}};
    (void)try_property(s, property, &values);
    return values.at[0];
}

static void reference_fluids(void)
{
    enum { CAS = 1, REGION, T, P, VISCOSITY = 16 };
    static error_list errors[2], water[2];
    last_package last = {"", NULL};
    FILE *file = open_data("data/pure_states.csv");
    csv_row row;
    while (read_csv_row(file, &row) > 0) {
        test_state s = {package_of(&last, row.fields[CAS], NULL),
                        KBP_GIVEN_PRESSURE,
                        0,
                        csv_number(&row, T),
                        csv_number(&row, P),
                        {1}};
        for (int k = 0; k < 2 && s.workspace != NULL && strcmp(row.fields[REGION], "critical") != 0;
             k++) {
            if (row.fields[VISCOSITY + k][0] != '\0') {
                add_error(strcmp(row.fields[0], "water") == 0 ? &water[k] : &errors[k],
                          calculated(&s, KBP_Q_VISCOSITY + k), csv_number(&row, VISCOSITY + k));
            }
        }
    }
    (void)fclose(file);
    kbp_workspace_destroy(last.workspace);
    CU_ASSERT(report_errors(&errors[0], "viscosity") < 2);
    CU_ASSERT(report_errors(&errors[1], "conductivity") < 2);
    CU_ASSERT(report_errors(&water[0], "viscosity of water") < 1);
    CU_ASSERT(report_errors(&water[1], "conductivity of water") < 1);
}

static double bubble_tension(const test_state *s)
{
    double result[KBP_RESULT_LENGTH(2)];
    double tension = NAN;
    if (kbp_flash(s->workspace, KBP_FLASH_TQ, s->temperature, 0, 0, s->amounts, 2, NULL, 0, result,
                  COUNT(result)) >= 0) {
        (void)kbp_flash_surface_tension(s->workspace, result, COUNT(result), 0, &tension);
    }
    return tension;
}

static void mixtures_without_pair_terms(void)
{
    enum { FIRST = 2, SECOND, PROPERTY, PHASE, T, P, X, VALUE, FLAG = 12 };
    static error_list liquids, tensions, gases[2];
    last_package last = {"", NULL};
    FILE *file = open_data("data/transport_mixtures.csv");
    csv_row row;
    while (read_csv_row(file, &row) > 0) {
        bool gas = strcmp(row.fields[PHASE], "gas") == 0;
        double x = csv_number(&row, X);
        test_state s = {package_of(&last, row.fields[FIRST], row.fields[SECOND]),
                        KBP_GIVEN_PRESSURE,
                        gas ? KBP_PHASE_VAPOR : KBP_PHASE_LIQUID,
                        csv_number(&row, T),
                        row.fields[P][0] != '\0' ? csv_number(&row, P) : 101325,
                        {x, 1 - x}};
        if (s.workspace == NULL || strstr(last.compounds, "7732-18-5") != NULL ||
            strstr(row.fields[FLAG], "off_") != NULL) {
            continue;
        }
        bool conducts = strcmp(row.fields[PROPERTY], "conductivity") == 0;
        if (strcmp(row.fields[PROPERTY], "surface_tension") == 0) {
            add_error(&tensions, bubble_tension(&s), csv_number(&row, VALUE));
        } else {
            add_error(gas ? &gases[conducts] : &liquids, calculated(&s, KBP_Q_VISCOSITY + conducts),
                      csv_number(&row, VALUE));
        }
    }
    (void)fclose(file);
    kbp_workspace_destroy(last.workspace);
    CU_ASSERT(report_errors(&liquids, "viscosity of liquids") < 6);
    CU_ASSERT(report_errors(&tensions, "surface tension") < 3);
    CU_ASSERT(report_errors(&gases[0], "viscosity of hydrogen + methane") < 3);
    CU_ASSERT(report_errors(&gases[1], "conductivity of hydrogen + methane") < 3);
}

const test_case test_cases[] = {
    TEST(reference_fluids), TEST(mixtures_without_pair_terms), {NULL, NULL}};
