/* Every allocation fails in turn, and calculations make none. This program's allocator stands in
 * front of glibc's for the library and for all that it uses. */
#include "robustness/trial.h"
#include "support/every_model.h"

#include <errno.h>
#include <stdlib.h>

/* NOLINTBEGIN(bugprone-reserved-identifier) */
void *__libc_memalign(size_t alignment, size_t size);
void *__libc_calloc(size_t count, size_t size);
void *__libc_realloc(void *block, size_t size);
void __libc_free(void *block);
/* NOLINTEND(bugprone-reserved-identifier) */

static volatile long requests, live, failing = -1;

static bool is_refused(void)
{
    bool refused = requests++ == failing;
    errno = refused ? ENOMEM : errno;
    return refused;
}

static void *counted(void *block)
{
    live += block != NULL;
    return block;
}

#pragma GCC visibility push(default)
void *aligned_alloc(size_t alignment, size_t size)
{
    return is_refused() ? NULL : counted(__libc_memalign(alignment, size));
}

void *malloc(size_t size)
{
    return aligned_alloc(16, size);
}

void *calloc(size_t count, size_t size)
{
    return is_refused() ? NULL : counted(__libc_calloc(count, size));
}

void *realloc(void *block, size_t size)
{
    return block == NULL ? malloc(size) : is_refused() ? NULL : __libc_realloc(block, size);
}

void free(void *block)
{
    live -= block != NULL;
    __libc_free(block);
}
#pragma GCC visibility pop

static void count_requests(const listed_call *call, const fault *spoilt)
{
    long before[] = {requests, live};
    outcome o = make_call(call, spoilt);
    long made = requests - before[0];
    long kept = live - before[1];
    ASSERT_OF(call, spoilt, &o, kept == 0 && (call->allocates || made == 0));
    ASSERT_OF(call, spoilt, &o, made > 0 || !call->allocates || spoilt->argument != NULL);
}

static void calculations_allocate_nothing_and_nothing_leaks(void)
{
    for_every_fault(count_requests);
}

static void calculate_with(const listed_model *m)
{
    test_state s = {m->workspace, KBP_GIVEN_DENSITY, 0, m->temperature, m->density, {1, 1, 1}};
    test_values values;
    long before = requests;
    int32_t count = 0;
    kbp_catalog_count(KBP_CATALOG_QUANTITIES, &count);
    for (int32_t quantity = 0; quantity < count; quantity++) {
        try_property(&s, quantity, &values);
    }
    kbp_flash(m->workspace, KBP_FLASH_TV, s.temperature, 1 / s.value, 0, s.amounts, m->count, NULL,
              0, values.at, MOST_TEST_VALUES);
    CU_ASSERT_EQUAL(requests, before);
}

static void no_model_allocates_in_its_first_calculation(void)
{
    for_every_model(calculate_with);
}

/* A description has an allocation for each of its thousands of numbers, so in the middle of a long
 * call only a sample fails, unless KBPROP_EVERY_ALLOCATION is set. */
static int next_turn(int turn, int count)
{
    enum { SAMPLE = 40 };
    bool sampled =
        turn >= SAMPLE && turn < count - SAMPLE && getenv("KBPROP_EVERY_ALLOCATION") == NULL;
    return turn + (sampled ? count / SAMPLE | 1 : 1);
}

static void fail_each_request(const listed_call *call, const fault *spoilt)
{
    if (!call->allocates || spoilt->argument != NULL) {
        return;
    }
    long first = requests;
    outcome good = make_call(call, NULL);
    int count = (int)(requests - first);
    for (fault turn = {"allocation", 0, MAY_FAIL};; turn.variant = next_turn(turn.variant, count)) {
        long before = live;
        failing = requests + turn.variant;
        outcome o = make_call(call, NULL);
        bool reached = requests > failing;
        long kept = live - before;
        failing = -1;
        if (!reached) {
            return;
        }
        bool out_of_memory = o.status == KBP_ERROR_MEMORY || o.status == KBP_CAPE_NO_MEMORY;
        ASSERT_OF(call, &turn, &o, kept == 0);
        ASSERT_OF(call, &turn, &o,
                  out_of_memory ? o.untouched : o.status == good.status && o.digest == good.digest);
    }
}

static void every_allocation_may_fail(void)
{
    for_every_fault(fail_each_request);
}

const test_case test_cases[] = {TEST(calculations_allocate_nothing_and_nothing_leaks),
                                TEST(no_model_allocates_in_its_first_calculation),
                                TEST(every_allocation_may_fail),
                                {NULL, NULL}};
