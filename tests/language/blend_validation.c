/* Every blend has the mole fractions that CoolProp's molar masses give it. */
#include "support/support.h"

#include <string.h>

enum { NAME, ALIAS, COMPONENT, CAS, MOLE_FRACTION = 7, MOST_COMPOUNDS = 6 };

static void blends_have_their_published_compositions(void)
{
    FILE *file = open_data("data/blends.csv");
    csv_row row;
    int rows = 0;
    (void)read_csv_row(file, &row);
    while (read_csv_row(file, &row) > 0) {
        if (strcmp(row.fields[NAME], "R400") == 0) { /* it has no one composition */
            continue;
        }
        kbp_workspace *w = open_workspace("%s", row.fields[NAME]);
        double amounts[MOST_COMPOUNDS] = {0};
        int32_t index = 0;
        ASSERT_SUCCESS(
            w, kbp_composition_read(w, row.fields[ALIAS], NULL, 0, amounts, MOST_COMPOUNDS));
        ASSERT_SUCCESS(w, kbp_compound_find(w, row.fields[CAS], &index));
        ASSERT_CLOSE(amounts[index], csv_number(&row, MOLE_FRACTION), 5e-5);
        kbp_workspace_destroy(w);
        rows++;
    }
    CU_ASSERT(rows > 400);
    (void)fclose(file);
}

const test_case test_cases[] = {TEST(blends_have_their_published_compositions), {NULL, NULL}};
