// SPDX-License-Identifier: GPL-2.0-only

#ifndef INDOOR_CHANNEL_LINK_LEVEL_TONE_CHANNEL_H
#define INDOOR_CHANNEL_LINK_LEVEL_TONE_CHANNEL_H

#include "tone-plan.h"

#include <array>
#include <complex>
#include <cstddef>
#include <vector>

namespace ns3::linklevel
{

constexpr std::size_t MOST_STREAMS = 4;

template <typename Number>
using PerStream = std::array<Number, MOST_STREAMS>;

/// The eigenmodes of H^H R^-1 H on one tone, for a channel H and noise and interference of
/// covariance R. They are all that an MMSE receiver's output depends on.
struct Modes
{
    PerStream<double> gains;
    PerStream<PerStream<std::complex<double>>> vectors; //!< by stream, then by mode
};

/// A channel that holds still for a frame, and that the receiver knows exactly.
struct ToneChannel
{
    const TonePlan* plan;
    unsigned streams;
    std::vector<Modes> tones;
    double distortion{0}; //!< squared EVM: Gaussian errors on each sent symbol, over its power

    /// \return after MMSE, for each tone and within it each stream, at that power on each stream
    std::vector<float> GetSinrs(double powerDb) const;
};

/// \return one stream whose SNR on every tone is its power
ToneChannel MakeFlatChannel(const TonePlan& plan);

double ToDb(double ratio);
double FromDb(double db);

} // namespace ns3::linklevel

#endif // INDOOR_CHANNEL_LINK_LEVEL_TONE_CHANNEL_H
