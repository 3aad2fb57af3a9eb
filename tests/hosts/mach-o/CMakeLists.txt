# A project of its own, for .ci/checks/mach-o: the library's link options on two functions.
cmake_minimum_required(VERSION 3.20)
project(exports C)
file(WRITE ${PROJECT_BINARY_DIR}/two.c
     "int KINSol(void) { return 1; }\nint kbp_version(void) { return KINSol(); }\n")
add_library(two SHARED ${PROJECT_BINARY_DIR}/two.c)
include(../../../cmake/Exports.cmake)
kbprop_export_only_the_api(two)
