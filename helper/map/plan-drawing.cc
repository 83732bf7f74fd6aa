// SPDX-License-Identifier: GPL-2.0-only

#include "plan-drawing.h"

#include "../../model/support/text.h"
#include "colours.h"

#include <set>

namespace ns3::indoorchannel
{

namespace
{

/// \return a construction's name and layers, such as "door: itu-wood 40 mm"
std::string
Describe(const FloorPlan& plan, const std::string& construction)
{
    if (construction == FloorPlan::OPENING)
    {
        return construction;
    }
    std::vector<std::string> layers;
    for (const auto& layer : plan.constructions.at(construction))
    {
        layers.push_back(layer.material + " " + FormatNumber(layer.thickness * 1e3, 4));
    }
    return construction + ": " + Join(layers, ", ") + " mm";
}

std::string
Tip(const std::string& name, const std::string& what)
{
    return name.empty() ? what : name + " (" + what + ")";
}

void
DrawZones(PlanCanvas& canvas, const FloorPlan::Storey& storey)
{
    // A darker tint for more clutter. It is opaque, because a later zone replaces an earlier one.
    const auto style = [](double r) {
        const std::vector<std::string> tints{"#f1f8ee", "#e6f3e0", "#fdf6dc", "#fdebd3", "#fbdfd5"};
        const auto step = static_cast<std::size_t>(std::lround(std::clamp(r * 10 - 2, 0.0, 4.0)));
        return PlanCanvas::Style{"#b9b2a3", 0.75, tints[step], true};
    };
    std::map<double, std::set<std::string>> names;
    for (const auto& zone : storey.zones)
    {
        canvas.DrawShape(zone.outline,
                         style(zone.r),
                         Tip(zone.name, "r = " + FormatNumber(zone.r)));
        names[zone.r].insert(zone.name);
    }
    for (auto& [r, zones] : names)
    {
        zones.erase("");
        const std::string list = zones.empty() ? "zone" : Join({zones.begin(), zones.end()}, ", ");
        canvas.AddKey(style(r), list + ": r = " + FormatNumber(r));
    }
}

/// \return pixels: the wall's true thickness, unless that is too thin to see
double
GetStrokeWidth(const PlanCanvas& canvas, const FloorPlan& plan, const FloorPlan::Wall& wall)
{
    double thickness = 0;
    for (const auto& layer : plan.constructions.at(wall.construction))
    {
        thickness += layer.thickness;
    }
    return std::max(thickness * canvas.GetScale(), std::clamp(canvas.GetScale() / 5, 1.0, 2.5));
}

} // namespace

FloorPlan::Polygon
GetStretch(const FloorPlan::Wall& wall, double start, double end)
{
    const double length = GetLength(wall);
    FloorPlan::Polygon ends;
    for (const double distance : {start, end})
    {
        const double t = length > 0 ? std::clamp(distance / length, 0.0, 1.0) : 0;
        ends.push_back({wall.from.x + t * (wall.to.x - wall.from.x),
                        wall.from.y + t * (wall.to.y - wall.from.y)});
    }
    return ends;
}

void
AddStorey(PlanExtent& extent, const FloorPlan::Storey& storey)
{
    extent.Add(storey.outline);
    for (const auto& wall : storey.walls)
    {
        extent.Add({wall.from, wall.to});
    }
    for (const auto& object : storey.objects)
    {
        extent.Add(object.outline);
    }
    for (const auto& zone : storey.zones)
    {
        extent.Add(zone.outline);
    }
}

void
DrawFloor(PlanCanvas& canvas, const FloorPlan::Storey& storey)
{
    if (!storey.outline.empty())
    {
        canvas.DrawShape(storey.outline, {"#d5d9df", 1, "#f7f8fa"});
    }
    DrawZones(canvas, storey);
}

void
DrawSolids(PlanCanvas& canvas, const FloorPlan& plan, const FloorPlan::Storey& storey)
{
    const auto colours = GetConstructionColours(plan);
    std::set<std::string> used;
    const auto use = [&](const std::string& construction) {
        used.insert(construction);
        return colours.at(construction);
    };
    for (const auto& object : storey.objects)
    {
        const std::string colour = use(object.construction);
        canvas.DrawShape(object.outline,
                         {colour, 1, colour, false, 0.75},
                         Tip(object.name, object.construction));
    }
    bool anyPartial = false;
    // Backwards, so that what wins where walls or patches overlap is drawn on top.
    for (auto wall = storey.walls.rbegin(); wall != storey.walls.rend(); ++wall)
    {
        const double width = GetStrokeWidth(canvas, plan, *wall);
        const bool partial = wall->bottom > 0 || wall->top.value_or(storey.height) < storey.height;
        anyPartial = anyPartial || partial;
        canvas.DrawShape({wall->from, wall->to},
                         {use(wall->construction), width, "none", partial},
                         Tip(wall->name, wall->construction));
        for (auto patch = wall->patches.rbegin(); patch != wall->patches.rend(); ++patch)
        {
            canvas.DrawShape(GetStretch(*wall, patch->start, patch->start + patch->width),
                             {use(patch->construction), width + 1},
                             Tip(patch->name, patch->construction));
        }
    }
    used.erase(FloorPlan::OPENING);
    for (const auto& construction : used)
    {
        canvas.AddKey({colours.at(construction), 5}, Describe(plan, construction));
    }
    if (anyPartial)
    {
        canvas.AddKey({"#5a6472", 3, "none", true}, "not of full height");
    }
}

void
DrawOutlines(PlanCanvas& canvas, const FloorPlan::Storey& storey, const std::string& colour)
{
    const double width = std::clamp(canvas.GetScale() / 10, 0.6, 2.5);
    for (const auto& wall : storey.walls)
    {
        // Doors and windows are thinner, as in an architect's drawing.
        std::multimap<double, double> patches{{GetLength(wall), 0}};
        for (const auto& patch : wall.patches)
        {
            patches.emplace(patch.start, patch.width);
            if (patch.construction != FloorPlan::OPENING)
            {
                canvas.DrawShape(GetStretch(wall, patch.start, patch.start + patch.width),
                                 {colour, width / 3});
            }
        }
        double reached = 0;
        for (const auto& [start, length] : patches)
        {
            if (start > reached)
            {
                canvas.DrawShape(GetStretch(wall, reached, start), {colour, width});
            }
            reached = std::max(reached, start + length);
        }
    }
    for (const auto& object : storey.objects)
    {
        auto ring = object.outline;
        ring.push_back(ring.front());
        canvas.DrawShape(ring, {colour, width / 1.5});
    }
}

void
DrawRays(PlanCanvas& canvas, const std::vector<Ray>& rays)
{
    if (rays.empty())
    {
        return;
    }
    const double high = std::ceil(rays.front().gainDb);
    const double low = std::min(std::floor(rays.back().gainDb), high - 5);
    for (auto ray = rays.rbegin(); ray != rays.rend(); ++ray)
    {
        FloorPlan::Polygon points;
        for (const auto& point : ray->points)
        {
            points.push_back({point.x, point.y});
        }
        const double strength = (ray->gainDb - low) / (high - low);
        // The scale's strong end is yellow, which needs an edge on white.
        canvas.DrawShape(points, {"#222831", 1 + 2.4 * strength, "none", false, 0.6});
        canvas.DrawShape(points,
                         {GetScaleColour(strength), 0.8 + 1.4 * strength},
                         FormatNumber(ray->gainDb, 4) + " dB, " +
                             FormatNumber(ray->delay * 1e9, 4) + " ns");
    }
    canvas.SetColourBar(low, high, "gain of a path (dB)");
}

} // namespace ns3::indoorchannel
