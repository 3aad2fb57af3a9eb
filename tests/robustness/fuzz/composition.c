/* A composition is refused with a reason, or gives amounts that are finite and not negative. */
#include "workspace.h"

#include <math.h>

enum { COMPOUNDS = 8 };

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size)
{
    static kbp_workspace *workspace;
    if (workspace == NULL) {
        workspace = open_for_fuzzing(
            "{\"compounds\": [\"air\", \"R410A\", \"water\", \"2,2,4-trimethylpentane\", "
            "{\"name\": \"no, mass\", \"Tc_K\": 500, \"pc_Pa\": 3e6, \"omega\": 0.3}]}");
    }
    char *text = as_text(data, size);
    char *names = as_text(data, size);
    PROMISE(kbp_composition_names(text, names, (int32_t)size + 1, NULL) == KBP_OK);
    int32_t order[COMPOUNDS];
    (void)kbp_ingredients_find(workspace, text, order, COMPOUNDS, NULL);
    double amounts[COMPOUNDS];
    int32_t length = 0;
    if (kbp_composition_read(workspace, text, NULL, 0, amounts, COMPOUNDS) >= 0) {
        for (int i = 0; i < COMPOUNDS; i++) {
            PROMISE(isfinite(amounts[i]) && amounts[i] >= 0);
        }
    } else {
        PROMISE(kbp_message(workspace, NULL, 0, &length) == KBP_OK && length > 0);
    }
    free(text);
    free(names);
    return 0;
}
