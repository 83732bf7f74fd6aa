// SPDX-License-Identifier: GPL-2.0-only

#include "variants.h"

#include "../../model/support/text-file.h"

#include "ns3/floor-plan-position-allocator.h"
#include "ns3/indoor-channel-error.h"
#include "ns3/rng-seed-manager.h"

#include <algorithm>
#include <set>

namespace ns3::indoorchannel
{

namespace
{

/// \return whether a value in the column, with no prefix, is meant for the row
bool
Concerns(const std::string& column, const std::string& value, const DeviceRow& row)
{
    if (column == "radio")
    {
        DeviceRow changed = row;
        changed.Set(column, value);
        return changed.radio.isAccessPoint == row.radio.isAccessPoint;
    }
    // A station follows its access point in these, unless it has a value of its own.
    const std::set<std::string> inherited{"standard", "band", "channel", "width", "beamforming"};
    if (inherited.count(column) > 0)
    {
        return row.radio.isAccessPoint || row.Find(column);
    }
    return !row.radio.isAccessPoint || (column != "ap" && column != "load_mbps");
}

} // namespace

std::vector<DeviceRow>
WithStations(std::vector<DeviceRow> rows, const FloorPlan& plan)
{
    const auto isAp = [](const DeviceRow& row) { return row.radio.isAccessPoint; };
    if (rows.empty() || !std::all_of(rows.begin(), rows.end(), isAp))
    {
        return rows;
    }
    const std::size_t count = std::clamp<std::size_t>(3 * rows.size(), 6, 24);
    PrintWarning("the table has no station, so " + std::to_string(count) +
                 " laptops stand at random places");
    const auto places = CreateObject<FloorPlanPositionAllocator>();
    places->SetFloorPlan(plan);
    const uint64_t run = RngSeedManager::GetRun(); // the same places in any run
    RngSeedManager::SetRun(0);
    places->AssignStreams(0);
    RngSeedManager::SetRun(run);
    for (std::size_t i = 1; i <= count; ++i)
    {
        const std::string name = "laptop " + std::to_string(i);
        rows.push_back({name, name, places->GetNext(), LoadRadio("laptop"), {}, "laptop"});
    }
    return rows;
}

std::vector<std::vector<DeviceRow>>
MakeVariants(const std::vector<DeviceRow>& rows, const Comparison& comparison)
{
    if (comparison.column.empty())
    {
        return {rows};
    }
    const std::size_t dot = comparison.column.find('.');
    const std::string role = dot == std::string::npos ? "" : comparison.column.substr(0, dot);
    const std::string column = comparison.column.substr(dot + 1);
    if (!role.empty() && role != "ap" && role != "station")
    {
        throw IndoorChannelError(
            "the compared column may begin with \"ap.\" or \"station.\", not " + Quote(role + "."));
    }
    // Schemes are compared on one stream if any of them cannot have more.
    const auto& values = comparison.values;
    const bool oneStream =
        column == "combining" && std::any_of(values.begin(), values.end(), [](const auto& v) {
            return ToLower(v) != "mrc" && ToLower(v) != "mmse";
        });
    std::vector<std::vector<DeviceRow>> variants(values.size(), rows);
    for (std::size_t i = 0; i < values.size(); ++i)
    {
        for (DeviceRow& row : variants[i])
        {
            DeviceRow changed = row;
            changed.source = "the comparison";
            if (role.empty() ? Concerns(column, values[i], changed)
                             : row.radio.isAccessPoint == (role == "ap"))
            {
                changed.Set(column, values[i]);
                if (oneStream)
                {
                    changed.Set("streams", "1");
                }
                if (changed.radio.isAccessPoint != row.radio.isAccessPoint)
                {
                    changed.Fail(column, "would make a station of an access point, or the reverse");
                }
                changed.source = row.source + " with " + column + "=" + values[i];
                row = changed;
            }
        }
    }
    return variants;
}

} // namespace ns3::indoorchannel
