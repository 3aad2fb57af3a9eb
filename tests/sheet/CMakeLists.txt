find_package(Python3 COMPONENTS Interpreter REQUIRED)
if(NOT KBPROP_SANITIZE) # Python cannot load a sanitized module
  add_test(NAME sheet COMMAND Python3::Interpreter -B ${CMAKE_CURRENT_SOURCE_DIR}/test_sheet.py)
  set_tests_properties(sheet PROPERTIES TIMEOUT 600 ENVIRONMENT
                       "KBPROP_LIBRARIES=$<TARGET_FILE_DIR:kbprop>")
endif()
