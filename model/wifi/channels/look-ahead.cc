// SPDX-License-Identifier: GPL-2.0-only

#include "look-ahead.h"

#include "../../propagation/model-access.h"
#include "../../support/indoor-channel-error.h"

#include "ns3/simulator.h"

#include <algorithm>
#include <tuple>

namespace ns3::indoorchannel
{
namespace
{

using Member = LookAhead::Member;

// All senders predict the same multiples of the step, so that a link's two ends agree on its
// places. A walker takes eight steps to cross a square, and few squares are missed.
constexpr double STEP = 0.0625; // s
constexpr int STEPS_AHEAD = 4;
constexpr double INTERVAL_IDLE = 1; // s, between looks while nothing moves

// One sender's links need the beams of every higher node, and only some dozens of those fit the
// cache. All pairs, source by source, cost about as much as one sender in this many does.
constexpr std::size_t MEMBERS_PER_SENDER = 32;
constexpr std::size_t LINKS_PER_PART = 1U << 14U;

bool
Moves(const Member& member)
{
    return member.velocity.GetLength() > 0;
}

/// Adds the link between two members, as they will stand after some seconds.
void
AddLinks(const Member& from, const Member& to, double seconds, std::vector<IndoorLink>& links)
{
    const auto advance = [seconds](IndoorLink::End end, const Vector& velocity) {
        end.position =
            end.position + Vector(velocity.x * seconds, velocity.y * seconds, velocity.z * seconds);
        return end;
    };
    const IndoorLink::End tx = advance(from.own.tx, from.velocity);
    const IndoorLink::End rx = advance(to.own.rx, to.velocity);
    links.push_back({tx,
                     to.radio ? to.radio->GetArray().GetEnd(rx, 0) : rx,
                     from.own.frequency,
                     from.own.time + seconds});
}

} // namespace

void
LookAhead::Trace(const SiteSpecificPropagationLossModel& model,
                 const WifiPhy& sender,
                 const std::function<std::vector<Member>()>& listMembers)
{
    Progress& progress = m_progress[&sender];
    if (progress.sentOn == sender.GetFrequency() * 1e6 &&
        Simulator::Now().GetSeconds() < progress.next)
    {
        return;
    }
    const std::vector<Member> members = listMembers();
    const auto self = std::find_if(members.begin(), members.end(), [&](const Member& member) {
        return member.phy == &sender;
    });
    if (self == members.end())
    {
        return;
    }
    if (progress.sentOn != self->own.frequency)
    {
        progress.sentOn = self->own.frequency;
        progress.prefetchedStep = 0;
        TracePairs(model, self->own.frequency, members);
        std::vector<IndoorLink> links;
        for (const Member& member : members)
        {
            if (member.phy != &sender)
            {
                AddLinks(*self, member, 0, links);
            }
        }
        model.TraceAhead(links);
    }
    PrefetchCourses(model, *self, members);
}

void
LookAhead::ListPairs(std::vector<Member> members,
                     const std::function<bool(const Member&)>& isNew,
                     const std::function<void(const std::vector<IndoorLink>&)>& use)
{
    // In the order of Link's ranks, so that each is the source of its pairs with those before it.
    std::sort(members.begin(), members.end(), [](const Member& a, const Member& b) {
        const Vector& p = a.own.rx.position;
        const Vector& q = b.own.rx.position;
        return std::tie(p.z, p.x, p.y) < std::tie(q.z, q.x, q.y);
    });
    std::vector<IndoorLink> links;
    for (auto upper = members.begin(); upper != members.end(); ++upper)
    {
        for (auto lower = members.begin(); lower != upper; ++lower)
        {
            if (isNew(*upper) || isNew(*lower))
            {
                AddLinks(*upper, *lower, 0, links);
                AddLinks(*lower, *upper, 0, links);
            }
        }
        if (links.size() >= LINKS_PER_PART || upper + 1 == members.end())
        {
            use(links);
            links.clear();
        }
    }
}

void
LookAhead::TracePairs(const SiteSpecificPropagationLossModel& model,
                      double frequency,
                      const std::vector<Member>& members)
{
    std::vector<Member> still;
    std::remove_copy_if(members.begin(), members.end(), std::back_inserter(still), Moves);
    const auto hasSent = [&](const Member& m) { return m_progress[m.phy].sentOn == frequency; };
    const auto isNew = [&](const Member& m) { return m_progress[m.phy].pairedOn != frequency; };
    const std::size_t senders = std::count_if(still.begin(), still.end(), hasSent);
    if (still.size() <= MEMBERS_PER_SENDER || senders * MEMBERS_PER_SENDER < still.size() ||
        std::none_of(still.begin(), still.end(), isNew))
    {
        return;
    }
    try
    {
        ListPairs(still, isNew, [&](const auto& links) { model.TraceAhead(links); });
    }
    catch (const IndoorChannelError&)
    {
        // That pair may never be used. If it is, the simulation meets the error itself.
    }
    for (const Member& member : still)
    {
        m_progress[member.phy].pairedOn = frequency;
    }
}

void
LookAhead::PrefetchCourses(const SiteSpecificPropagationLossModel& model,
                           const Member& sender,
                           const std::vector<Member>& members)
{
    Progress& progress = m_progress[sender.phy];
    const double now = sender.own.time;
    if (!ModelAccess::CanPrefetch(model) || std::none_of(members.begin(), members.end(), Moves))
    {
        progress.next = now + INTERVAL_IDLE;
        return;
    }
    const auto present = static_cast<int64_t>(now / STEP);
    std::vector<IndoorLink> links;
    for (auto step = std::max(progress.prefetchedStep, present) + 1; step <= present + STEPS_AHEAD;
         ++step)
    {
        for (const Member& member : members)
        {
            if (member.phy != sender.phy && (Moves(sender) || Moves(member)))
            {
                AddLinks(sender, member, static_cast<double>(step) * STEP - now, links);
            }
        }
    }
    ModelAccess::Prefetch(model, links);
    progress.prefetchedStep = present + STEPS_AHEAD;
    progress.next = static_cast<double>(present + 1) * STEP;
}

} // namespace ns3::indoorchannel
