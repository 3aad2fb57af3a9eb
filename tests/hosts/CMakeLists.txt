# Hosts of the library: simulators, bindings, and processes with habits of their own.
foreach(suite IN ITEMS objects properties equilibrium)
  kbprop_test(cape_${suite} cape/${suite}.c cape/host.c)
endforeach()

# Python cannot load a library that is built with a sanitizer.
find_package(Python3 COMPONENTS Interpreter REQUIRED)
if(NOT KBPROP_SANITIZE)
  add_test(NAME python_binding
           COMMAND Python3::Interpreter -B ${CMAKE_CURRENT_SOURCE_DIR}/python/test_binding.py)
  set_tests_properties(python_binding PROPERTIES ENVIRONMENT
    "KBPROP_LIBRARY=$<TARGET_FILE:kbprop>;PYTHONPATH=${PROJECT_SOURCE_DIR}/plugin/python")
endif()
