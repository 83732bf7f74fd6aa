// SPDX-License-Identifier: GPL-2.0-only

#include "plan-space.h"

#include "../../raytracing/geometry/plan-shapes.h"
#include "../../support/text.h"
#include "footprint.h"

#include <algorithm>
#include <cmath>

namespace ns3::indoorchannel
{
namespace
{

constexpr double TOUCH = 1e-3;         // m; a node this far into a wall is mounted on its face
constexpr double THINNEST = 4 * TOUCH; // m; so that a node on a metal sheet is in it

} // namespace

bool
PlanSpace::Level::Covers(const Vector& position) const
{
    return footprint.empty() || tracer::Covers(footprint, {position.x, position.y});
}

PlanSpace::PlanSpace(const FloorPlan& plan)
    : m_plan(plan)
{
    for (const auto& storey : plan.storeys)
    {
        m_levels.push_back({&storey,
                            FindFootprint(storey),
                            GetThickness(storey.floor),
                            GetThickness(storey.ceiling)});
        m_extent.Add(storey.outline);
        AddPanels(storey);
        for (const auto& object : storey.objects)
        {
            m_solids.push_back({&object.outline,
                                {},
                                storey.elevation + object.bottom,
                                storey.elevation + object.top.value_or(storey.height)});
            m_solids.back().extent.Add(object.outline);
        }
    }
}

void
PlanSpace::AddPanels(const FloorPlan::Storey& storey)
{
    const auto add = [&](const FloorPlan::Wall& shape, const FloorPlan::Wall* wall) {
        const double length = GetLength(shape);
        if (length == 0)
        {
            return;
        }
        const double thickness = std::max(GetThickness(shape.construction), THINNEST);
        double thickest = thickness;
        for (const auto& patch : shape.patches)
        {
            thickest = std::max(thickest, GetThickness(patch.construction));
        }
        Panel panel{};
        panel.from = shape.from;
        panel.tangent = {(shape.to.x - shape.from.x) / length,
                         (shape.to.y - shape.from.y) / length};
        panel.length = length;
        panel.elevation = storey.elevation;
        panel.bottom = shape.bottom;
        panel.top = shape.top.value_or(storey.height);
        panel.thickness = thickness;
        panel.thickest = thickest;
        panel.wall = wall;
        m_panels.push_back(panel);
        m_extent.Add({shape.from, shape.to});
    };
    for (const auto& wall : storey.walls)
    {
        add(wall, &wall);
    }
    for (const auto& object : storey.objects)
    {
        FloorPlan::Point from = object.outline.back();
        for (const auto& to : object.outline)
        {
            add({from, to, object.construction, object.bottom, object.top}, nullptr);
            from = to;
        }
    }
}

double
PlanSpace::GetThickness(const std::string& construction) const
{
    double thickness = 0;
    if (const auto found = m_plan.constructions.find(construction);
        found != m_plan.constructions.end())
    {
        for (const auto& layer : found->second)
        {
            thickness += layer.thickness;
        }
    }
    return thickness;
}

std::vector<PlanSpace::Face>
PlanSpace::FindPanels(const Vector& position, double reach, bool wallsOnly) const
{
    std::vector<Face> faces;
    const double overshoot = std::max(reach, TOUCH);
    for (const Panel& panel : m_panels)
    {
        const double x = position.x - panel.from.x;
        const double y = position.y - panel.from.y;
        const double across = std::abs(panel.tangent.x * y - panel.tangent.y * x);
        if (across >= panel.thickest / 2 + reach)
        {
            continue;
        }
        const double along = panel.tangent.x * x + panel.tangent.y * y;
        const double beyond = std::max(-along, along - panel.length);
        const double height = position.z - panel.elevation;
        if (beyond > overshoot || height < panel.bottom || height > panel.top ||
            (wallsOnly && panel.wall == nullptr))
        {
            continue;
        }
        double thickness = panel.thickness;
        if (panel.wall != nullptr)
        {
            const auto& patches = panel.wall->patches;
            const auto patch = std::find_if(patches.begin(), patches.end(), [&](const auto& each) {
                return along >= each.start && along <= each.start + each.width &&
                       height >= each.bottom.value_or(panel.bottom) &&
                       height <= each.top.value_or(panel.top);
            });
            if (patch != patches.end())
            {
                if (patch->construction == FloorPlan::OPENING)
                {
                    continue;
                }
                thickness = std::max(GetThickness(patch->construction), THINNEST);
            }
        }
        const double gap = across - thickness / 2;
        const double distance = beyond > TOUCH ? std::hypot(beyond, std::max(gap, 0.0)) : gap;
        if (distance < reach)
        {
            faces.push_back({{-panel.tangent.y, panel.tangent.x, 0}, distance, thickness / 2});
        }
    }
    return faces;
}

std::vector<PlanSpace::Face>
PlanSpace::FindWallsAt(const Vector& position) const
{
    return FindPanels(position, -TOUCH, true);
}

bool
PlanSpace::IsInObject(const Vector& position) const
{
    return std::any_of(m_solids.begin(), m_solids.end(), [&](const Solid& solid) {
        const auto& [low, high] = solid.extent;
        return position.x >= low.x && position.x <= high.x && position.y >= low.y &&
               position.y <= high.y && position.z >= solid.bottom && position.z < solid.top &&
               tracer::Covers(*solid.outline, {position.x, position.y});
    });
}

std::vector<PlanSpace::Face>
PlanSpace::FindFaces(const Vector& position, double reach) const
{
    std::vector<Face> faces = FindPanels(position, reach, false);
    for (const Level& level : m_levels)
    {
        const FloorPlan::Storey& storey = *level.storey;
        const auto add = [&](double bottom, double top) {
            const double distance = std::max(bottom - position.z, position.z - top);
            if (distance < reach)
            {
                faces.push_back({{0, 0, 1}, distance});
            }
        };
        // The ground reflects beyond the outline, level with the lowest floor.
        if (!storey.floor.empty())
        {
            add(storey.elevation - level.floorThickness, storey.elevation);
        }
        if (!storey.ceiling.empty() && (storey.outline.empty() || level.Covers(position)))
        {
            add(level.GetTop(), level.GetTop() + level.ceilingThickness);
        }
    }
    return faces;
}

std::string
PlanSpace::DescribeBounds() const
{
    const auto range = [](double low, double high) {
        return FormatNumber(low, 9) + " to " + FormatNumber(high, 9);
    };
    double bottom = HUGE_VAL;
    double top = -HUGE_VAL;
    for (const Level& level : m_levels)
    {
        bottom = std::min(bottom, level.storey->elevation);
        top = std::max(top, level.GetTop());
    }
    const auto& [low, high] = m_extent;
    return (m_extent.IsEmpty()
                ? "z "
                : "x " + range(low.x, high.x) + ", y " + range(low.y, high.y) + " and z ") +
           range(bottom, top) + " m";
}

} // namespace ns3::indoorchannel
