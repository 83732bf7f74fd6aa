// SPDX-License-Identifier: GPL-2.0-only

#include "wifi-spectrum-channel.h"

#include "../../propagation/link-gain.h"
#include "../../propagation/model-access.h"
#include "../../spectrum/band-response.h"

#include "ns3/simulator.h"
#include "ns3/wifi-spectrum-signal-parameters.h"
#include "ns3/wifi-utils.h"

#include <cstring>

namespace ns3::indoorchannel
{

void
WifiSpectrumChannel::AddRx(Ptr<SpectrumPhy> phy)
{
    IndoorSpectrumChannel::AddRx(phy);
    // Not at once: the PHY may have no device yet.
    Simulator::ScheduleNow(&WifiSpectrumChannel::GetRadio, Ptr(this), phy);
}

Ptr<Radio>
WifiSpectrumChannel::GetRadio(const Ptr<const SpectrumPhy>& endPoint)
{
    const auto phy = GetWifiPhy(*endPoint);
    return phy ? Radio::Attach(phy, GetModel()) : nullptr;
}

void
WifiSpectrumChannel::StartTx(Ptr<SpectrumSignalParameters> params)
{
    JoinSimulation();
    if (const auto sender = GetRadio(params->txPhy))
    {
        if (sender->GetBackOff() < 1)
        {
            params = params->Copy();
            *params->psd *= sender->GetBackOff();
        }
        const Span channel = GetChannelSpan(*params->txPhy, sender->GetPhy());
        m_lookAhead.Trace(*GetModel(), sender->GetPhy(), [&] { return ListMembers(channel); });
    }
    IndoorSpectrumChannel::StartTx(params);
}

std::vector<LookAhead::Member>
WifiSpectrumChannel::ListMembers(const Span& channel)
{
    std::vector<LookAhead::Member> members;
    for (const auto& receiver : GetReceivers())
    {
        const auto phy = GetWifiPhy(*receiver);
        if (phy && GetChannelSpan(*receiver, *phy) == channel)
        {
            const IndoorLink own = GetSentLink(*receiver, *receiver);
            members.push_back({PeekPointer(phy),
                               own,
                               receiver->GetMobility()->GetVelocity(),
                               GetRadio(receiver)});
        }
    }
    return members;
}

IndoorLink
WifiSpectrumChannel::GetSentLink(const SpectrumPhy& sender, const SpectrumPhy& receiver)
{
    IndoorLink link = GetLink(sender, receiver);
    if (const auto radio = GetRadio(&sender))
    {
        // Frames of any width then share the paths traced for the operating channel.
        link.frequency = GetChannelSpan(sender, radio->GetPhy()).GetCentre();
        link.tx = radio->GetSendingEnd(link.tx);
    }
    return link;
}

void
WifiSpectrumChannel::Deliver(const Ptr<SpectrumSignalParameters>& params,
                             const Ptr<SpectrumPhy>& receiver)
{
    SpectrumValue& psd = *params->psd;
    if (const auto radio = GetRadio(receiver))
    {
        DeliverToWifi(*params, *receiver, *radio);
    }
    else
    {
        Attenuate(*GetModel(), GetSentLink(*params->txPhy, *receiver), psd, {0, psd.GetValuesN()});
    }
    receiver->StartRx(params);
}

void
WifiSpectrumChannel::DeliverToWifi(SpectrumSignalParameters& params,
                                   const SpectrumPhy& endPoint,
                                   Radio& radio)
{
    SpectrumValue& psd = *params.psd;
    const SpectrumModel& model = *psd.GetSpectrumModel();
    const Span channel = GetChannelSpan(endPoint, radio.GetPhy());
    const bool perTone = ModelAccess::JudgesEachTone(*GetModel());
    auto& emission = m_emissions[{model.GetUid(), channel.low, channel.high, perTone}];
    const auto passband = emission ? emission->passband
                                   : Ptr<const Passband>(Create<Passband>(channel, model, perTone));
    const Bins bins{passband->firstBin, passband->firstBin + passband->bins.size()};
    double* values = &psd[0];
    Scale(values, {0, bins.begin}, NO_GAIN);
    Scale(values, {bins.end, psd.GetValuesN()}, NO_GAIN);
    // All the receivers of a signal get the same values, unless a chained model has scaled them.
    if (!emission || std::memcmp(values + bins.begin,
                                 emission->byBin.data(),
                                 emission->byBin.size() * sizeof(double)) != 0)
    {
        emission = Create<Emission>(passband, std::vector(values + bins.begin, values + bins.end));
    }
    if (const Bins occupied = Trim(psd, bins); occupied.begin == occupied.end)
    {
        return;
    }

    Signal arrival;
    arrival.sender = GetWifiPhy(*params.txPhy);
    IndoorLink link = GetLink(*params.txPhy, endPoint);
    const Span sent = arrival.sender ? GetChannelSpan(*params.txPhy, *arrival.sender) : channel;
    link.frequency = ChooseCarrier(sent, channel);
    if (const auto device = params.txPhy->GetDevice(); device && device->GetNode())
    {
        arrival.node = device->GetNode()->GetId();
    }
    arrival.start = Simulator::Now();
    arrival.end = arrival.start + params.duration;
    if (const auto* wifi = dynamic_cast<const WifiSpectrumSignalParameters*>(&params))
    {
        arrival.ppdu = wifi->ppdu;
        arrival.secondPortion = IsOfdmaPortion(*wifi->ppdu);
    }
    Branches& branches = arrival.branches;
    branches.sent = emission;
    branches.scale = passband->binWidth * DbToRatio(radio.GetPhy().GetRxGain());
    const auto sender = arrival.ppdu ? GetRadio(params.txPhy) : nullptr;
    radio.Measure(std::move(link), PeekPointer(sender), PeekPointer(params.txPhy), arrival);
    const auto& starts = passband->firstBinOfTone;
    for (std::size_t tone = 0; tone + 1 < starts.size(); ++tone)
    {
        Scale(values + bins.begin, {starts[tone], starts[tone + 1]}, branches.GetChainGain(tone));
    }
    radio.Hear(std::move(arrival));
}

} // namespace ns3::indoorchannel
