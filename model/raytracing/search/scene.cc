// SPDX-License-Identifier: GPL-2.0-only

#include "scene.h"

#include "../em/ground.h"

#include <atomic>

namespace ns3::tracer
{
namespace
{

constexpr double TOP_OF_6_GHZ_BAND = 7.125e9; // Hz

std::atomic<uint64_t> g_scenes{0};

std::vector<float>
BoundSlabs(const Layout& layout, const Surfaces& surfaces)
{
    std::vector<float> bounds;
    bounds.reserve(layout.slabs.size());
    for (const Slab& slab : layout.slabs)
    {
        bounds.push_back(surfaces[slab.fromAbove].transmission.GetMaxPower());
    }
    return bounds;
}

} // namespace

Limits
Limits::At(double frequency) const
{
    Limits limits = *this;
    if (minGainFollowsFrequency && frequency > TOP_OF_6_GHZ_BAND)
    {
        // An array of a given size gains as the frequency squared, and each end has one.
        limits.minGain *= Square(Square(TOP_OF_6_GHZ_BAND / frequency));
    }
    limits.minGainFollowsFrequency = false;
    return limits;
}

Scene::Scene(const Building& building,
             std::shared_ptr<const Site> site,
             std::shared_ptr<const Surfaces> materials,
             double frequency)
    : serial(++g_scenes),
      catalogue(building.GetCatalogue()),
      layout(site->layout),
      edges(site->edges),
      surfaces(*materials),
      wavenumber(2 * M_PI * frequency / SPEED_OF_LIGHT),
      ground(MakeGroundReflection(frequency)),
      mostThroughSlab(BoundSlabs(layout, surfaces)),
      m_site(std::move(site)),
      m_surfaces(std::move(materials))
{
    for (const bool upright : {false, true})
    {
        for (const bool within : {false, true})
        {
            m_estimates.emplace_back(layout, surfaces, Illumination{upright, within});
        }
    }
}

Terminal
Scene::Place(const Spot& spot, double z, const Antenna& antenna, int variant) const
{
    // A node on a floor or a ceiling belongs to the room, not to the slab.
    const auto isAt = [z](double face) { return std::abs(z - face) < ROUNDING; };
    bool onCeiling = isAt(layout.high);
    bool onFloor = false;
    for (const Slab& slab : layout.slabs)
    {
        onCeiling = onCeiling || isAt(slab.bottom);
        onFloor = onFloor || (slab.isFloor && isAt(slab.top));
    }
    const double step = variant == 0 ? 1.3e-7 : 0.7e-7;
    return {layout.bsp.Nudge(spot, variant), onCeiling && !onFloor ? z - step : z + step, &antenna};
}

Illumination
Scene::GetIllumination(const Terminal& a, const Terminal& b) const
{
    const auto isUpright = [](const Terminal& end) {
        return std::abs(end.antenna->GetAxis().z()) > 0.9;
    };
    const auto& cells = layout.bsp.GetCells();
    return {isUpright(a) && isUpright(b),
            layout.Spans(a.z) && layout.Spans(b.z),
            cells[a.spot.cell].outdoors || cells[b.spot.cell].outdoors};
}

std::size_t
Scene::GetBytes() const
{
    return m_site->GetBytes() + tracer::GetBytes(surfaces) + layout.profiles.size() * 1024;
}

} // namespace ns3::tracer
