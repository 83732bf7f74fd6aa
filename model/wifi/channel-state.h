// SPDX-License-Identifier: GPL-2.0-only

#ifndef INDOOR_CHANNEL_CHANNEL_STATE_H
#define INDOOR_CHANNEL_CHANNEL_STATE_H

#include "reception.h"

namespace ns3::indoorchannel
{

/// \return what the ChannelState trace gives of a payload, as yet without any SINR
ChannelState BeginChannelState(const Reception& reception, Ptr<const WifiPpdu> ppdu);

/// Gives the state a stretch's SINRs, if their effective SINR is the lowest so far.
void KeepIfWorse(const std::vector<float>& sinrs, double effectiveSinr, ChannelState& state);

} // namespace ns3::indoorchannel

#endif // INDOOR_CHANNEL_CHANNEL_STATE_H
