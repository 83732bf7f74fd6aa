// SPDX-License-Identifier: GPL-2.0-only

#include "sinr-formula.h"

#include <algorithm>
#include <cmath>

namespace ns3::indoortest
{

std::size_t
FindBestAntenna(const Signal& signal)
{
    std::vector<double> watts(signal.h.size());
    for (std::size_t i = 0; i < watts.size(); ++i)
    {
        for (std::size_t k = 0; k < signal.watts.size(); ++k)
        {
            watts[i] += signal.watts[k] * std::norm(signal.h[i][k]);
        }
    }
    return std::max_element(watts.begin(), watts.end()) - watts.begin();
}

double
CombinedPower(Combining scheme, const Signal& wanted, const Signal& signal, const Subcarriers& band)
{
    double watts = 0;
    for (int index = band.first; index <= band.last; ++index)
    {
        const std::size_t k = index + signal.watts.size() / 2;
        Complex output;
        double noiseGain = 0;
        for (std::size_t i = 0; i < wanted.h.size(); ++i)
        {
            Complex w = wanted.h[i][k];
            if (scheme == Combining::EGC)
            {
                w /= std::abs(w);
            }
            else if (scheme == Combining::SEL)
            {
                w = i == wanted.best ? 1 : 0;
            }
            output += std::conj(w) * signal.h[i][k];
            noiseGain += std::norm(w);
        }
        watts += signal.watts.at(k) * std::norm(output) / noiseGain;
    }
    return watts;
}

double
SinrDb(Combining scheme,
       const Signal& wanted,
       const std::vector<const Signal*>& others,
       const Subcarriers& band)
{
    double unwanted = 1.3803e-23 * 290 * band.width * 1e6 * std::pow(10, 0.7);
    for (const Signal* other : others)
    {
        unwanted += CombinedPower(scheme, wanted, *other, band);
    }
    return 10 * std::log10(CombinedPower(scheme, wanted, wanted, band) / unwanted);
}

} // namespace ns3::indoortest
