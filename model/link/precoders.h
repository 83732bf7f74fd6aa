// SPDX-License-Identifier: GPL-2.0-only

#ifndef INDOOR_CHANNEL_PRECODERS_H
#define INDOOR_CHANNEL_PRECODERS_H

#include "tone-matrices.h"

namespace ns3::indoorchannel
{

constexpr std::size_t MAX_CHAINS = 8; //!< the most antennas that send at once

/// What each antenna (row) sends of each stream (column). On each tone the powers sum to 1.
struct Precoder
{
    ToneAxis grid;
    ToneMatrices matrices;
};

/// Which fields of a frame are sent. The standard gives those of HT longer cyclic shifts.
enum class Fields
{
    LEGACY,
    HIGH_THROUGHPUT,
};

/// \return the precoder that sends one stream from each of some antennas, starting at the first
Precoder SendDirectly(std::size_t antennas, std::size_t streams, std::size_t first);

/// \return the precoder that deals the streams out to all antennas, each with its cyclic shift
Precoder ShiftCyclically(const ToneAxis& grid,
                         std::size_t antennas,
                         std::size_t streams,
                         Fields fields);

/// One of the receivers that are served on the same tones.
struct ServedUser
{
    const ToneMatrices* channel; //!< as the sender knows it
    std::size_t streams;
    unsigned psiBits{0}; //!< of each rotation angle that it feeds back; 0 for exact feedback
};

/**
 * One user gets the strongest right singular vectors of its channel. Several get zero-forcing
 * between theirs. All streams have equal power, and follow each other in the users' order.
 *
 * \param grid that of the channels
 */
Precoder Steer(const ToneAxis& grid, const std::vector<ServedUser>& users);

/// \return the channel times the precoder, whose nearest tone holds for each of the grid's
ToneMatrices Precode(const ToneMatrices& channel, const ToneAxis& grid, const Precoder& precoder);

} // namespace ns3::indoorchannel

#endif // INDOOR_CHANNEL_PRECODERS_H
