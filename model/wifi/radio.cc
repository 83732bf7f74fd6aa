// SPDX-License-Identifier: GPL-2.0-only

#include "radio.h"

#include "../support/indoor-channel-error.h"
#include "../support/wavelength.h"

#include "ns3/log.h"
#include "ns3/node.h"
#include "ns3/pointer.h"
#include "ns3/preamble-detection-model.h"
#include "ns3/wifi-net-device.h"
#include "ns3/wifi-phy-state-helper.h"
#include "ns3/wifi-psdu.h"
#include "ns3/wifi-utils.h"

#include <algorithm>
#include <cmath>

namespace ns3::indoorchannel
{

NS_LOG_COMPONENT_DEFINE("AntennaDiversity");

NS_OBJECT_ENSURE_REGISTERED(Radio);

namespace
{

double
ToDbm(double watts)
{
    return IndoorGainToDb(watts * 1e3);
}

} // namespace

/// Stands in for the PHY's preamble detector: the one place where a stock PHY shows its choice.
class Radio::Detector : public PreambleDetectionModel
{
  public:
    Detector(Radio& radio, Ptr<PreambleDetectionModel> original)
        : m_radio(radio),
          m_original(original)
    {
    }

    bool IsPreambleDetected(double rssi, double snr, double width) const override
    {
        return m_radio.Detect(PeekPointer(m_original), rssi, snr, width);
    }

