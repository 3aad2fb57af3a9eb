/* Between COM's strings and arrays and the plain C of kbprop/cape.h. */
#ifndef KBP_COM_VARIANTS_H
#define KBP_COM_VARIANTS_H

#include "call.h"

/* Null for null, or if memory ran out. */
BSTR to_bstr(const char *text);

/* What is read lasts until the end of the call. An array may be typed or hold variants, by value
 * or by reference, with any lower bound. One value counts as an array, and nothing as an empty
 * one. `what` names the value in an error. */
HRESULT take_text(call *c, const wchar_t *wide, const char **text);
HRESULT take_texts(call *c, const char *what, const VARIANT *given, kbp_cape_list *texts);
HRESULT take_reals(call *c, const char *what, const VARIANT *given, double **reals, int32_t *count);

/* These overwrite `made`, which is left empty by a failure. */
HRESULT make_text(call *c, const char *text, VARIANT *made);
HRESULT make_texts(call *c, kbp_cape_list texts, VARIANT *made);
HRESULT make_reals(call *c, const double *reals, int32_t count, VARIANT *made);
HRESULT make_integers(call *c, const int32_t *integers, int32_t count, VARIANT *made);
HRESULT make_values(call *c, const kbp_cape_value *values, int32_t count, VARIANT *made);

/* For an [out, retval] argument, which may hold anything on entry. */
HRESULT start_result(call *c, VARIANT *result);
typedef int32_t(KBP_CAPE_CALL *list_method)(kbp_cape_object *object, kbp_cape_list *list);
HRESULT give_list(call *c, list_method method, VARIANT *result);

/* For [in, out] arguments, of which any may be null. They change only if `code` is a success,
 * and only where `made` is not empty. `made` is used up. Returns `code`. */
HRESULT replace_outputs(HRESULT code, VARIANT *made, VARIANT *const *outputs, int count);

#endif
