#ifndef KBP_CAPE_METHOD_H
#define KBP_CAPE_METHOD_H

#include "object.h"

/* Defines the function `name` that a host calls, around `call`. */
#define METHOD(name, parameters, object, kind, interface_name, scope, call)                        \
    static int32_t KBP_CAPE_CALL name parameters                                                   \
    {                                                                                              \
        kbp_float_guard host;                                                                      \
        int32_t code = cape_enter(object, kind, scope, &host);                                     \
        return cape_leave(object, code < 0 ? code : (call), interface_name, scope, &host);         \
    }

#endif
