// SPDX-License-Identifier: GPL-2.0-only

#include "floor-plan-check.h"

#include "../support/indoor-channel-error.h"
#include "../support/input-limits.h"
#include "built-in-materials.h"
#include "plan-extent.h"
#include "survey-correction.h"

#include <numeric>

namespace ns3::indoorchannel
{

namespace
{

constexpr double TOLERANCE = 1e-3; //!< m; ends this close are joined
constexpr double LARGEST = 1e12;   //!< for a material's figures; copper has 6e7 S/m

[[noreturn]] void
Fail(const std::string& place, const std::string& message)
{
    throw IndoorChannelError(place + ": " + message);
}

std::string
Metres(double length)
{
    return FormatNumber(length) + " m";
}

template <typename Map>
std::vector<std::string>
GetNames(const Map& map, std::vector<std::string> names = {})
{
    for (const auto& entry : map)
    {
        names.push_back(entry.first);
    }
    return names;
}

bool
HasNoLength(const FloorPlan::Wall& wall)
{
    return GetLength(wall) < TOLERANCE;
}

void
CheckRange(double value, double least, double most, const std::string& place)
{
    if (std::isnan(value) || value < least || value > most)
    {
        Fail(place,
             "must be " +
                 (value > most ? "at most " + FormatNumber(most)
                               : "at least " + FormatNumber(least)) +
                 ", not " + FormatNumber(value));
    }
}

void
CheckLength(double length, const std::string& place)
{
    if (!std::isfinite(length))
    {
        Fail(place, "must be a finite number");
    }
    if (std::abs(length) > GetLimit(Limit::COORDINATE))
    {
        Fail(place, Metres(length) + " is beyond " + DescribeLimit(Limit::COORDINATE));
    }
}

void
CheckSize(double length, const std::string& place)
{
    CheckLength(length, place);
    if (length <= 0)
    {
        Fail(place, "must be more than 0, not " + Metres(length));
    }
}

void
CheckPoint(const FloorPlan::Point& point, const std::string& place)
{
    CheckLength(point.x, place);
    CheckLength(point.y, place);
}

void
CheckOutline(const FloorPlan::Polygon& outline, const std::string& place)
{
    if (outline.size() < 3)
    {
        Fail(place, "needs at least 3 corners, not " + std::to_string(outline.size()));
    }
    double twiceArea = 0;
    for (std::size_t i = 0; i < outline.size(); ++i)
    {
        CheckPoint(outline[i], ItemPlace(place, i));
        const auto& next = outline[(i + 1) % outline.size()];
        twiceArea += (outline[i].x - next.x) * (outline[i].y + next.y - 2 * outline[0].y);
    }
    if (std::abs(twiceArea) < TOLERANCE * TOLERANCE)
    {
        Fail(place, "encloses no area; give its corners in order round it");
    }
}

void
CheckHeights(double bottom, double top, const std::string& place)
{
    CheckLength(bottom, place + ".bottom");
    CheckLength(top, place + ".top");
    if (top <= bottom)
    {
        Fail(place, "its top, " + Metres(top) + ", must be above its bottom, " + Metres(bottom));
    }
}

void
CheckMaterial(const FloorPlan::Material& material, const std::string& place)
{
    CheckRange(material.permittivity, 1, LARGEST, place + ".permittivity");
    CheckRange(material.permittivityLoss, 0, LARGEST, place + ".permittivity_loss");
    CheckRange(material.conductivity, 0, LARGEST, place + ".conductivity");
    CheckRange(material.conductivityExponent, -10, 10, place + ".conductivity_exponent");
    CheckRange(material.minFrequency, 0, 1e3 * LARGEST, place + ".min_frequency");
    CheckRange(material.maxFrequency, material.minFrequency, HUGE_VAL, place + ".max_frequency");
}

void
CheckConstructions(const FloorPlan& plan, const Warn& warn)
{
    for (const auto& [name, layers] : plan.constructions)
    {
        const std::string place = MemberPlace("constructions", name);
        if (name.empty() || name == FloorPlan::OPENING)
        {
            Fail(place, "the name " + Quote(name) + " is reserved; choose another");
        }
        if (layers.empty())
        {
            Fail(place, "needs at least one layer");
        }
        for (std::size_t i = 0; i < layers.size(); ++i)
        {
            CheckLayer(plan, layers[i], ItemPlace(place, i));
            if (layers[i].thickness > 3)
            {
                warn(ItemPlace(place, i) + ".thickness: is " + Metres(layers[i].thickness) +
                     "; is \"units\" right?");
            }
        }
    }
}

void
CheckUse(const FloorPlan& plan, const std::string& name, const std::string& place, bool inPatch)
{
    if (plan.constructions.count(name) > 0 || (inPatch && name == FloorPlan::OPENING))
    {
        return;
    }
    if (name == FloorPlan::OPENING)
    {
        Fail(place, "only a patch can be an opening");
    }
    auto known = GetNames(plan.constructions);
    if (inPatch)
    {
        known.emplace_back(FloorPlan::OPENING);
    }
    Fail(place,
         "unknown construction " + Quote(name) + SuggestName(name, known) +
             (plan.FindMaterial(name) ? R"(; a material needs "material" and "thickness")" : ""));
}

/// Checks what walls and objects share.
template <typename Upright>
void
CheckUpright(const FloorPlan& plan,
             const Upright& upright,
             double height,
             const std::string& place,
             const Warn& warn)
{
    CheckUse(plan, upright.construction, place + ".construction", false);
    const double top = upright.top.value_or(height);
    CheckHeights(upright.bottom, top, place);
    if (upright.bottom < -TOLERANCE || top > height + TOLERANCE)
    {
        warn(place + ": reaches outside its storey, which is " + Metres(height) +
             R"( high; "bottom" and "top" count from the storey's floor)");
    }
}

void
CheckWall(const FloorPlan& plan,
          const FloorPlan::Wall& wall,
          double height,
          const std::string& place,
          const Warn& warn)
{
    CheckPoint(wall.from, place + ".from");
    CheckPoint(wall.to, place + ".to");
    CheckUpright(plan, wall, height, place, warn);
    if (HasNoLength(wall))
    {
        warn(place + ": has zero length (under 1 mm), and is left out");
    }
    const double wallTop = wall.top.value_or(height);
    for (std::size_t i = 0; i < wall.patches.size(); ++i)
    {
        const auto& patch = wall.patches[i];
        const std::string at = ItemPlace(place + ".patches", i);
        const double bottom = patch.bottom.value_or(wall.bottom);
        const double top = patch.top.value_or(wallTop);
        CheckLength(patch.start, at + ".start");
        CheckSize(patch.width, at + ".width");
        CheckUse(plan, patch.construction, at + ".construction", true);
        if (!patch.door.empty() && patch.construction == FloorPlan::OPENING)
        {
            Fail(at + ".door", "an opening has no leaf to shut; give the door's construction");
        }
        CheckHeights(bottom, top, at);
        if (std::max({-patch.start,
                      patch.start + patch.width - GetLength(wall),
                      wall.bottom - bottom,
                      top - wallTop}) > TOLERANCE)
        {
            warn(at + ": reaches outside its wall, which is " + Metres(GetLength(wall)) +
                 " long and ends at a height of " + Metres(wallTop) + "; that part is left out");
        }
    }
}

void
CheckStorey(const FloorPlan& plan,
            const FloorPlan::Storey& storey,
            const std::string& place,
            const Warn& warn)
{
    CheckLength(storey.elevation, place + ".elevation");
    CheckSize(storey.height, place + ".height");
    if (storey.height < 0.2 || storey.height > 1000)
    {
        warn(place + ".height: is " + Metres(storey.height) + "; is \"units\" right?");
    }
    CheckRange(storey.clutterLoss, 0, 1000, place + ".clutter_loss");
    for (const auto& [slab, key] :
         {std::pair{storey.floor, ".floor"}, {storey.ceiling, ".ceiling"}})
    {
        if (!slab.empty())
        {
            CheckUse(plan, slab, place + key, false);
        }
    }
    if (!storey.outline.empty())
    {
        CheckOutline(storey.outline, place + ".outline");
    }
    for (std::size_t i = 0; i < storey.walls.size(); ++i)
    {
        CheckWall(plan, storey.walls[i], storey.height, ItemPlace(place + ".walls", i), warn);
    }
    for (std::size_t i = 0; i < storey.objects.size(); ++i)
    {
        const std::string at = ItemPlace(place + ".objects", i);
        CheckOutline(storey.objects[i].outline, at + ".outline");
        CheckUpright(plan, storey.objects[i], storey.height, at, warn);
    }
    for (std::size_t i = 0; i < storey.zones.size(); ++i)
    {
        const std::string at = ItemPlace(place + ".zones", i);
        CheckOutline(storey.zones[i].outline, at + ".outline");
        CheckRange(storey.zones[i].r, 0, 100, at + ".r");
    }
}

/// Storeys may stand side by side, but two of one outline at one height are surely a mistake.
void
CheckStacking(const std::vector<FloorPlan::Storey>& storeys)
{
    std::vector<std::size_t> order(storeys.size());
    std::iota(order.begin(), order.end(), 0);
    std::stable_sort(order.begin(), order.end(), [&](std::size_t a, std::size_t b) {
        return storeys[a].elevation < storeys[b].elevation;
    });
    std::map<std::vector<double>, std::size_t> highestByOutline;
    for (const std::size_t index : order)
    {
        std::vector<double> outline;
        for (const auto& corner : storeys[index].outline)
        {
            outline.insert(outline.end(), {corner.x, corner.y});
        }
        std::size_t& lower = highestByOutline.try_emplace(outline, index).first->second;
        const double top = storeys[lower].elevation + storeys[lower].height;
        if (lower != index && storeys[index].elevation < top - TOLERANCE)
        {
            Fail(ItemPlace("storeys", index) + ".elevation",
                 Metres(storeys[index].elevation) + " is inside " + ItemPlace("storeys", lower) +
                     ", which reaches " + Metres(top) +
                     "; raise it, or give storeys that stand side by side their own outlines");
        }
        lower = index;
    }
}

void
CheckCount(const FloorPlan& plan)
{
    std::size_t count = 0;
    for (const auto& construction : plan.constructions)
    {
        count += construction.second.size();
    }
    for (const auto& storey : plan.storeys)
    {
        count += storey.outline.size();
        for (const auto& wall : storey.walls)
        {
            count += 1 + wall.patches.size();
        }
        for (const auto& object : storey.objects)
        {
            count += object.outline.size();
        }
        for (const auto& zone : storey.zones)
        {
            count += zone.outline.size();
        }
    }
    if (static_cast<double>(count) > GetLimit(Limit::WALLS))
    {
        Fail("storeys",
             std::to_string(count) + " walls, patches, corners and layers are more than " +
                 DescribeLimit(Limit::WALLS));
    }
}

void
CheckGrid(const SurveyCorrection::Grid& grid, const std::string& place)
{
    CheckPoint(grid.origin, place + ".origin");
    CheckLength(grid.z, place + ".z");
    CheckRange(grid.step, TOLERANCE, 1000, place + ".step");
    if (grid.gains.empty() || grid.columns == 0 || grid.gains.size() % grid.columns != 0 ||
        grid.deviations.size() != grid.gains.size())
    {
        Fail(place, R"("gain_db" and "deviation_db" need the same rows, and at least one value)");
    }
    const std::string gains = place + ".gain_db";
    const std::string deviations = place + ".deviation_db";
    for (std::size_t i = 0; i < grid.gains.size(); ++i)
    {
        CheckRange(grid.gains[i], -SurveyCorrection::LARGEST, SurveyCorrection::LARGEST, gains);
        CheckRange(grid.deviations[i], 0, SurveyCorrection::LARGEST, deviations);
    }
}

void
CheckCorrection(const SurveyCorrection& correction, const std::string& place)
{
    CheckRange(correction.deviation, 0, SurveyCorrection::LARGEST, place + ".deviation_db");
    std::size_t points = 0;
    for (std::size_t i = 0; i < correction.stations.size(); ++i)
    {
        const auto& station = correction.stations[i];
        const std::string at = ItemPlace(place + ".stations", i);
        for (const double coordinate : station.position)
        {
            CheckLength(coordinate, at + ".position");
        }
        CheckRange(station.frequency, 1e6, 1e3 * LARGEST, at + ".frequency");
        for (std::size_t j = 0; j < station.grids.size(); ++j)
        {
            CheckGrid(station.grids[j], ItemPlace(at + ".grids", j));
            points += station.grids[j].gains.size();
        }
    }
    if (static_cast<double>(points) > GetLimit(Limit::CORRECTION_POINTS))
    {
        Fail(place,
             std::to_string(points) + " points are more than " +
                 DescribeLimit(Limit::CORRECTION_POINTS));
    }
}

} // namespace

void
CheckLayer(const FloorPlan& plan, const FloorPlan::Layer& layer, const std::string& place)
{
    const auto material = plan.FindMaterial(layer.material);
    if (!material)
    {
        const auto known = GetNames(GetBuiltInMaterials(), GetNames(plan.materials));
        Fail(place + ".material",
             "unknown material " + Quote(layer.material) + SuggestName(layer.material, known));
    }
    if (!material->perfectConductor || layer.thickness != 0)
    {
        CheckSize(layer.thickness, place + ".thickness");
    }
}

void
CheckFloorPlan(const FloorPlan& plan, const Warn& warn)
{
    if (plan.storeys.empty())
    {
        Fail("storeys", "a plan needs at least one storey");
    }
    CheckCount(plan);
    for (const auto& [name, material] : plan.materials)
    {
        CheckMaterial(material, MemberPlace("materials", name));
    }
    CheckConstructions(plan, warn);
    for (std::size_t i = 0; i < plan.storeys.size(); ++i)
    {
        CheckStorey(plan, plan.storeys[i], ItemPlace("storeys", i), warn);
    }
    CheckStacking(plan.storeys);
    CheckRange(plan.fittings, 0, 10, "fittings");
    if (plan.correction)
    {
        CheckCorrection(*plan.correction, "survey_correction");
    }
}

FloorPlan
FinishFloorPlan(FloorPlan plan, const Warn& warn)
{
    CheckFloorPlan(plan, warn);
    for (auto& storey : plan.storeys)
    {
        auto& walls = storey.walls;
        walls.erase(std::remove_if(walls.begin(), walls.end(), HasNoLength), walls.end());
    }
    return plan;
}

} // namespace ns3::indoorchannel
