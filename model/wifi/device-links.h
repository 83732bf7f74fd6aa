// SPDX-License-Identifier: GPL-2.0-only

#ifndef INDOOR_CHANNEL_DEVICE_LINKS_H
#define INDOOR_CHANNEL_DEVICE_LINKS_H

// Which PHY of a Wi-Fi device serves which address. A multi-link device has one for each link.

#include "ns3/mac48-address.h"
#include "ns3/wifi-phy.h"

#include <vector>

namespace ns3
{
class SpectrumPhy;
class WifiNetDevice;
} // namespace ns3

namespace ns3::indoorchannel
{

/// \return the device's PHYs: one, unless it is multi-link
std::vector<Ptr<WifiPhy>> GetPhys(const WifiNetDevice& device);

/// \return the Wi-Fi PHY behind a spectrum channel's end point, or null for another technology
Ptr<WifiPhy> GetWifiPhy(const SpectrumPhy& endPoint);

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
