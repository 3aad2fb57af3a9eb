/* A description is refused with a reason, or gives a package that calculates finite numbers and
 * whose complete description gives itself again. */
#include "target.h"

#include "package/package.h"

#include <kbprop/kbprop.h>
#include <math.h>

enum { MOST_CALCULATED = 8 };

/* One call at a density, and a batch at pressures, which takes the route of four states. */
static void calculate(kbp_workspace *workspace)
{
    enum { ROWS = 4, ROOM = ROWS * (MOST_CALCULATED + 1) };
    static const double amounts[MOST_CALCULATED] = {1, 2, 0, 1, 1, 1, 1, 1};
    static const double temperatures[ROWS] = {200, 300, 400, 600};
    static const double pressures[ROWS] = {1e7, 1e5, 1e6, 1e7};
    static const int32_t wanted[] = {KBP_Q_LNPHI, KBP_Q_H_DEP};
    double values[2][ROOM] = {{0}};
    int32_t statuses[ROWS];
    int32_t count = 0;
    kbp_compound_count(workspace, &count);
    if (count <= MOST_CALCULATED) {
        kbp_properties(workspace, KBP_GIVEN_DENSITY, 300, 0.1, KBP_PHASE_STABLE, amounts, count,
                       wanted, 2, values[0], ROOM, NULL);
        kbp_properties_batch(workspace, KBP_GIVEN_PRESSURE, temperatures, pressures, ROWS,
                             KBP_PHASE_STABLE, amounts, count, wanted, 2, values[1], ROOM,
                             statuses);
    }
    for (int k = 0; k < ROOM; k++) {
        PROMISE(isfinite(values[0][k]) && isfinite(values[1][k]));
    }
}

/* Destroys the package. */
static char *describe(kbp_package *package)
{
    kbp_workspace *workspace = NULL;
    int32_t length = 0;
    PROMISE(kbp_workspace_create(package, &workspace) == KBP_OK);
    kbp_package_destroy(package);
    kbp_package_text(workspace, KBP_PACKAGE_DESCRIPTION, NULL, 0, &length);
    char *text = malloc((size_t)length + 1);
    PROMISE(kbp_package_text(workspace, KBP_PACKAGE_DESCRIPTION, text, length + 1, NULL) == KBP_OK);
    calculate(workspace);
    kbp_workspace_destroy(workspace);
    return text;
}

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size)
{
    /* As kbp_package_load does with a file's bytes, which may be UTF-16. */
    report r;
    kbp_package *package = NULL;
    if (package_from_text((const char *)data, size, &package, &r) < 0) {
        PROMISE(package == NULL && r.message[0] != '\0');
        return 0;
    }
    char *complete = describe(package);
    PROMISE(kbp_package_create(complete, &package, NULL, 0) >= 0);
    char *again = describe(package);
    PROMISE(strcmp(complete, again) == 0);
    free(complete);
    free(again);
    return 0;
}
