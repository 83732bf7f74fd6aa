// SPDX-License-Identifier: GPL-2.0-only

#include "floor-plan-helper.h"

#include "../model/floor-plan/floor-plan-check.h"
#include "../model/support/text-file.h"

#include "ns3/indoor-channel-error.h"

namespace ns3
{

using namespace indoorchannel;

FloorPlanHelper::FloorPlanHelper(const std::string& name)
{
    m_plan.name = name;
}

FloorPlanHelper&
FloorPlanHelper::AddMaterial(const std::string& name, const FloorPlan::Material& material)
{
    if (!m_plan.materials.emplace(name, material).second)
    {
        throw IndoorChannelError("FloorPlanHelper: the material " + Quote(name) + " is repeated");
    }
    return *this;
}

FloorPlanHelper&
FloorPlanHelper::AddConstruction(const std::string& name, const FloorPlan::Construction& layers)
{
    if (!m_plan.constructions.emplace(name, layers).second)
    {
        throw IndoorChannelError("FloorPlanHelper: the construction " + Quote(name) +
                                 " is repeated");
    }
    return *this;
}

FloorPlanHelper&
FloorPlanHelper::AddStorey(double elevation,
                           double height,
                           const std::string& floor,
                           const std::string& ceiling,
                           const FloorPlan::Polygon& outline)
{
    m_plan.storeys.push_back({elevation, height, floor, ceiling, outline});
    return *this;
}

FloorPlanHelper&
FloorPlanHelper::AddWall(const FloorPlan::Point& from,
                         const FloorPlan::Point& to,
                         const std::string& construction,
                         double bottom,
                         std::optional<double> top)
{
    GetStorey().walls.push_back({from, to, construction, bottom, top});
    return *this;
}

FloorPlanHelper&
FloorPlanHelper::AddRoom(const FloorPlan::Polygon& outline, const std::string& construction)
{
    if (outline.size() < 3)
    {
        throw IndoorChannelError("FloorPlanHelper: a room needs at least 3 corners");
    }
    for (std::size_t i = 0; i < outline.size(); ++i)
    {
        AddWall(outline[i], outline[(i + 1) % outline.size()], construction);
    }
    return *this;
}

FloorPlanHelper&
FloorPlanHelper::AddPatch(double start,
                          double width,
                          const std::string& construction,
                          std::optional<double> bottom,
                          std::optional<double> top)
{
    auto& walls = GetStorey().walls;
    if (walls.empty())
    {
        throw IndoorChannelError("FloorPlanHelper: call AddWall before AddPatch");
    }
    walls.back().patches.push_back({start, width, construction, bottom, top});
    return *this;
}

FloorPlanHelper&
FloorPlanHelper::AddObject(const FloorPlan::Polygon& outline,
                           const std::string& construction,
                           double bottom,
                           std::optional<double> top)
{
    GetStorey().objects.push_back({outline, construction, bottom, top});
    return *this;
}

FloorPlanHelper&
FloorPlanHelper::AddZone(const FloorPlan::Polygon& outline, double r)
{
    GetStorey().zones.push_back({outline, r});
    return *this;
}

FloorPlanHelper&
FloorPlanHelper::SetClutterLoss(double loss)
{
    GetStorey().clutterLoss = loss;
    return *this;
}

FloorPlan
FloorPlanHelper::Create() const
{
    return FinishFloorPlan(m_plan, PrintWarning);
}

FloorPlan::Storey&
FloorPlanHelper::GetStorey()
{
    if (m_plan.storeys.empty())
    {
        throw IndoorChannelError("FloorPlanHelper: call AddStorey first");
    }
    return m_plan.storeys.back();
}

} // namespace ns3
