// SPDX-License-Identifier: GPL-2.0-only

// Several networks share one channel, and many of their stations cannot hear one another. Measures
// throughput, outage and fairness for each combining scheme, antenna spacing and scattering factor.

#include "support/output.h"
#include "support/plot.h"
#include "support/wlan-report.h"
#include "support/wlan.h"

#include "ns3/rng-seed-manager.h"

#include <iostream>

using namespace ns3;
using namespace ns3::indoorstudy;

namespace
{

constexpr double CARRIER_SENSE = -82; // dBm; a weaker preamble is not detected

/// One setting and its runs.
struct Case
{
    double r;
    std::string scheme;
    double spacing;
    std::vector<WlanResult> runs;
};

/// \return the share of the pairs of stations that, at the local mean, do not hear each other
double
GetHiddenShare(WlanSite& site, const WlanLayout& layout, double frequency)
{
    std::vector<IndoorLink> links;
    for (auto a = layout.stations.begin(); a != layout.stations.end(); ++a)
    {
        for (auto b = layout.stations.begin(); b != a; ++b)
        {
            links.push_back({{a->position}, {b->position}, frequency});
        }
    }
    double hidden = 0;
    for (const double gain : site.GetMeanGains(links))
    {
        hidden += layout.txPower + gain < CARRIER_SENSE ? 1 : 0;
    }
    return links.empty() ? 0 : hidden / links.size();
}

Plot
PlotFigure(const std::vector<Case>& cases,
           double r,
           const std::vector<std::string>& schemes,
           const std::string& label,
           double WlanResult::*figure)
{
    Plot plot(r < 0 ? "r by zone" : "r = " + Fixed(r, 2), "Spacing (wavelengths)", label);
    plot.Set("offsets graph 0.08, graph 0.08, 0, 0");
    plot.Set("key below");
    for (const auto& scheme : schemes)
    {
        std::vector<Plot::Point> points;
        for (const Case& each : cases)
        {
            if (each.r == r && each.scheme == scheme)
            {
                const auto [mean, error] = EstimateMean(each.runs, figure);
                points.push_back({each.spacing, mean, error});
            }
        }
        plot.Add(scheme, points, Plot::LINES_POINTS);
    }
    return plot;
}

void
Report(const std::filesystem::path& folder, const std::vector<Case>& cases)
{
    Table table({"r", "scheme", "spacing", "throughput (Mbit/s)", "outage (%)", "fairness"});
    Table summary(WithFigureColumns({"r", "scheme", "spacing"}, true));
    for (const auto& [r, scheme, spacing, runs] : cases)
    {
        table.AddRow({Fixed(r, 2),
                      scheme,
                      Fixed(spacing, 2),
                      EstimateMean(runs, &WlanResult::throughput).ToText(2),
                      EstimateMean(runs, &WlanResult::outage).ToText(1, 100),
                      EstimateMean(runs, &WlanResult::fairness).ToText(3)});
        summary.AddRow(WithFigures({Fixed(r, 3), scheme, Fixed(spacing, 3)}, runs));
    }
    table.Print(std::cout);
    summary.WriteCsv(folder / "summary.csv");
}

} // namespace

int
main(int argc, char* argv[])
{
    return RunStudy([&] {
        WlanOptions options;
        options.channels = 1;
        options.stations = 6;
        options.direction = "up";
        options.load = 1.5;
        options.duration = 0.3;
        TextOption output{"indoor-overlapping-wlans-results"};
        TextOption schemeList{"none,sel,egc,mrc"};
        TextOption spacingList{"0.1,0.5"};
        TextOption rList{"0.2,0.7"};
        double snr = 20;
        int runs = 12;

        StudyCommandLine cmd(__FILE__);
        cmd.Usage("Compares combining schemes in overlapping networks with hidden stations.");
        cmd.AddValue("output", "The folder for summary.csv and the plot", output);
        cmd.AddValue("schemes", "Any of none, switched, sel, egc, mrc and mmse", schemeList);
        cmd.AddValue("spacing", "The spacings between antennas, in wavelengths", spacingList);
        cmd.AddValue("r", "The scattering factors; -1 for that of the plan's zones", rList);
        cmd.AddValue("runs", "Independent runs of each case; --RngRun picks other ones", runs);
        cmd.AddValue("snr", "The stations' mean SNR in dB, which sets their places and power", snr);
        options.AddTo(cmd);
        options.AddNetworksTo(cmd);
        cmd.Parse(argc, argv);
        CheckOption("channel", options.channel, {"indoor"});
        CheckOption("runs", runs, 1, 1e6);
        CheckOption("snr", snr, -20, 100);
        const auto schemes = ParseSchemes(schemeList.text);
        const auto rs = ParseNumbers("r", rList.text);
        std::vector<Case> cases;
        for (const double r : rs)
        {
            for (const auto& scheme : schemes)
            {
                for (const double spacing : ParseNumbers("spacing", spacingList.text))
                {
                    options.r = r;
                    options.spacing = spacing;
                    options.Complete();
                    cases.push_back({r, scheme, spacing, {}});
                }
            }
        }

        WlanSite site(options);
        const auto folder = CreateOutputFolder(output.text);
        site.KeepWeakLinks(snr);
        const uint64_t rngRun = RngSeedManager::GetRun();
        double hidden = 0;
        std::size_t done = 0;
        for (int k = 0; k < runs; ++k)
        {
            SelectRun(rngRun, k, runs);
            const WlanLayout layout = site.DrawLayout();
            hidden += GetHiddenShare(site, layout, options.GetFrequency(0) * 1e6) / runs;
            const Case* previous = nullptr;
            for (Case& each : cases)
            {
                if (previous && each.scheme == "none" && previous->scheme == "none" &&
                    previous->r == each.r)
                {
                    each.runs.push_back(previous->runs.back()); // one antenna has no spacing
                }
                else
                {
                    options.spacing = each.spacing;
                    const IndoorChannelHelper indoor = site.DrawChannel(each.r);
                    Wlan wlan(options, site, layout, indoor);
                    wlan.InstallDiversity(indoor, each.scheme);
                    each.runs.push_back(wlan.Run());
                }
                previous = &each;
                ShowProgress(++done, runs * cases.size());
            }
        }

        std::cout << Fixed(100 * hidden, 0) << " % of the pairs of stations are hidden from each "
                  << "other. " << DescribeLoad(options) << ".\n"
                  << "Means of " << runs << " runs, with 95 % confidence intervals:\n\n";
        Report(folder, cases);
        std::vector<Plot> panels;
        for (const auto& [label, figure] :
             {std::pair("Throughput (Mbit/s)", &WlanResult::throughput),
              std::pair("Outage", &WlanResult::outage),
              std::pair("Fairness", &WlanResult::fairness)})
        {
            for (const double r : rs)
            {
                panels.push_back(PlotFigure(cases, r, schemes, label, figure));
            }
        }
        WritePlots(folder, "summary", panels, rs.size());
    });
}
