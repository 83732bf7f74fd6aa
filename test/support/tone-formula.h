// SPDX-License-Identifier: GPL-2.0-only

#ifndef INDOOR_CHANNEL_TONE_FORMULA_H
#define INDOOR_CHANNEL_TONE_FORMULA_H

// Each stream's SINR on a tone, straight from its definition. It shares no code with the module.

#include "wifi-rig.h"

#include <memory>
#include <vector>

namespace ns3::indoortest
{

/// W in a band of so many MHz, at 290 K and with ns-3's default noise figure.
double NoiseIn(double width);

/// Gives each pair of two nodes' antennas Rayleigh taps. With one, the matrix is flat.
void DrawLink(TapModel& model,
              std::mt19937& random,
              TapModel::Port sender,
              TapModel::Port receiver,
              double gainDb,
              unsigned taps);

/// A node that sends one stream from each of its first antennas.
struct Source
{
    unsigned node;
    unsigned streams;
    double snr; //!< the power of all streams over the noise, were the channel 1
};

/// A receiver, and what is on the air.
struct Scene
{
    unsigned node;
    unsigned antennas;
    Combining scheme;
    std::size_t selected; //!< the antenna, if the scheme uses one
    Source wanted;
    std::vector<Source> trained; //!< on the air when the weights were set
    std::vector<Source> present; //!< on the air now
};

/// \return dB, for each of the wanted streams
std::vector<double> GetSinrsDb(const TapModel& model, const Scene& scene, double frequency);

/// \return the squared singular values of the channel between two nodes, largest first
std::vector<double> GetModeGains(const TapModel& model,
                                 TapModel::Port sender,
                                 TapModel::Port receiver,
                                 double frequency);

/// \return what a radio reports of the payloads that reach it from now on
std::shared_ptr<std::vector<ChannelState>> WatchStates(Ptr<AntennaDiversity> radio);

/// \return Hz of the tone that carried a payload, given by its place among those
double GetFrequency(const ChannelState& state, std::size_t index);

} // namespace ns3::indoortest

#endif // INDOOR_CHANNEL_TONE_FORMULA_H
