/* CAPE-OPEN by identifier and slot number, as the standard's type library has them. The test host
 * shares no declaration with the server, so a slip in either shows. */
#ifndef KBP_TEST_COM_H
#define KBP_TEST_COM_H

#include "check.h"

#include <ocidl.h>
#include <oleauto.h>

#define CAPE_IID(first, second)                                                                    \
    (&(const IID){first, second, 0x11D2, {0xA6, 0x7D, 0x00, 0x10, 0x5A, 0x42, 0x88, 0x7F}})
#define IDENTIFICATION CAPE_IID(0x678C0990, 0x7D66)
#define UTILITIES CAPE_IID(0x678C0A9B, 0x0100)
#define DIAGNOSTIC CAPE_IID(0x678C0A9D, 0x0100)
#define MATERIAL CAPE_IID(0x678C0A9B, 0x7D66)
#define CONTEXT_OF_MATERIAL CAPE_IID(0x678C0A9C, 0x7D66)
#define COMPOUNDS CAPE_IID(0x678C0A9D, 0x7D66)
#define PHASES CAPE_IID(0x678C0A9E, 0x7D66)
#define PROPERTIES CAPE_IID(0x678C0A9F, 0x7D66)
#define EQUILIBRIUM CAPE_IID(0x678C0AA0, 0x7D66)
#define CONSTANTS CAPE_IID(0x678C0AA1, 0x7D66)
#define MANAGER CAPE_IID(0x678C0AA2, 0x7D66)
#define ROOT_ERROR CAPE_IID(0x678C0B10, 0x7D66)
#define USER_ERROR CAPE_IID(0x678C0B11, 0x7D66)
#define CAPE_ERROR(number) ((HRESULT)(0x80040500 + (number)))

/* The object's interface. The pointer has no reference of its own. */
void *as(void *object, const IID *iid);
ULONG release(void *object);

/* CALL(object, interface, slot, (void *, other types), other arguments) */
#define SLOT(object, iid, slot) (*(any_function **)as(object, iid))[slot]
#define CALL(object, iid, slot, types, ...)                                                        \
    ((HRESULT(WINAPI *) types)SLOT(object, iid, slot))(as(object, iid), __VA_ARGS__)
#define CALL0(object, iid, slot)                                                                   \
    ((HRESULT(WINAPI *)(void *))SLOT(object, iid, slot))(as(object, iid))

/* These last until their thread calls free_temporaries. */
VARIANT *temporary(void);
BSTR text(const wchar_t *wide);
VARIANT texts(const wchar_t *list); /* separated by | */
VARIANT reals(const double *values, int count);
void free_temporaries(void);

/* These check the type and the lower bound. */
int length_of(const VARIANT *array, VARTYPE type);
double *reals_in(const VARIANT *array, int count);
bool has_text(const VARIANT *array, const wchar_t *wanted);

#endif
