/* A host for the tests of the CAPE-OPEN table. */
#ifndef KBP_TEST_CAPE_HOST_H
#define KBP_TEST_CAPE_HOST_H

#include "support/calls.h"

#include <kbprop/cape.h>

extern const kbp_cape_api *cape;

typedef struct {
    kbp_cape_object *package;
    kbp_cape_material *material;
    int32_t count; /* of the material's compounds */
} cape_host;

#define NAMES(...) ((const char *const[]){__VA_ARGS__})
#define VALUES(...) ((const double[]){__VA_ARGS__})

/* Sets `cape` too. */
kbp_cape_object *open_manager(void);

/* A package with a material of `count` compounds, or of all for 0. ' stands for ". */
cape_host open_host(const char *description, const char *const *compounds, int32_t count);
void close_host(cape_host *host);

/* The code is `expected`, and the object's record agrees and has `part` in its description. */
bool check_code(const kbp_cape_object *object, int32_t code, int32_t expected, const char *part,
                const char *file, int line);
#define ASSERT_CODE(object, code, expected, part)                                                  \
    check_code(object, code, expected, part, __FILE__, __LINE__)
#define ASSERT_DONE(object, code) ASSERT_CODE(object, code, KBP_CAPE_OK, "")

void allow_phases(const cape_host *host, const char *const *labels, int32_t count);
void set_phase(const cape_host *host, const char *label, double temperature, double pressure,
               const double *fractions);
test_values stored_values(const cape_host *host, const char *name, const char *label,
                          const char *basis);
/* Calculates, then reads. */
test_values phase_values(const cape_host *host, const char *name, const char *label,
                         const char *basis);

#endif
