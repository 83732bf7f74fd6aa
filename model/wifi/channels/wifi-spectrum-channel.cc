// SPDX-License-Identifier: GPL-2.0-only

#include "wifi-spectrum-channel.h"

#include "../../propagation/link-gain.h"
#include "../../propagation/model-access.h"
#include "../../spectrum/band-response.h"

#include "ns3/simulator.h"
#include "ns3/wifi-spectrum-signal-parameters.h"
#include "ns3/wifi-utils.h"

#include <algorithm>

namespace ns3::indoorchannel
{

void
WifiSpectrumChannel::AddRx(Ptr<SpectrumPhy> phy)
{
    IndoorSpectrumChannel::AddRx(phy);
    // Not at once: the PHY may have no device yet.
    Simulator::ScheduleNow(&WifiSpectrumChannel::AttachRadio, Ptr(this), phy);
}

void
WifiSpectrumChannel::AttachRadio(const Ptr<SpectrumPhy>& endPoint)
{
    GetRadio(*endPoint);
}

Ptr<Radio>
WifiSpectrumChannel::GetRadio(const SpectrumPhy& endPoint)
{
    const auto phy = GetWifiPhy(endPoint);
    return phy ? Radio::Attach(phy, GetModel()) : nullptr;
}

Ptr<const Passband>
WifiSpectrumChannel::GetPassband(const Span& channel, const SpectrumModel& model)
{
    const bool perTone = ModelAccess::JudgesEachTone(*GetModel());
    auto& passband = m_passbands[{model.GetUid(), channel.low, channel.high, perTone}];
    if (!passband)
    {
        passband = Create<Passband>(channel, model, perTone);
    }
    return passband;
}

void
WifiSpectrumChannel::StartTx(Ptr<SpectrumSignalParameters> params)
{
    JoinSimulation();
    const auto sender = GetRadio(*params->txPhy);
    if (const double backOff = sender ? sender->GetBackOff() : 1; backOff < 1)
    {
        params = params->Copy();
        *params->psd *= backOff;
    }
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
        if (phy && GetChannelSpan(*receiver, *phy) == GetChannelSpan(*params.txPhy, *sender))
        {
            const auto radio = GetRadio(*receiver);
            const IndoorLink own = GetSentLink(*receiver, *receiver);
            members.push_back(
                {PeekPointer(phy), own, receiver->GetMobility()->GetVelocity(), radio});
        }
    }
    m_lookAhead.Trace(*GetModel(), *sender, members);
}

IndoorLink
WifiSpectrumChannel::GetSentLink(const SpectrumPhy& sender, const SpectrumPhy& receiver)
{
    IndoorLink link = GetLink(sender, receiver);
    if (const auto phy = GetWifiPhy(sender))
    {
        // Frames of any width then share the paths traced for the operating channel.
        link.frequency = GetChannelSpan(sender, *phy).GetCentre();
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
    SpectrumValue& psd = *params->psd;
    if (const auto phy = GetWifiPhy(*receiver))
    {
        DeliverToWifi(*params, *receiver, *phy);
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
                                   WifiPhy& phy)
{
    SpectrumValue& psd = *params.psd;
    const auto radio = GetRadio(endPoint);
    const auto passband = GetPassband(GetChannelSpan(endPoint, phy), *psd.GetSpectrumModel());
    const Bins bins{passband->firstBin, passband->firstBin + passband->bins.size()};
    double* values = &psd[0];
    const auto reject = [](double& value) { value *= NO_GAIN; };
    std::for_each(values, values + bins.begin, reject);
    std::for_each(values + bins.end, values + psd.GetValuesN(), reject);
    if (const Bins occupied = Trim(psd, bins); occupied.begin == occupied.end)
    {
        return;
    }

    Signal arrival;
    arrival.sender = GetWifiPhy(*params.txPhy);
    IndoorLink link = GetLink(*params.txPhy, endPoint);
    link.frequency = ChooseCarrier(arrival.sender ? GetChannelSpan(*params.txPhy, *arrival.sender)
                                                  : passband->span,
                                   passband->span);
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
    branches.sent = Create<Emission>(passband, std::vector(values + bins.begin, values + bins.end));
    branches.scale = passband->binWidth * DbToRatio(phy.GetRxGain());
    const auto sender = arrival.ppdu ? GetRadio(*params.txPhy) : nullptr;
    radio->Measure(std::move(link), PeekPointer(sender), PeekPointer(params.txPhy), arrival);
    for (std::size_t bin = 0; bin < passband->bins.size();)
    {
        const uint32_t tone = passband->toneOfBin[bin];
        const double gain = branches.GetChainGain(tone);
        for (; bin < passband->bins.size() && passband->toneOfBin[bin] == tone; ++bin)
        {
            values[bins.begin + bin] *= gain;
        }
    }
    radio->Hear(std::move(arrival));
}

} // namespace ns3::indoorchannel
