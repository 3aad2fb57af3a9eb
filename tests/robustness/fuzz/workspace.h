/* For the targets that call the library with one package throughout. */
#ifndef KBP_FUZZ_WORKSPACE_H
#define KBP_FUZZ_WORKSPACE_H

#include "target.h"

#include <kbprop/kbprop.h>

static inline kbp_workspace *open_for_fuzzing(const char *description)
{
    kbp_package *package = NULL;
    kbp_workspace *workspace = NULL;
    PROMISE(kbp_package_create(description, &package, NULL, 0) >= 0 &&
            kbp_workspace_create(package, &workspace) >= 0);
    (void)kbp_package_destroy(package);
    return workspace;
}

#endif
