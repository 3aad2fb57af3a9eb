#include "call.h"

#include "errors.h"
#include "variants.h"

#include <stdarg.h>
#include <stdio.h>
#include <stdlib.h>

struct scratch {
    struct scratch *next;
    double data[];
};

void *scratch(call *c, size_t count, size_t size)
{
    const size_t most = (size_t)1 << 30;
    struct scratch *block = count > most / size ? NULL : calloc(1, sizeof *block + count * size);
    if (block == NULL) {
        return NULL;
    }
    block->next = c->memory;
    c->memory = block;
    return block->data;
}

void note_reason(call *c, const char *format, ...)
{
    va_list arguments;
    va_start(arguments, format);
    (void)vsnprintf(c->reason, sizeof c->reason, format, arguments);
    va_end(arguments);
}

HRESULT need_idle(call *c)
{
    return c->outer == NULL ? S_OK
                            : refuse(c, KBP_CAPE_BAD_INV_ORDER, "%s was called from within %s",
                                     c->scope, c->outer->scope);
}

void begin_call(call *c, void *interface_pointer, const char *scope)
{
    c->through = interface_pointer;
    component *self = c->self = c->through->owner;
    hold_component(c->through); /* a host's object that we release may hold our last reference */
    EnterCriticalSection(&self->lock);
    c->api = self->api;
    c->object = self->object;
    c->scope = scope;
    c->outer = self->active;
    c->memory = NULL;
    c->reason[0] = c->detail[0] = '\0';
    self->active = c;
}

/* CAPE-OPEN has no status for a warning. Each kind goes to the simulator's log once. */
static void log_warning(component *self, const kbp_cape_error *outcome)
{
    if (self->log == NULL || (outcome->warnings & ~self->logged_warnings) == 0) {
        return;
    }
    self->logged_warnings |= outcome->warnings;
    char text[KBP_MESSAGE_SIZE + 32];
    (void)snprintf(text, sizeof text, "kbprop warning: %s", outcome->description);
    BSTR message = to_bstr(text);
    (void)ICapeDiagnostic_LogMessage(self->log, message);
    SysFreeString(message);
}

HRESULT end_call(call *c, HRESULT code)
{
    component *self = c->self;
    const kbp_cape_error *outcome = NULL;
    (void)c->api->last_error(c->object, &outcome);
    if (FAILED(code)) {
        bool waits_for_load = code == KBP_CAPE_BAD_INV_ORDER && self->empty_because[0] != '\0';
        const char *reason = c->reason[0] != '\0' ? c->reason
                             : waits_for_load     ? self->empty_because
                                                  : outcome->description;
        code = record_error(c->through, code, c->scope, reason, c->detail);
    } else {
        log_warning(self, outcome);
    }
    while (c->memory != NULL) {
        struct scratch *next = c->memory->next;
        free(c->memory);
        c->memory = next;
    }
    self->active = c->outer;
    LeaveCriticalSection(&self->lock);
    release_component(c->through);
    return code;
}
