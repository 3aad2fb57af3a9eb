kbprop_test(bad_arguments arguments.c)
target_link_libraries(test_bad_arguments PRIVATE kbprop_trial)
kbprop_test(random_states random_states.c)

# A sanitizer has an allocator of its own.
if(NOT KBPROP_SANITIZE)
  kbprop_test(allocations allocations.c)
  target_link_libraries(test_allocations PRIVATE kbprop_trial)
  target_compile_options(test_allocations PRIVATE -fno-builtin)
  set_tests_properties(allocations PROPERTIES FAIL_REGULAR_EXPRESSION KINSOL) # it must not print
endif()

add_library(kbprop_trial STATIC trial.c library_calls.c cape_calls.c ../hosts/cape/host.c)
target_link_libraries(kbprop_trial PUBLIC kbprop_test_support kbprop)

add_subdirectory(fuzz)
