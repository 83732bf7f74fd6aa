// SPDX-License-Identifier: GPL-2.0-only

#include "diffuse-surfaces.h"

#include <cmath>

namespace ns3::indoorchannel
{
namespace
{

constexpr int ANGLES = 32;

} // namespace

DiffuseSurfaces::DiffuseSurfaces(const tracer::Building& building,
                                 double frequency,
                                 double wallScattering)
    : m_building(building),
      m_frequency(frequency),
      m_wallScattering(wallScattering),
      m_fittings(tracer::GetFittings(building.GetPlan(), wallScattering)),
      m_surfaces{{tracer::OPEN, {}}}
{
}

const DiffuseSurface&
DiffuseSurfaces::Get(tracer::SurfaceId id)
{
    const auto [entry, isNew] = m_surfaces.try_emplace(id, DiffuseSurface{{}, 0});
    DiffuseSurface& surface = entry->second;
    if (!isNew)
    {
        return surface;
    }
    auto layers =
        MakeLayers(m_building.GetPlan(), m_building.GetCatalogue().GetEntries()[id], m_frequency);
    const double wavenumber = 2 * M_PI * m_frequency / tracer::SPEED_OF_LIGHT;
    for (double& reflected : surface.reflected)
    {
        // The flux from an angle goes as sin(2 theta), which is uniform in the cosine's square.
        for (int i = 0; i < ANGLES; ++i)
        {
            const double cosine = std::sqrt((i + 0.5) / ANGLES);
            const double hidden = 1 - tracer::GetUnshadowedShare(m_fittings.relief, cosine);
            for (const auto polarisation : {tracer::Polarisation::S, tracer::Polarisation::P})
            {
                const auto response = SolveStack(layers, wavenumber, cosine, polarisation);
                reflected += std::norm(response.reflection) / (2 * ANGLES);
                surface.passed += std::norm(response.transmission) / (4 * ANGLES);
                surface.shadowed += hidden * std::norm(response.reflection) / (4 * ANGLES);
            }
        }
        std::reverse(layers.begin(), layers.end());
    }
    return surface;
}

const DiffuseSurface&
DiffuseSurfaces::GetWall(const std::string& construction)
{
    const auto [entry, isNew] = m_walls.try_emplace(construction);
    DiffuseSurface& wall = entry->second;
    if (isNew)
    {
        const tracer::Catalogue& catalogue = m_building.GetCatalogue();
        const auto id = catalogue.Find(construction, tracer::Catalogue::SHEET);
        wall = Get(id);
        // Half of what it scatters goes on, and half goes back.
        const bool scatters = id != tracer::OPEN && CanScatter(catalogue.GetEntries()[id]);
        const double turned = scatters ? wall.passed * m_wallScattering / 2 : 0;
        wall = {{wall.reflected[0] + turned, wall.reflected[1] + turned},
                wall.passed - turned,
                wall.shadowed};
    }
    return wall;
}

DiffuseSurface
DiffuseSurfaces::GetSlabs(const tracer::Vec2& point, double low, double high)
{
    const auto& slabs = m_building.GetSlabs();
    const auto findFirstAbove = [&](double z) {
        return std::partition_point(slabs.begin(), slabs.end(), [z](const tracer::Slab& slab) {
            return slab.GetMiddle() < z;
        });
    };
    const auto first = findFirstAbove(low);
    const auto last = findFirstAbove(high);
    DiffuseSurface stack;
    double reached = low;
    for (auto slab = first; slab != last; ++slab)
    {
        const auto replaces = [&](const auto& other) {
            return other.Replaces(*slab) && other.Covers(point);
        };
        // Storeys side by side may each bring the same slab.
        if (slab->GetMiddle() < reached || !slab->Covers(point) ||
            std::any_of(first, last, replaces))
        {
            continue;
        }
        reached = slab->GetMiddle() + tracer::JOIN_DISTANCE;
        // The powers that bounce between the two add as a geometric series.
        const DiffuseSurface& next = Get(slab->fromBelow);
        const double bounces = 1 / std::max(1 - stack.reflected[1] * next.reflected[0], 1e-9);
        stack = {{stack.reflected[0] + tracer::Square(stack.passed) * next.reflected[0] * bounces,
                  next.reflected[1] + tracer::Square(next.passed) * stack.reflected[1] * bounces},
                 stack.passed * next.passed * bounces};
    }
    return stack;
}

} // namespace ns3::indoorchannel
