// SPDX-License-Identifier: GPL-2.0-only

#include "wlan-report.h"

#include "output.h"

#include <cmath>
#include <iostream>
#include <sstream>

namespace ns3::indoorstudy
{

std::string
DescribeLoad(const WlanOptions& options)
{
    std::ostringstream text;
    text << options.load * options.stations << " Mbit/s offered";
    return options.IsSaturated() ? "All that the links carry, in equal shares of airtime"
                                 : text.str();
}

void
DescribeScenario(const WlanOptions& options, double txPower, double snr)
{
    std::cout << "Floor     " << options.floor.text << ", " << options.channel << " channel\n"
              << "Network   " << options.aps << " access points and " << options.stations
              << " stations, " << options.standard << " at " << options.band << " GHz, "
              << options.width << " MHz, rate " << options.rate << '\n'
              << "Radios    "
              << (options.radios == "real" ? "access-point and laptop, " : "ns-3's own, ")
              << options.antennas << " antennas, ";
    if (options.channel == "indoor")
    {
        std::cout << options.spacing << " wavelengths apart\n";
    }
    else
    {
        std::cout << "which fade independently at any spacing\n";
    }
    std::cout << "Links     " << (options.radios == "real" ? "Up to " : "") << txPower
              << " dBm sent";
    if (!std::isnan(snr))
    {
        std::cout << ", for a mean SNR of about " << Fixed(snr, 0)
                  << " dB on one antenna (see --snr)";
    }
    std::cout << "\nTraffic   " << DescribeLoad(options) << " (" << options.direction << "), "
              << options.duration << " s in each run\n"
              << std::flush;
}

void
WriteTables(const std::filesystem::path& folder, const std::vector<SchemeRuns>& schemes)
{
    auto columns = WithFigureColumns({"scheme"}, true);
    columns.insert(columns.end(), {"step_up_mbps", "step_up_mbps_ci95", "runs"});
    columns.insert(
        columns.end(),
        {"station_mbps", "station_mbps_ci95", "station_p5_mbps", "station_p5_mbps_ci95"});
    Table summary(columns);
    Table each(WithFigureColumns({"scheme", "run"}, false));
    for (std::size_t i = 0; i < schemes.size(); ++i)
    {
        const auto& [name, runs] = schemes[i];
        const Estimate step = i == 0 ? Estimate{NAN, NAN} : EstimateGain(runs, schemes[i - 1].runs);
        auto cells = WithFigures({name}, runs);
        cells.insert(cells.end(),
                     {Fixed(step.mean, 5), Fixed(step.error, 5), std::to_string(runs.size())});
        for (const auto& [mean, error] :
             {EstimateStationMean(runs), EstimateStationQuantile(runs, 0.05)})
        {
            cells.insert(cells.end(), {Fixed(mean, 5), Fixed(error, 5)});
        }
        summary.AddRow(cells);
        for (std::size_t k = 0; k < runs.size(); ++k)
        {
            each.AddRow(WithFigures({name, std::to_string(k + 1)}, runs[k]));
        }
    }
    summary.WriteCsv(folder / "summary.csv");
    each.WriteCsv(folder / "runs.csv");
}

Plot
PlotLayouts(const FloorPlan& plan, const std::vector<WlanLayout>& layouts)
{
    std::vector<Plot::Point> walls;
    for (const auto& storey : plan.storeys)
    {
        for (const auto& wall : storey.walls)
        {
            walls.insert(walls.end(),
                         {{wall.from.x, wall.from.y}, {wall.to.x, wall.to.y}, {NAN, NAN}});
        }
    }
    std::vector<Plot::Point> aps;
    for (const Vector& ap : layouts[0].aps)
    {
        aps.push_back({ap.x, ap.y});
    }
    std::vector<Plot::Point> stations;
    for (const auto& layout : layouts)
    {
        for (const auto& station : layout.stations)
        {
            stations.push_back({station.position.x, station.position.y});
        }
    }
    Plot plot("The nodes of all runs", "x (m)", "y (m)");
    plot.Set("size ratio -1");
    plot.Set("key below");
    plot.Add("", walls);
    plot.Add("access points", aps, Plot::POINTS);
    plot.Add("stations", stations, Plot::POINTS);
    return plot;
}

} // namespace ns3::indoorstudy
