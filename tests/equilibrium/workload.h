/* The three natural gases that the grids and the benchmark use. */
#ifndef KBP_TEST_WORKLOAD_H
#define KBP_TEST_WORKLOAD_H

#include <stddef.h>

enum { WORKLOAD_MIXTURES = 3, WORKLOAD_MOST = 10, WORKLOAD_TEXT = 8192 };

typedef struct {
    int count;
    int compounds[WORKLOAD_MOST];
    double z[WORKLOAD_MOST];
} workload_mixture;

extern const workload_mixture workload_mixtures[WORKLOAD_MIXTURES];

/* A JSON description. `model` is its first members, such as "\"core\": \"none\", "; null stands for
 * Peng-Robinson with the parameters of thermopack. */
void workload_description(const workload_mixture *mixture, const char *model,
                          char text[WORKLOAD_TEXT]);

#endif
