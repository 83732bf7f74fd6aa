// SPDX-License-Identifier: GPL-2.0-only

#include "ledger.h"

#include "ns3/simulator.h"

#include <algorithm>
#include <cmath>

namespace ns3::indoorchannel
{

bool
Signal::SharesPassband(const Signal& other) const
{
    const Passband& a = GetPassband();
    const Passband& b = other.GetPassband();
    return a.spectrumModel == b.spectrumModel && a.span == b.span;
}

bool
Signal::SharesFrame(const Signal& other) const
{
    return id == other.id ||
           (ppdu && other.ppdu && IsSameFrame(*ppdu, *other.ppdu) && SharesPassband(other));
}

Time
Signal::GetPayloadStart() const
{
    return start + (secondPortion ? frame->training : frame->preamble);
}

Time
Signal::GetSteeringStart() const
{
    return frame && frame->steered != frame->unsteered ? GetPayloadStart() - frame->training
                                                       : Time::Max();
}

Signal&
Ledger::Add(Signal arrival, const Time& since)
{
    NS_ASSERT_MSG(Simulator::Now() <= arrival.start && arrival.start <= arrival.end,
                  "a signal must be known before it begins");
    NS_ASSERT_MSG(arrival.branches.channel->tones == arrival.GetPassband().tones.count,
                  "a channel must lie on the passband's tones");
    const auto isPast = [&since](const Signal& old) { return old.end < since; };
    m_arrivals.erase(std::remove_if(m_arrivals.begin(), m_arrivals.end(), isPast),
                     m_arrivals.end());
    arrival.id = m_nextId++;
    return m_arrivals.emplace_back(std::move(arrival));
}

const Signal*
Ledger::Find(uint64_t id) const
{
    const auto found = std::find_if(m_arrivals.begin(), m_arrivals.end(), [id](const Signal& a) {
        return a.id == id;
    });
    return found == m_arrivals.end() ? nullptr : &*found;
}

const Signal*
Ledger::Find(const Event& event) const
{
    const Time start = event.GetStartTime();
    const Signal* best = nullptr;
    double least = INFINITY;
    for (const Signal& arrival : m_arrivals)
    {
        if (arrival.start != start)
        {
            continue;
        }
        if (arrival.GetPassband().spectrumModel != 0)
        {
            if (arrival.ppdu && IsSameFrame(*arrival.ppdu, *event.GetPpdu()))
            {
                return &arrival;
            }
            continue;
        }
        // Yans shows no PPDU to a loss model. Among equals, the PHY too takes the first one sent.
        const double error = std::abs(GetYansPower(event) / arrival.delivered - 1);
        if (error < std::min(least, 1e-9))
        {
            best = &arrival;
            least = error;
        }
    }
    return best;
}

std::vector<CountedSignal>
Ledger::FindUndelivered(std::vector<CountedSignal> counted) const
{
    // Each of ours accounts for one of the PHY's that began with it: that nearest in its end.
    for (auto signal = m_arrivals.begin(); signal != m_arrivals.end() && !counted.empty(); ++signal)
    {
        const auto getMismatch = [&](const CountedSignal& other) {
            return other.start == signal->start ? Abs(other.end - signal->end) : Time::Max();
        };
        const auto match = std::min_element(counted.begin(), counted.end(), [&](auto& a, auto& b) {
            return getMismatch(a) < getMismatch(b);
        });
        if (getMismatch(*match) < MicroSeconds(1))
        {
            counted.erase(match);
        }
    }
    return counted;
}

const Signal*
Ledger::FindEarlierPortion(const Signal& arrival) const
{
    const auto earlier = std::find_if(m_arrivals.rbegin(), m_arrivals.rend(), [&](const Signal& a) {
        return a.sender == arrival.sender && a.ppdu && IsSameFrame(*a.ppdu, *arrival.ppdu);
    });
    return earlier == m_arrivals.rend() ? nullptr : &*earlier;
}

} // namespace ns3::indoorchannel
