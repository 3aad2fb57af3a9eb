/* As much of Excel's C interface as the add-in needs, from Microsoft's published description. */
#ifndef KBP_XLOPER_H
#define KBP_XLOPER_H

#include <stddef.h>
#include <stdint.h>

enum {
    XL_NUMBER = 0x1,
    XL_TEXT = 0x2,
    XL_BOOLEAN = 0x4,
    XL_ERROR = 0x10,
    XL_ARRAY = 0x40,
    XL_MISSING = 0x80,
    XL_EMPTY = 0x100,
    XL_INTEGER = 0x800,
    XL_TYPE_MASK = 0xFFF,
    XL_ADDIN_FREES = 0x4000
};
enum { XL_FREE = 0x4000, XL_GET_NAME = 0x4009, XLF_REGISTER = 149 };
enum { XL_LONGEST_TEXT = 32767 };

/* XLOPER12 */
typedef struct xloper {
    union {
        double number;
        wchar_t *text; /* unit 0 is the length, and there is no terminator */
        int32_t integer;
        struct {
            struct xloper *cells; /* row by row */
            int32_t rows, columns;
        } array;
        char size[24];
    };
    uint32_t type;
} xloper;
_Static_assert(sizeof(xloper) == 32 && offsetof(xloper, type) == 24, "the layout of XLOPER12");

/* MdCallBack12, which Excel's executable exports. Zero is success. */
typedef int(__stdcall *excel_callback)(int function, int count, xloper **arguments, xloper *result);

#endif
