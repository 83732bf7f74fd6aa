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

} // namespace ns3::indoorchannel
