// SPDX-License-Identifier: GPL-2.0-only

#include "wall-bounds.h"

#include <map>

namespace ns3::tracer
{
namespace
{

constexpr std::array<double, WallBounds::ELEVATIONS + 1>
    SLOPES{0, 0.07, 0.13, 0.19, 0.26, 0.34, 0.44, 0.57, 0.75, 1.0, 1.5, 2.5, 1e150};

double
CosOf(double slope)
{
    return 1 / std::sqrt(1 + slope * slope);
}

} // namespace

std::vector<WallBounds::Entry>
WallBounds::Tabulate(const Surface& surface)
{
    std::vector<Entry> entries(AZIMUTHS);
    for (int azimuth = 0; azimuth < AZIMUTHS; ++azimuth)
    {
        for (int i = 0; i < ELEVATIONS; ++i)
        {
            const double least = CosOf(SLOPES[i + 1]) * azimuth / AZIMUTHS;
            const double most = CosOf(SLOPES[i]) * (azimuth + 1) / AZIMUTHS;
            entries[azimuth].reflected[i] = surface.reflection.GetMaxPower(least, most);
            entries[azimuth].transmitted[i] = surface.transmission.GetMaxPower(least, most);
        }
    }
    return entries;
}

WallBounds::WallBounds(const Scene& scene, const Limits& limits, double low, double high)
    : m_layout(scene.layout),
      m_height(std::max(high - low, ROUNDING)),
      m_entries(m_layout.profiles.size() * AZIMUTHS)
{
    std::map<SurfaceId, std::vector<Entry>> tables;
    tables[OPEN].assign(AZIMUTHS, {Bound::Zero(), Bound::Ones()});
    for (std::size_t profile = 0; profile < m_layout.profiles.size(); ++profile)
    {
        double bottom = -Partition::WORLD;
        for (const auto& [top, surface] : m_layout.profiles[profile])
        {
            if (bottom < high - ROUNDING && top > low + ROUNDING)
            {
                auto& table = tables[surface];
                table = table.empty() ? Tabulate(scene.surfaces[surface]) : table;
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
        for (int i = 0; i < ELEVATIONS; ++i)
        {
            for (const SurfaceId face : {slab.fromAbove, slab.fromBelow})
            {
                bounce[i] = std::max(bounce[i],
                                     scene.surfaces[face].reflection.GetMaxPower(
                                         SLOPES[i] * CosOf(SLOPES[i]),
                                         SLOPES[i + 1] * CosOf(SLOPES[i + 1])));
            }
        }
    }
    m_slabLoss.emplace_back(Bound::Ones());
    for (int reflections = 1; reflections <= limits.reflections; ++reflections)
    {
        m_slabLoss.emplace_back(Bound(m_slabLoss.back() * bounce.min(1)));
    }
}

void
WallBounds::Get(const Beam& beam, const Exit& exit, Bound& reflected, Bound& transmitted) const
{
    const Side& side = m_layout.partition.GetSides()[exit.side];
    const bool coversNormal = side.tangent.dot(exit.right) * side.tangent.dot(exit.left) <= 0;
    const auto bin = [](double cosine) {
        return std::min(static_cast<int>(cosine * AZIMUTHS), AZIMUTHS - 1);
    };
    const int first = bin(std::min(exit.cosRight, exit.cosLeft));
    const int last = bin(coversNormal ? 1 : std::max(exit.cosRight, exit.cosLeft));
    const auto [low, high] = exit.GetWindow(side, beam.image);

    reflected.setZero();
    transmitted.setZero();
    double start = -Partition::WORLD;
    for (const Column& column : m_layout.facades[exit.side].columns)
    {
        for (int azimuth = first; azimuth <= last && column.end >= low && start <= high; ++azimuth)
        {
            const Entry& entry = m_entries[column.profile * AZIMUTHS + azimuth];
            reflected = reflected.max(entry.reflected);
            transmitted = transmitted.max(entry.transmitted);
        }
        start = column.end;
    }
}

bool
WallBounds::CanReach(const Bound& walls, double length, int slabReflections, double needed) const
{
    const double unspread = needed * length * length;
    const double spans = length / m_height;
    for (int i = 0; i < ELEVATIONS; ++i)
    {
        // A ray turns round at least once in each whole span that it travels.
        const double turns = std::floor(spans * SLOPES[i]);
        if (turns > slabReflections)
        {
            return false;
        }
        if (walls[i] * m_slabLoss[static_cast<int>(turns)][i] > unspread * (1 + Square(SLOPES[i])))
        {
            return true;
        }
    }
    return false;
}

int
WallBounds::FindElevation(double slope)
{
    return static_cast<int>(std::upper_bound(SLOPES.begin() + 1, SLOPES.end() - 1, slope) -
                            SLOPES.begin() - 1);
}

} // namespace ns3::tracer
