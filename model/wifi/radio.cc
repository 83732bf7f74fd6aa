// SPDX-License-Identifier: GPL-2.0-only

#include "radio.h"

#include "../support/indoor-channel-error.h"

#include "ns3/simulator.h"
#include "ns3/wifi-net-device.h"

#include <utility>

namespace ns3::indoorchannel
{

NS_OBJECT_ENSURE_REGISTERED(Radio);

namespace
{

/// us. The PHY takes 4 to detect a frame, and the signals that it met meanwhile are needed then.
constexpr int MEMORY = 5;

/// \return the radio that sent the frame
Radio&
GetSender(const Signal& signal)
{
    return static_cast<Radio&>(*signal.frame->radio);
}

} // namespace

TypeId
Radio::GetTypeId()
{
    static TypeId tid = TypeId("ns3::indoorchannel::Radio")
                            .SetParent<FrontEnd>()
                            .SetGroupName("IndoorChannel")
                            .HideFromDocumentation();
    return tid;
}

Ptr<Radio>
Radio::Attach(Ptr<WifiPhy> phy, Ptr<SiteSpecificPropagationLossModel> model)
{
    auto radio = phy->GetObject<Radio>();
    if (!radio)
    {
        radio = CreateObject<Radio>(phy, model);
        const auto feedback = CreateObject<RateFeedback>(*radio, radio->m_transmitter);
        radio->m_feedback = PeekPointer(feedback);
        phy->AggregateObject(radio);
        phy->AggregateObject(feedback);
    }
    return radio;
}

Radio::Radio(Ptr<WifiPhy> phy, Ptr<SiteSpecificPropagationLossModel> model)
    : FrontEnd(phy, model),
      m_judge(new FrameJudge(*this, m_ledger, *this))
{
    phy->TraceConnectWithoutContext("PhyTxPsduBegin",
                                    MakeCallback(&Radio::NotifyTransmission, this));
}

void
Radio::DoDispose()
{
    // Radios hold each other through these.
    m_judge.reset();
    m_ledger.Clear();
    m_transmitter.Dispose();
    FrontEnd::DoDispose();
}

void
Radio::ForgetSignals()
{
    m_ledger.Clear();
    m_judge->Reset();
    m_transmitter.ForgetBestAntennas();
    m_listening = 0;
}

void
Radio::NoteChannel()
{
    // A PHY that goes from link to link knows its peers by an address on each.
    if (std::exchange(m_frequency, GetPhy().GetFrequency()) != GetPhy().GetFrequency() &&
        GetLinks(*StaticCast<WifiNetDevice>(GetPhy().GetDevice())).empty())
    {
        m_transmitter.ForgetBestAntennas();
    }
}

// NOLINTBEGIN(performance-unnecessary-value-param): the trace source dictates it
void
Radio::NotifyTransmission(WifiConstPsduMap psdus, WifiTxVector txVector, double watts)
{
    if (psdus.begin()->second->GetHeader(0).IsAction())
    {
        StartAcceptedAgreements(GetPhy());
    }
    NoteChannel();
    m_transmitter.Send(psdus, txVector, watts);
    m_transmissionTrace(static_cast<uint32_t>(m_transmitter.GetLastAntenna()));
}

// NOLINTEND(performance-unnecessary-value-param)

double
Radio::GetBackOff() const
{
    const auto& frame = m_transmitter.GetLastFrame();
    return frame ? frame->backOff : 1;
}

IndoorLink::End
Radio::GetSendingEnd(const IndoorLink::End& node)
{
    const AntennaArray& array = GetArray();
    return array.GetEnd(node, std::min(m_transmitter.GetLastAntenna(), array.GetCount() - 1));
}

void
Radio::Measure(IndoorLink nodes, Radio* sender, const void* key, Signal& arrival)
{
    const AntennaArray& own = GetArray();
    const AntennaArray* array = sender ? &sender->GetArray() : nullptr;
    arrival.frame = sender ? sender->m_transmitter.GetLastFrame() : nullptr;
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
    if (const Signal* preamble =
            arrival.secondPortion ? m_ledger.FindEarlierPortion(arrival) : nullptr)
    {
        arrival.branches.selected = preamble->branches.selected;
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
    if (!GetSender(wanted).IsAlive())
    {
        return;
    }
    if (m_transmitAntenna == TransmitAntenna::LAST_HEARD)
    {
        NoteChannel();
        m_transmitter.NoteBestAntenna(GetLinkAddress(*wanted.sender),
                                      wanted.branches.GetStrongest());
    }
    if (JudgesEachTone())
    {
        GetSender(wanted).m_feedback->NotifyHeard(*this, m_judge->GetCurve(), wanted);
    }
}

double
Radio::NotifyPayload(const Signal& wanted, const Transmission::User& user, double interferenceLoss)
{
    return GetSender(wanted).m_feedback->NotifyReceived(*this,
                                                        m_judge->GetCurve(),
                                                        wanted,
                                                        user,
                                                        interferenceLoss);
}

} // namespace ns3::indoorchannel
