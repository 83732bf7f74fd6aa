// SPDX-License-Identifier: GPL-2.0-only

#include "scattering-zones.h"

#include <algorithm>

namespace ns3::indoorchannel
{
namespace
{

constexpr double RAMP_WAVELENGTHS = 12; // Tarng et al., 2003

/// \return whether the outline is a rectangle along the axes
bool
IsBox(const FloorPlan::Polygon& outline)
{
    const auto isAlongAxis = [&](std::size_t side) {
        const tracer::Vec2 step =
            tracer::ToVec2(outline[side]) - tracer::ToVec2(outline[(side + 1) % 4]);
        return step.x() == 0 || step.y() == 0;
    };
    return outline.size() == 4 && isAlongAxis(0) && isAlongAxis(1) && isAlongAxis(2) &&
           isAlongAxis(3);
}

} // namespace

ScatteringZones::ScatteringZones(const FloorPlan& plan)
{
    for (const auto& storey : plan.storeys)
    {
        for (const auto& zone : storey.zones)
        {
            Eigen::AlignedBox2d bounds;
            for (const auto& corner : zone.outline)
            {
                bounds.extend(tracer::ToVec2(corner));
            }
            m_zones.push_back({&zone,
                               bounds,
                               storey.elevation,
                               storey.elevation + storey.height,
                               IsBox(zone.outline)});
        }
    }
    std::reverse(m_zones.begin(), m_zones.end());
}

double
ScatteringZones::GetFactor(const tracer::Vec3& position, double wavelength, double outside) const
{
    const tracer::Vec2 point = position.head<2>();
    const auto isNear = [&](const Zone& zone, double reach) {
        return position.z() >= zone.bottom && position.z() <= zone.top &&
               zone.bounds.squaredExteriorDistance(point) <= reach * reach;
    };
    const auto holds = [&](const Zone& zone) {
        return isNear(zone, 0) && (zone.fillsBounds || tracer::Covers(zone.zone->outline, point));
    };
    const auto own = std::find_if(m_zones.begin(), m_zones.end(), holds);
    const double local = own == m_zones.end() ? outside : own->zone->r;

    const double ramp = RAMP_WAVELENGTHS * wavelength;
    double r = local;
    for (auto other = m_zones.begin(); other != m_zones.end(); ++other)
    {
        if (other->zone->r > r && isNear(*other, ramp))
        {
            double distance =
                holds(*other) ? 0 : tracer::DistanceToBorder(other->zone->outline, point);
            if (other > own) // it begins only where the zone that hides it ends
            {
                distance = std::max(distance, tracer::DistanceToBorder(own->zone->outline, point));
            }
            r = std::max(r, other->zone->r + (local - other->zone->r) * distance / ramp);
        }
    }
    return r;
}

} // namespace ns3::indoorchannel
