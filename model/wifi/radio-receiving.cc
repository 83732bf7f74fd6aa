// SPDX-License-Identifier: GPL-2.0-only

#include "../support/indoor-channel-error.h"
#include "radio.h"

#include "ns3/preamble-detection-model.h"
#include "ns3/simulator.h"
#include "ns3/wifi-net-device.h"

#include <cmath>

namespace ns3::indoorchannel
{

namespace
{

/// us. The PHY takes 4 to detect a frame, and the signals that it met meanwhile are needed then.
constexpr int MEMORY = 5;

double
ToDbm(double watts)
{
    return IndoorGainToDb(watts * 1e3);
}

} // namespace

/// Stands in for the PHY's preamble detector, which would judge by interference before combining.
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

void
Radio::Measure(IndoorLink nodes, Radio* sender, const void* key, Signal& arrival)
{
    arrival.frame = sender ? sender->GetTransmission() : nullptr;
    nodes.time = PairChannels::GetSampleTime(*m_model, nodes.time);
    const AntennaArray* array = sender ? &sender->GetArray() : nullptr;
    if (arrival.frame && arrival.frame->chains > array->GetCount()) // it lost antennas in mid-frame
    {
        arrival.frame = nullptr;
    }
    arrival.pair = m_channels.Find(key,
                                   {*m_model,
                                    nodes,
                                    array,
                                    arrival.frame ? arrival.frame->chains : 1,
                                    GetArray(),
                                    arrival.GetPassband().tones});
    arrival.branches.channel =
        arrival.frame ? arrival.pair->Through(arrival.frame->unsteered) : arrival.pair->matrices;
}

void
Radio::Select(Signal& arrival) const
{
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
    if (m_receiver)
    {
        m_receiver->Install();
    }
    else if (m_combining == Combining::MMSE)
    {
        throw IndoorChannelError(Describe(*m_phy->GetDevice()) +
                                 " combines by MMSE, which needs each tone's SINR: set the loss "
                                 "model's Receiver to per-tone");
    }
    else
    {
        SetAntennasForGain(*m_phy, 1); // each time, since setting the Antennas attribute resets it
    }
    if (arrival.ppdu && !arrival.secondPortion)
    {
        arrival.end = GetCountedEnd(*m_phy, *arrival.ppdu, arrival.end);
    }
    m_firstArrival = std::min(m_firstArrival, arrival.start);
    const Time recently = Simulator::Now() - MicroSeconds(MEMORY);
    const Ptr<Event> event = GetCurrentEvent(*m_phy);
    const Signal& added =
        m_ledger.Add(std::move(arrival),
                     event ? std::min(event->GetStartTime(), recently) : recently);
    if (!m_combiner)
    {
        return;
    }
    m_combiner->NotifyArrival(added);
    if (const auto& detector = GetPreambleDetector(*m_phy); !detector || detector != m_detector)
    {
        m_detector = CreateObject<Detector>(*this, detector);
        m_phy->SetPreambleDetectionModel(m_detector);
    }
}

bool
Radio::Detect(const PreambleDetectionModel* detector, double rssi, double snr, double width)
{
    const Ptr<Event> event = GetCurrentEvent(*m_phy);
    const Signal* wanted = m_ledger.Find(*event);
    if (!wanted && event->GetStartTime() >= m_firstArrival)
    {
        throw IndoorChannelError(
            Describe(*m_phy->GetDevice()) +
            " has diversity, but heard a frame that its indoor channel did not deliver: keep the "
            "channel's loss and delay models, and chain others to "
            "IndoorChannelHelper::GetLossModel");
    }
    const bool combines = wanted && wanted->branches.combining != Combining::NONE;
    const bool hasTones =
        wanted && wanted->frame && !IsDsss(wanted->frame->txVector.GetModulationClass());
    double sinr = combines ? m_combiner->GetSinr(event, *wanted, snr, width) : snr;
    if (hasTones && wanted->branches.combining == Combining::MMSE && m_ledger.GetAll().size() > 1)
    {
        sinr = std::max(sinr, m_receiver->GetHeaderSinr(*wanted));
    }
    if (!(snr > 0) || (detector && !detector->IsPreambleDetected(rssi, sinr, width)))
    {
        return false;
    }
    if (!wanted)
    {
        return true; // it was on the air before the radio was installed
    }
    if (combines && !hasTones)
    {
        m_combiner->Lock(event, *wanted);
    }
    m_listening = wanted->branches.selected;
    if (m_transmitAntenna == TransmitAntenna::LAST_HEARD && wanted->sender->GetDevice())
    {
        m_heard[GetLinkAddress(*wanted->sender)] = wanted->branches.GetStrongest();
    }
    if (!m_receptionTrace.IsEmpty() && wanted->sender->GetDevice())
    {
        Report(*event, *wanted, sinr);
    }
    return true;
}

void
Radio::Report(const Event& event, const Signal& wanted, double sinr) const
{
    const Branches& signal = wanted.branches;
    DiversityReception reception;
    reception.ppdu = event.GetPpdu();
    reception.sender = wanted.sender->GetDevice()->GetNode()->GetId();
    for (std::size_t antenna = 0; antenna < signal.GetAntennaCount(); ++antenna)
    {
        reception.branchPowerDbm.push_back(ToDbm(signal.GetPower(antenna)));
    }
    double sent = 0;
    double moment = 0;
    for (std::size_t tone = 0; tone < signal.sent->byTone.size(); ++tone)
    {
        sent += signal.sent->byTone[tone];
        moment += signal.sent->byTone[tone] * static_cast<double>(tone);
    }
    reception.weights.resize(signal.GetAntennaCount());
    signal.GetWeights(std::lround(moment / sent), reception.weights.data());
    reception.powerDbm = ToDbm(signal.GetMatchedPower());
    const double width =
        std::min(reception.ppdu->GetTxVector().GetChannelWidth(), m_phy->GetChannelWidth());
    reception.noiseDbm = ToDbm(GetNoise(*m_phy, width));
    reception.sinrDb = IndoorGainToDb(sinr);
    m_receptionTrace(reception);
}

} // namespace ns3::indoorchannel
