kbprop_test(model_cases INTERNAL model_cases.c)
kbprop_test(lennard_jones INTERNAL lennard_jones.c teqp.c)
kbprop_test(identities identities.c)
kbprop_test(conformal conformal.c)
