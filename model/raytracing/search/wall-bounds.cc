// SPDX-License-Identifier: GPL-2.0-only

#include "wall-bounds.h"

#include <map>

namespace ns3::tracer
{
namespace
{

double
CosOf(double slope)
{
    return 1 / std::sqrt(1 + slope * slope);
}

/// \return the largest value of a function of the slope, over a range of elevation
template <typename Power>
float
SampleElevations(int range, Power power)
{
    constexpr int STEPS = 4;
    const double low = std::atan(WallBounds::SLOPES[range]);
    const double high = std::atan(WallBounds::SLOPES[range + 1]);
    float largest = 0;
    for (int i = 0; i <= STEPS; ++i)
    {
        largest = std::max(largest, power(static_cast<float>(low + (high - low) * i / STEPS)));
    }
    return largest;
}

} // namespace

WallBounds::Bound
WallBounds::BoundWall(const CoefficientTable& table, double leastCosine, double mostCosine)
{
    Bound bound;
    for (int i = 0; i < ELEVATIONS; ++i)
    {
        bound(i, ANY_POLARISATION) =
            table.GetMaxPower(CosOf(SLOPES[i + 1]) * leastCosine, CosOf(SLOPES[i]) * mostCosine);
        bound(i, VERTICAL) = SampleElevations(i, [&](float elevation) {
            const auto power = [&](float cosine) {
                return Power(Interact(MakePair(0, 1),
                                      table(cosine * std::abs(std::cos(elevation))),
                                      std::sqrt(1 - cosine * cosine) + 1e-6F,
                                      cosine * std::sin(elevation)));
            };
            return std::max(power(static_cast<float>(leastCosine)),
                            power(static_cast<float>(mostCosine)));
        });
    }
    return bound;
}

WallBounds::Bound
WallBounds::BoundSlab(const CoefficientTable& table)
{
    Bound bound;
    for (int i = 0; i < ELEVATIONS; ++i)
    {
        const float any =
            table.GetMaxPower(SLOPES[i] * CosOf(SLOPES[i]), SLOPES[i + 1] * CosOf(SLOPES[i + 1]));
        const float vertical = SampleElevations(i, [&](float elevation) {
            return SecondPower(table(std::sin(elevation)));
        });
        // Near Brewster's angle, what little the walls have turned is all that comes back.
        bound.row(i) << any, std::max(vertical, any / 4);
    }
    return bound;
}

std::vector<WallBounds::Entry>
WallBounds::Tabulate(const Surface& surface)
{
    std::vector<Entry> entries;
    for (int azimuth = 0; azimuth < AZIMUTHS; ++azimuth)
    {
        const double least = static_cast<double>(azimuth) / AZIMUTHS;
        const double most = std::min(least + 2.0 / AZIMUTHS, 1.0);
        entries.push_back({BoundWall(surface.reflection, least, most),
                           BoundWall(surface.transmission, least, most)});
    }
    return entries;
}

WallBounds::WallBounds(const Scene& scene, const Limits& limits, double low, double high)
    : m_layout(scene.layout),
      m_spansPerMetre(1 / std::max(high - low, ROUNDING)),
      m_entries(m_layout.profiles.size() * AZIMUTHS, {Bound::Zero(), Bound::Zero()})
{
    std::map<SurfaceId, std::vector<Entry>> tables;
    tables[OPEN].assign(AZIMUTHS, {Bound::Zero(), Bound::Ones()});
    for (std::size_t profile = 0; profile < m_layout.profiles.size(); ++profile)
    {
        double bottom = -BspTree::WORLD;
        for (const auto& [top, surface] : m_layout.profiles[profile])
        {
            if (bottom < high - ROUNDING && top > low + ROUNDING)
            {
                auto& table = tables[surface];
                if (table.empty())
                {
                    const Surface& wall = scene.surfaces[surface];
                    // With no gain floor, a bound only has to tell what passes nothing.
                    table = limits.minGain > 0
                                ? Tabulate(wall)
                                : std::vector<Entry>(
                                      AZIMUTHS,
                                      {Bound::Constant(wall.reflection.GetMaxPower()),
                                       Bound::Constant(wall.transmission.GetMaxPower())});
                }
                for (int azimuth = 0; azimuth < AZIMUTHS; ++azimuth)
                {
                    Entry& entry = m_entries[profile * AZIMUTHS + azimuth];
                    entry.reflected = entry.reflected.max(table[azimuth].reflected);
                    entry.transmitted = entry.transmitted.max(table[azimuth].transmitted);
                }
            }
            bottom = top;
        }
    }

    Bound bounce = Bound::Zero();
    for (const Slab& slab : m_layout.slabs)
    {
        for (const SurfaceId face : {slab.fromAbove, slab.fromBelow})
        {
            bounce = bounce.max(BoundSlab(scene.surfaces[face].reflection));
        }
    }
    if (std::any_of(m_layout.contents.begin(), m_layout.contents.end(), [](const Contents& each) {
            return each.ground >= 0;
        }))
    {
        bounce = bounce.max(BoundSlab(scene.ground));
    }
    m_slabLoss.emplace_back(Bound::Ones());
    for (int reflections = 1; reflections <= limits.reflections; ++reflections)
    {
        m_slabLoss.emplace_back(Bound(m_slabLoss.back() * bounce.min(1)));
    }
}

} // namespace ns3::tracer
