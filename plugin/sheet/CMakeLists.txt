# The spreadsheet functions: objects for the Excel add-in, and a module for the LibreOffice one.

file(GLOB sources CONFIGURE_DEPENDS *.c)
add_library(kbprop_sheet_objects OBJECT ${sources})
target_include_directories(kbprop_sheet_objects PUBLIC . ${PROJECT_SOURCE_DIR}/include)

add_library(kbprop_sheet MODULE)
target_link_libraries(kbprop_sheet PRIVATE kbprop_sheet_objects kbprop)
if(WIN32)
  kbprop_dll(kbprop_sheet kbprop-sheet.dll "kbprop for LibreOffice" sheet_function_at
             sheet_evaluate sheet_free sheet_clear_cache)
else()
  find_package(Threads REQUIRED)
  target_compile_definitions(kbprop_sheet_objects PRIVATE _POSIX_C_SOURCE=200809L)
  target_link_libraries(kbprop_sheet PRIVATE Threads::Threads)
  set_target_properties(kbprop_sheet PROPERTIES PREFIX "" OUTPUT_NAME kbprop-sheet
                        BUILD_RPATH_USE_ORIGIN ON)
endif()