  private:
    Radio& m_radio;
    Ptr<PreambleDetectionModel> m_original; //!< may be null
};

TypeId
Radio::GetTypeId()
{
    static TypeId tid = TypeId("ns3::indoorchannel::Radio")
                            .SetParent<AntennaDiversity>()
                            .SetGroupName("IndoorChannel")
                            .HideFromDocumentation();
    return tid;
}

void
Radio::Check(const WifiPhy& phy)
{
    const int streams =
        std::max(phy.GetMaxSupportedTxSpatialStreams(), phy.GetMaxSupportedRxSpatialStreams());
    if (streams > 1)
    {
        throw IndoorChannelError(
            Describe(*phy.GetDevice()) + " supports " + std::to_string(streams) +
            " spatial streams, but diversity combines one: set its PHY's "
            "MaxSupportedTxSpatialStreams and MaxSupportedRxSpatialStreams to 1");
    }
}

Radio::Radio(Ptr<WifiPhy> phy, std::vector<DiversityAntenna> antennas, bool linear)
    : m_phy(PeekPointer(phy)),
      m_antennas(std::move(antennas)),
      m_linear(linear)
{
    phy->TraceConnectWithoutContext("PhyTxPsduBegin",
                                    MakeCallback(&Radio::NotifyTransmission, this));
}

void
Radio::DoDispose()
{
    m_combiner.reset();
    AntennaDiversity::DoDispose();
}

void
Radio::Start()
{
    NS_LOG_FUNCTION(this);
    Check(*m_phy);
    if (m_linear)
    {
        const double wavelength = Wavelength(m_phy->GetFrequency() * 1e6);
        for (auto& [offset, antenna] : m_antennas)
        {
            offset = Vector(offset.x * wavelength, offset.y * wavelength, offset.z * wavelength);
        }
    }
    PointerValue original;
    m_phy->GetAttribute("PreambleDetectionModel", original);
    m_phy->SetPreambleDetectionModel(
        CreateObject<Detector>(*this, original.Get<PreambleDetectionModel>()));
    m_phy->GetState()->TraceConnectWithoutContext("State", MakeCallback(&Radio::NotifyState, this));
    m_combiner = std::make_unique<Combiner>(*m_phy);
}

std::size_t
Radio::GetAntennaCount() const
{
    return m_antennas.size();
}

IndoorLink::End
Radio::GetEnd(const IndoorLink::End& node, std::size_t antenna)
{
    if (!m_combiner)
    {
        Start();
    }
    const DiversityAntenna& element = m_antennas[antenna];
    return {node.position + element.offset, m_linear ? node.antenna : element.antenna};
}

IndoorLink::End
Radio::GetSendingEnd(const IndoorLink::End& node)
{
    return GetEnd(node, m_sending);
}

void
Radio::Select(Arrival& arrival) const
{
    arrival.branches.Select(m_combining, m_listening, m_switchThreshold);
    if (arrival.ppdu && IsOfdmaPortion(*arrival.ppdu))
    {
        if (const Arrival* preamble = m_combiner->FindEarlierPortion(arrival))
        {
            arrival.branches.selected = preamble->branches.selected;
        }
    }
}

void
Radio::Hear(Arrival arrival)
{
    RemoveAntennaGain(*m_phy); // each time, since setting the Antennas attribute brings it back
    if (arrival.ppdu)
    {
        arrival.end = GetCountedEnd(*m_phy, *arrival.ppdu, arrival.end);
    }
    m_firstArrival = std::min(m_firstArrival, arrival.start);
    m_combiner->Add(std::move(arrival));
}

bool
Radio::Detect(const PreambleDetectionModel* detector, double rssi, double snr, double width)
{
    const Ptr<Event> event = GetCurrentEvent(*m_phy);
    const Arrival* wanted = m_combiner->Find(*event);
    if (!wanted && event->GetStartTime() >= m_firstArrival)
    {
        throw IndoorChannelError(
            Describe(*m_phy->GetDevice()) +
            " has diversity, but heard a frame that its indoor channel did not deliver: keep the "
            "channel's loss and delay models, and chain others to "
            "IndoorChannelHelper::GetLossModel");
    }
    const bool combines = wanted && wanted->branches.combining != Combining::NONE;
    const double sinr = combines ? m_combiner->GetSinr(event, *wanted, snr, width) : snr;
    if (!(snr > 0) || (detector && !detector->IsPreambleDetected(rssi, sinr, width)))
    {
        return false;
    }
    if (!wanted)
    {
        return true; // it was on the air before the radio was installed
    }
    if (combines)
    {
        m_combiner->Lock(event, *wanted);
    }
    m_listening = wanted->branches.selected;
    if (m_transmitAntenna == TransmitAntenna::LAST_HEARD)
    {
        m_heard[Mac48Address::ConvertFrom(wanted->sender->GetAddress())] =
            wanted->branches.GetStrongest();
    }
    if (!m_receptionTrace.IsEmpty())
    {
        Report(*event, *wanted, sinr);
    }
    return true;
}

void
Radio::Report(const Event& event, const Arrival& wanted, double sinr) const
{
    const Branches& signal = wanted.branches;
    DiversityReception reception;
    reception.ppdu = event.GetPpdu();
    reception.sender = wanted.sender->GetNode()->GetId();
    for (std::size_t antenna = 0; antenna < m_antennas.size(); ++antenna)
    {
        reception.branchPowerDbm.push_back(ToDbm(signal.GetPower(antenna)));
    }
    double combined = 0;
    double sent = 0;
    double moment = 0;
    for (std::size_t bin = 0; bin < signal.power.size(); ++bin)
    {
        combined += signal.power[bin] * signal.GetMatchedGain(bin);
        sent += signal.power[bin];
        moment += signal.power[bin] * static_cast<double>(bin);
    }
    reception.weights.resize(m_antennas.size());
    signal.GetWeights(std::lround(moment / sent), reception.weights.data());
    reception.powerDbm = ToDbm(combined);
    const double width =
        std::min(reception.ppdu->GetTxVector().GetChannelWidth(), m_phy->GetChannelWidth());
    reception.noiseDbm = ToDbm(GetNoise(*m_phy, width));
    reception.sinrDb = IndoorGainToDb(sinr);
    m_receptionTrace(reception);
}

// The trace source dictates that these are passed by value.
// NOLINTBEGIN(performance-unnecessary-value-param)
void
Radio::NotifyTransmission(WifiConstPsduMap psdus, WifiTxVector /* txVector */, double /* watts */)
{
    m_sending = 0;
    if (m_transmitAntenna == TransmitAntenna::LAST_HEARD && psdus.size() == 1)
    {
        const auto peer = m_heard.find(psdus.begin()->second->GetAddr1());
        m_sending = peer == m_heard.end() ? 0 : peer->second;
    }
    NS_LOG_DEBUG("sending from antenna " << m_sending);
    m_transmissionTrace(static_cast<uint32_t>(m_sending));
}

void
Radio::NotifyState(Time /* start */, Time duration, WifiPhyState state)
{
    if (state == WifiPhyState::TX && m_combiner)
    {
        m_combiner->NotifyTransmission(duration);
    }
    else if (state == WifiPhyState::SWITCHING && m_combiner)
    {
        m_combiner->NotifyChannelSwitch();
        m_heard.clear();
    }
}

// NOLINTEND(performance-unnecessary-value-param)

} // namespace ns3::indoorchannel
