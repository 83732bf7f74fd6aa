// SPDX-License-Identifier: GPL-2.0-only

#include "occupancy.h"

#include "../raytracing/geometry/plan-shapes.h"
#include "../support/indoor-channel-error.h"

#include "ns3/simulator.h"

#include <limits>

namespace ns3::indoorchannel
{
namespace
{

using tracer::Vec2;

constexpr double ARM = 0.3;      // m from a carrier's axis to the device
constexpr double FARTHEST = 1e7; // m from the origin, as for a link's ends

constexpr double SQUARE = 8;          // m
constexpr double INDEX_LIFE = 0.25;   // s
constexpr double UNNOTICED_SPEED = 2; // m/s that a mobility model may gain with no CourseChange

int64_t
GetSquare(double coordinate)
{
    return static_cast<int64_t>(std::floor(coordinate / SQUARE));
}

/// \return the storey that holds a point, if any
const FloorPlan::Storey*
FindStorey(const FloorPlan& plan, const Vec2& point, double z)
{
    const FloorPlan::Storey* found = nullptr;
    for (const auto& storey : plan.storeys)
    {
        if (z >= storey.elevation - tracer::JOIN_DISTANCE &&
            z <= storey.elevation + storey.height &&
            (found == nullptr || storey.elevation > found->elevation) &&
            (storey.outline.empty() || tracer::Covers(storey.outline, point)))
        {
            found = &storey;
        }
    }
    return found;
}

/// \return z of the open ground under a height: the lowest floor, or 0 if that is a basement's
double
FindGround(const FloorPlan& plan, double z)
{
    double lowest = plan.storeys.empty() ? 0 : plan.storeys[0].elevation;
    for (const auto& storey : plan.storeys)
    {
        lowest = std::min(lowest, storey.elevation);
    }
    return std::min(lowest < 0 && z >= 0 ? 0 : lowest, z);
}

} // namespace

void
Occupancy::SetBuilding(const std::shared_ptr<const FloorPlan>& plan, const Vector& offset)
{
    if (plan == m_plan && offset.x == m_offset.x && offset.y == m_offset.y &&
        offset.z == m_offset.z)
    {
        return;
    }
    m_plan = plan;
    m_offset = offset;
    m_indexed.reset();
    for (Entry& entry : m_people)
    {
        entry.instant.reset();
    }
}

void
Occupancy::Add(const IndoorPerson& person, bool inPlan)
{
    const std::size_t index = m_people.size();
    m_people.push_back({std::make_unique<Person>(person,
                                                 [this, index] {
                                                     m_people[index].instant.reset();
                                                     m_changed.insert(index);
                                                 }),
                        inPlan});
    Simulator::ScheduleDestroy(&Occupancy::DropUntracked, weak_from_this());
    m_changed.insert(index);
    ++m_revision;
}

void
Occupancy::Add(Track track)
{
    m_changed.insert(m_people.size());
    m_people.push_back({std::make_unique<Person>(std::move(track)), true});
    ++m_revision;
}

void
Occupancy::DropUntracked(const std::weak_ptr<Occupancy>& occupancy)
{
    if (const auto self = occupancy.lock())
    {
        auto& people = self->m_people;
        const auto isUntracked = [](const Entry& entry) { return !entry.person->HasTrack(); };
        people.erase(std::remove_if(people.begin(), people.end(), isUntracked), people.end());
        self->m_indexed.reset();
        self->m_changed.clear();
        ++self->m_revision;
    }
}

void
Occupancy::SetDoorOpen(const std::string& door, bool open)
{
    if (open)
    {
        m_openDoors.insert(door);
    }
    else
    {
        m_openDoors.erase(door);
    }
    ++m_revision;
}

const Body&
Occupancy::GetBody(std::size_t person, double time)
{
    Entry& entry = m_people[person];
    const Instant instant(time, Simulator::Now().GetSeconds());
    if (entry.instant == instant)
    {
        return entry.body;
    }
    const Person::Pose pose = entry.person->GetPose(time);
    const bool tracked = entry.person->HasTrack();
    const Vector at = entry.inPlan ? pose.position : pose.position + m_offset;
    if (!(std::abs(at.x) <= FARTHEST && std::abs(at.y) <= FARTHEST && std::abs(at.z) <= FARTHEST))
    {
        throw IndoorChannelError("person " + std::to_string(person + 1) +
                                 " is not within 1e7 m of the origin");
    }
    Body& body = entry.body;
    body.heading = {std::cos(pose.heading), std::sin(pose.heading)};
    body.centre = Vec2(at.x, at.y) - (pose.carries ? ARM : 0) * body.heading;
    body.height = pose.height;
    body.width = pose.width;
    const FloorPlan::Storey* storey = FindStorey(*m_plan, {at.x, at.y}, at.z);
    const double floor = storey != nullptr ? storey->elevation : FindGround(*m_plan, at.z);
    body.feet = tracked ? at.z : floor;
    body.onFloor = storey != nullptr ? !storey->floor.empty()
                                     : std::any_of(m_plan->storeys.begin(),
                                                   m_plan->storeys.end(),
                                                   [](const auto& s) { return !s.floor.empty(); });
    body.ceiling = storey != nullptr && (!storey->ceiling.empty() || m_plan->storeys.size() > 1)
                       ? storey->elevation + storey->height
                       : std::numeric_limits<double>::infinity();
    entry.instant = instant;
    return body;
}

void
Occupancy::Index(std::size_t person, double time)
{
    const Vec2 centre = GetBody(person, time).centre;
    const double reach =
        2 * ARM + 2 * INDEX_LIFE * (m_people[person].person->GetSpeed() + UNNOTICED_SPEED);
    if (!(reach < SQUARE))
    {
        m_anywhere.push_back(person);
        return;
    }
    for (auto x = GetSquare(centre.x() - reach); x <= GetSquare(centre.x() + reach); ++x)
    {
        for (auto y = GetSquare(centre.y() - reach); y <= GetSquare(centre.y() + reach); ++y)
        {
            m_squares[{x, y}].push_back(person);
        }
    }
}

std::vector<std::size_t>
Occupancy::FindPeople(const Vec2& low, const Vec2& high, double time)
{
    const double now = Simulator::Now().GetSeconds();
    if (!m_indexed || std::abs(time - m_indexed->first) > INDEX_LIFE ||
        std::abs(now - m_indexed->second) > INDEX_LIFE)
    {
        m_squares.clear();
        m_anywhere.clear();
        m_indexed.reset(); // in case a person's place is refused
        for (std::size_t person = 0; person < m_people.size(); ++person)
        {
            Index(person, time);
        }
        m_indexed = {time, now};
        m_changed.clear();
    }
    while (!m_changed.empty())
    {
        const std::size_t person = *m_changed.begin();
        Index(person, time);
        m_changed.erase(person);
    }

    std::vector<std::size_t> found = m_anywhere;
    const Square first(GetSquare(low.x()), GetSquare(low.y()));
    const Square last(GetSquare(high.x()), GetSquare(high.y()));
    for (auto square = m_squares.lower_bound(first);
         square != m_squares.end() && square->first <= last;)
    {
        const auto [x, y] = square->first;
        if (y < first.second || y > last.second)
        {
            square = m_squares.lower_bound({y < first.second ? x : x + 1, first.second});
            continue;
        }
        found.insert(found.end(), square->second.begin(), square->second.end());
        ++square;
    }
    std::sort(found.begin(), found.end());
    found.erase(std::unique(found.begin(), found.end()), found.end());
    return found;
}

} // namespace ns3::indoorchannel
