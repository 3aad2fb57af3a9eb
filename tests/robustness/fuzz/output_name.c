/* The name of an output is refused with a reason, or gives finite values. A second line is the list
 * of units. */
#include "workspace.h"

#include <math.h>

enum { COMPOUNDS = 3, FLASH = KBP_RESULT_LENGTH(COMPOUNDS), MOST_VALUES = COMPOUNDS * COMPOUNDS };

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size)
{
    static const double feed[COMPOUNDS] = {1, 1, 1};
    static kbp_workspace *workspace;
    static double result[FLASH];
    if (workspace == NULL) {
        workspace = open_for_fuzzing("CO2, n-decane, water");
        PROMISE(kbp_flash(workspace, KBP_FLASH_TP, 320, 1e6, KBP_BRANCH_ANY, feed, COMPOUNDS, NULL,
                          0, result, FLASH) >= 0);
    }
    char *name = as_text(data, size);
    char *units = strchr(name, '\n');
    if (units != NULL) {
        *units++ = '\0';
    }
    int32_t output = 0, first = 0, count = 0, length = 0;
    double values[MOST_VALUES] = {0};
    if (kbp_output_find(workspace, name, units, &output, &first, &count) >= 0 &&
        kbp_flash_output(workspace, result, FLASH, output, values, MOST_VALUES, NULL) >= 0) {
        PROMISE(first >= 0 && count > 0 && first + count <= MOST_VALUES);
        for (int i = 0; i < MOST_VALUES; i++) {
            PROMISE(isfinite(values[i]));
        }
    } else {
        PROMISE(kbp_message(workspace, NULL, 0, &length) == KBP_OK && length > 0);
    }
    free(name);
    return 0;
}
