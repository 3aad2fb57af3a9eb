#include "package/interactions.h"

#include <math.h>

bool has_builtin_interactions(const model_spec *spec)
{
    (void)spec;
    return false;
}

void fill_interactions(kbp_package *package, const bool *listed, report *r)
{
    (void)r;
    for (int i = 0; i < package->spec.count * package->spec.count; i++) {
        if (!listed[i]) {
            package->kij[i] = (interaction){.henry_uncertainty = NAN};
        }
    }
}

int32_t renew_interactions(kbp_package *package, int changed, report *r)
{
    (void)package;
    (void)changed;
    (void)r;
    return KBP_OK;
}
