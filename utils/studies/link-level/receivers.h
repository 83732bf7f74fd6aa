// SPDX-License-Identifier: GPL-2.0-only

#ifndef INDOOR_CHANNEL_LINK_LEVEL_RECEIVERS_H
#define INDOOR_CHANNEL_LINK_LEVEL_RECEIVERS_H

#include "sites.h"
#include "tone-channel.h"

#include <string>
#include <vector>

namespace ns3::linklevel
{

/// Antennas, what is done with them, and what they hear.
struct Receiver
{
    enum Combining
    {
        SELECTION,
        EQUAL_GAIN,
        MAXIMAL_RATIO,
        MMSE,
    };

    std::string name;
    unsigned streams;
    unsigned antennas;
    Combining combining; //!< MMSE if there are several streams
    double interference; //!< its mean power over the noise's
};

/// \param streams 1, 2, or 3 for three and four
const std::vector<Receiver>& GetReceivers(unsigned streams);

/// \return what the receiver makes of a link
ToneChannel Combine(const Receiver& receiver, const TonePlan& plan, const Propagation& link);

} // namespace ns3::linklevel

#endif // INDOOR_CHANNEL_LINK_LEVEL_RECEIVERS_H
