// SPDX-License-Identifier: GPL-2.0-only

#ifndef INDOOR_CHANNEL_SPECTRUM_RECEPTION_H
#define INDOOR_CHANNEL_SPECTRUM_RECEPTION_H

#include "../propagation/site-specific-propagation-loss-model.h"

#include "ns3/spectrum-phy.h"
#include "ns3/spectrum-signal-parameters.h"
#include "ns3/wifi-phy.h"

namespace ns3::indoorchannel
{

/**
 * Applies a link's response to a signal that arrives now, and hands it to a SpectrumWifiPhy.
 *
 * \param model gives the channel values
 * \param link to the receiver's node; its frequency may be 0, for the centre of the signal
 * \param params the signal, in the receiver's spectrum model
 * \param endPoint the receiver as the channel knows it
 * \param phy the receiver, with or without diversity
 */
void DeliverToWifi(const SiteSpecificPropagationLossModel& model,
                   const IndoorLink& link,
                   const Ptr<SpectrumSignalParameters>& params,
                   SpectrumPhy& endPoint,
                   WifiPhy& phy);

} // namespace ns3::indoorchannel

#endif // INDOOR_CHANNEL_SPECTRUM_RECEPTION_H
