// SPDX-License-Identifier: GPL-2.0-only

// Tells the loss model of the Wi-Fi PHYs on channels that IndoorChannelHelper did not make.

#include "../../propagation/placement/direct-radios.h"
#include "../../spectrum/further-losses.h"
#include "../../spectrum/indoor-spectrum-channel.h"
#include "../../spectrum/site-specific-spectrum-propagation-loss-model.h"
#include "../../support/describe-device.h"
#include "../access/phy-access.h"

#include "ns3/pointer.h"
#include "ns3/wifi-net-device.h"

#include <string>
#include <vector>

namespace ns3::indoorchannel
{
namespace
{

/// \return whether the channel calls the model's CalcRxPower
bool
HasInChain(const Channel& channel, const PropagationLossModel& model)
{
    PointerValue first;
    channel.GetAttributeFailSafe("PropagationLossModel", first);
    for (auto loss = first.Get<PropagationLossModel>(); loss; loss = loss->GetNext())
    {
        if (PeekPointer(loss) == &model)
        {
            return true;
        }
    }
    return false;
}

/// \return whether the channel reaches the model through SiteSpecificSpectrumPropagationLossModel
bool
HasInSpectrumChain(const Ptr<Channel>& channel, const PropagationLossModel& model)
{
    const auto spectrum = DynamicCast<SpectrumChannel>(channel);
    auto loss = spectrum ? spectrum->GetSpectrumPropagationLossModel() : nullptr;
    while (loss)
    {
        const auto ours = DynamicCast<SiteSpecificSpectrumPropagationLossModel>(loss);
        if (ours && PeekPointer(ours->GetLossModel()) == &model)
        {
            return true;
        }
        loss = GetNextLoss(*loss);
    }
    return false;
}

/// \return what gives the carrier, in Hz, of whichever of a node's PHYs sent last
std::function<double()>
FollowCarrier(const std::vector<Ptr<WifiPhy>>& phys)
{
    const auto last = std::make_shared<std::size_t>(0);
    for (std::size_t i = 0; phys.size() > 1 && i < phys.size(); ++i)
    {
        WatchTransmissions(*phys[i], [last, i](const auto&...) { *last = i; });
        if (phys[i]->IsStateTx()) // its frame began before the trace was connected
        {
            *last = i;
        }
    }
    return [last, phys] { return phys[*last]->GetFrequency() * 1e6; };
}

class WifiRadioFinder : public RadioFinder
{
  public:
    static TypeId GetTypeId()
    {
        static TypeId tid = TypeId(WIFI_RADIO_FINDER)
                                .SetParent<Object>()
                                .SetGroupName("IndoorChannel")
                                .HideFromDocumentation()
                                .AddConstructor<WifiRadioFinder>();
        return tid;
    }

    DirectRadios Find(const Node& node, const PropagationLossModel& model) const override;
};

DirectRadios
WifiRadioFinder::Find(const Node& node, const PropagationLossModel& model) const
{
    DirectRadios radios;
    std::vector<Ptr<WifiPhy>> phys;
    for (uint32_t i = 0; i < node.GetNDevices(); ++i)
    {
        const auto device = DynamicCast<WifiNetDevice>(node.GetDevice(i));
        for (const auto& phy : device ? GetPhys(*device) : std::vector<Ptr<WifiPhy>>{})
        {
            const auto channel = phy->GetChannel();
            if (!channel || DynamicCast<IndoorSpectrumChannel>(channel))
            {
                continue;
            }
            const bool flat = HasInChain(*channel, model);
            if (flat)
            {
                phys.push_back(phy);
            }
            if (phy->GetNumberOfAntennas() > 1 && (flat || HasInSpectrumChain(channel, model)))
            {
                radios.warning =
                    Describe(*device) + " has " + std::to_string(phy->GetNumberOfAntennas()) +
                    " antennas, but its channel carries one value for each pair of nodes, so it "
                    "gets ns-3's ideal MIMO and no effective SINR; make the channel with "
                    "IndoorChannelHelper";
            }
        }
    }
    if (!phys.empty())
    {
        radios.getCarrier = FollowCarrier(phys);
    }
    return radios;
}

NS_OBJECT_ENSURE_REGISTERED(WifiRadioFinder);

} // namespace
} // namespace ns3::indoorchannel
