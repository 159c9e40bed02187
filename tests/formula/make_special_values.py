"""Writes special_values.txt, the special functions' values according to mpmath.

    python3 make_special_values.py [POINTS] > special_values.txt

Each line is a formula in z, a point, and the value there. POINTS is the number of random points
for each formula; the committed table has the default.
"""

import random
import sys
from functools import partial
from typing import Any, Callable, Iterator

import mpmath

Function = Callable[[Any], Any]

FUNCTIONS: dict[str, Function] = {
    "gamma(z)": mpmath.gamma,
    "zeta(z)": mpmath.zeta,
    "lngamma(z)": mpmath.loggamma,
    "digamma(z)": mpmath.digamma,
    "erf(z)": mpmath.erf,
    "erfc(z)": mpmath.erfc,
    "lambertw(z)": mpmath.lambertw,
    "airyai(z)": mpmath.airyai,
    "airybi(z)": mpmath.airybi,
    **{f"besselj({n},z)": partial(mpmath.besselj, n) for n in (0, 1, -3, 20)},
    **{f"bessely({n},z)": partial(mpmath.bessely, n) for n in (0, 1, -3, 20)},
}

# The axes, the cuts, the neighbours of poles and branch points, and places far out.
AWKWARD = [1e-9, -1e-9, 0.5, 1 + 1e-9, -0.36787, -0.368, -3 + 1e-9, -19.5, 20, 6j, -20j,
           -4.5 + 1e-12j, -4.5 - 1e-12j, 20 + 20j, -20 - 20j, 0.5 + 14.134725j, 45.5, -33 + 2j]


def points(count: int, generator: random.Random) -> Iterator[complex]:
    yield from map(complex, AWKWARD)
    for index in range(count):
        reach = (20, 7, 2)[index % 3]
        real = round(generator.uniform(-reach, reach), 5)
        yield complex(real, 0 if index % 4 == 0 else round(generator.uniform(-reach, reach), 5))


def main() -> None:
    mpmath.mp.dps = 40
    count = int(sys.argv[1]) if len(sys.argv) > 1 else 24
    generator = random.Random(1)
    for name, function in FUNCTIONS.items():
        for point in points(count, generator):
            if point.imag == 0 and point.real <= 1 and point.real.is_integer():
                continue
            value = complex(function(mpmath.mpc(point)))
            print(name, point.real, point.imag, f"{value.real:.15g}", f"{value.imag:.15g}")


if __name__ == "__main__":
    main()
