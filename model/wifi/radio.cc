// SPDX-License-Identifier: GPL-2.0-only

#include "radio.h"

#include "../support/indoor-channel-error.h"
#include "../support/wavelength.h"

#include "ns3/log.h"
#include "ns3/mobility-model.h"
#include "ns3/simulator.h"
#include "ns3/string.h"
#include "ns3/wifi-net-device.h"
#include "ns3/wifi-phy-state-helper.h"

#include <algorithm>
#include <utility>

namespace ns3::indoorchannel
{

NS_LOG_COMPONENT_DEFINE("AntennaDiversity");

NS_OBJECT_ENSURE_REGISTERED(Radio);

bool
JudgesEachTone(const SiteSpecificPropagationLossModel& model)
{
    StringValue receiver;
    model.GetAttribute("Receiver", receiver);
    return receiver.Get() == "per-tone";
}

TypeId
Radio::GetTypeId()
{
    static TypeId tid = TypeId("ns3::indoorchannel::Radio")
                            .SetParent<AntennaDiversity>()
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
        phy->AggregateObject(radio);
    }
    return radio;
}

void
Radio::Check(const WifiPhy& phy, std::size_t antennas, bool perTone)
{
    const std::size_t streams =
        std::max(phy.GetMaxSupportedTxSpatialStreams(), phy.GetMaxSupportedRxSpatialStreams());
    if (streams > (perTone ? antennas : 1))
    {
        throw IndoorChannelError(
            Describe(*phy.GetDevice()) + " supports " + std::to_string(streams) +
            " spatial streams, " +
            (perTone ? "but has " + std::to_string(antennas) + " antennas: give it as many"
                     : "but the band-mean receiver combines one: set the loss model's Receiver to "
                       "per-tone") +
            ", or lower its PHY's MaxSupportedTxSpatialStreams and MaxSupportedRxSpatialStreams");
    }
}

Radio::Radio(Ptr<WifiPhy> phy, Ptr<SiteSpecificPropagationLossModel> model)
    : m_phy(PeekPointer(phy)),
      m_model(model)
{
    phy->TraceConnectWithoutContext("PhyTxPsduBegin",
                                    MakeCallback(&Radio::NotifyTransmission, this));
}

void
Radio::DoDispose()
{
    if (m_combiner)
    {
        m_combiner->Stop();
    }
    // Radios hold each other through these.
    m_phy = nullptr;
    m_model = nullptr;
    m_receiver.reset();
    m_ledger.Clear();
    m_transmission = nullptr;
    m_peers.clear();
    m_reports.clear();
    AntennaDiversity::DoDispose();
}

void
Radio::SetAntennas(std::vector<DiversityAntenna> antennas, bool linear)
{
    m_array.Set(std::move(antennas), linear);
    m_ownAntennas = true;
    m_started = false;
}

void
Radio::Start()
{
    NS_LOG_FUNCTION(this);
    const bool perTone = JudgesEachTone(*m_model);
    if (!m_ownAntennas)
    {
        m_array.Set(AntennaArray::MakeRow(m_phy->GetNumberOfAntennas(), 0.5, {1, 0, 0}), true);
    }
    Check(*m_phy, m_array.GetCount(), perTone);
    m_array.Fix(Wavelength(m_phy->GetFrequency() * 1e6));

    // What was heard through other antennas is of no use.
    m_ledger.Clear();
    m_heard.clear();
    m_firstArrival = Time::Max();
    m_listening = 0;
    if (m_receiver)
    {
        m_receiver->Reset();
    }
    else if (perTone)
    {
        m_receiver = std::make_unique<ToneReceiver>(*this, m_ledger);
    }
    if (m_combiner)
    {
        m_combiner->Stop();
    }
    else if (m_ownAntennas || m_array.GetCount() > 1)
    {
        m_phy->GetState()->TraceConnectWithoutContext("State",
                                                      MakeCallback(&Radio::NotifyState, this));
    }
    if (m_combiner || m_ownAntennas || m_array.GetCount() > 1)
    {
        m_combiner = Create<Combiner>(*m_phy, m_ledger);
    }
    m_started = true;
}

const AntennaArray&
Radio::GetArray()
{
    if (!m_started || (!m_ownAntennas && m_array.GetCount() != m_phy->GetNumberOfAntennas()))
    {
        Start();
    }
    if (m_turnsWithHeading)
    {
        const auto mobility = m_phy->GetMobility();
        if (!std::exchange(m_followsCourse, true))
        {
            mobility->TraceConnectWithoutContext(
                "CourseChange",
                MakeCallback(&Radio::NotifyCourseChange, Ptr(this)));
        }
        m_array.Head(mobility->GetVelocity());
    }
    return m_array;
}

std::size_t
Radio::CountPathSets()
{
    const std::size_t antennas = GetArray().GetCount();
    return m_receiver ? 1 : antennas;
}

bool
Radio::HasAddress(Mac48Address address) const
{
    return !address.IsGroup() &&
           indoorchannel::HasAddress(*StaticCast<WifiNetDevice>(m_phy->GetDevice()), address);
}

const std::vector<WifiMode>&
Radio::GetModes()
{
    if (m_modes.empty())
    {
        m_modes = ListNewestModes(*m_phy);
    }
    return m_modes;
}

// The trace sources dictate that these are passed by value.
// NOLINTBEGIN(performance-unnecessary-value-param)
void
Radio::NotifyCourseChange(Ptr<const MobilityModel> mobility)
{
    if (m_turnsWithHeading)
    {
        m_array.Head(mobility->GetVelocity());
    }
}

void
Radio::NotifyState(Time /* start */, Time duration, WifiPhyState state)
{
    if (state == WifiPhyState::TX)
    {
        m_combiner->NotifyTransmission(duration);
    }
    else if (state == WifiPhyState::SWITCHING)
    {
        m_combiner->NotifyChannelSwitch();
        // A PHY that goes from link to link knows its peers by an address on each.
        if (GetPhys(*StaticCast<WifiNetDevice>(m_phy->GetDevice())).size() == 1)
        {
            m_heard.clear();
        }
    }
}

// NOLINTEND(performance-unnecessary-value-param)

} // namespace ns3::indoorchannel
