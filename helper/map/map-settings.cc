// SPDX-License-Identifier: GPL-2.0-only

#include "map-settings.h"

#include "../../model/support/text.h"
#include "plan-drawing.h"

#include "ns3/constant-position-mobility-model.h"
#include "ns3/double.h"

namespace ns3::indoorchannel
{

const FloorPlan::Storey&
MapSettings::GetStorey() const
{
    const auto& storeys = model->GetFloorPlan().storeys;
    if (storey || transmitters.empty())
    {
        return storeys.at(storey.value_or(0));
    }
    const auto distance = [z = transmitters[0].position.z](const FloorPlan::Storey& level) {
        return std::max(level.elevation - z, z - level.elevation - level.height);
    };
    return *std::min_element(storeys.begin(), storeys.end(), [&](const auto& a, const auto& b) {
        return distance(a) < distance(b);
    });
}

std::vector<std::size_t>
MapSettings::GetLevel() const
{
    const auto& storeys = model->GetFloorPlan().storeys;
    const double z = GetStorey().elevation + GetStorey().height / 2;
    std::vector<std::size_t> level;
    for (std::size_t i = 0; i < storeys.size(); ++i)
    {
        if (storeys[i].elevation <= z && z <= storeys[i].elevation + storeys[i].height)
        {
            level.push_back(i);
        }
    }
    return level;
}

PlanExtent
MapSettings::GetArea(double margin) const
{
    if (area)
    {
        return *area;
    }
    PlanExtent extent;
    for (const std::size_t index : GetLevel())
    {
        AddStorey(extent, model->GetFloorPlan().storeys[index]);
    }
    // Open space has no size of its own, so it gets some metres round the nodes.
    const double least = extent.IsEmpty() ? 10 : 1;
    for (const auto& transmitter : transmitters)
    {
        extent.Add({{transmitter.position.x, transmitter.position.y}});
    }
    if (receiver)
    {
        extent.Add({{receiver->x, receiver->y}});
    }
    if (extent.IsEmpty())
    {
        extent.Add({{0, 0}});
    }
    const double width = extent.high.x - extent.low.x;
    const double depth = extent.high.y - extent.low.y;
    const double size = std::max({width, depth, least});
    const double narrowest = std::max(least, size / 50);
    const double dx = margin * size + std::max(0.0, narrowest - width) / 2;
    const double dy = margin * size + std::max(0.0, narrowest - depth) / 2;
    return {{extent.low.x - dx, extent.low.y - dy}, {extent.high.x + dx, extent.high.y + dy}};
}

IndoorLink
MapSettings::GetLink(const Vector& tx, const Vector& rx) const
{
    const auto origin = CreateObject<ConstantPositionMobilityModel>();
    DoubleValue carrier;
    model->GetAttribute("Frequency", carrier);
    IndoorLink link = model->GetLink(origin, origin);
    link.tx.position = tx;
    link.rx.position = rx;
    link.frequency = frequency.value_or(carrier.Get());
    return link;
}

std::string
MapSettings::GetTitle() const
{
    const std::string& name = title.empty() ? model->GetFloorPlan().name : title;
    return name.empty() ? "Floor plan" : name;
}

std::string
MapSettings::GetSubtitle(std::vector<std::string> remarks) const
{
    const auto& storeys = model->GetFloorPlan().storeys;
    const auto& shown = GetStorey();
    if (storeys.size() > GetLevel().size())
    {
        remarks.insert(remarks.begin(),
                       "storey " + std::to_string(&shown - storeys.data()) + " (of 0 to " +
                           std::to_string(storeys.size() - 1) + ")");
    }
    if (!shown.name.empty())
    {
        remarks.insert(remarks.begin(), shown.name);
    }
    return Join(remarks, ", ");
}

std::string
MapSettings::DescribeFrequency() const
{
    return FormatNumber(GetLink({}, {}).frequency / 1e9) + " GHz";
}

} // namespace ns3::indoorchannel
