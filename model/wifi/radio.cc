// SPDX-License-Identifier: GPL-2.0-only

#include "radio.h"

#include "../support/indoor-channel-error.h"

#include "ns3/simulator.h"
#include "ns3/wifi-net-device.h"

#include <utility>

namespace ns3::indoorchannel
{

namespace
{

/// us. The PHY takes 4 to detect a frame, and the signals that it met meanwhile are needed then.
constexpr int MEMORY = 5;

} // namespace

Ptr<Radio>
Radio::Attach(Ptr<WifiPhy> phy, Ptr<SiteSpecificPropagationLossModel> model)
{
    auto radio = phy->GetObject<Radio>();
    if (!radio)
    {
        radio = CreateObject<Radio>(phy, model);
        phy->AggregateObject(radio);
    }
    return radio;
}

Radio::Radio(Ptr<WifiPhy> phy, Ptr<SiteSpecificPropagationLossModel> model)
    : FrontEnd(phy, model),
      RateFeedback(m_transmitter),
      m_judge(new FrameJudge(*this, m_ledger, *this))
{
    WatchTransmissions(*phy, [this](const auto&... frame) { NotifyTransmission(frame...); });
}

void
Radio::DoDispose()
{
    // Radios hold each other through these.
    m_judge.reset();
    m_ledger.Clear();
    m_frame = nullptr;
    m_reports.clear();
    FrontEnd::DoDispose();
}

void
Radio::ForgetSignals()
{
    m_ledger.Clear();
    m_judge->Reset();
    m_bestAntennas.clear();
    m_listening = 0;
}

void
Radio::NoteChannel()
{
    // A PHY that goes from link to link knows its peers by an address on each.
    if (std::exchange(m_frequency, GetPhy().GetFrequency()) != GetPhy().GetFrequency() &&
        GetPhys(*StaticCast<WifiNetDevice>(GetPhy().GetDevice())).size() == 1)
    {
        m_bestAntennas.clear();
    }
}

void
Radio::NotifyTransmission(const WifiConstPsduMap& psdus, const WifiTxVector& txVector, double watts)
{
    if (psdus.begin()->second->GetHeader(0).IsAction())
    {
        StartAcceptedAgreements(GetPhy());
    }
    NoteChannel();
    m_frame = m_transmitter.Send(psdus, txVector, watts);
    m_transmissionTrace(static_cast<uint32_t>(m_frame->antenna));
}

IndoorLink::End
Radio::GetSendingEnd(const IndoorLink::End& node)
{
    const AntennaArray& array = GetArray();
    return array.GetEnd(node, std::min(m_frame ? m_frame->antenna : 0, array.GetCount() - 1));
}

void
Radio::Measure(IndoorLink nodes, Radio* sender, const void* key, Signal& arrival)
{
    const AntennaArray& own = GetArray();
    const AntennaArray* array = sender ? &sender->GetArray() : nullptr;
    arrival.frame = sender ? sender->m_frame : nullptr;
    if (arrival.frame && arrival.frame->chains > array->GetCount()) // it lost antennas in mid-frame
    {
        arrival.frame = nullptr;
    }
    if (JudgesEachTone())
    {
        nodes.time = PairChannels::GetSampleTime(GetModel(), nodes.time);
    }
    const std::size_t chains = arrival.frame ? arrival.frame->chains : 1;
    arrival.pair =
        m_channels.Find(key, {GetModel(), nodes, array, chains, own, arrival.GetPassband().tones});
    arrival.branches.channel =
        arrival.frame ? arrival.pair->Through(arrival.frame->unsteered) : arrival.pair->matrices;
    arrival.branches.Select(m_combining, m_listening, m_switchThreshold);
    for (const Signal& earlier : m_ledger.GetAll())
    {
        // A payload that comes apart stays on the antenna which its preamble chose.
        if (arrival.secondPortion && earlier.sender == arrival.sender && earlier.ppdu &&
            IsSameFrame(*earlier.ppdu, *arrival.ppdu))
        {
            arrival.branches.selected = earlier.branches.selected;
        }
    }
}

void
Radio::Hear(Signal arrival)
{
    if (!JudgesEachTone() && HasOwnAntennas() && m_combining == Combining::MMSE)
    {
        throw IndoorChannelError(Describe(*GetPhy().GetDevice()) +
                                 " combines by MMSE, which needs each tone's SINR: set the loss "
                                 "model's Receiver to per-tone");
    }
    if (arrival.ppdu && !arrival.secondPortion)
    {
        arrival.end = GetCountedEnd(GetPhy(), *arrival.ppdu, arrival.end);
    }
    const Time recently = Simulator::Now() - MicroSeconds(MEMORY);
    const Ptr<Event> event = GetCurrentEvent(GetPhy());
    m_judge->Prepare(m_ledger.Add(std::move(arrival),
                                  event ? std::min(event->GetStartTime(), recently) : recently));
}

void
Radio::NotifyDetection(const Signal& wanted)
{
    m_listening = wanted.branches.selected;
    if (wanted.frame->soundingEnd > Simulator::Now())
    {
        SetNav(GetPhy(), wanted.frame->soundingEnd - Simulator::Now());
    }
    if (!wanted.frame->radio->IsAlive())
    {
        return;
    }
    if (m_transmitAntenna == TransmitAntenna::LAST_HEARD)
    {
        NoteChannel();
        m_bestAntennas[GetLinkAddress(*wanted.sender)] = wanted.branches.GetStrongest();
    }
    if (JudgesEachTone())
    {
        Report(wanted);
    }
}

} // namespace ns3::indoorchannel
