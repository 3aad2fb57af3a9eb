/* Calls every exported function with good arguments, and then with each argument spoilt in turn.
 * A call takes its arguments from the macros below, which spoil the one whose turn it is. */
#ifndef KBP_TEST_TRIAL_H
#define KBP_TEST_TRIAL_H

#include "support/support.h"

#include <kbprop/cape.h>

typedef struct {
    const char *name;
    int32_t (*make)(void);
    bool allocates;
} listed_call;

/* Both end with a null name. */
extern const listed_call library_calls[], cape_calls[];
/* The handles that they use. */
void open_library_calls(void);
void close_library_calls(void);
void open_cape_calls(void);
void close_cape_calls(void);

enum { OUTPUT_SLOTS = 5, OUTPUT_BYTES = 80000 };

/* All that a call gave. */
typedef struct {
    uint64_t digest; /* of the outputs */
    int32_t status;
    bool untouched, finite, inside; /* inside: nothing was written past an output's length */
    bool has_message;
    char message[KBP_MESSAGE_SIZE];
} outcome;

/* What a spoilt argument must lead to. */
typedef enum { MUST_FAIL, MUST_NAME_IT, MUST_SUCCEED, MAY_FAIL } expectation;

typedef struct {
    const char *argument; /* null for the good call */
    int variant;
    expectation expected;
} fault;

outcome make_call(const listed_call *call, const fault *spoilt);

/* Opens the handles, and visits each call with each of its faults, the good call first. */
void for_every_fault(void (*visit)(const listed_call *call, const fault *spoilt));

/* Prints the call and the fault if `holds` is false. */
#define ASSERT_OF(call, spoilt, result, holds) check_call(call, spoilt, result, holds, #holds)
void check_call(const listed_call *call, const fault *spoilt, const outcome *result, bool holds,
                const char *what);

/* For the calls. */
void *handle_argument(const char *name, void *good);
const void *pointer_argument(const char *name, const void *good);
int32_t code_argument(const char *name, int32_t good);
double signed_argument(const char *name, double good);
double positive_argument(const char *name, double good);
const char *text_argument(const char *name, const char *good, expectation if_strange);
typedef enum { AMOUNT_ARRAY, POSITIVE_ARRAY, CODE_ARRAY, NAME_ARRAY } array_kind;
/* It is element `spoilt` that goes bad, counted from 1. */
const void *array_argument(const char *name, array_kind kind, const void *good, int32_t spoilt,
                           int32_t count);
int32_t array_length(const char *name, array_kind kind, int32_t good);
/* Doubles are checked for NaN. */
void *output_argument(const char *name, int32_t count, size_t size, bool doubles);
int32_t output_length(const char *name, int32_t good);
char *message_argument(void);
/* Where the call's message is to be found afterwards. */
kbp_workspace *workspace_argument(kbp_workspace *good);
kbp_cape_object *object_argument(const kbp_cape_api *api, kbp_cape_object *good);

#define DEFINE_CALL(name, expression)                                                              \
    static int32_t call_##name(void)                                                               \
    {                                                                                              \
        return (expression);                                                                       \
    }
#define LIST_CALL(name, expression) {#name, call_##name, false},
#define LIST_ALLOCATING_CALL(name, expression) {#name, call_##name, true},

#define CODE(name, good) code_argument(#name, good)
#define POSITIVE(name, good) positive_argument(#name, good)
#define TEXT(name, good) text_argument(#name, good, MUST_FAIL)
#define ARRAY(name, kind, good) array_argument(#name, kind, good, COUNT(good), COUNT(good))
#define COUNTED(name, kind, good) ARRAY(name, kind, good), array_length(#name, kind, COUNT(good))
#define AMOUNTS(name, good) COUNTED(name, AMOUNT_ARRAY, good)
#define REAL_OUT(name) output_argument(#name, 1, sizeof(double), true)
#define OUT(name, type) output_argument(#name, 1, sizeof(type), false)
#define REALS_OUT(name, count)                                                                     \
    output_argument(#name, count, sizeof(double), true), output_length(#name, count)
#define TEXT_OUT(name) output_argument(#name, 40000, 1, false), output_length(#name, 40000)
#define MESSAGE message_argument(), KBP_MESSAGE_SIZE

#endif
