/* The benchmark's workload, through the public API. tests/bench/run drives it.
 *
 * Prints one CSV line for each model, size and task, with the time per call. Under callgrind
 * (--count) each is run once instead, after a warm-up, and dumped under its own name. */
#define _POSIX_C_SOURCE 200809L /* NOLINT: for clock_gettime */

#include "equilibrium/workload.h"

#include <kbprop/kbprop.h>

#include <malloc.h>
#include <math.h>
#include <pthread.h>
#include <stdbool.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <time.h>

#if __has_include(<valgrind/callgrind.h>)
#include <valgrind/callgrind.h>
#else
#define CALLGRIND_ZERO_STATS
#define CALLGRIND_DUMP_STATS_AT(name)
#endif

enum { MOST_COMPOUNDS = 100, STATES = 8, TEXT_SIZE = 32768, LABEL_SIZE = 100 };

typedef struct {
    double temperature, pressure;
} state;

static const state one_phase[STATES] = {{200, 10e6},  {220, 12e6}, {250, 15e6}, {280, 20e6},
                                        {370, 0.5e6}, {400, 1e6},  {420, 3e6},  {450, 5e6}};
static const state two_phases[STATES] = {{220, 2e6}, {250, 1e6}, {250, 5e6}, {280, 3e6},
                                         {300, 2e6}, {300, 6e6}, {310, 4e6}, {310, 8e6}};
static const state bubbles[] = {{200, 0}, {220, 0}, {240, 0}, {260, 0}};
/* Reduced temperature and density. */
static const state pure_states[] = {{0.8, 0.85}, {1.0, 0.75}, {1.5, 0.3}, {2.5, 0.6}};

typedef struct {
    kbp_workspace *workspace;
    int32_t count;
    double z[MOST_COMPOUNDS];
    double enthalpies[STATES];
    double results[MOST_COMPOUNDS * (MOST_COMPOUNDS + 3)];
} job;

typedef struct task {
    const char *name;
    int32_t (*call)(job *j, const struct task *t, int k);
    const state *states;
    int state_count;
    int32_t property_count;
} task;

#define ROOM(j) (int32_t)(sizeof(j)->results / sizeof(double))

static int32_t call_lnphi(job *j, const task *t, int k)
{
    static const int32_t wanted[] = {KBP_Q_LNPHI, KBP_Q_LNPHI + KBP_D_T, KBP_Q_LNPHI + KBP_D_P,
                                     KBP_Q_LNPHI + KBP_D_N};
    return kbp_properties(j->workspace, KBP_GIVEN_PRESSURE, t->states[k].temperature,
                          t->states[k].pressure,
                          k < STATES / 2 ? KBP_PHASE_LIQUID : KBP_PHASE_VAPOR, j->z, j->count,
                          wanted, t->property_count, j->results, ROOM(j), NULL);
}

static int32_t call_phi(job *j, const task *t, int k)
{
    static const int32_t wanted = KBP_Q_PHI;
    return kbp_properties(j->workspace, KBP_GIVEN_DENSITY, t->states[k].temperature,
                          t->states[k].pressure, KBP_PHASE_STABLE, j->z, j->count, &wanted, 1,
                          j->results, ROOM(j), NULL);
}

static int32_t call_tp(job *j, const task *t, int k)
{
    return kbp_flash(j->workspace, KBP_FLASH_TP, t->states[k].temperature, t->states[k].pressure,
                     KBP_BRANCH_ANY, j->z, j->count, NULL, 0, j->results, ROOM(j));
}

static int32_t call_bubble(job *j, const task *t, int k)
{
    return kbp_flash(j->workspace, KBP_FLASH_TQ, t->states[k].temperature, 0, KBP_BRANCH_ANY, j->z,
                     j->count, NULL, 0, j->results, ROOM(j));
}

static int32_t call_ph(job *j, const task *t, int k)
{
    static const double guess = 298.15;
    return kbp_flash(j->workspace, KBP_FLASH_PH, t->states[k].pressure, j->enthalpies[k],
                     KBP_BRANCH_ANY, j->z, j->count, &guess, 1, j->results, ROOM(j));
}

static const task tasks[] = {
    {"lnphi", call_lnphi, one_phase, STATES, 1},   {"tp2", call_tp, two_phases, STATES, 0},
    {"lnphi_d", call_lnphi, one_phase, STATES, 4}, {"tp1", call_tp, one_phase, STATES, 0},
    {"bub", call_bubble, bubbles, 4, 0},           {"ph2", call_ph, two_phases, STATES, 0},
    {"ph1", call_ph, one_phase, STATES, 0}};
