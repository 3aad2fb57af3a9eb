/* Many threads at once, from the process's very first call. */
#include "support/support.h"

#include <kbprop/cape.h>

#include <pthread.h>

enum { THREADS = 16, STATES = 40, N = 3, FLASH = KBP_RESULT_LENGTH(N) };
static const char description[] = "{\"compounds\": [\"methane\", \"CO2\", \"n-butane\"]}";
static const double feed[N] = {0.5, 0.1, 0.4};

static pthread_barrier_t start;
static kbp_package *shared;

typedef struct {
    int32_t worst; /* status */
    double values[STATES + 2];
} work;

static void note(work *w, int32_t status)
{
    w->worst = status < w->worst ? status : w->worst;
}

static void sweep(work *w, kbp_workspace *workspace)
{
    for (int k = 0; k < STATES; k++) {
        double result[FLASH] = {0};
        note(w, kbp_flash(workspace, KBP_FLASH_PH, 2e6, -300.0 * k, 0, feed, N, NULL, 0, result,
                          FLASH));
        w->values[k] = result[KBP_RESULT_T];
    }
    kbp_workspace_destroy(workspace);
}

static void simulate(work *w)
{
    const kbp_cape_api *cape = NULL;
    kbp_cape_object *manager = NULL;
    kbp_cape_object *package = NULL;
    const char *const name = "vaporPressure";
    kbp_cape_entry(KBP_CAPE_VERSION, &cape);
    note(w, cape->create_manager(&manager));
    note(w, cape->get_property_package(manager, "Air", &package));
    note(w, cape->get_t_dependent_property(package, &name, 1, 90, (const char *[]){"O2"}, 1,
                                           &w->values[STATES], 1));
    cape->release(package);
    cape->release(manager);
}

static void *with_own_package(void *data)
{
    work *w = data;
    kbp_package *package = NULL;
    kbp_workspace *workspace = NULL;
    pthread_barrier_wait(&start);
    note(w, kbp_package_create(description, &package, NULL, 0));
    note(w, kbp_workspace_create(package, &workspace));
    kbp_package_destroy(package);
    sweep(w, workspace);
    simulate(w);
    note(w, kbp_henry_constant("N2", "hexane", 300, &w->values[STATES + 1], NULL, 0));
    return NULL;
}

/* One thread drops the package while the others use it, so any of them may be the one to free it.
 */
static void *with_shared_package(void *data)
{
    kbp_workspace *workspace = NULL;
    note(data, kbp_workspace_create(shared, &workspace));
    if (pthread_barrier_wait(&start) != 0) {
        kbp_package_destroy(shared);
    }
    sweep(data, workspace);
    return NULL;
}

static void assert_threads_agree(void *(*run)(void *))
{
    pthread_t threads[THREADS];
    work works[THREADS] = {{0}};
    pthread_barrier_init(&start, NULL, THREADS);
    for (int k = 0; k < THREADS; k++) {
        CU_ASSERT_EQUAL_FATAL(pthread_create(&threads[k], NULL, run, &works[k]), 0);
    }
    for (int k = 0; k < THREADS; k++) {
        pthread_join(threads[k], NULL);
    }
    pthread_barrier_destroy(&start);
    work alone = works[0];
    sweep(&alone, open_workspace("%s", description));
    for (int k = 0; k < THREADS; k++) {
        CU_ASSERT(works[k].worst >= 0);
        for (int i = 0; i < COUNT(alone.values); i++) {
            CU_ASSERT_EQUAL(works[k].values[i], alone.values[i]);
        }
    }
}

static void threads_make_packages_at_once(void)
{
    assert_threads_agree(with_own_package);
}

static void threads_share_a_package(void)
{
    CU_ASSERT_FATAL(kbp_package_create(description, &shared, NULL, 0) >= 0);
    assert_threads_agree(with_shared_package);
}

const test_case test_cases[] = {
    TEST(threads_make_packages_at_once), TEST(threads_share_a_package), {NULL, NULL}};
