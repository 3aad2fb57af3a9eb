kbprop_test(cli_quantities quantities.c)
kbprop_test(cli_tables tables.c)
target_link_libraries(test_cli_quantities PRIVATE kbprop_cli_parts)
target_link_libraries(test_cli_tables PRIVATE kbprop_cli_parts)

# These run the command itself, as a user would.
find_package(Python3 COMPONENTS Interpreter REQUIRED)
file(GLOB scripts CONFIGURE_DEPENDS test_*.py)
foreach(script IN LISTS scripts)
  cmake_path(GET script STEM name)
  string(REPLACE test_ cli_ name ${name})
  add_test(NAME ${name} COMMAND Python3::Interpreter -B ${script})
  set_tests_properties(${name} PROPERTIES TIMEOUT 600 ENVIRONMENT
                       "KBPROP=$<TARGET_FILE:kbprop_cli>;KBPROP_SANITIZE=${KBPROP_SANITIZE}")
endforeach()
# It ends with the example simulator, which is not built with sanitizers.
if(KBPROP_SANITIZE)
  set_tests_properties(cli_tutorial PROPERTIES DISABLED ON)
endif()

# A benchmark: cmake --build build --target kbprop_row_cost && build/bin/kbprop_row_cost
add_executable(kbprop_row_cost EXCLUDE_FROM_ALL row_cost.c
               ${PROJECT_SOURCE_DIR}/src/cli/commands/flash.c)
target_compile_definitions(kbprop_row_cost PRIVATE _POSIX_C_SOURCE=200809L)
target_link_libraries(kbprop_row_cost PRIVATE kbprop_cli_parts)
target_link_options(kbprop_row_cost PRIVATE LINKER:--wrap=kbp_flash)
