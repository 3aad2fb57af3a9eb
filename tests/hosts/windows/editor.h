/* Works the Edit dialog from a second thread, finding controls by their labels as a person does. */
#ifndef KBP_TEST_EDITOR_H
#define KBP_TEST_EDITOR_H

#include "com.h"

/* Calls Edit on this thread, while `person` runs on another. It must close the dialog. */
HRESULT edit_with(void *package, void (*person)(HWND dialog));

/* The button whose text starts so, or the box that follows such a label. */
HWND control(HWND dialog, const wchar_t *label);
void click(HWND dialog, const wchar_t *label);
void type_in(HWND dialog, const wchar_t *label, const wchar_t *text);
/* Searches, and presses Enter to add the first compound found. */
void add_compound(HWND dialog, const wchar_t *query);
void select_row(HWND list, int row);
void select_model(HWND dialog, const wchar_t *start);

/* All rows of a list, a line each, or the text of a box. It lasts until the next call of this
 * function or of one that finds a control. */
const wchar_t *contents(HWND box);

#endif
