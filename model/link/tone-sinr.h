// SPDX-License-Identifier: GPL-2.0-only

#ifndef INDOOR_CHANNEL_TONE_SINR_H
#define INDOOR_CHANNEL_TONE_SINR_H

#include "tone-matrices.h"

#include <cstdint>

namespace ns3::indoorchannel
{

/// How a receiver weights its antennas on a tone, for a stream whose channel is h.
enum class Weighting
{
    ONE_ANTENNA,
    EQUAL_GAIN,    //!< h_i / |h_i|
    MAXIMAL_RATIO, //!< h
    MMSE,          //!< R^-1 h, where R is the covariance of all that the receiver knows of
};

/// What MMSE weights know of a stream.
enum class Knowledge
{
    NOTHING,
    POWER,     //!< it counts as white noise
    DIRECTION, //!< it can be nulled
};

/// A stream as a receiver's antennas get it.
struct ReceivedStream
{
    const ToneMatrices* channel; //!< a row for each antenna
    std::size_t column;
    const double* snr; //!< on each tone that is judged: power over noise, were the channel 1
    Knowledge knowledge{Knowledge::DIRECTION};
    bool present{true}; //!< if not, it has ended since the weights were set
};

/// What a receiver hears at an instant, and how it listens.
struct Mixture
{
    const std::vector<uint32_t>& tones;  //!< those of the channels that are judged
    std::vector<ReceivedStream> streams; //!< the wanted ones first
    std::size_t wanted;                  //!< how many
    Weighting weighting;
    std::size_t antenna; //!< for ONE_ANTENNA
};

/// \return the SINR of the first wanted stream on each tone, then of the second, ...
std::vector<float> GetToneSinrs(const Mixture& mixture);

/// GetToneSinrs to the bit, without the instructions that only some processors have.
std::vector<float> GetPortableToneSinrs(const Mixture& mixture);

} // namespace ns3::indoorchannel

#endif // INDOOR_CHANNEL_TONE_SINR_H
