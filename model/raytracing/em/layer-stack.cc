// SPDX-License-Identifier: GPL-2.0-only

#include "layer-stack.h"

#include <Eigen/Core>
#include <algorithm>
#include <cmath>

namespace ns3::tracer
{

StackResponse
SolveStack(const std::vector<Layer>& layers,
           double wavenumber,
           double cosIncidence,
           Polarisation polarisation)
{
    using Complex = std::complex<double>;
    // At grazing incidence the impedance of air is 0 or infinite.
    const double cosine = std::max(cosIncidence, 1e-7);
    // Tarng 1997, below eq. 16, with q in units of the wavenumber in air and Z in those of its
    // impedance.
    const auto impedance = [polarisation](Complex q, Complex permittivity) {
        return polarisation == Polarisation::S ? 1.0 / q : q / permittivity;
    };
    const Complex air = impedance(cosine, 1);

    // Tarng 1997, eq. 12 to 15. Each layer's matrix is scaled by its one-way factor exp(-j q l),
    // so that thick lossy ones cannot overflow.
    Eigen::Matrix2cd abcd = Eigen::Matrix2cd::Identity();
    Complex oneWay = 1;
    for (const Layer& layer : layers)
    {
        if (layer.conductor)
        {
            // Eq. 10, with the load Z_t = 0.
            return {(abcd(0, 1) - air * abcd(1, 1)) / (abcd(0, 1) + air * abcd(1, 1)), 0};
        }
        const Complex root = std::sqrt(layer.permittivity - 1.0 + cosine * cosine + 1e-30);
        const Complex q(root.real(), -std::abs(root.imag()));
        const Complex z = impedance(q, layer.permittivity);
        const Complex pass = std::exp(Complex(0, -wavenumber * layer.thickness) * q);
        const Complex even = (1.0 + pass * pass) / 2.0;
        const Complex odd = (1.0 - pass * pass) / 2.0;
        abcd *= (Eigen::Matrix2cd() << even, odd * z, odd / z, even).finished();
        oneWay *= pass;
    }
    // Eq. 10 and 11, with air on both sides.
    const Complex voltage = abcd(0, 0) + abcd(0, 1) / air;
    const Complex current = abcd(1, 0) * air + abcd(1, 1);
    return {(voltage - current) / (voltage + current), 2.0 * oneWay / (voltage + current)};
}

} // namespace ns3::tracer
