// SPDX-License-Identifier: GPL-2.0-only

#include "device-links.h"

#include "ns3/node-list.h"
#include "ns3/node.h"
#include "ns3/wifi-mac.h"
#include "ns3/wifi-net-device.h"

#include <algorithm>

namespace ns3::indoorchannel
{

Mac48Address
GetLinkAddress(const WifiPhy& phy)
{
    const auto device = DynamicCast<WifiNetDevice>(phy.GetDevice());
    for (const DeviceLink& link : GetLinks(*device))
    {
        if (PeekPointer(link.phy) == &phy)
        {
            return link.address;
        }
    }
    return device->GetMac() ? device->GetMac()->GetAddress() : Mac48Address();
}

bool
HasAddress(const WifiNetDevice& device, Mac48Address address)
{
    const auto links = GetLinks(device);
    return (device.GetMac() && device.GetMac()->GetAddress() == address) ||
           std::any_of(links.begin(), links.end(), [&](const DeviceLink& link) {
               return link.address == address;
           });
}

Ptr<WifiPhy>
FindPhy(const WifiNetDevice& device, Mac48Address address)
{
    for (const DeviceLink& link : GetLinks(device))
    {
        if (link.address == address)
        {
            return link.phy;
        }
    }
    const auto phys = GetPhys(device);
    return phys.size() == 1 ? phys.front() : nullptr;
}

Ptr<WifiNetDevice>
FindDevice(Mac48Address address)
{
    for (auto node = NodeList::Begin(); node != NodeList::End(); ++node)
    {
        for (uint32_t i = 0; i < (*node)->GetNDevices(); ++i)
        {
            const auto device = DynamicCast<WifiNetDevice>((*node)->GetDevice(i));
            if (device && HasAddress(*device, address))
            {
                return device;
            }
        }
    }
    return nullptr;
}

} // namespace ns3::indoorchannel
