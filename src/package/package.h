/* A package: the parameters that a description resolves to, and the model made from them. */
#ifndef KBP_PACKAGE_H
#define KBP_PACKAGE_H

#include "models/spec.h"

#include <stdatomic.h>

struct kbp_package {
    atomic_int holders; /* the caller's handle and each workspace */
    model_spec spec;
    model *model;
};

/* Drops one holder, and frees the package with the last. */
void package_release(kbp_package *package);

#endif
