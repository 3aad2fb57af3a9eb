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
