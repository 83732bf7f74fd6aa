// SPDX-License-Identifier: GPL-2.0-only

#include "map-settings.h"

#include "../../model/support/text-file.h"
#include "plan-drawing.h"

#include "ns3/constant-position-mobility-model.h"
#include "ns3/double.h"
#include "ns3/indoor-channel-error.h"

#include <algorithm>
#include <filesystem>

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

bool
MapSettings::IsOnLevel(const Vector& at) const
{
    const double above = at.z - GetStorey().elevation;
    return model->GetFloorPlan().storeys.size() == GetLevel().size() ||
           (above >= 0 && above <= GetStorey().height);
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
MapSettings::GetLink(const Transmitter& tx, const Vector& rx) const
{
    const auto origin = CreateObject<ConstantPositionMobilityModel>();
    DoubleValue carrier;
    model->GetAttribute("Frequency", carrier);
    IndoorLink link = model->GetLink(origin, origin);
    link.tx = {tx.position, tx.antenna.value_or(link.tx.antenna)};
    link.rx.position = rx;
    link.frequency = tx.frequency.value_or(frequency.value_or(carrier.Get()));
    return link;
}

bool
MapSettings::HasPower() const
{
    return txPower || std::any_of(transmitters.begin(), transmitters.end(), [](const auto& tx) {
               return tx.powerDbm.has_value();
           });
}

double
MapSettings::GetPower(std::size_t transmitter) const
{
    return transmitters[transmitter].powerDbm.value_or(txPower.value_or(0));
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
    std::set<double> all;
    for (const auto& transmitter : transmitters)
    {
        all.insert(GetLink(transmitter, {}).frequency / 1e9);
    }
    return FormatNumber(*all.begin()) +
           (all.size() > 1 ? " to " + FormatNumber(*all.rbegin()) : "") + " GHz";
}

void
MapSettings::DrawBackdrop(PlanCanvas& canvas) const
{
    for (const auto& backdrop : backdrops)
    {
        if (std::abs(backdrop.elevation - GetStorey().elevation) < 1)
        {
            canvas.DrawBackdrop(backdrop);
            return;
        }
    }
    if (!backdrops.empty())
    {
        PrintWarning("the backdrop has no picture of a storey at z = " +
                     FormatNumber(GetStorey().elevation) + " m");
    }
}

void
MapSettings::DrawLevel(PlanCanvas& canvas) const
{
    const FloorPlan& plan = model->GetFloorPlan();
    for (const std::size_t index : GetLevel())
    {
        DrawFloor(canvas, plan.storeys[index]);
    }
    DrawBackdrop(canvas);
    for (const std::size_t index : GetLevel())
    {
        DrawSolids(canvas, plan, plan.storeys[index]);
    }
}

std::vector<PlanCanvas::Backdrop>
ReadBackdrops(const std::string& path)
{
    const std::string advice = "; give the SVG file that indoor-channel import wrote for a picture";
    if (ToLower(std::filesystem::path(path).extension().string()) != ".svg")
    {
        throw IndoorChannelError(path + ": not a preview" + advice);
    }
    const std::string text = ReadTextFile(path, PrintWarning);
    const std::string opening = " data-metres=\"";
    std::vector<PlanCanvas::Backdrop> backdrops;
    for (auto at = text.find(opening); at != std::string::npos; at = text.find(opening, at))
    {
        at += opening.size();
        // The place, the next attribute's name, and the picture.
        const auto parts = Split(text.substr(at, text.find('>', at) - at), '"');
        std::vector<double> place;
        for (const auto& word : Split(parts.at(0), ' '))
        {
            place.push_back(ParseNumber(word).value_or(NAN));
        }
        const auto source = Split(parts.size() > 2 ? parts[2] : "", ',');
        if (place.size() != 5 || !(place[0] < place[2] && place[1] < place[3]) ||
            source.size() != 2 || source[0] != "data:image/jpeg;base64")
        {
            throw IndoorChannelError(path + ": its picture is damaged; import it again");
        }
        backdrops.push_back({{{place[0], place[1]}, {place[2], place[3]}}, place[4], source[1]});
    }
    if (backdrops.empty())
    {
        throw IndoorChannelError(path + ": it holds no picture" + advice);
    }
    return backdrops;
}

} // namespace ns3::indoorchannel
