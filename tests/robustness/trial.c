#include "robustness/trial.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>

enum { MOST_FAULTS = 200, FILL = 0x5A, MOST_ELEMENTS = 32, LONG_TEXT = 5000 };

typedef struct {
    const char *name;
    size_t length; /* in bytes */
    bool doubles;
    double memory[OUTPUT_BYTES / sizeof(double)];
} output;

/* One call at a time. */
static struct {
    fault spoilt;
    fault *found; /* while the faults of a call are being listed */
    int found_count;
    output outputs[OUTPUT_SLOTS];
    int output_count;
    double arrays[4][MOST_ELEMENTS];
    int array_count;
    char message[KBP_MESSAGE_SIZE];
    bool has_message;
    kbp_workspace *workspace;
    kbp_cape_object *object;
    const kbp_cape_api *api;
} now;

/* Lists a fault, and says whether it is this call's. No arithmetic here may raise a flag. */
static bool is_turn(const char *name, int variant, expectation expected)
{
    if (now.found != NULL && now.found_count < MOST_FAULTS) {
        now.found[now.found_count++] = (fault){name, variant, expected};
    }
    return now.spoilt.argument != NULL && strcmp(now.spoilt.argument, name) == 0 &&
           now.spoilt.variant == variant;
}

void *handle_argument(const char *name, void *good)
{
    return is_turn(name, 0, MUST_FAIL) ? NULL : good;
}

const void *pointer_argument(const char *name, const void *good)
{
    return is_turn(name, 0, MUST_NAME_IT) ? NULL : good;
}

kbp_workspace *workspace_argument(kbp_workspace *good)
{
    return now.workspace = handle_argument("workspace", good);
}

kbp_cape_object *object_argument(const kbp_cape_api *api, kbp_cape_object *good)
{
    now.api = api;
    return now.object = handle_argument("object", good);
}

char *message_argument(void)
{
    now.has_message = true;
    return now.message;
}

int32_t code_argument(const char *name, int32_t good)
{
    static const int32_t bad[] = {-77, INT32_MIN, INT32_MAX};
    for (int k = 0; k < COUNT(bad); k++) {
        good = is_turn(name, 10 + k, MUST_NAME_IT) ? bad[k] : good;
    }
    return good;
}

double signed_argument(const char *name, double good)
{
    static const double impossible[] = {NAN, INFINITY, -INFINITY};
    static const double absurd[] = {0, 4e-324, 1e-90, 1e-3, 1e7, 1e29, 1e308, -1e29};
    for (int k = 0; k < COUNT(impossible); k++) {
        good = is_turn(name, 20 + k, MUST_NAME_IT) ? impossible[k] : good;
    }
    for (int k = 0; k < COUNT(absurd); k++) {
        good = is_turn(name, 30 + k, MAY_FAIL) ? absurd[k] : good;
    }
    return good;
}

double positive_argument(const char *name, double good)
{
    good = signed_argument(name, good);
    return is_turn(name, 29, MUST_NAME_IT) ? -1 : good;
}

const char *text_argument(const char *name, const char *good, expectation if_strange)
{
    static char long_text[LONG_TEXT + 1];
    memset(long_text, 'x', LONG_TEXT);
    const char *const strange[] = {"", "\xFF\xC3(", "%s%n", long_text};
    good = is_turn(name, 39, if_strange == MUST_FAIL ? MUST_NAME_IT : if_strange) ? NULL : good;
    for (int k = 0; k < COUNT(strange); k++) {
        good = is_turn(name, 40 + k, if_strange) ? strange[k] : good;
    }
    return good;
}

const void *array_argument(const char *name, array_kind kind, const void *good, int32_t spoilt,
                           int32_t count)
{
    static const size_t sizes[] = {sizeof(double), sizeof(double), sizeof(int32_t), sizeof(char *)};
    static const double bad_amounts[] = {NAN, INFINITY, -0.1};
    void *copy = memcpy(now.arrays[now.array_count++], good, (size_t)count * sizes[kind]);
    double *last = (double *)copy + spoilt - 1;
    if (kind == POSITIVE_ARRAY) {
        *last = positive_argument(name, *last);
    } else if (kind == CODE_ARRAY) {
        ((int32_t *)copy)[spoilt - 1] = code_argument(name, ((int32_t *)copy)[spoilt - 1]);
    } else if (kind == NAME_ARRAY) {
        const char **names = copy;
        names[spoilt - 1] = text_argument(name, names[spoilt - 1], MUST_FAIL);
    } else {
        for (int k = 0; k < COUNT(bad_amounts); k++) {
            *last = is_turn(name, 50 + k, MUST_NAME_IT) ? bad_amounts[k] : *last;
        }
        *last = is_turn(name, 55, MAY_FAIL) ? 1e300 : is_turn(name, 56, MAY_FAIL) ? 1e-300 : *last;
        if (is_turn(name, 57, MUST_NAME_IT)) {
            memset(copy, 0, (size_t)count * sizeof(double));
        }
    }
    return pointer_argument(name, copy);
}

