#include "call.h"

#include "errors.h"
#include "variants.h"

#include <stdarg.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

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

/* CAPE-OPEN has no status for a warning. Each kind is kept once, for the dialog and the log. */
static void keep_warning(component *self, const kbp_cape_error *outcome)
{
    size_t used = strlen(self->warnings);
    if ((outcome->warnings & ~self->warning_kinds) != 0 &&
        used + strlen(outcome->description) + 1 < sizeof self->warnings) {
        self->warning_kinds |= outcome->warnings;
        (void)snprintf(self->warnings + used, sizeof self->warnings - used, "%s\n",
                       outcome->description);
    }
}

static void log_warnings(component *self)
{
    while (self->log != NULL && self->warnings[self->warnings_logged] != '\0' &&
           (self->log_thread == 0 || self->log_thread == GetCurrentThreadId())) {
        const char *line = self->warnings + self->warnings_logged;
        int length = (int)strcspn(line, "\n");
        char text[KBP_MESSAGE_SIZE + 32];
        (void)snprintf(text, sizeof text, "kbprop warning: %.*s", length, line);
        self->warnings_logged += (size_t)length + 1;
        BSTR message = to_bstr(text);
        (void)ICapeDiagnostic_LogMessage(self->log, message);
        SysFreeString(message);
    }
}

HRESULT replace_package(call *c, const void *bytes, int32_t length)
{
    component *self = c->self;
    REQUIRE(need_idle(c));
    REQUIRE(c->api->load(c->object, bytes, length));
    release_material(self);
    self->empty_because[0] = self->warnings[0] = '\0';
    self->warning_kinds = 0;
    self->warnings_logged = 0;
    return S_OK;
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
        keep_warning(self, outcome);
        log_warnings(self);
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
