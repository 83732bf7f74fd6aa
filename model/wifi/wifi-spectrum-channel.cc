// SPDX-License-Identifier: GPL-2.0-only

#include "wifi-spectrum-channel.h"

#include "../propagation/link-gain.h"
#include "../spectrum/band-response.h"

#include "ns3/simulator.h"
#include "ns3/wifi-spectrum-signal-parameters.h"
#include "ns3/wifi-utils.h"

#include <algorithm>

namespace ns3::indoorchannel
{

namespace
{

/// \return the channel in each bin, with each antenna as a link of its own
std::shared_ptr<const ToneMatrices>
MeasureEachBin(const SiteSpecificPropagationLossModel& model,
               IndoorLink link,
               const SpectrumValue& psd,
               Bins bins,
               const AntennaArray& array)
{
    if (link.frequency == 0)
    {
        link.frequency = GetCarrier(psd, bins);
    }
    const auto channel =
        std::make_shared<ToneMatrices>(ToneMatrices{bins.end - bins.begin, array.GetCount(), 1});
    const IndoorLink::End node = link.rx;
    for (std::size_t antenna = 0; antenna < array.GetCount(); ++antenna)
    {
        link.rx = array.GetEnd(node, antenna);
        const auto response = GetResponse(model, link, psd, bins);
        std::copy(response.begin(), response.end(), channel->Get(antenna, 0));
    }
    return channel;
}

} // namespace

void
WifiSpectrumChannel::AddRx(Ptr<SpectrumPhy> phy)
{
    IndoorSpectrumChannel::AddRx(phy);
    // Not at once: the PHY may have no device yet, and the script may still choose the receiver.
    Simulator::ScheduleNow(&WifiSpectrumChannel::Welcome, Ptr(this), phy);
}

void
WifiSpectrumChannel::Welcome(const Ptr<SpectrumPhy>& endPoint)
{
    if (GetModel())
    {
        GetRadio(*endPoint);
    }
}

Ptr<Radio>
WifiSpectrumChannel::GetRadio(const SpectrumPhy& endPoint)
{
    if (!m_perTone)
    {
        m_perTone = JudgesEachTone(*GetModel());
    }
    const auto phy = GetWifiPhy(endPoint);
    return !phy ? nullptr : *m_perTone ? Radio::Attach(phy, GetModel()) : phy->GetObject<Radio>();
}

Ptr<const Passband>
WifiSpectrumChannel::GetPassband(const Span& channel, const SpectrumModel& model)
{
    auto& passband = m_passbands[{model.GetUid(), channel.low, channel.high}];
    if (!passband)
    {
        passband = Create<Passband>(channel, model, *m_perTone);
    }
    return passband;
}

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
    IndoorLink link =
        *m_perTone ? GetLink(*params.txPhy, endPoint) : GetSentLink(*params.txPhy, endPoint);
    if (arrival.sender || *m_perTone)
    {
        link.frequency = ChooseCarrier(
            arrival.sender ? GetChannelSpan(*params.txPhy, *arrival.sender) : passband->span,
            passband->span);
    }
    if (!radio)
    {
        Attenuate(*GetModel(), link, psd, bins);
        return;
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
    if (*m_perTone)
    {
        const auto sender =
            arrival.sender && arrival.ppdu ? Radio::Attach(arrival.sender, GetModel()) : nullptr;
        radio->Measure(std::move(link), PeekPointer(sender), PeekPointer(params.txPhy), arrival);
    }
    else
    {
        branches.channel = MeasureEachBin(*GetModel(), link, psd, bins, radio->GetArray());
    }
    radio->Select(arrival);
    for (std::size_t bin = 0; bin < passband->bins.size();)
    {
        const uint32_t tone = passband->toneOfBin[bin];
        const double gain = branches.GetMatchedGain(tone);
        for (; bin < passband->bins.size() && passband->toneOfBin[bin] == tone; ++bin)
        {
            values[bins.begin + bin] *= gain;
        }
    }
    radio->Hear(std::move(arrival));
}

} // namespace ns3::indoorchannel
