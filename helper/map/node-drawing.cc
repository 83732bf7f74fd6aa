// SPDX-License-Identifier: GPL-2.0-only

#include "node-drawing.h"

#include "../../model/propagation/placement/misplacement.h"
#include "../../model/support/csv.h"
#include "../../model/support/text.h"
#include "plan-drawing.h"

#include "ns3/mobility-model.h"

#include <algorithm>
#include <map>
#include <tuple>

namespace ns3::indoorchannel
{
namespace
{

constexpr const char* GOOD = "#1b65d6";
constexpr const char* DOUBTFUL = "#d7263d";
constexpr std::size_t LISTED = 6; // numbers in one label

/// \return such as "0, 1, 2"
std::string
List(std::vector<std::string> ids)
{
    const std::size_t count = ids.size();
    ids.resize(std::min(count, LISTED));
    return Join(ids, ", ") +
           (count > LISTED ? " and " + std::to_string(count - LISTED) + " more" : "");
}

bool
Holds(const PlanExtent& extent, const Vector& at, double margin)
{
    return at.x >= extent.low.x - margin && at.x <= extent.high.x + margin &&
           at.y >= extent.low.y - margin && at.y <= extent.high.y + margin;
}

/// \return the storey and the nodes, but for those so far off that the plan would be a dot
PlanExtent
ChooseArea(MapSettings settings, const std::vector<PlacedNode>& nodes)
{
    PlanExtent building;
    for (const std::size_t index : settings.GetLevel())
    {
        AddStorey(building, settings.model->GetFloorPlan().storeys[index]);
    }
    const double size =
        std::max(building.high.x - building.low.x, building.high.y - building.low.y);
    for (const auto& node : nodes)
    {
        if (building.IsEmpty() || Holds(building, node.position, 2 * size))
        {
            settings.transmitters.push_back({node.position, ""});
        }
    }
    return settings.GetArea(0.03);
}

} // namespace

std::vector<PlacedNode>
PlaceNodes(const SiteSpecificPropagationLossModel& model, const NodeContainer& nodes)
{
    const PlanSpace space(model.GetFloorPlan());
    std::vector<PlacedNode> placed;
    for (auto node = nodes.Begin(); node != nodes.End(); ++node)
    {
        if (const auto mobility = (*node)->GetObject<MobilityModel>())
        {
            const Vector at = model.GetLink(mobility, mobility).tx.position;
            placed.push_back(
                {(*node)->GetId(), at, FindMisplacement(space, at, mobility->GetVelocity())});
        }
    }
    return placed;
}

std::string
DrawNodes(MapSettings settings, const std::vector<PlacedNode>& nodes)
{
    const FloorPlan& plan = settings.model->GetFloorPlan();
    settings.transmitters = {{nodes.front().position, ""}}; // which chooses the storey
    const FloorPlan::Storey& storey = settings.GetStorey();
    settings.storey = &storey - plan.storeys.data();
    settings.transmitters.clear();

    const PlanExtent area = ChooseArea(settings, nodes);
    PlanCanvas canvas(area);
    settings.DrawLevel(canvas);
    // Nodes at one spot share a marker. The doubtful ones are drawn last, and so on top.
    std::map<std::tuple<bool, double, double>, std::vector<std::string>> spots;
    std::map<std::string, std::vector<std::string>> faults;
    std::size_t doubtful = 0;
    std::size_t unseen = 0;
    for (const auto& [id, at, fault] : nodes)
    {
        if (Holds(area, at, 0) && (settings.IsOnLevel(at) || !fault.empty()))
        {
            spots[{!fault.empty(), at.x, at.y}].push_back(std::to_string(id));
        }
        else
        {
            ++unseen;
        }
        if (!fault.empty())
        {
            faults[fault].push_back(std::to_string(id));
            ++doubtful;
        }
    }
    for (const auto& [spot, ids] : spots)
    {
        const auto [isDoubtful, x, y] = spot;
        canvas.DrawMarker({x, y},
                          isDoubtful ? DOUBTFUL : GOOD,
                          List(ids) + (isDoubtful ? " !" : ""));
    }
    for (const auto& [fault, ids] : faults)
    {
        canvas.AddKey({"none", 0, DOUBTFUL}, List(ids) + ": " + fault);
    }
    std::vector<std::string> remarks{
        std::to_string(nodes.size()) + (nodes.size() == 1 ? " node" : " nodes"),
        (doubtful == 0 ? "none" : std::to_string(doubtful)) + " doubtful"};
    if (unseen > 0)
    {
        remarks.push_back(std::to_string(unseen) + " beyond the picture or on other storeys");
    }
    return canvas.Finish(settings.GetTitle(), settings.GetSubtitle(remarks));
}

std::string
TabulateNodes(const std::vector<PlacedNode>& nodes)
{
    std::string csv = "node,x,y,z,fault\n";
    for (const auto& [id, at, fault] : nodes)
    {
        csv += CsvLine({std::to_string(id),
                        FormatNumber(at.x, 12),
                        FormatNumber(at.y, 12),
                        FormatNumber(at.z, 12),
                        fault});
    }
    return csv;
}

} // namespace ns3::indoorchannel
