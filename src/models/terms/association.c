#include "models/terms/association.h"

#include "models/terms/registry.h"
#include "models/terms/segments.h"

static bonding_sites sites_of(const compound *c, int kind)
{
    return kind == DONORS ? c->donors : c->acceptors;
}

static bool has_sites(const compound *c)
{
    return c->donors.count > 0 || c->acceptors.count > 0;
}

static int32_t plan(const model *m, term_use *use, report *r)
{
    (void)r;
    bool has_kind[KINDS] = {false};
    int count = 0;
    for (int i = 0; i < m->count; i++) {
        count += has_sites(&m->spec.compounds[i]);
        EACH_KIND (kind) {
            has_kind[kind] |= sites_of(&m->spec.compounds[i], kind).count > 0;
        }
    }
    use->idle = !has_kind[DONORS] || !has_kind[ACCEPTORS];
    use->state_sums = m->count > 1 ? BOND_SUMS : 0;
    use->parameter_size =
        sizeof(association_parameters) + (size_t)(padded(count) / LANES) * sizeof(bonding_group);
    use->stage_size = bond_stage_size(count);
    return KBP_OK;
}

static void fill(model *m, const term_use *use)
{
    association_parameters *p = use->parameters;
    for (int i = 0; i < m->count; i++) {
        const compound *c = &m->spec.compounds[i];
        if (has_sites(c)) {
            p->groups[p->count / LANES].compounds[p->count % LANES] = i;
            p->count++;
        }
        if (c->donors.count > 0 && c->acceptors.count > 0) {
            m->doubts[i] &= ~DOUBT_HYDROGEN_BONDS;
            m->associates = true;
        }
    }
    const bonding_sites none = {.energy = 1e3}; /* which keeps its rates finite */
    for (int k = 0; k < padded(p->count); k++) {
        bonding_group *group = &p->groups[k / LANES];
        EACH_KIND (kind) {
            bonding_sites sites = sites_of(&m->spec.compounds[group->compounds[k % LANES]], kind);
            sites = k < p->count && sites.count > 0 ? sites : none;
            group->count[kind][k % LANES] = sites.count;
            group->volume[kind][k % LANES] = sites.volume * model_volume(m, 1);
            group->energy[kind][k % LANES] = sites.energy;
        }
    }
}

HOT static bool mix(fluid *f, const term_use *use)
{
    mix_sites(use->parameters, stage_of(f, use), f->x, f->temperature);
    segment_core_size(f);
    return true;
}

HOT static var alpha(fluid *f, const term_use *use, var rho, derivative_order order)
{
    const segment_fluid *s = segments_of(f);
    tape *t = &f->tape;
    var eta = mul(t, s->density, s->core_size);
    series contact = series_product(POLYNOMIAL(eta.v, 1, -0.5), series_pole(eta.v, 3));
    var y = mul(t, rho, of_series(t, eta, contact));
    bonds b = {.y = y.v};
    if (!find_bonds(use->parameters, stage_of(f, use), &b)) {
        return fluid_refuse(f,
                            "at density %g it is too cold (T = %g) for the model's hydrogen bonds",
                            rho.v, f->temperature);
    }
    bool weighs = use->state_sums > 0 && order > ORDER_DENSITY;
    hold_bonds(use->parameters, stage_of(f, use), &b, true,
               weighs ? state_weights(f, use, 0) : NULL, f->model->stride);
    var temperature = fluid_temperature(f);
    var result = binary(t, y, temperature, b.value, b.by_y, b.by_T, b.by_yy, b.by_yT, b.by_TT);
    if (weighs) {
        result = add(t, result, state_sum_change(f, use, BOND_PART));
    }
    bool in_amounts = weighs && order == ORDER_SECOND;
    if (in_amounts) {
        result = add(t, result,
                     mul(t, state_sum_change(f, use, BOND_PART_BY_T), change_of(temperature)));
        var part_by_y = combine(t, -b.free[ACCEPTORS], state_sum_change(f, use, BOND_FREE + DONORS),
                                -b.free[DONORS], state_sum_change(f, use, BOND_FREE + ACCEPTORS));
        result = add(t, result, mul(t, part_by_y, change_of(y)));
    }
    var g[KINDS];
    EACH_KIND (kind) {
        g[kind] =
            combine(t, b.pull[kind][0], change_of(y), b.pull[kind][1], change_of(temperature));
        g[kind] =
            in_amounts ? add(t, g[kind], state_sum_change(f, use, BOND_FREE + kind)) : g[kind];
    }
    return add(t, result,
               binary(t, g[DONORS], g[ACCEPTORS], 0, 0, 0, b.follow[DONORS], b.follow_both,
                      b.follow[ACCEPTORS]));
}

const model_term association_term = {
    .label =
        {"association", "Hydrogen bonds between donor and acceptor sites",
         "Wertheim, J. Stat. Phys. 35, 19 (1984); Michelsen and Hendriks, Fluid Phase Equilib. "
         "180, 165 (2001)",
         "that of the chain"},
    .plan = plan,
    .fill = fill,
    .mix = mix,
    .alpha = alpha};
