/* A simulator's material object and log, as strict as the strictest known host: phase labels in
 * their exact case, the basis "Mole" where one is due, and no property on an absent phase. */
#ifndef KBP_TEST_MATERIAL_H
#define KBP_TEST_MATERIAL_H

#include "com.h"

typedef struct {
    const any_function *methods;
    struct material *owner;
} material_face;

typedef struct material {
    material_face faces[4];
    LONG references;
    const wchar_t *compounds; /* separated by | */
    VARIANT phases;
    struct {
        wchar_t key[96];
        VARIANT value;
    } stored[512];
    int stored_count, log_count;
    bool refuses_derivatives;
    void *asks_package; /* if set, it calls this package back whenever it takes a value */
} material;

/* With no reference, and the phases Vapor and Liquid. Its values last until free_temporaries. */
void start_material(material *m, const wchar_t *compounds);
void store(material *m, const wchar_t *phase, const wchar_t *property, VARIANT value);
/* Null if it has no such value. */
VARIANT *stored(material *m, const wchar_t *phase, const wchar_t *property);

#endif
