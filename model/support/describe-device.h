// SPDX-License-Identifier: GPL-2.0-only

#ifndef INDOOR_CHANNEL_DESCRIBE_DEVICE_H
#define INDOOR_CHANNEL_DESCRIBE_DEVICE_H

#include "ns3/net-device.h"
#include "ns3/node.h"

#include <string>

namespace ns3::indoorchannel
{

/// \return such as "device 0 of node 3", for messages
inline std::string
Describe(const NetDevice& device)
{
    return "device " + std::to_string(device.GetIfIndex()) + " of node " +
           std::to_string(device.GetNode()->GetId());
}

} // namespace ns3::indoorchannel

#endif // INDOOR_CHANNEL_DESCRIBE_DEVICE_H
