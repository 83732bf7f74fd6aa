// SPDX-License-Identifier: GPL-2.0-only

#include "look-ahead.h"

#include "ns3/simulator.h"

#include <algorithm>

namespace ns3::indoorchannel
{
namespace
{

// All senders foresee the same multiples of the step, so that a link's two ends agree on its
// places. A walker takes eight steps to cross a square, and few squares are missed.
constexpr double STEP = 0.0625; // s
constexpr int STEPS_AHEAD = 4;
constexpr double INTERVAL_IDLE = 1; // s, between looks while nothing moves

void
Advance(IndoorLink::End& end, const Vector& velocity, double seconds)
{
    end.position =
        end.position + Vector(velocity.x * seconds, velocity.y * seconds, velocity.z * seconds);
}

void
AddEachAntenna(const IndoorLink& link, const Ptr<Radio>& receiver, std::vector<IndoorLink>& links)
{
    if (!receiver)
    {
        links.push_back(link);
        return;
    }
    for (std::size_t antenna = 0; antenna < receiver->GetAntennaCount(); ++antenna)
    {
        links.push_back({link.tx, receiver->GetEnd(link.rx, antenna), link.frequency, link.time});
    }
}

} // namespace

bool
LookAhead::IsDue(double frequency) const
{
    return frequency != m_frequency || Simulator::Now().GetSeconds() >= m_next;
}

void
LookAhead::Trace(const SiteSpecificPropagationLossModel& model,
                 double frequency,
                 const Vector& velocity,
                 const std::vector<Listener>& listeners)
{
    std::vector<IndoorLink> links;
    if (frequency != m_frequency)
    {
        for (const Listener& listener : listeners)
        {
            AddEachAntenna(listener.link, listener.radio, links);
        }
        model.TraceAhead(links);
        links.clear();
        m_frequency = frequency;
        m_foreseen = 0;
    }

    const double now = Simulator::Now().GetSeconds();
    const auto present = static_cast<int64_t>(now / STEP);
    for (auto step = std::max(m_foreseen, present) + 1; step <= present + STEPS_AHEAD; ++step)
    {
        for (const Listener& listener : listeners)
        {
            if (velocity.GetLength() + listener.velocity.GetLength() > 0)
            {
                IndoorLink later = listener.link;
                later.time = static_cast<double>(step) * STEP;
                Advance(later.tx, velocity, later.time - now);
                Advance(later.rx, listener.velocity, later.time - now);
                AddEachAntenna(later, listener.radio, links);
            }
        }
    }
    m_foreseen = present + STEPS_AHEAD;
    const bool busy = !links.empty() && model.CanPrefetch();
    m_next = busy ? static_cast<double>(present + 1) * STEP : now + INTERVAL_IDLE;
    if (busy)
    {
        model.Prefetch(links);
    }
}

} // namespace ns3::indoorchannel
