// SPDX-License-Identifier: GPL-2.0-only

#include "results.h"

#include "../../model/support/csv.h"
#include "../../model/support/text.h"
#include "../map/colours.h"
#include "../map/map-settings.h"
#include "../map/plan-drawing.h"
#include "../map/svg.h"
#include "error-ranges.h"

#include <algorithm>
#include <cmath>
#include <functional>

namespace ns3::indoorchannel
{

std::size_t
CountStations(const WlanResults& results)
{
    return std::count_if(results.begin(), results.end(), [&](const auto& result) {
        return result.variant == results.front().variant;
    });
}

Estimate
EstimateDifference(const std::vector<double>& runs, const std::vector<double>& others)
{
    std::vector<double> differences(std::min(runs.size(), others.size()));
    for (std::size_t i = 0; i < differences.size(); ++i)
    {
        differences[i] = runs[i] - others[i];
    }
    return EstimateMean(differences);
}

std::string
TabulateStations(const WlanResults& results, const std::string& column, bool withRanges)
{
    auto header =
        Split("name,ap,rssi_dbm,phy_rate_mbps,streams,mbps,mbps_ci95,loss,delay_ms,reason", ',');
    if (!column.empty())
    {
        const bool taken = std::find(header.begin(), header.end(), column) != header.end();
        header.insert(header.begin(), taken ? "compared_" + column : column);
        header.insert(header.end() - 1, {"difference_mbps", "difference_mbps_ci95"});
    }
    if (withRanges)
    {
        header.insert(header.end() - 1, {"mbps_low", "mbps_high"});
    }
    std::string csv = CsvLine(header);
    const std::size_t stations = CountStations(results);
    for (std::size_t i = 0; i < results.size(); ++i)
    {
        const auto& r = results[i];
        std::vector cells{AsPlainText(r.name),
                          AsPlainText(r.ap),
                          Fixed(r.rssiDbm, 1),
                          Fixed(r.phyRateMbps, 1),
                          Fixed(r.streams, 2),
                          Fixed(r.mbps, 3),
                          Fixed(r.mbpsError, 3),
                          Fixed(r.loss, 4),
                          Fixed(r.delayMs, 2)};
        if (!column.empty())
        {
            const auto [mean, error] = EstimateDifference(r.runs, results[i % stations].runs);
            cells.insert(cells.begin(),
                         ParseNumber(r.variant) ? r.variant : AsPlainText(r.variant));
            cells.insert(cells.end(), {Fixed(mean, 3), Fixed(error, 3)});
        }
        if (withRanges)
        {
            const Range range = GetRange(r.runs);
            cells.insert(cells.end(), {Fixed(range.low, 3), Fixed(range.high, 3)});
        }
        cells.push_back(r.reason);
        csv += CsvLine(cells);
    }
    return csv;
}

std::string
DrawStations(const WlanResults& results,
             const std::vector<DeviceRow>& devices,
             Ptr<const SiteSpecificPropagationLossModel> model,
             const std::string& remark)
{
    constexpr const char* ACCESS_POINT = "#111111";
    constexpr std::size_t MOST_NAMED = 12; // more names would hide each other's figures
    constexpr const char* DEAD = "#d7263d";
    const WlanResults stations(results.begin(),
                               results.begin() +
                                   static_cast<std::ptrdiff_t>(CountStations(results)));
    MapSettings settings;
    settings.model = model;
    std::map<std::string, Vector> aps;
    for (const DeviceRow& device : devices)
    {
        if (device.radio.isAccessPoint)
        {
            aps[device.name] = device.position;
            settings.transmitters.push_back({device.position, device.name});
        }
    }
    double most = 1;
    for (const auto& station : stations)
    {
        settings.transmitters.push_back({station.position, station.name});
        most = std::max(most, station.mbps);
    }
    const FloorPlan& plan = model->GetFloorPlan();
    PlanCanvas canvas(settings.GetArea(0.03));
    for (const std::size_t index : settings.GetLevel())
    {
        DrawOutlines(canvas, plan.storeys[index], "#9a9a9a");
    }
    PlanCanvas::Style link{"#5b8fd6"};
    link.dashed = true;
    const double step = RoundStepUp(most / 5);
    most = step * std::ceil(most / step);
    std::size_t unseen = 0;
    for (const auto& station : stations)
    {
        const Vector& at = station.position;
        if (!settings.IsOnLevel(at))
        {
            ++unseen;
            continue;
        }
        if (const auto ap = aps.find(station.ap); ap != aps.end())
        {
            canvas.DrawShape({{ap->second.x, ap->second.y}, {at.x, at.y}}, link, station.name);
        }
        canvas.DrawMarker({at.x, at.y},
                          station.mbps > 0 ? GetScaleColour(station.mbps / most) : DEAD,
                          (stations.size() > MOST_NAMED ? "" : Shorten(station.name, 16) + ": ") +
                              Fixed(station.mbps, station.mbps < 10 ? 1 : 0));
        if (station.mbps == 0)
        {
            canvas.AddKey({"none", 0, DEAD}, "no link");
        }
    }
    for (const auto& [name, at] : aps)
    {
        if (settings.IsOnLevel(at))
        {
            canvas.DrawMarker({at.x, at.y}, ACCESS_POINT, name);
        }
    }
    canvas.AddKey({"none", 0, ACCESS_POINT}, "access point");
    canvas.AddKey(link, "to the station's access point");
    canvas.SetColourBar(0, most, "Throughput (Mbit/s)");
    std::vector remarks{remark};
    if (unseen > 0)
    {
        remarks.push_back(std::to_string(unseen) + " stations on other storeys");
    }
    return canvas.Finish(settings.GetTitle(), settings.GetSubtitle(remarks));
}

} // namespace ns3::indoorchannel
