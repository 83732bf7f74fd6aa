// SPDX-License-Identifier: GPL-2.0-only

#ifndef INDOOR_CHANNEL_DIRECT_RADIOS_H
#define INDOOR_CHANNEL_DIRECT_RADIOS_H

#include "ns3/node.h"
#include "ns3/propagation-loss-model.h"

#include <functional>
#include <string>

namespace ns3::indoorchannel
{

/// Hz. While the loss model's Frequency has this value, a sender's own carrier replaces it.
constexpr double DEFAULT_FREQUENCY = 5.18e9;

/// A node's radios on channels that a script gave the loss model to, which tell it positions only.
struct DirectRadios
{
    std::function<double()> getCarrier; //!< Hz of the one that sent last; may be empty
    std::string warning;                //!< of what they miss on such a channel; may be empty
};

/// Knows one technology's radios. A layer below implements it, under the TypeId WIFI_RADIO_FINDER.
class RadioFinder : public Object
{
  public:
    virtual DirectRadios Find(const Node& node, const PropagationLossModel& model) const = 0;
};

constexpr const char* WIFI_RADIO_FINDER = "ns3::indoorchannel::WifiRadioFinder";

} // namespace ns3::indoorchannel

#endif // INDOOR_CHANNEL_DIRECT_RADIOS_H