int32_t array_length(const char *name, array_kind kind, int32_t good)
{
    const int32_t bad[] = {-1, INT32_MIN, 0, good - 1, good + 1, INT32_MAX};
    for (int k = 0; k < (kind == AMOUNT_ARRAY ? COUNT(bad) : 2); k++) {
        good = is_turn(name, 60 + k, MUST_NAME_IT) ? bad[k] : good;
    }
    return good;
}

void *output_argument(const char *name, int32_t count, size_t size, bool doubles)
{
    output *o = &now.outputs[now.output_count++];
    o->name = name;
    o->length = (size_t)count * size;
    o->doubles = doubles;
    memset(o->memory, FILL, o->length + 64);
    return is_turn(name, 70, MUST_SUCCEED) ? NULL : o->memory;
}

int32_t output_length(const char *name, int32_t good)
{
    const int32_t bad[] = {-1, INT32_MIN, 0, good > 1 ? 1 : 0};
    for (int k = 0; k < COUNT(bad); k++) {
        good = is_turn(name, 80 + k, MUST_FAIL) ? bad[k] : good;
    }
    return good;
}

static void inspect(const output *o, outcome *result)
{
    /* By the headers, these are set even if a buffer is short. */
    bool is_size = strcmp(o->name, "length") == 0 || strstr(o->name, "_count") != NULL;
    const unsigned char *bytes = (const unsigned char *)o->memory;
    for (size_t k = 0; k < o->length + 64; k++) {
        result->inside &= k < o->length || bytes[k] == FILL;
        result->untouched &= is_size || bytes[k] == FILL;
        result->digest = result->digest * 1099511628211U + bytes[k];
    }
    for (size_t k = 0; o->doubles && k < o->length; k += sizeof(double)) {
        uint64_t bits = 0;
        memcpy(&bits, bytes + k, sizeof bits);
        result->finite &= (bits >> 52 & 0x7FF) != 0x7FF;
    }
}

outcome make_call(const listed_call *call, const fault *spoilt)
{
    now.spoilt = spoilt != NULL ? *spoilt : (fault){NULL, 0, MUST_SUCCEED};
    now.output_count = now.array_count = 0;
    now.has_message = false;
    now.message[0] = '\0';
    now.workspace = NULL;
    now.object = NULL;
    outcome result = {.status = call->make(), .untouched = true, .finite = true, .inside = true};
    for (int k = 0; k < now.output_count; k++) {
        inspect(&now.outputs[k], &result);
    }
    const kbp_cape_error *error = NULL;
    if (now.object != NULL && now.api->last_error(now.object, &error) == KBP_CAPE_OK) {
        (void)snprintf(now.message, sizeof now.message, "%s", error->description);
    }
    kbp_message(now.workspace, now.message, sizeof now.message, NULL);
    memcpy(result.message, now.message, sizeof result.message);
    result.has_message = now.has_message || now.workspace != NULL || now.object != NULL;
    return result;
}

static void visit_calls(const listed_call *calls,
                        void (*visit)(const listed_call *call, const fault *spoilt))
{
    for (const listed_call *call = calls; call->name != NULL; call++) {
        fault faults[MOST_FAULTS] = {{NULL, 0, MUST_SUCCEED}};
        now.found = faults;
        now.found_count = 1;
        make_call(call, NULL);
        now.found = NULL;
        CU_ASSERT(now.found_count < MOST_FAULTS);
        for (int k = 0; k < now.found_count; k++) {
            visit(call, &faults[k]);
        }
    }
}

void for_every_fault(void (*visit)(const listed_call *call, const fault *spoilt))
{
    open_library_calls();
    visit_calls(library_calls, visit);
    close_library_calls();
    open_cape_calls();
    visit_calls(cape_calls, visit);
    close_cape_calls();
}

void check_call(const listed_call *call, const fault *spoilt, const outcome *result, bool holds,
                const char *what)
{
    if (!holds) {
        printf("\n  %s, %s variant %d, gave %d \"%.150s\"; not true: %s", call->name,
               spoilt->argument != NULL ? spoilt->argument : "good", spoilt->variant,
               (int)result->status, result->message, what);
    }
    CU_ASSERT(holds);
}
