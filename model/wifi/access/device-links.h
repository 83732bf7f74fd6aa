// SPDX-License-Identifier: GPL-2.0-only

#ifndef INDOOR_CHANNEL_DEVICE_LINKS_H
#define INDOOR_CHANNEL_DEVICE_LINKS_H

// Which PHY of a Wi-Fi device serves which address. A multi-link device has one for each link.

#include "phy-access.h"

namespace ns3::indoorchannel
{

/// \return the address by which the PHY is known on the link that it serves now
Mac48Address GetLinkAddress(const WifiPhy& phy);

/// \return whether the address is the device's, or that of one of its links
bool HasAddress(const WifiNetDevice& device, Mac48Address address);

/// \return the PHY that serves one of the device's addresses now, or null
Ptr<WifiPhy> FindPhy(const WifiNetDevice& device, Mac48Address address);

/// \return the Wi-Fi device that has the address, or null; this searches all nodes
Ptr<WifiNetDevice> FindDevice(Mac48Address address);

} // namespace ns3::indoorchannel

#endif // INDOOR_CHANNEL_DEVICE_LINKS_H
