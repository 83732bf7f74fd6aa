// SPDX-License-Identifier: GPL-2.0-only

#include "look-ahead.h"

#include "ns3/simulator.h"
#include "ns3/uinteger.h"

#include <algorithm>
#include <cmath>
#include <thread>

namespace ns3::indoorchannel
{
namespace
{

// With fewer links, or sooner after the last time, starting threads costs more than it saves.
constexpr std::size_t FEWEST_LINKS = 8;
constexpr double INTERVAL_MOVING = 0.004; // s
constexpr double INTERVAL_STILL = 1;      // s

// A source's beams grow on one core. All senders look ahead to the same multiple of this time, so
// that the first of them finds many new sources at once.
constexpr double HORIZON_STEP = 0.125; // s

bool
HasSeveralThreads(const SiteSpecificPropagationLossModel& model)
{
    static const unsigned cores = std::thread::hardware_concurrency();
    UintegerValue threads;
    model.GetAttribute("Threads", threads);
    return (threads.Get() == 0 ? cores : threads.Get()) > 1;
}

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
    const double now = Simulator::Now().GetSeconds();
    const auto moves = [&](const Listener& listener) {
        return velocity.GetLength() + listener.velocity.GetLength() > 0;
    };
    const auto moving = std::count_if(listeners.begin(), listeners.end(), moves);
    const bool busy = static_cast<std::size_t>(moving) >= FEWEST_LINKS && HasSeveralThreads(model);
    const bool first = frequency != m_frequency;
    m_frequency = frequency;
    m_next = now + (busy ? INTERVAL_MOVING : INTERVAL_STILL);
    if (!first && !busy)
    {
        return;
    }

    const bool foresees = busy && now >= m_horizon;
    m_horizon = (std::floor(now / HORIZON_STEP) + 1) * HORIZON_STEP;
    std::vector<IndoorLink> links;
    for (const Listener& listener : listeners)
    {
        if (first || moves(listener))
        {
            AddEachAntenna(listener.link, listener.radio, links);
        }
        if (foresees && moves(listener))
        {
            IndoorLink later = listener.link;
            Advance(later.tx, velocity, m_horizon - now);
            Advance(later.rx, listener.velocity, m_horizon - now);
            AddEachAntenna(later, listener.radio, links);
        }
    }
    model.TraceAhead(links);
}

} // namespace ns3::indoorchannel
