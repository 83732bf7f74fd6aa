// SPDX-License-Identifier: GPL-2.0-only

// Compares no diversity, selection, equal-gain and maximal-ratio combining in a Wi-Fi network.
//
// Access points are spread over a floor plan, and the stations stand towards the edge of their
// coverage, where fading decides a frame's fate. Each run draws new stations and a new scattered
// field, and simulates every scheme on those same channels.

#include "support/output.h"
#include "support/plot.h"
#include "support/wlan-report.h"
#include "support/wlan.h"

#include "ns3/rng-seed-manager.h"

#include <cmath>
#include <iostream>

using namespace ns3;
using namespace ns3::indoorstudy;

namespace
{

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

        StudyCommandLine cmd(__FILE__);
        cmd.Usage("Compares diversity combining schemes in a Wi-Fi network in a building.");
        cmd.AddValue("output", "The folder for summary.csv, runs.csv and the plot", output);
        cmd.AddValue("schemes", "Any of none, switched, sel, egc, mrc and mmse", schemeList);
        cmd.AddValue("runs", "Independent runs of each scheme; --RngRun picks other ones", runs);
        cmd.AddValue("snr", "The stations' mean SNR in dB, which sets their places and power", snr);
        cmd.AddValue("plot", "Whether to draw the results", plot);
        options.AddTo(cmd);
        options.AddNetworksTo(cmd);
        options.AddSpacingAndRTo(cmd);
        cmd.Parse(argc, argv);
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
