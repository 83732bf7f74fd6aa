// SPDX-License-Identifier: GPL-2.0-only

#ifndef INDOOR_CHANNEL_LINK_GAIN_H
#define INDOOR_CHANNEL_LINK_GAIN_H

#include "ns3/mobility-model.h"
#include "ns3/propagation-loss-model.h"

namespace ns3::indoorchannel
{

/// The gain where there is no path: -300 dB, since PHYs take the logarithm of what they hear.
constexpr double NO_GAIN = 1e-30;

/// \return dBm after the models that were chained to the model with SetNext, if any
inline double
ApplyChained(PropagationLossModel& model,
             double powerDbm,
             const Ptr<MobilityModel>& a,
             const Ptr<MobilityModel>& b)
{
    const auto next = model.GetNext();
    return next ? next->CalcRxPower(powerDbm, a, b) : powerDbm;
}

} // namespace ns3::indoorchannel

#endif // INDOOR_CHANNEL_LINK_GAIN_H
