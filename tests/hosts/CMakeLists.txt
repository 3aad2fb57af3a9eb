# Hosts of the library: simulators, bindings, and processes with habits of their own.
foreach(suite IN ITEMS objects properties equilibrium)
  kbprop_test(cape_${suite} cape/${suite}.c cape/host.c)
endforeach()

# The rest run the library in programs that are not built with a sanitizer.
if(KBPROP_SANITIZE)
  return()
endif()

find_package(Python3 COMPONENTS Interpreter REQUIRED)
function(python_test name script)
  add_test(NAME ${name} COMMAND Python3::Interpreter -B ${CMAKE_CURRENT_SOURCE_DIR}/${script} ${ARGN})
  set_tests_properties(${name} PROPERTIES TIMEOUT 600 ENVIRONMENT
    "KBPROP_LIBRARY=$<TARGET_FILE:kbprop>;PYTHONPATH=${PROJECT_SOURCE_DIR}/plugin/python")
endfunction()
python_test(python_binding python/test_binding.py)
python_test(binding_coverage bindings.py $<TARGET_FILE:kbprop>)

enable_language(Fortran)
add_executable(test_fortran ${PROJECT_BINARY_DIR}/fortran/kbprop.f90 fortran/binding.f90)
target_compile_options(test_fortran PRIVATE -std=f2008 -Wall -Wextra -O0 -fopenmp
                       -fcheck=bounds,pointer -finit-real=snan -ffpe-trap=invalid,zero,overflow
                       $<$<BOOL:${KBPROP_WERROR}>:-Werror>)
target_link_options(test_fortran PRIVATE -fopenmp)
target_link_libraries(test_fortran PRIVATE kbprop)
set_target_properties(test_fortran PROPERTIES RUNTIME_OUTPUT_DIRECTORY ${PROJECT_BINARY_DIR}/tests)
add_test(NAME fortran_binding COMMAND test_fortran)
