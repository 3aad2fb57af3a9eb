/* The benchmark's workload, through the public API. tests/bench/run drives it.
 *
 * Prints one CSV line for each model, size and task, with the time per call. Under callgrind
 * (--count) each is run once instead, after a warm-up, and dumped under its own name. */
#include "bench/tasks.h"
#include "equilibrium/workload.h"

#include <malloc.h>
#include <math.h>
#include <pthread.h>
#include <stdbool.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#if __has_include(<valgrind/callgrind.h>)
#include <valgrind/callgrind.h>
#else
#define CALLGRIND_ZERO_STATS
#define CALLGRIND_DUMP_STATS_AT(name)
#endif

enum { TEXT_SIZE = 32768, LABEL_SIZE = 100 };

static const struct {
    const char *name, *members;
} models[] = {{"peng-robinson", NULL}, {"default", ""}};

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
    open_job(j, &this_library, text);
}

static bool counting;
static const char *only = "";

/* The fastest of many short runs, which is the one that other programs disturbed least. */
static void measure(job *j, const char *model, const task *t)
{
    enum { RUNS = 60 };
    char label[LABEL_SIZE];
    (void)snprintf(label, sizeof label, "%s,%d,%s,%d", model, (int)j->count, t->name,
                   t->state_count);
    if (strstr(label, only) == NULL) {
        return;
    }
    warm_up(j, t);
    if (counting) {
        CALLGRIND_ZERO_STATS;
        run_states(j, t);
        CALLGRIND_DUMP_STATS_AT(label);
        return;
    }
    double best = INFINITY;
    for (int run = 0; run < RUNS; run++) {
        best = fmin(best, time_per_call(j, t));
    }
    printf("%s,%.4g\n", label, 1e6 * best);
}

enum { BATCH = 20000 };

static void *flash_batch(void *data)
{
    job *j = data;
    double *numbers = malloc((size_t)BATCH * (2 + KBP_RESULT_LENGTH(j->count)) * sizeof *numbers);
    int32_t *statuses = malloc(BATCH * sizeof *statuses);
    if (numbers == NULL || statuses == NULL) {
        abort();
    }
    for (int k = 0; k < BATCH; k++) {
        numbers[k] = tasks[TP2].states[k % STATES].temperature;
        numbers[BATCH + k] = tasks[TP2].states[k % STATES].pressure;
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
    open_gas(&jobs[0], &this_library, 1, "");
    open_gas(&jobs[1], &this_library, 1, "");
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
    job j = {.api = &this_library};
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
            open_gas(&j, &this_library, index, models[m].members);
            for (int t = 0; t < GAS_TASKS; t++) {
                measure(&j, models[m].name, &tasks[t]);
            }
            kbp_workspace_destroy(j.workspace);
        }
        for (int t = WET_LNPHI; t <= TP3; t++) {
            open_wet_gas(&j, models[m].members, t == TP3);
            measure(&j, models[m].name, &tasks[t]);
            kbp_workspace_destroy(j.workspace);
        }
        char name[LABEL_SIZE / 2];
        (void)snprintf(name, sizeof name, "cuts %s", models[m].name);
        for (size_t k = 0; k < sizeof sizes / sizeof *sizes && strstr(name, only) != NULL; k++) {
            open_cuts(&j, sizes[k], models[m].members);
            measure(&j, name, &tasks[LNPHI]);
            measure(&j, name, &tasks[TP2]);
            kbp_workspace_destroy(j.workspace);
        }
    }
    for (size_t k = 0; k < sizeof references / sizeof *references; k++) {
        open_pure_fluid(&j, &this_library, references[k]);
        measure(&j, references[k], &tasks[PURE_PHI]);
        kbp_workspace_destroy(j.workspace);
    }
    if (!counting && strstr("set-up", only) != NULL) {
        measure_set_up();
    }
    if (!counting && only[0] == '\0') {
        measure_threads();
    }
    return EXIT_SUCCESS;
}
