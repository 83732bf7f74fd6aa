// SPDX-License-Identifier: GPL-2.0-only

#include "combiner.h"

#include "radio.h"

#include "ns3/log.h"
#include "ns3/node.h"
#include "ns3/simulator.h"
#include "ns3/wifi-net-device.h"

#include <algorithm>
#include <cmath>
#include <numeric>

namespace ns3::indoorchannel
{

NS_LOG_COMPONENT_DEFINE("DiversityCombiner");

namespace
{

/// Of a signal in a null, this share is left: ns-3 asserts that rounded interference is positive.
constexpr double RESIDUE = 1e-12;

/// A signal may reach the PHY through two events of the same instant: the channel's, and its own.
constexpr int TURNS = 2;

} // namespace

bool
Combiner::LockedFrame::Includes(const Signal& entry) const
{
    return entry.SharesFrame(wanted);
}

bool
Combiner::LockedFrame::Suffers(const Signal& entry) const
{
    return !entry.forgotten && entry.SharesPassband(wanted) && !Includes(entry);
}

std::vector<double>
Combiner::LockedFrame::GetExcess(const Signal& entry) const
{
    const Branches& signal = entry.branches;
    const Emission& sent = *signal.sent;
    const std::size_t antennas = signal.GetAntennaCount();
    std::vector<double> gains(power.size()); // the excess for each unit that was sent
    for (std::size_t tone = 0; tone < gains.size(); ++tone)
    {
        if (sent.byTone[tone] > 0)
        {
            const double delivered = signal.scale * signal.GetMatchedGain(tone);
            const double actual = signal.scale * signal.GetGain(tone, &weights[tone * antennas]);
            const double least =
                std::min(delivered, RESIDUE * (delivered + power[tone] / sent.byTone[tone]));
            gains[tone] = std::max(actual, least) - delivered;
        }
    }
    if (sent.passband->spectrumModel == 0) // a YansWifiPhy has one band
    {
        return {std::inner_product(gains.begin(), gains.end(), sent.byTone.begin(), 0.0)};
    }
    std::vector<double> excess(sent.byBin.size());
    for (std::size_t bin = 0; bin < excess.size(); ++bin)
    {
        excess[bin] = sent.byBin[bin] * gains[sent.passband->toneOfBin[bin]];
    }
    return excess;
}

Combiner::Combiner(WifiPhy& phy, const Ledger& ledger)
    : m_phy(phy),
      m_context(phy.GetDevice()->GetNode()->GetId()),
      m_ledger(ledger)
{
}

void
Combiner::Stop()
{
    WatchDrops(false);
    m_reception.reset();
    m_stopped = true;
}

void
Combiner::NotifyArrival(const Signal& arrival)
{
    if (m_reception &&
        (Simulator::Now() < m_reception->end || GetCurrentEvent(m_phy) == m_reception->event))
    {
        UpdateAtStart(arrival);
    }
}

double
Combiner::GetSinr(Ptr<Event> event, const Signal& wanted, double snr, double width) const
{
    const Time now = Simulator::Now();
    LockedFrame reception = Begin(event, wanted);
    for (const Signal& entry : m_ledger.GetAll())
    {
        // The PHY measures what was on the air just before now.
        if (entry.start < now && now <= entry.end && reception.Suffers(entry))
        {
            if (reception.weights.empty())
            {
                Match(reception);
            }
            const Band band = GetMeasurementBand(m_phy, *event, width);
            const double excess =
                SumOverBand(band, reception.GetExcess(entry), entry.GetPassband().firstBin);
            snr = 1 / (1 / snr + excess / GetBandPowers(*event).at(band));
        }
    }
    return snr;
}

void
Combiner::Lock(Ptr<Event> event, const Signal& wanted)
{
    m_reception = Begin(event, wanted);
    m_headerFailed = false;
    WatchDrops(false);
    KeepInterferenceHistory(m_phy);
    Update(true);
    for (const Signal& entry : m_ledger.GetAll())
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
        Simulator::Schedule(duration + TimeStep(1), &Combiner::Update, Ptr(this), false);
    }
}

void
Combiner::NotifyChannelSwitch()
{
    m_reception.reset();
    for (const Signal& entry : m_ledger.GetAll())
    {
        if (entry.start <= Simulator::Now())
        {
            entry.forgotten = true;
            entry.correctionEnd = Time();
        }
    }
}

Combiner::LockedFrame
Combiner::Begin(Ptr<Event> event, const Signal& wanted)
{
    return {event, wanted, wanted.end, {}, {}};
}

void
Combiner::Match(LockedFrame& reception) const
{
    const Time now = Simulator::Now();
    std::vector<const Branches*> signals;
    for (const Signal& entry : m_ledger.GetAll())
    {
        if (entry.IsOnAir(now) && reception.Includes(entry))
        {
            signals.push_back(&entry.branches);
            reception.end = std::max(reception.end, entry.end);
        }
    }
    if (signals.empty())
    {
        return;
    }
    const std::size_t tones = signals.front()->channel->tones;
    const std::size_t antennas = signals.front()->GetAntennaCount();
    reception.weights.resize(tones * antennas);
    reception.power.resize(tones);
    for (std::size_t tone = 0; tone < tones; ++tone)
    {
        // Each resource unit gets the weights of the station that sends in it.
        const auto getSent = [tone](const Branches* signal) {
            return signal->sent->byTone[tone] * signal->scale;
        };
        const Branches* owner =
            *std::max_element(signals.begin(), signals.end(), [&](auto* a, auto* b) {
                return getSent(a) < getSent(b);
            });
        owner->GetWeights(tone, &reception.weights[tone * antennas]);
        reception.power[tone] = getSent(owner) * owner->GetMatchedGain(tone);
    }
}

void
Combiner::UpdateAtStart(const Signal& entry)
{
    const Time delay = entry.start - Simulator::Now();
    Simulator::ScheduleWithContext(m_context,
                                   delay,
                                   &Combiner::Register,
                                   Ptr(this),
                                   entry.id,
                                   TURNS);
}

void
Combiner::Register(uint64_t id, int turns)
{
    if (m_stopped)
    {
        return;
    }
    if (turns > 0)
    {
        Simulator::ScheduleNow(&Combiner::Register, Ptr(this), id, turns - 1);
        return;
    }
    for (const Signal& entry : m_ledger.GetAll())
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
    if (m_stopped)
    {
        return;
    }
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
    for (const Signal& entry : m_ledger.GetAll())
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
Combiner::Correct(const Signal& entry)
{
    Cancel(entry);
    const auto excess = m_reception->GetExcess(entry);
    entry.correction = GetBandPowers(*m_reception->event);
    for (auto& [band, watts] : entry.correction)
    {
        watts = SumOverBand(band, excess, entry.GetPassband().firstBin);
    }
    entry.correctionEnd = std::min(entry.end, m_reception->end);
    NS_LOG_DEBUG("signal " << entry.id << " passes the weights of " << m_reception->wanted.id
                           << " until " << entry.correctionEnd);
    // Added even if it is zero: it starts a new chunk, and the PHY's first one may be out of date.
    AddInterference(m_phy, entry.correctionEnd, entry.correction);
    WatchDrops(true);
}

bool
Combiner::Cancel(const Signal& entry)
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
    for (const Signal& entry : m_ledger.GetAll())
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
        Simulator::ScheduleNow(&Combiner::Update, Ptr(this), false);
    }
}

} // namespace ns3::indoorchannel
