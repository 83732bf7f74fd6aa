// SPDX-License-Identifier: GPL-2.0-only

#include "ground.h"

#include <algorithm>
#include <cmath>

namespace ns3::tracer
{

CoefficientTable
MakeGroundReflection(double frequency)
{
    // ITU-R P.2040, table 3, which holds from 1 to 10 GHz. Beyond, the permittivity is kept.
    const double gigahertz = std::clamp(frequency / 1e9, 1.0, 10.0);
    const double conductivity = 0.035 * std::pow(gigahertz, 1.63); // S/m
    const std::complex permittivity(15 * std::pow(gigahertz, -0.1),
                                    -17.98 * conductivity / gigahertz);
    return CoefficientTable([permittivity](double cosine) {
        // Tarng 1997, eq. 7 and 9, with p as a ratio of tangential E.
        const auto q = std::sqrt(permittivity - 1.0 + cosine * cosine);
        return MakePair((cosine - q) / (cosine + q),
                        (q - permittivity * cosine) / (q + permittivity * cosine));
    });
}

} // namespace ns3::tracer
