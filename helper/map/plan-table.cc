// SPDX-License-Identifier: GPL-2.0-only

#include "plan-table.h"

#include "../../model/support/csv.h"
#include "../../model/support/text.h"

namespace ns3::indoorchannel
{

namespace
{

/// What a piece belongs to; the cells are empty where they do not apply.
struct Thing
{
    std::string kind;
    std::string storey;
    std::size_t index;
    std::string name{};
    std::string construction{};
    std::string r{};
    std::string gainDb{};
    std::string delayNs{};
};

std::string
TabulatePiece(const Thing& thing, const Vector& a, const Vector& b)
{
    std::vector<std::string> cells{thing.kind,
                                   thing.storey,
                                   std::to_string(thing.index),
                                   AsPlainText(thing.name),
                                   AsPlainText(thing.construction)};
    for (const double coordinate : {a.x, a.y, a.z, b.x, b.y, b.z})
    {
        cells.push_back(FormatNumber(coordinate, 12));
    }
    cells.insert(cells.end(), {thing.r, thing.gainDb, thing.delayNs});
    return CsvLine(cells);
}

std::string
TabulateStorey(const FloorPlan::Storey& storey, const std::string& number)
{
    std::string csv;
    // Adds the sides of a polygon, or the one side that two points make.
    const auto add =
        [&](const Thing& thing, const FloorPlan::Polygon& points, double bottom, double top) {
            for (std::size_t i = 0; i < (points.size() == 2 ? 1 : points.size()); ++i)
            {
                const auto& next = points[(i + 1) % points.size()];
                csv += TabulatePiece(thing,
                                     {points[i].x, points[i].y, storey.elevation + bottom},
                                     {next.x, next.y, storey.elevation + top});
            }
        };
    add({"outline", number, 0, storey.name}, storey.outline, 0, storey.height);
    for (std::size_t i = 0; i < storey.walls.size(); ++i)
    {
        const auto& wall = storey.walls[i];
        const double top = wall.top.value_or(storey.height);
        add({"wall", number, i, wall.name, wall.construction},
            {wall.from, wall.to},
            wall.bottom,
            top);
        for (const auto& patch : wall.patches)
        {
            add({"patch", number, i, patch.name, patch.construction},
                GetStretch(wall, patch.start, patch.start + patch.width),
                patch.bottom.value_or(wall.bottom),
                patch.top.value_or(top));
        }
    }
    for (std::size_t i = 0; i < storey.objects.size(); ++i)
    {
        const auto& object = storey.objects[i];
        add({"object", number, i, object.name, object.construction},
            object.outline,
            object.bottom,
            object.top.value_or(storey.height));
    }
    for (std::size_t i = 0; i < storey.zones.size(); ++i)
    {
        const auto& zone = storey.zones[i];
        add({"zone", number, i, zone.name, "", FormatNumber(zone.r)},
            zone.outline,
            0,
            storey.height);
    }
    return csv;
}

} // namespace

std::string
TabulatePlan(const FloorPlan& plan,
             const std::vector<std::size_t>& storeys,
             const std::vector<Ray>& rays)
{
    std::string csv = "kind,storey,index,name,construction,x1,y1,z1,x2,y2,z2,r,gain_db,delay_ns\n";
    for (const std::size_t index : storeys)
    {
        csv += TabulateStorey(plan.storeys.at(index), std::to_string(index));
    }
    for (std::size_t i = 0; i < rays.size(); ++i)
    {
        const auto& [points, gain, delay] = rays[i];
        const Thing path{"path", "", i, "", "", "", FormatNumber(gain), FormatNumber(delay * 1e9)};
        for (std::size_t j = 1; j < points.size(); ++j)
        {
            csv += TabulatePiece(path, points[j - 1], points[j]);
        }
    }
    return csv;
}

} // namespace ns3::indoorchannel
