// SPDX-License-Identifier: GPL-2.0-only

#include "clutter.h"

#include "diffusion-grid.h"

#include <algorithm>

namespace ns3::indoorchannel
{
namespace
{

constexpr int SAMPLES = 48; // along each side of a storey

double
GetFactor(const FloorPlan::Storey& storey, const tracer::Vec2& point, double outside)
{
    const auto zone = std::find_if(storey.zones.rbegin(), storey.zones.rend(), [&](const auto& z) {
        return tracer::Covers(z.outline, point);
    });
    return zone == storey.zones.rend() ? outside : zone->r;
}

} // namespace

double
GetMeanWallScattering(const FloorPlan& plan, double outside)
{
    double sum = 0;
    double area = 0;
    for (const auto& storey : plan.storeys)
    {
        const Eigen::AlignedBox2d extent = GetBuiltExtent(storey);
        for (int i = 0; !extent.isEmpty() && i < SAMPLES * SAMPLES; ++i)
        {
            const int row = i / SAMPLES;
            const tracer::Vec2 share((i % SAMPLES + 0.5) / SAMPLES, (row + 0.5) / SAMPLES);
            const tracer::Vec2 point = extent.min() + extent.sizes().cwiseProduct(share);
            if (storey.outline.empty() || tracer::Covers(storey.outline, point))
            {
                sum += extent.volume() * GetWallScattering(GetFactor(storey, point, outside));
                area += extent.volume();
            }
        }
    }
    const bool zoned = std::any_of(plan.storeys.begin(), plan.storeys.end(), [](const auto& each) {
        return !each.zones.empty();
    });
    return zoned && area > 0 ? sum / area : GetWallScattering(outside);
}

} // namespace ns3::indoorchannel
