// SPDX-License-Identifier: GPL-2.0-only

#include "floor-area.h"

#include <algorithm>
#include <array>
#include <cmath>

namespace ns3::indoorchannel
{
namespace
{

using Point = FloorPlan::Point;

constexpr double SIGHT_STEP = 0.1;
constexpr int ENTRY_CELLS = 5; // how far a node that starts next to a wall looks for open floor

/// \return twice the signed area of the triangle
double
Turn(Point a, Point b, Point c)
{
    return (b.x - a.x) * (c.y - a.y) - (b.y - a.y) * (c.x - a.x);
}

/// A step that starts on the wall itself crosses nothing.
bool
Crosses(Point from, Point to, Point a, Point b)
{
    return Turn(a, b, from) * Turn(a, b, to) < 0 && Turn(from, to, a) * Turn(from, to, b) <= 0;
}

} // namespace

std::vector<Point>
FloorArea::FindRoute(Point from, double choice) const
{
    const auto entry = FindEntry(from);
    if (!entry)
    {
        return {};
    }
    // Breadth first, which also finds the places that can be reached.
    const std::array<uint32_t, 4> steps{1, 0U - 1, m_columns, 0U - m_columns};
    const auto unseen = static_cast<uint8_t>(steps.size());
    std::vector<uint8_t> cameBy(m_cells.size(), unseen);
    std::vector<uint32_t> queue{*entry};
    std::vector<uint32_t> places;
    cameBy[*entry] = 0;
    for (std::size_t next = 0; next < queue.size(); ++next)
    {
        const uint32_t cell = queue[next];
        if (m_cells[cell] == PLACE)
        {
            places.push_back(cell);
        }
        for (uint8_t step = 0; step < unseen; ++step)
        {
            const uint32_t neighbour = cell + steps[step];
            if (m_cells[neighbour] != BLOCKED && cameBy[neighbour] == unseen)
            {
                cameBy[neighbour] = step;
                queue.push_back(neighbour);
            }
        }
    }
    std::vector<uint32_t> chain{
        places.empty() ? *entry : places.at(static_cast<std::size_t>(choice * places.size()))};
    while (chain.back() != *entry)
    {
        chain.push_back(chain.back() - steps[cameBy[chain.back()]]);
    }
    std::reverse(chain.begin(), chain.end());
    std::vector<Point> route = Straighten(chain);
    if (std::hypot(route[0].x - from.x, route[0].y - from.y) > 1e-9)
    {
        route.insert(route.begin(), from);
    }
    return route;
}

std::optional<uint32_t>
FloorArea::FindEntry(Point point) const
{
    if (!std::isfinite(point.x + point.y))
    {
        return std::nullopt;
    }
    if (m_cells[CellOf(point)] != BLOCKED)
    {
        return CellOf(point);
    }
    std::optional<uint32_t> nearest;
    double least = ENTRY_CELLS * CELL;
    for (int i = -ENTRY_CELLS; i <= ENTRY_CELLS; ++i)
    {
        for (int j = -ENTRY_CELLS; j <= ENTRY_CELLS; ++j)
        {
            const uint32_t cell = CellOf({point.x + i * CELL, point.y + j * CELL});
            const Point centre = CentreOf(cell);
            const double distance = std::hypot(centre.x - point.x, centre.y - point.y);
            if (m_cells[cell] != BLOCKED && distance < least &&
                std::none_of(m_solids.begin(), m_solids.end(), [&](const Stretch& solid) {
                    return Crosses(point, centre, solid.from, solid.to);
                }))
            {
                nearest = cell;
                least = distance;
            }
        }
    }
    return nearest;
}

bool
FloorArea::IsOpen(uint32_t from, uint32_t to) const
{
    const Point a = CentreOf(from);
    const Point b = CentreOf(to);
    const int samples = static_cast<int>(std::hypot(b.x - a.x, b.y - a.y) / SIGHT_STEP) + 1;
    for (int i = 1; i < samples; ++i)
    {
        const double t = 1.0 * i / samples;
        if (m_cells[CellOf({a.x + t * (b.x - a.x), a.y + t * (b.y - a.y)})] == BLOCKED)
        {
            return false;
        }
    }
    return true;
}

std::vector<Point>
FloorArea::Straighten(const std::vector<uint32_t>& cells) const
{
    std::vector<Point> corners{CentreOf(cells[0])};
    for (std::size_t from = 0; from + 1 < cells.size();)
    {
        std::size_t to = cells.size() - 1;
        while (to > from + 1 && !IsOpen(cells[from], cells[to]))
        {
            --to;
        }
        corners.push_back(CentreOf(cells[to]));
        from = to;
    }
    return corners;
}

} // namespace ns3::indoorchannel
