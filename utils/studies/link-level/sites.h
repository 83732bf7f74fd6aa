// SPDX-License-Identifier: GPL-2.0-only

#ifndef INDOOR_CHANNEL_LINK_LEVEL_SITES_H
#define INDOOR_CHANNEL_LINK_LEVEL_SITES_H

#include "tone-plan.h"

#include <complex>
#include <cstdint>
#include <functional>
#include <string>
#include <vector>

namespace ns3::linklevel
{

/// A frequency response on a plan's tones, from each sending antenna (outer) to each receiving one.
using Responses = std::vector<std::vector<std::vector<std::complex<double>>>>;

/// A sender and an interferer with one antenna, as one receiver hears them. Both have a local mean
/// gain of 1.
struct Propagation
{
    Responses wanted;
    Responses interferer;
};

/// Draws a new link at each call, given the tones and the sender's and the receiver's antennas.
using Site = std::function<Propagation(const TonePlan&, unsigned, unsigned)>;

/// \return independent Rayleigh taps under an exponential profile, of a spread of 10 to 100 ns
Site MakeRayleighSite(std::uint64_t seed);

/// \return links at 5.2 GHz between half-wave rows at random places of a sample floor
Site MakeFloorSite(const std::string& name, std::uint64_t seed);

} // namespace ns3::linklevel

#endif // INDOOR_CHANNEL_LINK_LEVEL_SITES_H
