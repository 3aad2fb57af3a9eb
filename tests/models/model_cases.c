/* Z, alpha and mu_res against values made by quadrature of Z and numerical differentiation. */
#include "support/calls.h"

#include <jansson.h>
#include <stdlib.h>
#include <string.h>

static double number_in(const json_t *row, const char *key)
{
    return json_number_value(json_object_get(row, key));
}

static void check_case(const json_t *row)
{
    char *description = json_dumps(json_object_get(row, "package"), 0);
    /* Song and Mason's equation takes tabulated virial coefficients. */
    double tolerance = strstr(description, "song-mason") != NULL ? 2e-6 : 1e-8;
    test_state s = {open_workspace("%s", description),
                    KBP_GIVEN_DENSITY,
                    KBP_PHASE_STABLE,
                    number_in(row, "T"),
                    number_in(row, "rho"),
                    {0}};
    free(description);
    size_t count = json_array_size(json_object_get(row, "x"));
    for (size_t i = 0; i < count; i++) {
        s.amounts[i] = json_number_value(json_array_get(json_object_get(row, "x"), i));
    }
    ASSERT_CLOSE(value_of(&s, KBP_Q_Z), number_in(row, "Z"), tolerance);
    ASSERT_CLOSE(value_of(&s, KBP_Q_A_RES), number_in(row, "a_res"), tolerance);
    test_values mu = values_of(&s, KBP_Q_MU_RES);
    for (size_t i = 0; i < count; i++) {
        ASSERT_CLOSE(mu.at[i], json_number_value(json_array_get(json_object_get(row, "mu_res"), i)),
                     tolerance);
    }
    kbp_workspace_destroy(s.workspace);
}

static void every_case_agrees(void)
{
    FILE *file = fopen(TESTS_DIR "/reference/model_cases.jsonl", "r");
    CU_ASSERT_PTR_NOT_NULL_FATAL(file);
    int cases = 0;
    for (json_t *row; (row = json_loadf(file, JSON_DISABLE_EOF_CHECK, NULL)) != NULL; cases++) {
        check_case(row);
        json_decref(row);
    }
    CU_ASSERT_EQUAL(cases, 67);
    (void)fclose(file);
}

const test_case test_cases[] = {TEST(every_case_agrees), {NULL, NULL}};
