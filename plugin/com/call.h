/* What every method does on the way in and out: the lock, scratch memory and the error record. */
#ifndef KBP_COM_CALL_H
#define KBP_COM_CALL_H

#include "component.h"

typedef struct call {
    component *self;
    const kbp_cape_api *api;
    kbp_cape_object *object;
    face *through;
    const char *scope;
    struct call *outer;
    struct scratch *memory;
    char reason[KBP_MESSAGE_SIZE]; /* of a failure that is ours, not the cape object's */
    char detail[KBP_MESSAGE_SIZE]; /* what the host's material said of its own failure */
} call;

void begin_call(call *c, void *interface_pointer, const char *scope);
HRESULT end_call(call *c, HRESULT code);

/* The body of a method whose interface pointer is `self`. `work` may use the call `c`. */
#define RETURN_CALL(scope, work)                                                                   \
    call frame, *c = &frame;                                                                       \
    begin_call(c, self, scope);                                                                    \
    return end_call(c, (work))

__attribute__((format(printf, 2, 3))) void note_reason(call *c, const char *format, ...);
#define refuse(c, code, ...) (note_reason(c, __VA_ARGS__), (HRESULT)(code))
#define no_memory(c) refuse(c, KBP_CAPE_NO_MEMORY, "out of memory")
#define need_result(c, pointer)                                                                    \
    ((pointer) != NULL ? S_OK : refuse(c, KBP_CAPE_INVALID_ARGUMENT, "the result is null"))

/* A material's callback may ask questions, but not change what the calculation is using. */
HRESULT need_idle(call *c);

/* Loads saved bytes, and forgets the material and the warnings of the package that was. */
HRESULT replace_package(call *c, const void *bytes, int32_t length);

/* Zeroed memory until the end of the call, or null. */
void *scratch(call *c, size_t count, size_t size);

#endif
