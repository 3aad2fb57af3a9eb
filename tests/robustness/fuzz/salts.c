/* A list of salts is refused with a reason, or gives finite and positive solubilities. */
#include "workspace.h"

#include <math.h>

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size)
{
    static const double water[] = {0, 0, 1};
    static const int32_t wanted[] = {KBP_HENRY_H, KBP_HENRY_CONCENTRATION, KBP_HENRY_SALTING_OUT};
    static kbp_workspace *workspace;
    if (workspace == NULL) {
        workspace = open_for_fuzzing("oxygen, propane, water");
    }
    /* The length chooses the gas and the temperature. */
    double temperature = 275 + 10 * (double)(size % 13);
    double values[3];
    int32_t length = 0;
    char *text = as_text(data, size);
    if (kbp_solubility(workspace, (int32_t)(size % 2), water, 3, text, KBP_GAS_PURE, NULL, 0,
                       KBP_METHOD_AUTO, KBP_GIVEN_SATURATION, 0, &temperature, 1, wanted, 3, values,
                       3, NULL) >= 0) {
        for (int k = 0; k < 3; k++) {
            PROMISE(isfinite(values[k]) && values[k] > 0);
        }
    } else {
        PROMISE(kbp_message(workspace, NULL, 0, &length) == KBP_OK && length > 0);
    }
    free(text);
    return 0;
}
