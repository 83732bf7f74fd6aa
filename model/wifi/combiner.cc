// SPDX-License-Identifier: GPL-2.0-only

#include "combiner.h"

#include "ns3/log.h"
#include "ns3/node.h"
#include "ns3/simulator.h"
#include "ns3/wifi-net-device.h"

#include <algorithm>
#include <cmath>

namespace ns3::indoorchannel
{

NS_LOG_COMPONENT_DEFINE("DiversityCombiner");

namespace
{

/// Of a signal in a null, this share is left: ns-3 asserts that rounded interference is positive.
constexpr double RESIDUE = 1e-12;

/// A signal may reach the PHY through two events of the same instant: the channel's, and its own.
constexpr int TURNS = 2;

/// The portions of an OFDMA frame, and all senders of an uplink one, share a uid.
bool
IsSameFrame(const WifiPpdu& a, const WifiPpdu& b)
{
    return a.GetUid() == b.GetUid() && a.GetPreamble() == b.GetPreamble();
}

bool
IsOnAir(const Arrival& arrival, const Time& now)
{
    return arrival.start <= now && now < arrival.end;
}

} // namespace

bool
Combiner::Reception::Includes(const Entry& entry) const
{
    return entry.id == id || (entry.ppdu && entry.spectrumModel == spectrumModel &&
                              IsSameFrame(*entry.ppdu, *event->GetPpdu()));
}

bool
Combiner::Reception::Suffers(const Entry& entry) const
{
    return entry.counted && entry.spectrumModel == spectrumModel && !Includes(entry);
}

std::vector<double>
Combiner::Reception::GetExcess(const Entry& entry) const
{
    const Branches& signal = entry.branches;
    const std::size_t antennas = signal.GetAntennaCount();
    std::vector<double> excess(power.size());
    for (std::size_t bin = 0; bin < excess.size(); ++bin)
    {
        const double delivered = signal.power[bin] * signal.GetMatchedGain(bin);
        const double actual = signal.power[bin] * signal.GetGain(bin, &weights[bin * antennas]);
        const double least = std::min(delivered, RESIDUE * (delivered + power[bin]));
        excess[bin] = std::max(actual, least) - delivered;
    }
    return excess;
}

Combiner::Combiner(WifiPhy& phy)
    : m_phy(phy),
      m_context(phy.GetDevice()->GetNode()->GetId())
{
}

void
Combiner::Add(Arrival arrival)
{
    // A frame's second portion may come a little after its first has ended, if a node moves.
    const Time now = Simulator::Now();
    const Time past = now - MicroSeconds(1);
    m_entries.erase(std::remove_if(m_entries.begin(),
                                   m_entries.end(),
                                   [&past](const Entry& entry) { return entry.end < past; }),
                    m_entries.end());
    m_entries.push_back({std::move(arrival), m_nextId++, false, {}, {}});
    if (m_reception && (now < m_reception->end || GetCurrentEvent(m_phy) == m_reception->event))
    {
        UpdateAtStart(m_entries.back());
    }
}

const Arrival*
Combiner::FindEarlierPortion(const Arrival& arrival) const
{
    const auto earlier = std::find_if(m_entries.rbegin(), m_entries.rend(), [&](const Entry& e) {
        return e.sender == arrival.sender && e.ppdu && IsSameFrame(*e.ppdu, *arrival.ppdu);
    });
    return earlier == m_entries.rend() ? nullptr : &*earlier;
}

const Arrival*
Combiner::Find(const Event& event) const
{
    // Yans shows no PPDU to a loss model. Among equals, the PHY too takes the first one sent.
    const auto carries = [&event](const Entry& entry) {
        if (entry.start != event.GetStartTime())
        {
            return false;
        }
        if (entry.spectrumModel != 0)
        {
            return entry.ppdu && IsSameFrame(*entry.ppdu, *event.GetPpdu());
        }
        const double delivered = entry.branches.power[0] * entry.branches.GetMatchedGain(0);
        return std::abs(GetBandPowers(event).begin()->second - delivered) <= 1e-13 * delivered;
    };
    const auto found = std::find_if(m_entries.begin(), m_entries.end(), carries);
    return found == m_entries.end() ? nullptr : &*found;
}

double
Combiner::GetSinr(Ptr<Event> event, const Arrival& wanted, double snr, double width) const
{
    const Time now = Simulator::Now();
    Reception reception = Begin(event, wanted);
    for (const Entry& entry : m_entries)
    {
        // The PHY measures what was on the air just before now.
        if (entry.start < now && now <= entry.end && reception.Suffers(entry))
        {
            if (reception.weights.empty())
            {
                Match(reception);
            }
            const Band band = GetMeasurementBand(m_phy, *event, width);
            const double excess = SumOverBand(band, reception.GetExcess(entry), entry.firstBin);
            snr = 1 / (1 / snr + excess / GetBandPowers(*event).at(band));
        }
    }
    return snr;
}

void
Combiner::Lock(Ptr<Event> event, const Arrival& wanted)
{
    m_reception = Begin(event, wanted);
    m_headerFailed = false;
    WatchDrops(false);
    KeepInterferenceHistory(m_phy);
    Update(true);
    for (const Entry& entry : m_entries)
    {
        if (entry.start >= Simulator::Now())
        {
            UpdateAtStart(entry);
        }
    }
}

void
Combiner::NotifyTransmission(const Time& duration)
{
    if (m_reception && Simulator::Now() < m_reception->end)
    {
        Simulator::Schedule(duration + TimeStep(1), &Combiner::Update, this, false);
    }
}

void
Combiner::NotifyChannelSwitch()
{
    m_reception.reset();
    for (Entry& entry : m_entries)
    {
        if (entry.start <= Simulator::Now())
        {
            entry.counted = false;
            entry.correctionEnd = Time();
        }
    }
}

Combiner::Reception
Combiner::Begin(Ptr<Event> event, const Arrival& wanted)
{
    return {event, static_cast<const Entry&>(wanted).id, wanted.spectrumModel, wanted.end, {}, {}};
}

void
Combiner::Match(Reception& reception) const
{
    const Time now = Simulator::Now();
    std::vector<const Branches*> signals;
    for (const Entry& entry : m_entries)
    {
        if (IsOnAir(entry, now) && reception.Includes(entry))
        {
            signals.push_back(&entry.branches);
            reception.end = std::max(reception.end, entry.end);
        }
    }
    if (signals.empty())
    {
        return;
    }
    const std::size_t bins = signals.front()->power.size();
    const std::size_t antennas = signals.front()->GetAntennaCount();
    reception.weights.resize(bins * antennas);
    reception.power.resize(bins);
    for (std::size_t bin = 0; bin < bins; ++bin)
    {
        // Each resource unit gets the weights of the station that sends in it.
        const Branches* owner =
            *std::max_element(signals.begin(), signals.end(), [bin](auto* a, auto* b) {
                return a->power[bin] < b->power[bin];
            });
        owner->GetWeights(bin, &reception.weights[bin * antennas]);
        reception.power[bin] = owner->power[bin] * owner->GetMatchedGain(bin);
    }
}

void
Combiner::UpdateAtStart(const Entry& entry)
{
    const Time delay = entry.start - Simulator::Now();
    Simulator::ScheduleWithContext(m_context, delay, &Combiner::Register, this, entry.id, TURNS);
}

void
Combiner::Register(uint64_t id, int turns)
{
    if (turns > 0)
    {
        Simulator::ScheduleNow(&Combiner::Register, this, id, turns - 1);
        return;
    }
    for (Entry& entry : m_entries)
    {
        if (entry.id == id)
        {
            entry.registered = true;
            Update(m_reception && m_reception->Includes(entry));
        }
    }
}

void
Combiner::Update(bool rematch)
{
    m_dropPending = false;
    if (!m_reception || GetCurrentEvent(m_phy) != m_reception->event)
    {
        Release();
        return;
    }
    if (rematch)
    {
        Match(*m_reception);
    }
    const Time now = Simulator::Now();
    for (Entry& entry : m_entries)
    {
        const bool present = (entry.start < now || entry.registered) && now < entry.end;
        if (present && now < m_reception->end && m_reception->Suffers(entry) &&
            (rematch || entry.correctionEnd <= now))
        {
            Correct(entry);
        }
    }
}

void
Combiner::Correct(Entry& entry)
{
    Cancel(entry);
    const auto excess = m_reception->GetExcess(entry);
    entry.correction = GetBandPowers(*m_reception->event);
    for (auto& [band, watts] : entry.correction)
    {
        watts = SumOverBand(band, excess, entry.firstBin);
    }
    entry.correctionEnd = std::min(entry.end, m_reception->end);
    NS_LOG_DEBUG("signal " << entry.id << " passes the weights of " << m_reception->id << " until "
                           << entry.correctionEnd);
    // Added even if it is zero: it starts a new chunk, and the PHY's first one may be out of date.
    AddInterference(m_phy, entry.correctionEnd, entry.correction);
    WatchDrops(true);
}

bool
Combiner::Cancel(Entry& entry)
{
    if (entry.correctionEnd <= Simulator::Now())
    {
        return false;
    }
    for (auto& [band, watts] : entry.correction)
    {
        watts = -watts;
    }
    AddInterference(m_phy, entry.correctionEnd, entry.correction);
    entry.correctionEnd = Time();
    return true;
}

void
Combiner::Release()
{
    bool cancelled = false;
    for (Entry& entry : m_entries)
    {
        cancelled = Cancel(entry) || cancelled;
    }
    // As in the PHY, a frame that was detected but not understood lowers the threshold.
    const auto ppdu = m_reception && m_headerFailed ? m_reception->event->GetPpdu() : nullptr;
    m_reception.reset();
    WatchDrops(false);
    if (cancelled)
    {
        NS_LOG_DEBUG("reception aborted");
        ReassessChannel(m_phy, ppdu);
    }
}

void
Combiner::WatchDrops(bool watch)
{
    static const auto source = WifiPhy::GetTypeId().LookupTraceSourceByName("PhyRxDrop");
    if (watch && !m_watching)
    {
        source->ConnectWithoutContext(&m_phy, MakeCallback(&Combiner::NotifyDrop, this));
    }
    else if (!watch && m_watching)
    {
        source->DisconnectWithoutContext(&m_phy, MakeCallback(&Combiner::NotifyDrop, this));
    }
    m_watching = watch;
}

void
Combiner::NotifyDrop(Ptr<const Packet> /* packet */, WifiPhyRxfailureReason reason)
{
    m_headerFailed = m_headerFailed || reason == L_SIG_FAILURE;
    if (!m_dropPending)
    {
        // Not at once: in mid-abort, adding interference would erase a capturing frame's start.
        m_dropPending = true;
        Simulator::ScheduleNow(&Combiner::Update, this, false);
    }
}

} // namespace ns3::indoorchannel
