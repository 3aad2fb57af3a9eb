/* Packages that a release saved, with the results that it gave; released/record.py made them. */
#include "packages.h"
#include "support/calls.h"

#include <stdlib.h>

static kbp_workspace *load(const char *name)
{
    char path[CSV_LINE];
    char message[KBP_MESSAGE_SIZE] = "";
    kbp_package *package = NULL;
    (void)snprintf(path, sizeof path, TESTS_DIR "/package/released/6d7d041/%s.json", name);
    if (kbp_package_load(path, &package, message, sizeof message) < 0) {
        printf("\n  %s", message);
        CU_FAIL_FATAL("a released package does not open");
    }
    return workspace_of(package);
}

static kbp_workspace *saved_again(kbp_workspace *workspace)
{
    char *text = description_of(workspace);
    kbp_package *package = NULL;
    CU_ASSERT_EQUAL_FATAL(kbp_package_create(text, &package, NULL, 0), KBP_OK);
    free(text);
    kbp_workspace_destroy(workspace);
    return workspace_of(package);
}

static void check_results(bool through_format_2)
{
    enum { FIRST_VALUE = 4 };
    FILE *file = fopen(TESTS_DIR "/package/released/6d7d041/results.csv", "r");
    CU_ASSERT_PTR_NOT_NULL_FATAL(file);
    csv_row row;
    int rows = 0;
    for (int fields = 0; (fields = read_csv_row(file, &row)) > 0; rows++) {
        kbp_workspace *workspace = load(row.fields[0]);
        workspace = through_format_2 ? saved_again(workspace) : workspace;
        test_state s = {workspace,           KBP_GIVEN_DENSITY,   KBP_PHASE_STABLE,
                        csv_number(&row, 1), csv_number(&row, 2), {1, 2, 3, 4}};
        int32_t property = 0;
        ASSERT_SUCCESS(workspace, kbp_property_find(workspace, row.fields[3], &property));
        test_values values = values_of(&s, property);
        for (int k = FIRST_VALUE; k < fields; k++) {
            if (!check_close(values.at[k - FIRST_VALUE], csv_number(&row, k), 1e-10, 1e-4,
                             row.fields[3], __FILE__, __LINE__)) {
                printf(" in %s", row.fields[0]);
            }
        }
        kbp_workspace_destroy(workspace);
    }
    (void)fclose(file);
    CU_ASSERT(rows > 150);
}

static void they_keep_their_numbers(void)
{
    check_results(false);
}

static void they_keep_them_when_saved_anew(void)
{
    check_results(true);
}

const test_case test_cases[] = {
    TEST(they_keep_their_numbers), TEST(they_keep_them_when_saved_anew), {NULL, NULL}};
