# cmake -DINPUT=name.csv -DOUTPUT=name.inc -P make_table.cmake
#
# Turns a table of data/ into the C array `name_table` and its length `name_count`. The rows have
# the type `name_row`, whose members the compiler checks against the heading. Text is in double
# quotes, a list is {1|2|3}, an empty cell is NAN, and # starts a line of comment. Rows are sorted
# by their text, so that they can be searched by CAS number, unless a comment says "in this order".

cmake_path(GET INPUT STEM name)
file(READ ${INPUT} text)
string(FIND "${text}" "in this order" keeps_order)

# Semicolons and brackets mean something in CMake's lists, and two question marks do in C.
string(REPLACE ";" "@semicolon@" text "${text}")
string(REPLACE "[" "@open@" text "${text}")
string(REPLACE "]" "@close@" text "${text}")
string(REPLACE "?" "\\?" text "${text}")
string(REPLACE "\r" "" text "${text}")
string(STRIP "${text}" text)
string(REPLACE "\n" ";" rows "${text}")
list(FILTER rows EXCLUDE REGEX "^(#|$)")
list(POP_FRONT rows heading)
if(keeps_order EQUAL -1)
  list(SORT rows)
endif()
list(LENGTH rows count)

list(JOIN rows ",},\n{" body)
string(APPEND body ",")
string(REPLACE ",," ",NAN," body "${body}")
string(REPLACE ",," ",NAN," body "${body}")
string(REPLACE "|" "," body "${body}")
string(REPLACE "@semicolon@" ";" body "${body}")
string(REPLACE "@open@" "[" body "${body}")
string(REPLACE "@close@" "]" body "${body}")

set(checks "")
string(REPLACE "," ";" columns "${heading}")
list(POP_FRONT columns before)
foreach(column IN LISTS columns)
  string(APPEND checks "_Static_assert(offsetof(${name}_row, ${before}) < "
         "offsetof(${name}_row, ${column}), \"the columns of ${name}.csv\");\n")
  set(before ${column})
endforeach()

file(WRITE ${OUTPUT} "/* Made from data/${name}.csv. */\n#include <math.h>\n#include <stddef.h>\n"
     "${checks}enum { ${name}_count = ${count} };\n"
     "/* NOLINTBEGIN: some members are floats. */\n"
     "static const ${name}_row ${name}_table[] = {\n{${body}}};\n/* NOLINTEND */\n")
