/* The functions that the rows of the table of quantities name. */
#ifndef KBP_FORMULAS_H
#define KBP_FORMULAS_H

#include "properties/state.h"

/* first_order.c */
typedef dual formula_along(const state_direction *d, int i);
formula_along along_p, along_rho, along_v, along_z, along_molar_mass, along_rho_mass, along_h,
    along_s, along_u, along_g, along_a, along_a_res, along_h_dep, along_s_dep, along_g_dep,
    along_mu_res, along_lnphi, along_phi, along_fugacity, along_lnfugacity, along_mu, along_lngamma,
    along_gamma, along_activity, along_v_mass, along_h_mass, along_s_mass, along_u_mass,
    along_g_mass, along_a_mass;

/* second_order.c */
typedef double scalar_formula(const state *s);
scalar_formula value_temperature, value_cp, value_cv, value_speed_of_sound, value_joule_thomson,
    value_compressibility, value_expansivity, value_s_res, value_p_res, value_v_dep, value_sigma_x,
    value_epsilon_x, value_delta_x, value_packing, value_g_excess, value_h_excess, value_s_excess,
    value_v_excess, value_cp_mass, value_cv_mass, value_viscosity, value_conductivity,
    value_kinematic_viscosity, value_prandtl, value_thermal_diffusivity;

typedef void array_formula(const state *s, double *values);
array_formula values_thermo_factor, values_v_partial, values_h_partial, values_s_partial,
    values_cp_ideal, values_h_ideal, values_s_ideal;

typedef int32_t fallible_formula(const state *s, double *values, report *r);
fallible_formula values_kb_integral;

/* hard_quantities.c */
fallible_formula values_insertion, values_insertion_nonadditive, values_insertion_speedy,
    values_g_excess_packing, values_h_excess_packing, values_s_excess_packing;

#endif