static const task pure_task = {"phi_Trho", call_phi, pure_states, 4, 0};

static const struct {
    const char *name, *members;
} models[] = {{"peng-robinson", NULL}, {"core-none", "\"core\": \"none\", "}, {"default", ""}};

static void require(const job *j, int32_t status)
{
    if (status < 0) {
        char message[KBP_MESSAGE_SIZE] = "";
        kbp_message(j->workspace, message, sizeof message, NULL);
        (void)fprintf(stderr, "a call failed with status %d: %s\n", (int)status, message);
        exit(EXIT_FAILURE);
    }
}

static void open_job(job *j, const char *description)
{
    kbp_package *package = NULL;
    j->workspace = NULL;
    require(j, kbp_package_create(description, &package, NULL, 0));
    require(j, kbp_workspace_create(package, &j->workspace));
    kbp_package_destroy(package);
    kbp_compound_count(j->workspace, &j->count);
}

static void open_gas(job *j, int index, const char *members)
{
    char description[WORKLOAD_TEXT];
    workload_description(&workload_mixtures[index], members, description);
    open_job(j, description);
    memcpy(j->z, workload_mixtures[index].z, sizeof workload_mixtures[index].z);
}

/* Methane, and cuts that span ethane to decane. */
static void open_cuts(job *j, int count, const char *members)
{
    static char text[TEXT_SIZE];
    int used = snprintf(text, sizeof text, "{%s\"compounds\": [\"methane\"",
                        members != NULL ? members : "\"reference\": \"peng-robinson\", ");
    j->z[0] = 0.6;
    for (int i = 1; i < count; i++) {
        double along = (i - 1.0) / (count - 2);
        j->z[i] = 0.8 * (1.05 - along) / count;
        used +=
            snprintf(text + used, sizeof text - (size_t)used,
                     ", {\"name\": \"cut %d\", \"Tc_K\": %.1f, \"pc_Pa\": %.0f, \"omega\": %.3f}",
                     i, 305 + 313 * pow(along, 0.75), 4.9e6 * pow(0.43, along), 0.1 + 0.39 * along);
    }
    (void)snprintf(text + used, sizeof text - (size_t)used, "]}");
    open_job(j, text);
}

static double now(void)
{
    struct timespec t;
    clock_gettime(CLOCK_MONOTONIC, &t);
    return (double)t.tv_sec + 1e-9 * (double)t.tv_nsec;
}

static void run_states(job *j, const task *t)
{
    for (int k = 0; k < t->state_count; k++) {
        require(j, t->call(j, t, k));
    }
}

static bool counting;
static const char *only = "";

/* The fastest of many short runs, which is the one that other programs disturbed least. */
static void measure(job *j, const char *model, const task *t)
{
    enum { RUNS = 15 };
    char label[LABEL_SIZE];
    (void)snprintf(label, sizeof label, "%s,%d,%s,%d", model, (int)j->count, t->name,
                   t->state_count);
    if (strstr(label, only) == NULL) {
        return;
    }
    for (int k = 0; t->call == call_ph && k < t->state_count; k++) {
        static const int32_t wanted = KBP_Q_H;
        require(j, call_tp(j, t, k));
        require(j, kbp_flash_properties(j->workspace, j->results, ROOM(j), &wanted, 1,
                                        &j->enthalpies[k], 1));
    }
    run_states(j, t);
    if (counting) {
        CALLGRIND_ZERO_STATS;
        run_states(j, t);
        CALLGRIND_DUMP_STATS_AT(label);
        return;
    }
    double best = INFINITY;
    for (int run = 0; run < RUNS; run++) {
        double start = now();
        int repeats = 0;
        do {
            run_states(j, t);
            repeats++;
        } while (now() - start < 2e-3);
        best = fmin(best, (now() - start) / (repeats * t->state_count));
    }
    printf("%s,%.4g\n", label, 1e6 * best);
}

enum { BATCH = 20000 };

