// SPDX-License-Identifier: GPL-2.0-only

#include "wifi-spectrum-channel.h"

#include "../spectrum/band-response.h"
#include "spectrum-reception.h"

namespace ns3::indoorchannel
{

void
WifiSpectrumChannel::StartTx(Ptr<SpectrumSignalParameters> params)
{
    TraceAhead(*params);
    IndoorSpectrumChannel::StartTx(params);
}

void
WifiSpectrumChannel::TraceAhead(const SpectrumSignalParameters& params)
{
    const auto sender = GetWifiPhy(*params.txPhy);
    if (!sender || !m_lookAhead.IsDue(*sender))
    {
        return;
    }
    std::vector<LookAhead::Member> members;
    for (const auto& receiver : GetReceivers())
    {
        const auto phy = GetWifiPhy(*receiver);
        if (phy && phy->GetFrequency() == sender->GetFrequency())
        {
            const IndoorLink own = GetLink(*receiver, *receiver);
            members.push_back({PeekPointer(phy),
                               own,
                               receiver->GetMobility()->GetVelocity(),
                               phy->GetObject<Radio>()});
        }
    }
    m_lookAhead.Trace(*GetModel(), *sender, members);
}

IndoorLink
WifiSpectrumChannel::GetLink(const SpectrumPhy& sender, const SpectrumPhy& receiver)
{
    IndoorLink link = IndoorSpectrumChannel::GetLink(sender, receiver);
    if (const auto phy = GetWifiPhy(sender))
    {
        // Frames of any width then share the paths traced for the operating channel.
        link.frequency = phy->GetFrequency() * 1e6;
        if (const auto radio = phy->GetObject<Radio>())
        {
            link.tx = radio->GetSendingEnd(link.tx);
        }
    }
    return link;
}

void
WifiSpectrumChannel::Deliver(const Ptr<SpectrumSignalParameters>& params,
                             const Ptr<SpectrumPhy>& receiver)
{
    const auto phy = GetWifiPhy(*receiver);
    if (!phy)
    {
        IndoorSpectrumChannel::Deliver(params, receiver);
        return;
    }
    const IndoorLink link = GetLink(*params->txPhy, *receiver);
    AttenuateByChained(*GetModel(),
                       params->txPhy->GetMobility(),
                       receiver->GetMobility(),
                       *params->psd);
    DeliverToWifi(*GetModel(), link, params, *receiver, *phy);
}

} // namespace ns3::indoorchannel
