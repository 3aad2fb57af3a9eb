/* Every exported function with bad arguments. */
#include "robustness/trial.h"

#include <string.h>

static void check_fault(const listed_call *call, const fault *spoilt)
{
    static outcome good;
    outcome o = make_call(call, spoilt);
    ASSERT_OF(call, spoilt, &o, o.inside && o.finite);
    ASSERT_OF(call, spoilt, &o, o.status >= 0 || o.untouched);
    ASSERT_OF(call, spoilt, &o, o.status >= 0 || !o.has_message || o.message[0] != '\0');
    if (spoilt->expected != MAY_FAIL) {
        ASSERT_OF(call, spoilt, &o, (o.status >= 0) == (spoilt->expected == MUST_SUCCEED));
    }
    if (spoilt->expected == MUST_NAME_IT && o.has_message) {
        ASSERT_OF(call, spoilt, &o, strstr(o.message, spoilt->argument) != NULL);
    }
    good = spoilt->argument == NULL ? o : good;
    outcome again = make_call(call, NULL);
    ASSERT_OF(call, spoilt, &again, again.status == good.status && again.digest == good.digest);
}

static void a_bad_argument_is_named_and_harms_nothing(void)
{
    for_every_fault(check_fault);
}

const test_case test_cases[] = {TEST(a_bad_argument_is_named_and_harms_nothing), {NULL, NULL}};
