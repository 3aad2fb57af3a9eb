#include "equilibrium/workload.h"

#include <stdio.h>

/* The constants of thermopack (SINTEF and NTNU), with each k_ij to the compounds above it. */
static const struct {
    const char *name;
    double critical_temperature, critical_pressure, acentric_factor;
    double kij[WORKLOAD_MOST];
} compounds[WORKLOAD_MOST] = {
    {"methane", 190.555, 4598837, 0.01131, {0}},
    {"ethane", 305.4, 4883900, 0.098, {-0.0026}},
    {"propane", 369.8, 4245500, 0.152, {0.014, 0.0011}},
    {"n-butane", 425.2, 3799700, 0.193, {0.0133, 0.0096, 0.0033}},
    {"n-pentane", 469.6, 3374100, 0.251, {0.023, 0.0078, 0.0267, 0.0174}},
    {"n-hexane", 507.4, 2968800, 0.296, {0.0422, -0.01, 0.0007, -0.0056, 0}},
    {"n-heptane", 540.2, 2735800, 0.351, {0.0352, 0.0074, 0.0056, 0.0074, 0.00137, -0.0078}},
    {"nitrogen", 126.161, 3394400, 0.04, {0.035, 0.041, 0.076, 0.07, 0.088, 0.15, 0.142}},
    {"carbon dioxide", 304.2, 7376500, 0.225, {0.092, 0.15, 0.15, 0.15, 0.15, 0.11, 0.1, -0.036}},
    {"hydrogen sulfide",
     373.2,
     8936900,
     0.1,
     {0.093, 0.085, 0.075, 0.06, 0.06, 0.05, 0.04, 0.1676, 0.099}}};

const workload_mixture workload_mixtures[WORKLOAD_MIXTURES] = {
    {2, {0, 3}, {0.6, 0.4}},
    {5, {0, 1, 2, 3, 4}, {0.6, 0.12, 0.1, 0.1, 0.08}},
    {10,
     {0, 1, 2, 3, 4, 5, 6, 7, 8, 9},
     {0.55, 0.1, 0.07, 0.06, 0.04, 0.03, 0.03, 0.03, 0.05, 0.04}}};

#define APPEND(...) (used += snprintf(text + used, (size_t)(WORKLOAD_TEXT - used), __VA_ARGS__))

void workload_description(const workload_mixture *mixture, const char *model,
                          char text[WORKLOAD_TEXT])
{
    int used = 0;
    APPEND("{%s\"compounds\": [", model != NULL ? model : "\"reference\": \"peng-robinson\", ");
    for (int i = 0; i < mixture->count; i++) {
        int c = mixture->compounds[i];
        APPEND("%s{\"name\": \"%s\"", i > 0 ? ", " : "", compounds[c].name);
        if (model == NULL) {
            APPEND(", \"Tc_K\": %.10g, \"pc_Pa\": %.10g, \"omega\": %.10g",
                   compounds[c].critical_temperature, compounds[c].critical_pressure,
                   compounds[c].acentric_factor);
        }
        APPEND("}");
    }
    APPEND("], \"kij\": [");
    for (int i = 1; model == NULL && i < mixture->count; i++) {
        for (int j = 0; j < i; j++) {
            int a = mixture->compounds[i];
            int b = mixture->compounds[j];
            APPEND("%s{\"pair\": [\"%s\", \"%s\"], \"value\": %.10g}", i > 1 ? ", " : "",
                   compounds[a].name, compounds[b].name, compounds[a].kij[b]);
        }
    }
    (void)snprintf(text + used, (size_t)(WORKLOAD_TEXT - used), "]}");
}
