# Hosts of the library: simulators, bindings, and processes with habits of their own.
foreach(suite IN ITEMS objects properties equilibrium)
  kbprop_test(cape_${suite} cape/${suite}.c cape/host.c)
endforeach()
