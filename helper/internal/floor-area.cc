// SPDX-License-Identifier: GPL-2.0-only

#include "floor-area.h"

#include "room-grid.h"

#include "ns3/indoor-channel-error.h"

#include <algorithm>
#include <cctype>
#include <cmath>

namespace ns3::indoorchannel
{
namespace
{

using Point = FloorPlan::Point;

// More than half a cell's diagonal plus half the step of IsOpen, so no route touches a wall.
constexpr double PASSAGE_CLEARANCE = 0.16;
constexpr double PLACE_CLEARANCE = 0.36;
constexpr double STEP = 0.2; // what a person steps over
constexpr double MAX_CELLS = 1e8;

double
GetThickness(const FloorPlan& plan, const std::string& construction)
{
    double thickness = 0;
    for (const auto& layer : plan.constructions.at(construction))
    {
        thickness += layer.thickness;
    }
    return thickness;
}

/// The format has no key for doors: they are the patches that one could walk through.
bool
IsDoor(const FloorPlan::Patch& patch, double bottom, double top, double reach)
{
    std::string names = patch.name + " " + patch.construction;
    std::transform(names.begin(), names.end(), names.begin(), [](unsigned char c) {
        return std::tolower(c);
    });
    const bool window =
        names.find("window") != std::string::npos && names.find("door") == std::string::npos;
    return !window && patch.bottom.value_or(bottom) <= std::max(STEP, bottom) &&
           patch.top.value_or(top) >= std::min(reach, top);
}

/// \return the stretches of a wall that are not doors, as distances from its start
std::vector<std::pair<double, double>>
FindSolidStretches(const FloorPlan::Wall& wall, double length, double top, double reach)
{
    std::vector<std::pair<double, double>> doors{{length, length}};
    for (const auto& patch : wall.patches)
    {
        if (IsDoor(patch, wall.bottom, top, reach))
        {
            doors.emplace_back(patch.start, patch.start + patch.width);
        }
    }
    std::sort(doors.begin(), doors.end());
    std::vector<std::pair<double, double>> solids;
    double start = 0;
    for (const auto& [open, close] : doors)
    {
        if (open > start)
        {
            solids.emplace_back(start, open);
        }
        start = std::max(start, close);
    }
    return solids;
}

} // namespace

Box
GetBounds(const FloorPlan::Storey& storey)
{
    FloorPlan::Polygon points = storey.outline;
    if (points.empty())
    {
        for (const auto& wall : storey.walls)
        {
            points.insert(points.end(), {wall.from, wall.to});
        }
    }
    const Point first = points.empty() ? Point{} : points[0];
    Box box(first.x, first.x, first.y, first.y, storey.elevation, storey.elevation + storey.height);
    for (const auto& [x, y] : points)
    {
        box.xMin = std::min(box.xMin, x);
        box.xMax = std::max(box.xMax, x);
        box.yMin = std::min(box.yMin, y);
        box.yMax = std::max(box.yMax, y);
    }
    return box;
}

FloorArea::FloorArea(const FloorPlan& plan, const FloorPlan::Storey& storey, double reach)
{
    const Box box = GetBounds(storey);
    const double columns = std::ceil((box.xMax - box.xMin) / CELL) + 2;
    const double rows = std::ceil((box.yMax - box.yMin) / CELL) + 2;
    if (columns * rows > MAX_CELLS)
    {
        throw IndoorChannelError("a storey spans more than 2 square km, too much to place nodes "
                                 "in; check the plan's units, or give it a smaller outline");
    }
    m_origin = {box.xMin - CELL, box.yMin - CELL};
    m_columns = static_cast<uint32_t>(columns);
    m_rows = static_cast<uint32_t>(rows);
    m_cells.assign(static_cast<std::size_t>(m_columns) * m_rows, BLOCKED);

    if (storey.outline.empty())
    {
        FillBetweenWalls(storey);
    }
    Fill(storey.outline, PLACE);
    for (std::size_t i = 0; i < storey.outline.size(); ++i)
    {
        KeepClear({storey.outline[i], storey.outline[(i + 1) % storey.outline.size()], 0});
    }
    for (const auto& wall : storey.walls)
    {
        const double dx = wall.to.x - wall.from.x;
        const double dy = wall.to.y - wall.from.y;
        const double length = std::hypot(dx, dy);
        if (length == 0 || wall.bottom > reach)
        {
            continue;
        }
        const auto at = [&](double s) {
            return Point{wall.from.x + dx * s / length, wall.from.y + dy * s / length};
        };
        const double thickness = GetThickness(plan, wall.construction);
        KeepClear({wall.from, wall.to, thickness});
        const double top = wall.top.value_or(storey.height);
        for (const auto& [start, end] : FindSolidStretches(wall, length, top, reach))
        {
            Block({at(start), at(end), thickness});
        }
    }
    for (const auto& object : storey.objects)
    {
        if (object.bottom > reach)
        {
            continue;
        }
        const auto& corners = object.outline;
        Fill(corners, BLOCKED);
        for (std::size_t i = 0; i < corners.size(); ++i)
        {
            const Stretch side{corners[i], corners[(i + 1) % corners.size()], 0};
            KeepClear(side);
            Block(side);
        }
    }
    for (uint32_t cell = 0; cell < m_cells.size(); ++cell)
    {
        if (m_cells[cell] == PLACE)
        {
            m_places.push_back(cell);
        }
    }
}

std::size_t
FloorArea::CountPlaces() const
{
    return m_places.size();
}

Point
FloorArea::GetPlace(std::size_t n) const
{
    return CentreOf(m_places.at(n));
}

uint32_t
FloorArea::CellOf(Point point) const
{
    const auto column = std::clamp((point.x - m_origin.x) / CELL, 0.0, m_columns - 1.0);
    const auto row = std::clamp((point.y - m_origin.y) / CELL, 0.0, m_rows - 1.0);
    return static_cast<uint32_t>(row) * m_columns + static_cast<uint32_t>(column);
}

Point
FloorArea::CentreOf(uint32_t cell) const
{
    const uint32_t row = cell / m_columns;
    return {m_origin.x + (cell % m_columns + 0.5) * CELL, m_origin.y + (row + 0.5) * CELL};
}

template <typename Visit>
void
FloorArea::ForCellsNear(const Stretch& stretch, double distance, Visit visit) const
{
    const auto& [a, b, thickness] = stretch;
    const double length = std::hypot(b.x - a.x, b.y - a.y);
    const Point unit = length > 0 ? Point{(b.x - a.x) / length, (b.y - a.y) / length} : Point{1, 0};
    const double margin = distance + thickness / 2;
    const uint32_t first = CellOf({std::min(a.x, b.x) - margin, std::min(a.y, b.y) - margin});
    const uint32_t last = CellOf({std::max(a.x, b.x) + margin, std::max(a.y, b.y) + margin});
    const uint32_t width = last % m_columns - first % m_columns;
    for (uint32_t start = first; start <= last; start += m_columns)
    {
        for (uint32_t cell = start; cell <= start + width; ++cell)
        {
            const Point p = CentreOf(cell);
            const double along = (p.x - a.x) * unit.x + (p.y - a.y) * unit.y;
            const double across = (p.y - a.y) * unit.x - (p.x - a.x) * unit.y;
            const double beyond = std::max({0.0, -along, along - length});
            const double beside = std::max(0.0, std::abs(across) - thickness / 2);
            if (beyond * beyond + beside * beside < distance * distance)
            {
                visit(cell);
            }
        }
    }
}

void
FloorArea::Fill(const FloorPlan::Polygon& polygon, Use use)
{
    std::vector<double> crossings;
    for (uint32_t row = 1; row + 1 < m_rows; ++row)
    {
        const double y = CentreOf(row * m_columns).y;
        crossings.clear();
        for (std::size_t i = 0; i < polygon.size(); ++i)
        {
            const Point a = polygon[i];
            const Point b = polygon[(i + 1) % polygon.size()];
            if ((a.y > y) != (b.y > y))
            {
                crossings.push_back(a.x + (b.x - a.x) * (y - a.y) / (b.y - a.y));
            }
        }
        std::sort(crossings.begin(), crossings.end());
        for (std::size_t i = 0; i + 1 < crossings.size(); i += 2)
        {
            std::fill(m_cells.begin() + CellOf({crossings[i] + CELL / 2, y}),
                      m_cells.begin() + CellOf({crossings[i + 1] + CELL / 2, y}),
                      use);
        }
    }
}

void
FloorArea::FillBetweenWalls(const FloorPlan::Storey& storey)
{
    // The first and last wall in each row, and in each column.
    std::vector<std::pair<uint32_t, uint32_t>> inRow(m_rows, {m_columns, 0});
    std::vector<std::pair<uint32_t, uint32_t>> inColumn(m_columns, {m_rows, 0});
    const auto widen = [](auto& span, uint32_t i) {
        span = {std::min(span.first, i), std::max(span.second, i)};
    };
    for (const auto& wall : storey.walls)
    {
        ForCellsNear({wall.from, wall.to, 0}, 0.51 * CELL, [&](uint32_t cell) {
            widen(inRow[cell / m_columns], cell % m_columns);
            widen(inColumn[cell % m_columns], cell / m_columns);
        });
    }
    // Counting only cells well inside the spans keeps out those along an external wall.
    const auto within = [](const auto& span, uint32_t i) {
        return i > span.first + 1 && i + 1 < span.second;
    };
    bool enclosed = false;
    for (uint32_t cell = 0; cell < m_cells.size(); ++cell)
    {
        const uint32_t row = cell / m_columns;
        const uint32_t column = cell % m_columns;
        if (within(inRow[row], column) && within(inColumn[column], row))
        {
            m_cells[cell] = PLACE;
            enclosed = true;
        }
    }
    if (!enclosed)
    {
        const Box box = GetBounds(storey);
        Fill(Rectangle(box.xMin, box.xMax, box.yMin, box.yMax), PLACE);
    }
}

void
FloorArea::KeepClear(const Stretch& stretch)
{
    ForCellsNear(stretch, PLACE_CLEARANCE, [this](uint32_t cell) {
        m_cells[cell] = std::min(m_cells[cell], PASSAGE);
    });
}

void
FloorArea::Block(const Stretch& stretch)
{
    ForCellsNear(stretch, PASSAGE_CLEARANCE, [this](uint32_t cell) { m_cells[cell] = BLOCKED; });
    m_solids.push_back(stretch);
}

} // namespace ns3::indoorchannel
