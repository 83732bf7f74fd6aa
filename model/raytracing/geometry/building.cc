// SPDX-License-Identifier: GPL-2.0-only

#include "building.h"

#include "../invariant.h"

#include <Eigen/Geometry>
#include <algorithm>
#include <tuple>

namespace ns3::tracer
{
namespace
{

/// \return the storey nearest to z = 0; a tie goes to the upper one, then to one with a floor
const FloorPlan::Storey*
FindGroundStorey(const FloorPlan& plan)
{
    const auto getRank = [](const FloorPlan::Storey& storey) {
        return std::tuple(std::abs(storey.elevation), -storey.elevation, storey.floor.empty());
    };
    const auto nearest =
        std::min_element(plan.storeys.begin(),
                         plan.storeys.end(),
                         [&](const auto& a, const auto& b) { return getRank(a) < getRank(b); });
    return nearest == plan.storeys.end() ? nullptr : &*nearest;
}

} // namespace

Building::Building(std::shared_ptr<const FloorPlan> plan, std::size_t mostCells, double extinction)
    : m_plan(std::move(plan)),
      m_catalogue(*m_plan),
      m_mostCells(mostCells),
      m_extinction(extinction)
{
    Eigen::AlignedBox2d walls;
    for (const auto& storey : m_plan->storeys)
    {
        Eigen::AlignedBox2d own;
        for (const auto& wall : storey.walls)
        {
            own.extend(ToVec2(wall.from)).extend(ToVec2(wall.to));
        }
        walls.extend(own);
        m_wallBoxes.emplace_back(own.min(), own.max());
    }
    const FloorPlan::Storey* groundStorey = FindGroundStorey(*m_plan);
    for (const auto& storey : m_plan->storeys)
    {
        Eigen::AlignedBox2d reach;
        for (const auto& corner : storey.outline)
        {
            reach.extend(ToVec2(corner) - Vec2::Ones()).extend(ToVec2(corner) + Vec2::Ones());
        }
        for (const bool isFloor : {true, false})
        {
            const SurfaceId id =
                m_catalogue.Find(isFloor ? storey.floor : storey.ceiling, Catalogue::SLAB);
            if (id == OPEN)
            {
                continue;
            }
            const double thickness = m_catalogue.GetThickness(id);
            const double face = storey.elevation + (isFloor ? 0 : storey.height);
            Slab slab{};
            slab.bottom = isFloor ? face - thickness : face;
            slab.top = isFloor ? face : face + thickness;
            slab.fromAbove = id;
            slab.fromBelow = m_catalogue.Reverse(id);
            slab.isFloor = isFloor;
            slab.outline = &storey.outline;
            slab.spansBuilding = storey.outline.empty() || reach.contains(walls);
            slab.isGroundFloor = isFloor && &storey == groundStorey;
            INDOOR_INVARIANT(slab.bottom <= slab.top);
            m_slabs.push_back(slab);
        }
    }
    std::stable_sort(m_slabs.begin(), m_slabs.end(), [](const Slab& a, const Slab& b) {
        return a.GetMiddle() < b.GetMiddle();
    });
}

double
Building::GetExtinction(const FloorPlan::Storey& storey, const Vec2& point) const
{
    if (m_extinction == 0 || storey.walls.empty())
    {
        return 0;
    }
    const auto& [low, high] = m_wallBoxes[&storey - m_plan->storeys.data()];
    const bool inside = storey.outline.empty() ? Eigen::AlignedBox2d(low, high).contains(point)
                                               : Covers(storey.outline, point);
    return inside ? m_extinction : 0;
}

bool
Building::IsOpenGround(const Slab& groundFloor, const Vec2& point) const
{
    return std::none_of(m_slabs.begin(), m_slabs.end(), [&](const Slab& slab) {
        return slab.isFloor && slab.top < groundFloor.top + JOIN_DISTANCE && slab.Covers(point);
    });
}

Section
Building::FindSection(const Surfaces& surfaces, const Vec3& a, const Vec3& b) const
{
    const auto count = static_cast<int>(m_slabs.size());
    const auto findEnd = [&](int first, int step, const auto& isBeyond) {
        double oneWay = 1;
        for (int index = first; index >= 0 && index < count; index += step)
        {
            const Slab& slab = m_slabs[index];
            const auto replaces = [&](const Slab& other) { return other.Replaces(slab); };
            if (isBeyond(slab) && slab.spansBuilding && slab.Covers(a.head<2>()) &&
                slab.Covers(b.head<2>()) && std::none_of(m_slabs.begin(), m_slabs.end(), replaces))
            {
                oneWay *= SecondPower(surfaces[slab.fromAbove].transmission(0.7F));
                if (Square(oneWay) < 0.01)
                {
                    return index;
                }
            }
        }
        return -1;
    };
    return {findEnd(count - 1, -1, [&](const Slab& s) { return s.top <= std::min(a.z(), b.z()); }),
            findEnd(0, 1, [&](const Slab& s) { return s.bottom >= std::max(a.z(), b.z()); })};
}

} // namespace ns3::tracer
