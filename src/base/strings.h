/* Text and numbers, the same in every locale. */
#ifndef KBP_STRINGS_H
#define KBP_STRINGS_H

#include <stdbool.h>
#include <stddef.h>

enum { NUMBER_TEXT_SIZE = 32 };

/* Copies as many whole UTF-8 characters as fit, and always ends the text. */
void text_copy(char *buffer, size_t size, const char *text);

/* %.*g with a decimal point in every locale. */
void text_from_number(char text[NUMBER_TEXT_SIZE], double value, int digits);

/* Equal but for the case of ASCII letters, in every locale. */
bool text_same(const char *a, const char *b);

/* Edits (insert, delete, replace, swap) between the first 63 bytes of two names, ignoring case. */
int text_distance(const char *a, const char *b);

#endif