static void *flash_batch(void *data)
{
    job *j = data;
    double *numbers = malloc((size_t)BATCH * (2 + KBP_RESULT_LENGTH(j->count)) * sizeof *numbers);
    int32_t *statuses = malloc(BATCH * sizeof *statuses);
    require(j, numbers != NULL && statuses != NULL ? KBP_OK : KBP_ERROR_MEMORY);
    for (int k = 0; k < BATCH; k++) {
        numbers[k] = two_phases[k % STATES].temperature;
        numbers[BATCH + k] = two_phases[k % STATES].pressure;
    }
    require(j, kbp_flash_batch(j->workspace, KBP_FLASH_TP, numbers, numbers + BATCH, BATCH,
                               KBP_BRANCH_ANY, j->z, j->count, numbers + 2 * BATCH,
                               BATCH * KBP_RESULT_LENGTH(j->count), statuses));
    free(numbers);
    free(statuses);
    return NULL;
}

static void measure_threads(void)
{
    static job jobs[2];
    double best[2] = {INFINITY, INFINITY};
    open_gas(&jobs[0], 1, "");
    open_gas(&jobs[1], 1, "");
    for (int run = 0; run < 10; run++) {
        int helpers = run % 2;
        pthread_t helper;
        double start = now();
        require(&jobs[0], helpers == 0 || pthread_create(&helper, NULL, flash_batch, &jobs[1]) == 0
                              ? KBP_OK
                              : KBP_ERROR_MEMORY);
        flash_batch(&jobs[0]);
        if (helpers > 0) {
            pthread_join(helper, NULL);
        }
        best[helpers] = fmin(best[helpers], now() - start);
    }
    printf("other,two threads over one,%.3g\n", 2 * best[0] / best[1]);
}

static size_t heap_in_use(void)
{
    struct mallinfo2 heap = mallinfo2();
    return heap.uordblks + heap.hblkhd;
}

static void measure_set_up(void)
{
    char description[WORKLOAD_TEXT];
    workload_description(&workload_mixtures[WORKLOAD_MIXTURES - 1], "", description);
    job j = {0};
    kbp_package *package = NULL;
    double best = INFINITY;
    for (int run = 0; run < 50; run++) {
        kbp_package_destroy(package);
        double start = now();
        require(&j, kbp_package_create(description, &package, NULL, 0));
        best = fmin(best, now() - start);
    }
    printf("other,milliseconds to make a package of 10 compounds,%.3g\n", 1e3 * best);
    size_t before = heap_in_use();
    require(&j, kbp_workspace_create(package, &j.workspace));
    printf("other,KiB in a workspace for 10 compounds,%.0f\n",
           (double)(heap_in_use() - before) / 1024);
    kbp_workspace_destroy(j.workspace);
    kbp_package_destroy(package);
}

int main(int argc, char **argv)
{
    static const char *const references[] = {"thol", "kolafa-nezbeda", "johnson"};
    static const int sizes[] = {10, 30, 100};
    static job j;
    counting = argc > 1 && strcmp(argv[1], "--count") == 0;
    only = argc > 1 + counting ? argv[1 + counting] : "";
    for (size_t m = 0; m < sizeof models / sizeof *models; m++) {
        for (int index = 0; index < WORKLOAD_MIXTURES; index++) {
            open_gas(&j, index, models[m].members);
            for (size_t t = 0; t < sizeof tasks / sizeof *tasks; t++) {
                measure(&j, models[m].name, &tasks[t]);
            }
            kbp_workspace_destroy(j.workspace);
        }
        char name[LABEL_SIZE / 2];
        (void)snprintf(name, sizeof name, "cuts %s", models[m].name);
        for (size_t k = 0; k < sizeof sizes / sizeof *sizes; k++) {
            open_cuts(&j, sizes[k], models[m].members);
            measure(&j, name, &tasks[0]);
            measure(&j, name, &tasks[1]);
            kbp_workspace_destroy(j.workspace);
        }
    }
    for (size_t k = 0; k < sizeof references / sizeof *references; k++) {
        char description[2 * LABEL_SIZE];
        (void)snprintf(description, sizeof description,
                       "{\"units\": \"reduced\", \"reference\": \"%s\", \"compounds\": "
                       "[{\"name\": \"a\", \"sigma\": 1, \"epsilon\": 1}]}",
                       references[k]);
        open_job(&j, description);
        j.z[0] = 1;
        measure(&j, references[k], &pure_task);
        kbp_workspace_destroy(j.workspace);
    }
    if (!counting && only[0] == '\0') {
        measure_set_up();
        measure_threads();
    }
    return EXIT_SUCCESS;
}
