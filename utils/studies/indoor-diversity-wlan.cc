// SPDX-License-Identifier: GPL-2.0-only

// Compares no diversity, selection, equal-gain and maximal-ratio combining in a Wi-Fi network.
//
// Access points are spread over a floor plan, and the stations stand towards the edge of their
// coverage, where fading decides a frame's fate. Each run draws new stations and a new scattered
// field, and simulates every scheme on those same channels.

#include "support/output.h"
#include "support/plot.h"
#include "support/wlan-summary.h"
#include "support/wlan.h"

#include "ns3/rng-seed-manager.h"

#include <cmath>
#include <iostream>

using namespace ns3;
using namespace ns3::indoorstudy;

namespace
{

/// The runs of one scheme.
struct SchemeRuns
{
    std::string name;
    std::vector<WlanResult> runs;
};

void
DescribeScenario(const WlanOptions& options, double txPower, double snr)
{
    std::cout << "Floor     " << options.floor.text << ", " << options.channel << " channel\n"
              << "Network   " << options.aps << " access points and " << options.stations
              << " stations, " << options.standard << " at " << options.band << " GHz, "
              << options.width << " MHz, rate " << options.rate << '\n'
              << "Radios    " << options.antennas << " antennas, ";
    if (options.channel == "indoor")
    {
        std::cout << options.spacing << " wavelengths apart\n";
    }
    else
    {
        std::cout << "which fade independently at any spacing\n";
    }
    std::cout << "Links     " << txPower << " dBm sent, for a mean SNR of about " << Fixed(snr, 0)
              << " dB on one antenna (see --snr)\n"
              << "Traffic   " << options.load * options.stations << " Mbit/s offered ("
              << options.direction << "), " << options.duration << " s in each run\n"
              << std::flush;
}

void
PrintSummary(const std::vector<SchemeRuns>& schemes)
{
    Table table({"scheme", "throughput (Mbit/s)", "step up", "frame errors (%)", "delay (ms)"});
    for (std::size_t i = 0; i < schemes.size(); ++i)
    {
        const auto& [name, runs] = schemes[i];
        table.AddRow({name,
                      EstimateMean(runs, &WlanResult::throughput).ToText(2),
                      i == 0 ? "" : EstimateGain(runs, schemes[i - 1].runs).ToText(2),
                      EstimateMean(runs, &WlanResult::frameErrorRate).ToText(1, 100),
                      EstimateMean(runs, &WlanResult::delay).ToText(1)});
    }
    std::cout << '\n';
    table.Print(std::cout);
    if (const std::size_t runs = schemes[0].runs.size(); runs > 1)
    {
        std::cout << "\nMeans of " << runs << " runs, with 95 % confidence intervals. \"step up\" "
                  << "is the throughput gained over\nthe row above, run by run on the same "
                  << "channels, so its interval tells whether two schemes differ.\n"
                  << "Frame errors count every retry, so a link in a long fade weighs heavily.\n";
    }
    std::cout << '\n';
}

void
WriteTables(const std::filesystem::path& folder, const std::vector<SchemeRuns>& schemes)
{
    auto columns = WithFigureColumns({"scheme"}, true);
    columns.insert(columns.end(), {"step_up_mbps", "step_up_mbps_ci95", "runs"});
    Table summary(columns);
    Table each(WithFigureColumns({"scheme", "run"}, false));
    for (std::size_t i = 0; i < schemes.size(); ++i)
    {
        const auto& [name, runs] = schemes[i];
        const Estimate step = i == 0 ? Estimate{NAN, NAN} : EstimateGain(runs, schemes[i - 1].runs);
        auto cells = WithFigures({name}, runs);
        cells.insert(cells.end(),
                     {Fixed(step.mean, 5), Fixed(step.error, 5), std::to_string(runs.size())});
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
PlotFigure(const std::vector<SchemeRuns>& schemes,
           const std::string& title,
           const std::string& unit,
           double WlanResult::*figure,
           double scale = 1)
{
    std::vector<std::string> names;
    std::vector<Plot::Bar> bars;
    for (const auto& [name, runs] : schemes)
    {
        const auto [mean, error] = EstimateMean(runs, figure);
        names.push_back(name);
        bars.push_back({mean * scale, error * scale});
    }
    Plot plot(title + ", with 95 % intervals", "Combining", unit);
    plot.SetCategories(names);
    plot.AddBars("", bars);
    return plot;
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

} // namespace

int
main(int argc, char* argv[])
{
    return RunStudy([&] {
        // Variation from place to place dominates, so many short runs beat a few long ones.
        WlanOptions options;
        // Without block acknowledgement, whose stalls in a fade blur the comparison.
        options.standard = "802.11a";
        TextOption output{"indoor-diversity-wlan-results"};
        TextOption schemeList{"none,sel,egc,mrc"};
        double snr = 16;
        int runs = 30;
        bool plot = true;

        CommandLine cmd(__FILE__);
        cmd.Usage("Compares diversity combining schemes in a Wi-Fi network in a building.");
        cmd.AddValue("output", "The folder for summary.csv, runs.csv and the plot", output);
        cmd.AddValue("schemes", "Any of none, switched, sel, egc and mrc", schemeList);
        cmd.AddValue("runs", "Independent runs of each scheme; --RngRun picks other ones", runs);
        cmd.AddValue("snr", "The stations' mean SNR in dB, which sets their places and power", snr);
        cmd.AddValue("plot", "Whether to draw the results", plot);
        options.AddTo(cmd);
        options.AddNetworksTo(cmd);
        options.AddSpacingAndRTo(cmd);
        cmd.Parse(argc, argv);
        CheckNoExtraArguments(cmd);
        options.Complete();
        CheckOption("runs", runs, 1, 1e6);
        CheckOption("snr", snr, -20, 100);
        std::vector<SchemeRuns> schemes;
        for (const auto& name : ParseSchemes(schemeList.text))
        {
            schemes.push_back({name, {}});
        }

        WlanSite site(options);
        const auto folder = CreateOutputFolder(output.text);
        const double reachedSnr = site.KeepWeakLinks(snr);
        DescribeScenario(options, site.DrawLayout().txPower, reachedSnr);

        const uint64_t rngRun = RngSeedManager::GetRun();
        std::vector<WlanLayout> layouts;
        std::size_t done = 0;
        for (int k = 0; k < runs; ++k)
        {
            SelectRun(rngRun, k, runs);
            layouts.push_back(site.DrawLayout());
            const IndoorChannelHelper indoor = site.DrawChannel(options.r);
            for (auto& scheme : schemes)
            {
                Wlan wlan(options, site, layouts.back(), indoor);
                wlan.InstallDiversity(indoor, scheme.name);
                scheme.runs.push_back(wlan.Run());
                ShowProgress(++done, runs * schemes.size());
            }
        }

        PrintSummary(schemes);
        WriteTables(folder, schemes);
        if (plot)
        {
            WritePlots(folder,
                       "summary",
                       {PlotFigure(schemes, "Throughput", "Mbit/s", &WlanResult::throughput),
                        PlotFigure(schemes, "Frame errors", "%", &WlanResult::frameErrorRate, 100),
                        PlotFigure(schemes, "Delay", "ms", &WlanResult::delay),
                        PlotLayouts(site.GetFloorPlan(), layouts)},
                       2);
        }
    });
}
