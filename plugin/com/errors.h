/* A component's last failure, as CAPE-OPEN's error interfaces and COM's IErrorInfo give it. */
#ifndef KBP_COM_ERRORS_H
#define KBP_COM_ERRORS_H

#include "component.h"

enum { CAPE_FAILED_INITIALISATION = KBP_CAPE_ERROR_BASE + 0x0F };

/* Whether it is the interface of an error that we may return. */
bool is_error_interface(REFIID iid);

/* Gives the code to return: ECapeUnknown for one whose interface we do not have. */
HRESULT record_error(face *through, HRESULT code, const char *scope, const char *reason,
                     const char *detail);

#endif
