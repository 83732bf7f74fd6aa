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

using RadioFinder = DirectRadios (*)(const Node& node, const PropagationLossModel& model);

/// Lets a layer that knows the radios answer FindDirectRadios. \return true
bool SetRadioFinder(RadioFinder finder);

DirectRadios FindDirectRadios(const Node& node, const PropagationLossModel& model);

} // namespace ns3::indoorchannel

#endif // INDOOR_CHANNEL_DIRECT_RADIOS_H
