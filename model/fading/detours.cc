// SPDX-License-Identifier: GPL-2.0-only

#include "detours.h"

#include "../raytracing/geometry/building.h"

#include <algorithm>
#include <limits>
#include <queue>

namespace ns3::indoorchannel
{
namespace
{

using tracer::Catalogue;
using tracer::Vec2;

constexpr float UNREACHED = std::numeric_limits<float>::infinity();

/// \return whether metal fills the face between two neighbouring nodes, from floor to ceiling
bool
IsWalledOff(const Catalogue& catalogue,
            const DiffusionGrid::Level& level,
            int square,
            const Vec2& a,
            const Vec2& b)
{
    constexpr int WIDTHS = 3;
    constexpr int SAMPLES = 27;
    const auto& partitions = level.squares[square].partitions;
    for (int i = 0; i < SAMPLES; ++i)
    {
        const double z = level.bottom + (level.top - level.bottom) * (i + 0.5) / SAMPLES;
        const double shift = ((i % WIDTHS + 0.5) / WIDTHS - 0.5) * (b - a).norm();
        const auto stops = [&](int index) {
            const DiffusionGrid::Partition& partition = level.partitions[index];
            const auto along = partition.Cross(a, b);
            const std::string* met =
                along ? partition.GetConstruction(std::clamp(*along + shift, 0.0, partition.length),
                                                  z)
                      : nullptr;
            const auto id = met != nullptr ? catalogue.Find(*met, Catalogue::SHEET) : tracer::OPEN;
            return id != tracer::OPEN && catalogue.IsOpaque(id);
        };
        if (std::none_of(partitions.begin(), partitions.end(), stops))
        {
            return false;
        }
    }
    return true;
}

bool
IsRoofedOff(const tracer::Building& building, const Vec2& point, double low, double high)
{
    const auto& slabs = building.GetSlabs();
    return std::any_of(slabs.begin(), slabs.end(), [&](const tracer::Slab& slab) {
        const auto replaces = [&](const auto& other) {
            return other.Replaces(slab) && other.Covers(point);
        };
        return slab.GetMiddle() > low && slab.GetMiddle() < high &&
               slab.fromAbove != tracer::OPEN && building.GetCatalogue().IsOpaque(slab.fromAbove) &&
               slab.Covers(point) && std::none_of(slabs.begin(), slabs.end(), replaces);
    });
}

} // namespace

Detours::Detours(std::shared_ptr<const FloorPlan> plan, std::size_t budget)
    : m_plan(std::move(plan)),
      m_distances(budget)
{
    const tracer::Building building(m_plan);
    const Catalogue& catalogue = building.GetCatalogue();
    bool hasMetal = false;
    for (std::size_t id = 0; id < catalogue.GetEntries().size(); ++id)
    {
        hasMetal = hasMetal || catalogue.IsOpaque(static_cast<tracer::SurfaceId>(id));
    }
    if (!hasMetal)
    {
        return;
    }
    const DiffusionGrid& grid = m_grid.emplace(*m_plan);
    const auto& levels = grid.GetLevels();
    const auto [columns, rows] = grid.GetSize();
    bool closesAny = false;
    for (auto level = levels.begin(); level != levels.end(); ++level)
    {
        auto& closed = m_closed.emplace_back(columns * rows);
        for (int node = 0; node < columns * rows; ++node)
        {
            const Vec2 at = grid.GetPosition(node);
            const auto isClosed = [&](int axis) {
                const Vec2 next = at + grid.GetSpacing() * Vec2::Unit(axis);
                return IsWalledOff(catalogue, *level, node, at, next);
            };
            const bool roofed = level + 1 != levels.end() &&
                                IsRoofedOff(building, at, level->GetWaist(), level[1].GetWaist());
            closed[node] =
                (isClosed(0) ? ALONG_X : 0) | (isClosed(1) ? ALONG_Y : 0) | (roofed ? UPWARDS : 0);
            closesAny = closesAny || closed[node] != 0;
        }
    }
    if (!closesAny)
    {
        m_grid.reset();
    }
}

void
Detours::Spread(int level, std::vector<float>& metres) const
{
    const int columns = m_grid->GetSize()[0];
    const int rows = m_grid->GetSize()[1];
    const auto& closed = m_closed[level];
    const auto passesX = [&](int node, int dx) {
        return dx == 0 || (closed[std::min(node, node + dx)] & ALONG_X) == 0;
    };
    const auto passesY = [&](int node, int dy) {
        return dy == 0 || (closed[std::min(node, node + dy * columns)] & ALONG_Y) == 0;
    };
    using Reached = std::pair<float, int>;
    std::priority_queue<Reached, std::vector<Reached>, std::greater<>> front;
    for (int node = 0; node < columns * rows; ++node)
    {
        if (metres[node] < UNREACHED)
        {
            front.emplace(metres[node], node);
        }
    }
    while (!front.empty())
    {
        const auto [distance, node] = front.top();
        front.pop();
        for (int way = 0; way < 9 && distance == metres[node]; ++way)
        {
            const int dx = way % 3 - 1;
            const int dy = way / 3 - 1;
            const int column = node % columns + dx;
            const int row = node / columns + dy;
            if (column < 0 || column >= columns || row < 0 || row >= rows ||
                !((passesX(node, dx) && passesY(node + dx, dy)) ||
                  (passesY(node, dy) && passesX(node + dy * columns, dx))))
            {
                continue;
            }
            const int next = row * columns + column;
            const double step = m_grid->GetSpacing() * (dx != 0 && dy != 0 ? M_SQRT2 : 1);
            if (const auto further = static_cast<float>(distance + step); further < metres[next])
            {
                metres[next] = further;
                front.emplace(further, next);
            }
        }
    }
}

std::shared_ptr<const Detours::Distances>
Detours::FindDistances(int sourceLevel, int source, int level)
{
    return m_distances.Get(MakeKey(sourceLevel, source, level), [&] {
        Distances made{std::vector(m_closed[level].size(), UNREACHED)};
        if (level == sourceLevel)
        {
            made.metres[source] = 0;
        }
        else
        {
            const auto above = FindDistances(sourceLevel, source, level + 1);
            for (std::size_t node = 0; node < made.metres.size(); ++node)
            {
                if ((m_closed[level][node] & UPWARDS) == 0)
                {
                    made.metres[node] = above->metres[node];
                }
            }
        }
        Spread(level, made.metres);
        return made;
    });
}

double
Detours::GetDetour(int from, int to, double distance) const
{
    constexpr double ROUNDING = 1.001; // of a long sum in single precision
    // Steps along eight directions lengthen even a free way, by up to 8 %. That is no detour.
    const Vec2 span = (m_grid->GetPosition(to) - m_grid->GetPosition(from)).cwiseAbs();
    const double free = span.maxCoeff() + (M_SQRT2 - 1) * span.minCoeff();
    return distance == UNREACHED
               ? 0
               : std::max(std::min(distance - span.norm(), 2 * (distance - ROUNDING * free)), 0.0);
}

double
Detours::Get(const Link& link)
{
    if (!m_grid)
    {
        return 0;
    }
    const auto upper = m_grid->Locate(link.upper.position);
    const auto lower = m_grid->Locate(link.lower.position);
    double detour = 0;
    for (int i = 0; i < 4; ++i)
    {
        const int from = m_grid->GetNode(upper.square, i);
        const auto distances = FindDistances(upper.level, from, lower.level);
        for (int j = 0; j < 4; ++j)
        {
            const int to = m_grid->GetNode(lower.square, j);
            detour +=
                upper.weights[i] * lower.weights[j] * GetDetour(from, to, distances->metres[to]);
        }
    }
    return detour;
}

} // namespace ns3::indoorchannel
