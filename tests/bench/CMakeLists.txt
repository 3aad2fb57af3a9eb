find_package(Threads REQUIRED)
add_executable(kbprop_bench EXCLUDE_FROM_ALL bench.c ../equilibrium/workload.c)
target_include_directories(kbprop_bench PRIVATE ..)
target_link_libraries(kbprop_bench PRIVATE kbprop Threads::Threads m)
