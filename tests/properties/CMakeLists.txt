kbprop_test(henry henry.c)
kbprop_test(one_phase one_phase.c)
kbprop_test(ideal_gas INTERNAL ideal_gas.c)
kbprop_test(salt_water salt_water.c)
