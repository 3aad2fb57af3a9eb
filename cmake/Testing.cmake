# kbprop_test(NAME [INTERNAL] SOURCES...) makes a CUnit program and its ctest entry. It links the
# shared library, as a user would; INTERNAL links the objects, for tests of what is not exported.

find_path(CUNIT_INCLUDE_DIR CUnit/Basic.h REQUIRED)
find_library(CUNIT_LIBRARY cunit REQUIRED)

add_library(kbprop_test_support STATIC ${PROJECT_SOURCE_DIR}/tests/support/support.c
            ${PROJECT_SOURCE_DIR}/tests/support/every_model.c)
target_include_directories(kbprop_test_support PUBLIC ${PROJECT_SOURCE_DIR}/tests
                           ${PROJECT_SOURCE_DIR}/include)
target_include_directories(kbprop_test_support SYSTEM PUBLIC ${CUNIT_INCLUDE_DIR})
target_link_libraries(kbprop_test_support PUBLIC ${CUNIT_LIBRARY} m)
target_compile_definitions(kbprop_test_support PUBLIC TESTS_DIR="${PROJECT_SOURCE_DIR}/tests")

function(kbprop_test name)
  cmake_parse_arguments(PARSE_ARGV 1 test INTERNAL "" "")
  add_executable(test_${name} ${test_UNPARSED_ARGUMENTS})
  set_target_properties(test_${name} PROPERTIES
                        RUNTIME_OUTPUT_DIRECTORY ${PROJECT_BINARY_DIR}/tests)
  target_link_libraries(test_${name} PRIVATE kbprop_test_support)
  if(test_INTERNAL)
    target_link_libraries(test_${name} PRIVATE kbprop_objects)
  else()
    target_link_libraries(test_${name} PRIVATE kbprop)
  endif()
  add_test(NAME ${name} COMMAND test_${name})
  set_tests_properties(${name} PROPERTIES SKIP_RETURN_CODE 77 TIMEOUT 600
                       ENVIRONMENT "KBPROP_DATA_DIR=${KBPROP_DATA_DIR}")
endfunction()
