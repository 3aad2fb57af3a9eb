/* Flashes over 150 to 447 K and 0.15 to 15 MPa, each judged by brute force and by round trips.
 * KBPROP_GRID sets the points on a side, up to 100. */
#include "equilibrium/judge.h"
#include "equilibrium/workload.h"

#include <stdlib.h>

enum { FULL = 100, STARTS = 12 };

static void run_grid(int index, const char *model)
{
    const char *setting = getenv("KBPROP_GRID");
    int points = setting != NULL ? (int)strtol(setting, NULL, 10) : 12;
    CU_ASSERT_FATAL(points >= 2 && points <= FULL);
    mixture m = gas_mixture(index, model);
    int by_phases[KBP_MAX_PHASES + 1] = {0};
    int faults = 0;
    for (int k = 0; k < points * points; k++) {
        int row = k / points * (FULL - 1) / (points - 1);
        int column = k % points * (FULL - 1) / (points - 1);
        double temperature = 150 + 3.0 * row;
        double pressure = 0.15e6 * (1 + column);
        flash_result result;
        int32_t status = flash_of(&m, KBP_FLASH_TP, temperature, pressure, &result);
        const char *fault = status < 0 ? "TP failed" : NULL;
        if (status >= 0) {
            fault = (warnings_of(m.workspace) & KBP_WARN_PARTLY_TESTED) != 0
                        ? "the stability test gave up"
                        : judge_flash(&m, &result, STARTS);
            fault = fault != NULL ? fault : judge_round_trips(&m, &result);
        }
        by_phases[status < 0 ? 0 : (int)result.at[KBP_RESULT_PHASE_COUNT]]++;
        if (fault != NULL) {
            char message[KBP_MESSAGE_SIZE];
            kbp_message(m.workspace, message, sizeof message, NULL);
            printf("\n    %g K, %g Pa: %s; %s", temperature, pressure, fault, message);
            faults++;
        }
    }
    printf("\n    %2d compounds: one phase %d, two %d, three %d, refused %d; faults %d", m.count,
           by_phases[1], by_phases[2], by_phases[3], by_phases[0], faults);
    CU_ASSERT_EQUAL(faults, 0);
    CU_ASSERT(by_phases[1] > 0 && by_phases[2] > 0);
    kbp_workspace_destroy(m.workspace);
}

static void peng_robinson(void)
{
    for (int index = 0; index < WORKLOAD_MIXTURES; index++) {
        run_grid(index, NULL);
    }
}

static void default_model(void)
{
    for (int index = 0; index < WORKLOAD_MIXTURES; index++) {
        run_grid(index, "");
    }
}

const test_case test_cases[] = {TEST(peng_robinson), TEST(default_model), {NULL, NULL}};
