// SPDX-License-Identifier: GPL-2.0-only

#ifndef INDOOR_CHANNEL_TRACES_H
#define INDOOR_CHANNEL_TRACES_H

// What the trace sources of AntennaDiversity say of a frame.

#include "reception.h"

namespace ns3::indoorchannel
{

/// \param sinr as the preamble detector saw it
DiversityReception DescribeDetection(WifiPhy& phy,
                                     const Signal& wanted,
                                     Ptr<const WifiPpdu> ppdu,
                                     double sinr);

/**
 * \param at the start of the worst stretch of what was lost
 * \param required the SINR that it needed
 * \return the loss, but for its frame and field
 */
FrameLoss ExplainLoss(FrontEnd& radio,
                      Reception& reception,
                      const Time& at,
                      const Mcs& mcs,
                      double required);

/// \return what the ChannelState trace gives of a payload, as yet without any SINR
ChannelState BeginChannelState(const Reception& reception, Ptr<const WifiPpdu> ppdu);

/// Gives the state a stretch's SINRs, if their effective SINR is the lowest so far.
void KeepIfWorse(const std::vector<float>& sinrs, double effectiveSinr, ChannelState& state);

} // namespace ns3::indoorchannel

#endif // INDOOR_CHANNEL_TRACES_H
