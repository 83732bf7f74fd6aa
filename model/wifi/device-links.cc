// SPDX-License-Identifier: GPL-2.0-only

#include "device-links.h"

#include "ns3/frame-exchange-manager.h"
#include "ns3/node-list.h"
#include "ns3/node.h"
#include "ns3/spectrum-phy.h"
#include "ns3/spectrum-wifi-phy.h"
#include "ns3/wifi-mac.h"
#include "ns3/wifi-net-device.h"
#include "ns3/wifi-spectrum-phy-interface.h"

#include <algorithm>
#include <cmath>

namespace ns3::indoorchannel
{

namespace
{

/// A link of a multi-link device.
struct DeviceLink
{
    Mac48Address address;
    Ptr<WifiPhy> phy; //!< null while EMLSR has taken it elsewhere
};

/// \return none for a device with one PHY
std::vector<DeviceLink>
GetLinks([[maybe_unused]] const WifiNetDevice& device)
{
    std::vector<DeviceLink> links;
#if INDOOR_CHANNEL_NS3_MINOR >= 37
    if (const auto mac = device.GetMac(); mac && device.GetNPhys() > 1)
    {
        const auto add = [&](uint8_t id) {
            links.push_back({mac->GetFrameExchangeManager(id)->GetAddress(), mac->GetWifiPhy(id)});
        };
#if INDOOR_CHANNEL_NS3_MINOR >= 40
        std::for_each(mac->GetLinkIds().begin(), mac->GetLinkIds().end(), add);
#else
        for (uint8_t id = 0; id < mac->GetNLinks(); ++id)
        {
            add(id);
        }
#endif
    }
#endif
    return links;
}

} // namespace

std::vector<Ptr<WifiPhy>>
GetPhys(const WifiNetDevice& device)
{
#if INDOOR_CHANNEL_NS3_MINOR >= 37
    return device.GetPhys();
#else
    return device.GetPhy() ? std::vector{device.GetPhy()} : std::vector<Ptr<WifiPhy>>{};
#endif
}

Ptr<WifiPhy>
GetWifiPhy(const SpectrumPhy& endPoint)
{
    const auto* interface = dynamic_cast<const WifiSpectrumPhyInterface*>(&endPoint);
    const auto device = interface ? DynamicCast<WifiNetDevice>(endPoint.GetDevice()) : nullptr;
    if (!device)
    {
        return nullptr;
    }
#if INDOOR_CHANNEL_NS3_MINOR >= 39
    return ConstCast<SpectrumWifiPhy>(interface->GetSpectrumWifiPhy());
#else
    const auto phys = GetPhys(*device);
    if (phys.size() < 2)
    {
        return phys.empty() ? nullptr : phys.front();
    }
    const auto model = endPoint.GetRxSpectrumModel();
    const double centre = (model->Begin()->fl + std::prev(model->End())->fh) / 2;
    return *std::min_element(phys.begin(), phys.end(), [centre](const auto& a, const auto& b) {
        return std::abs(a->GetFrequency() * 1e6 - centre) <
               std::abs(b->GetFrequency() * 1e6 - centre);
    });
#endif
}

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
