# The add-in holds its own copy of the library, so that it is one file.
if(WIN32)
  add_library(kbprop_excel MODULE addin.c convert.c)
  target_link_libraries(kbprop_excel PRIVATE kbprop_sheet_objects kbprop_objects)
  # The entry points come from the table of functions, and mark themselves for export.
  kbprop_dll(kbprop_excel kbprop-for-${KBPROP_BITS}-bit-excel.xll "kbprop add-in for Excel")
  target_link_options(kbprop_excel PRIVATE LINKER:--kill-at)
endif()
