/* A host's floating-point state, locale and streams, around every call, good or bad. */
#include "robustness/trial.h"

#include <fenv.h>
#include <locale.h>
#include <string.h>
#include <unistd.h>

static void assert_same(const listed_call *call, const fault *spoilt, const outcome *o,
                        const outcome *plain)
{
    ASSERT_OF(call, spoilt, o, o->status == plain->status && o->digest == plain->digest);
    ASSERT_OF(call, spoilt, o, strcmp(o->message, plain->message) == 0);
}

static void call_with_traps(const listed_call *call, const fault *spoilt)
{
    outcome plain = make_call(call, spoilt);
    feclearexcept(FE_ALL_EXCEPT);
    fesetround(FE_UPWARD);
    feenableexcept(FE_ALL_EXCEPT);
    int traps = fegetexcept();
    outcome o = make_call(call, spoilt);
    bool kept =
        fegetexcept() == traps && fegetround() == FE_UPWARD && fetestexcept(FE_ALL_EXCEPT) == 0;
    fesetenv(FE_DFL_ENV);
    ASSERT_OF(call, spoilt, &o, kept);
    assert_same(call, spoilt, &o, &plain);
}

static void traps_never_fire_and_rounding_does_not_matter(void)
{
    for_every_fault(call_with_traps);
}

static void call_with_flags(const listed_call *call, const fault *spoilt)
{
    if (spoilt->argument != NULL) {
        return; /* the test with traps shows that these raise none */
    }
    feclearexcept(FE_ALL_EXCEPT);
    feraiseexcept(FE_DIVBYZERO);
    outcome o = make_call(call, spoilt);
    ASSERT_OF(call, spoilt, &o, fetestexcept(FE_ALL_EXCEPT) == FE_DIVBYZERO);
}

static void flags_are_as_before(void)
{
    for_every_fault(call_with_flags);
}

/* Turkish has a decimal comma, and an i and an I that are different letters. */
static void call_in_turkish(const listed_call *call, const fault *spoilt)
{
    outcome plain = make_call(call, spoilt);
    CU_ASSERT_PTR_NOT_NULL_FATAL(setlocale(LC_NUMERIC, "tr_TR.ISO-8859-9"));
    CU_ASSERT_PTR_NOT_NULL(setlocale(LC_CTYPE, "tr_TR.ISO-8859-9"));
    outcome o = make_call(call, spoilt);
    CU_ASSERT_STRING_EQUAL(localeconv()->decimal_point, ",");
    (void)setlocale(LC_ALL, "C");
    assert_same(call, spoilt, &o, &plain);
}

static void the_locale_does_not_matter(void)
{
    for_every_fault(call_in_turkish);
    CU_ASSERT_PTR_NOT_NULL(setlocale(LC_ALL, "tr_TR.ISO-8859-9"));
    kbp_workspace *w = open_workspace("{'compounds': ['NITROGEN', 'HELIUM'], 'kij': [{'pair': "
                                      "['nitrogen', 'helium'], 'value': 0.036}]}");
    double kij = 0;
    kbp_interaction(w, 0, 1, 300, &kij, NULL);
    CU_ASSERT_EQUAL(kij, 0.036);
    kbp_workspace_destroy(w);
    (void)setlocale(LC_ALL, "C");
}

/* Its decimal point takes two bytes. */
static void call_in_pashto(const listed_call *call, const fault *spoilt)
{
    if (spoilt->argument != NULL) {
        return;
    }
    outcome plain = make_call(call, spoilt);
    CU_ASSERT_PTR_NOT_NULL_FATAL(setlocale(LC_NUMERIC, "ps_AF.UTF-8"));
    outcome o = make_call(call, spoilt);
    CU_ASSERT_EQUAL(strlen(localeconv()->decimal_point), 2);
    kbp_workspace *w = open_workspace("{'compounds': [{'name': 'argon', 'Tc_K': 150.5}]}");
    (void)setlocale(LC_ALL, "C");
    kbp_workspace_destroy(w);
    assert_same(call, spoilt, &o, &plain);
}

static void nor_does_a_long_decimal_point(void)
{
    for_every_fault(call_in_pashto);
}

static void call_only(const listed_call *call, const fault *spoilt)
{
    make_call(call, spoilt);
}

static void nothing_is_printed(void)
{
    FILE *capture = tmpfile();
    const int saved[] = {dup(STDOUT_FILENO), dup(STDERR_FILENO)};
    (void)fflush(NULL);
    CU_ASSERT(dup2(fileno(capture), STDOUT_FILENO) >= 0 &&
              dup2(fileno(capture), STDERR_FILENO) >= 0);
    for_every_fault(call_only);
    (void)fflush(NULL);
    for (int k = 0; k < 2; k++) {
        CU_ASSERT(dup2(saved[k], STDOUT_FILENO + k) >= 0 && close(saved[k]) == 0);
    }
    CU_ASSERT_EQUAL(lseek(fileno(capture), 0, SEEK_END), 0);
    (void)fclose(capture);
}

static void earlier_calls_leave_no_trace(void)
{
    enum { MOST_CALLS = 200, ROUNDS = 8 };
    static outcome first[MOST_CALLS];
    int count = 0;
    for (; library_calls[count].name != NULL; count++) {
        CU_ASSERT_FATAL(count < MOST_CALLS);
        open_library_calls();
        first[count] = make_call(&library_calls[count], NULL);
        close_library_calls();
    }
    uint64_t seed = 1;
    fault previous = {"nothing", 0, MUST_SUCCEED};
    open_library_calls();
    for (int turn = 0; turn < ROUNDS * count; turn++) {
        int k = (int)(random_unit(&seed) * count);
        outcome again = make_call(&library_calls[k], NULL);
        assert_same(&library_calls[k], &previous, &again, &first[k]);
        previous.argument = library_calls[k].name;
    }
    close_library_calls();
}

const test_case test_cases[] = {TEST(traps_never_fire_and_rounding_does_not_matter),
                                TEST(flags_are_as_before),
                                TEST(the_locale_does_not_matter),
                                TEST(nor_does_a_long_decimal_point),
                                TEST(nothing_is_printed),
                                TEST(earlier_calls_leave_no_trace),
                                {NULL, NULL}};
