/* Between Excel's values and the spreadsheet functions' ranges. */
#ifndef KBP_EXCEL_CONVERT_H
#define KBP_EXCEL_CONVERT_H

#include "sheet.h"
#include "xloper.h"

/* Each result is one block, which the caller frees; it is null if memory ran out. */
sheet_range range_from_excel(const xloper *value);
xloper *range_to_excel(const sheet_range *range);

#endif
