// SPDX-License-Identifier: GPL-2.0-only

#ifndef INDOOR_CHANNEL_LINK_LEVEL_MAPPINGS_H
#define INDOOR_CHANNEL_LINK_LEVEL_MAPPINGS_H

#include <functional>
#include <vector>

namespace ns3::linklevel
{

/// Takes the SINRs of the tones, and a constant b to fit, to b f^-1(mean of f(SINR / b)).
using Mapping = std::function<double(const std::vector<float>&, double)>;

/// EESM, where f(x) is exp(-x). It is written apart from the module's.
double MapExponentially(const std::vector<float>& sinrs, double beta);

/// \return RBIR, where f is the mutual information of a symbol of that constellation
Mapping MakeRbir(unsigned bitsPerTone);

} // namespace ns3::linklevel

#endif // INDOOR_CHANNEL_LINK_LEVEL_MAPPINGS_H
