"""Published correlations of vapour pressure and saturated liquid density.

They stand in for data where the data folder has no saturation curve.
docs/compounds.md credits each source.
"""
from math import exp, log
from typing import Callable, NamedTuple

Curve = Callable[[float], float]


class Saturation(NamedTuple):
    pressure: Curve  # Pa
    density: Curve  # mol/m3


def wagner(tc: float, pc: float, *a: float) -> Curve:
    powers = (1, 1.5, 2.5, 5)
    return lambda t: pc * exp(
        tc / t * sum(c * (1 - t / tc) ** n for c, n in zip(a, powers)))


def dippr101(a: float, b: float, c: float, d: float, e: int) -> Curve:
    return lambda t: exp(a + b / t + c * log(t) + d * t ** e)


def dippr105(a: float, b: float, tc: float, d: float) -> Curve:
    return lambda t: float(a / b ** (1 + (1 - t / tc) ** d))


def ppds(grams: float, tc: float, rho_c: float, *a: float) -> Curve:
    powers = (0.35, 2 / 3, 1, 4 / 3)
    return lambda t: float(1000 / grams * (
        rho_c + sum(c * (1 - t / tc) ** n for c, n in zip(a, powers))))


CORRELATIONS = {
    "n-tridecane": Saturation(  # Poling, Perry
        wagner(676, 1.71e6, -9.32959, 2.89925, -5.555, -4.47),
        dippr105(299.34, 0.2433, 675, 0.28571)),
    "n-tetradecane": Saturation(  # Poling, Perry
        wagner(693, 1.61e6, -9.5447, 3.06637, -6.007, -4.53),
        dippr105(272.48, 0.24007, 693, 0.28571)),
    "n-pentadecane": Saturation(  # Poling, Perry
        wagner(708, 1.515e6, -9.80239, 3.29217, -6.5317, -4.584),
        dippr105(251.42, 0.23837, 708, 0.28571)),
    "n-hexadecane": Saturation(  # Poling, Perry
        wagner(722, 1.435e6, -10.03664, 3.41426, -6.8627, -4.863),
        dippr105(232.89, 0.23659, 723, 0.28571)),
    "n-heptadecane": Saturation(  # Poling, Perry
        wagner(735, 1.37e6, -10.236, 3.54177, -7.1898, -5),
        dippr105(218.97, 0.23642, 736, 0.28571)),
    "n-octadecane": Saturation(  # Poling, Perry
        wagner(746, 1.3e6, -10.4723, 3.69655, -7.5779, -5.109),
        dippr105(204.48, 0.23474, 747, 0.28571)),
    "n-nonadecane": Saturation(  # Poling, Perry
        wagner(758, 1.23e6, -10.68217, 3.98054, -8.303, -4.995),
        dippr105(191.99, 0.23337, 758, 0.28571)),
    "n-eicosane": Saturation(  # Poling, Perry
        wagner(769, 1.16e6, -10.97958, 4.25588, -8.9573, -5.043),
        dippr105(181.66, 0.23351, 768, 0.28571)),
    "2,2,4-trimethylpentane": Saturation(  # Perry
        dippr101(84.912, -6722.2, -9.5157, 7.2244e-6, 2),
        dippr105(590.59, 0.27424, 543.8, 0.2847)),
    "methylcyclohexane": Saturation(  # VDI, Perry
        wagner(572.15, 3.471e6, -6.9929, 1.02989, -1.06613, -4.84894),
        dippr105(731.09, 0.26971, 572.1, 0.29185)),
    "1-hexene": Saturation(  # VDI, Perry
        wagner(504.05, 3.14e6, -7.47396, 1.8545, -2.38903, -3.50639),
        dippr105(769.25, 0.26809, 504, 0.28571)),
    "1-octene": Saturation(  # VDI, Perry
        wagner(567.05, 2.68e6, -7.9375, 1.47392, -1.85509, -5.72867),
        dippr105(554.49, 0.25952, 566.9, 0.28571)),
    "acetylene": Saturation(  # Poling, Perry
        wagner(308.35, 6.139e6, -6.87886, 1.30164, -1.22474, -3.59556),
        dippr105(2450.7, 0.27448, 308.3, 0.28752)),
    "carbon tetrachloride": Saturation(  # VDI, Perry
        wagner(556.35, 4.56e6, -7.11728, 1.96174, -2.059, -3.26771),
        dippr105(998.35, 0.274, 556.35, 0.287)),
    "chloroform": Saturation(  # Perry
        dippr101(146.43, -7792.3, -20.614, 0.024578, 1),
        dippr105(1084.1, 0.2581, 536.4, 0.2741)),
    "dichloromethane": Saturation(  # Perry
        dippr101(101.6, -6541.6, -12.247, 1.2311e-5, 2),
        dippr105(1389.7, 0.25678, 510, 0.2902)),
    "chlorobenzene": Saturation(  # VDI, Perry
        wagner(632.35, 4.519e6, -7.41321, 2.18452, -2.95675, -1.66197),
        dippr105(871.1, 0.26805, 632.35, 0.2799)),
    "carbon disulfide": Saturation(  # VDI, Perry
        wagner(552.05, 7.9e6, -6.58802, 1.03676, 0.15875, -3.44094),
        dippr105(1796.8, 0.28749, 552, 0.3226)),
    "nitric oxide": Saturation(  # VDI, Perry
        wagner(180.15, 6.48e6, -8.38772, 0.85755, -3.11447, -8.98765),
        dippr105(5246, 0.3044, 180.15, 0.242)),
    "1-propanol": Saturation(  # Poling, Perry
        wagner(536.78, 5.168e6, -8.53706, 1.96214, -7.6918, 2.945),
        dippr105(1245.7, 0.27281, 536.8, 0.23994)),
    "2-propanol": Saturation(  # Poling, Perry
        wagner(508.3, 4.763e6, -8.73656, 2.1624, -8.70785, 4.77927),
        dippr105(1179.9, 0.2644, 508.3, 0.24653)),
    "1-butanol": Saturation(  # Poling, Perry
        wagner(563.05, 4.424e6, -8.40615, 2.2301, -8.2486, -0.711),
        dippr105(982.79, 0.2683, 563.1, 0.25488)),
    "1-octanol": Saturation(  # Poling, Perry
        wagner(652.5, 2.86e6, -10.01437, 5.90629, -10.4026, -9.048),
        dippr105(489.79, 0.24931, 652.3, 0.27824)),
    "2-butanol": Saturation(  # Poling, Perry
        wagner(536.01, 4.198e6, -8.0982, 1.64406, -7.49, -5.27355),
        dippr105(968.2, 0.26244, 535.9, 0.26749)),
    "isobutanol": Saturation(  # Poling, ChemSep
        wagner(547.78, 4.304e6, -8.3146, 2.13678, -8.4832, -0.79774),
        dippr105(801.94, 0.24515, 547.81, 0.21175)),
    "1-pentanol": Saturation(  # Poling, Perry
        wagner(588.15, 3.909e6, -8.98005, 3.91624, -9.9081, -2.191),
        dippr105(817.54, 0.26732, 588.1, 0.25348)),
    "1-hexanol": Saturation(  # Poling, Perry
        wagner(610.7, 3.47e6, -9.49034, 5.13288, -10.5817, -5.154),
        dippr105(700.93, 0.26776, 611.3, 0.24919)),
    "1-heptanol": Saturation(  # Poling, Perry
        wagner(632.5, 3.135e6, -9.68778, 5.35716, -10.1672, -8.01),
        dippr105(556.87, 0.24725, 632.3, 0.31471)),
    "1-decanol": Saturation(  # Poling, Perry
        wagner(689, 2.41e6, -9.75478, 4.18634, -7.0572, -15.98),
        dippr105(382.08, 0.24645, 688, 0.26125)),
    "ethylene glycol": Saturation(  # VDI, Perry
        wagner(719.15, 8.2e6, -7.85575, 1.06762, -5.14271, -1.6566),
        dippr105(1315, 0.25125, 720, 0.21868)),
    "1,4-dioxane": Saturation(  # VDI, Perry
        wagner(587.05, 5.208e6, -7.40401, 2.12025, -3.88819, 1.69876),
        dippr105(1181.9, 0.2813, 587, 0.3047)),
    "2-butanone": Saturation(  # VDI, Perry
        wagner(535.55, 4.15e6, -7.89149, 2.46953, -3.5251, -0.92713),
        dippr105(937.67, 0.25035, 535.5, 0.29964)),
    "cyclohexanone": Saturation(  # Poling, Perry
        wagner(653, 4e6, -7.4938, 1.63094, -2.12212, -3.91327),
        dippr105(864.64, 0.26888, 653, 0.29943)),
    "methyl acetate": Saturation(  # VDI, Perry
        wagner(506.55, 4.75e6, -8.57584, 4.22791, -5.37346, -0.82045),
        dippr105(1130, 0.2593, 506.55, 0.2764)),
    "ethyl acetate": Saturation(  # VDI, Perry
        wagner(523.2, 3.83e6, -7.89734, 2.16798, -3.5239, -3.10641),
        dippr105(899.6, 0.25856, 523.3, 0.278)),
    "acetonitrile": Saturation(  # Perry
        dippr101(58.302, -5385.6, -5.4954, 5.3634e-6, 2),
        dippr105(1306.4, 0.22597, 545.5, 0.28678)),
    "dimethyl sulfoxide": Saturation(  # Perry
        dippr101(56.273, -7620.6, -4.6279, 4.3819e-7, 2),
        dippr105(1109.6, 0.25189, 729, 0.3311)),
    "1,2-dichloroethane": Saturation(  # VDI, Perry
        wagner(561.6, 5.37e6, -8.2685, 3.49184, -3.19752, -2.97053),
        dippr105(1259.1, 0.27698, 561.6, 0.30492)),
    "fluorobenzene": Saturation(  # VDI, Perry
        wagner(560.05, 4.551e6, -7.42663, 2.30457, -3.23481, -1.05236),
        dippr105(1014.6, 0.27277, 560.09, 0.28291)),
    "bromobenzene": Saturation(  # VDI, Perry
        wagner(670.2, 4.519e6, -8.10313, 3.78791, -4.14347, -2.11742),
        dippr105(822.6, 0.26632, 670.15, 0.2821)),
    "iodobenzene": Saturation(  # VDI, ChemSep
        wagner(721.2, 4.519e6, -7.47909, 2.53825, -3.5432, -1.50458),
        dippr105(752.1, 0.26381, 721.15, 0.2895)),
    "nitrobenzene": Saturation(  # VDI, ChemSep
        wagner(719.05, 4.4e6, -11.4218, 9.08136, -8.03968, -2.40144),
        dippr105(691.24, 0.24124, 719, 0.28137)),
    "aniline": Saturation(  # VDI
        wagner(699.05, 5.31e6, -7.86006, 1.96206, -3.65571, -2.00622),
        ppds(93.13, 699.05, 345, 658.6221, -14.6944, 242.093, 0.7157)),
    "pyridine": Saturation(  # VDI
        wagner(620, 5.63e6, -7.07868, 1.45189, -2.11714, -3.20359),
        ppds(79.1, 620, 311, 690.1939, -203.6045, 639.6026, -197.2534)),
}
