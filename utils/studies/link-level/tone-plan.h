// SPDX-License-Identifier: GPL-2.0-only

#ifndef INDOOR_CHANNEL_LINK_LEVEL_TONE_PLAN_H
#define INDOOR_CHANNEL_LINK_LEVEL_TONE_PLAN_H

#include "../../../model/link/effective-sinr.h"

#include <cstddef>
#include <string>
#include <vector>

namespace ns3::linklevel
{

using indoorchannel::Mcs;

/// The data tones of one of 802.11's formats, and the constants that spread bits over them.
struct TonePlan
{
    std::string name;
    double width;           //!< Hz
    double spacing;         //!< Hz
    std::vector<int> tones; //!< in spacings from the carrier, rising
    std::size_t columns;    //!< of the BCC interleaver; 0 if the format has only LDPC
    std::size_t rotation;   //!< of that interleaver, from stream to stream
    std::size_t distance;   //!< of the LDPC tone mapper
};

/// \param name ht20, ht40, vht80, he20 or he80
const TonePlan& GetTonePlan(const std::string& name);

/**
 * The stream parser, followed by the BCC interleaver or the LDPC tone mapper.
 *
 * \return which of an OFDM symbol's coded bits goes to each tone, stream and bit of the
 *         constellation, the last varying fastest
 */
std::vector<std::size_t> GetBitOrder(const TonePlan& plan, const Mcs& mcs);

} // namespace ns3::linklevel

#endif // INDOOR_CHANNEL_LINK_LEVEL_TONE_PLAN_H
