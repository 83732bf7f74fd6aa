// SPDX-License-Identifier: GPL-2.0-only

// What a second antenna is worth in an office's Wi-Fi 6 network, and what a statistical channel
// would have predicted for it.
//
// Access points are spread over a floor plan, and send all they can to stations that stand
// anywhere. Each run draws new stations and a new scattered field, and simulates every scheme
// there.

#include "support/output.h"
#include "support/wlan-report.h"
#include "support/wlan.h"

#include "ns3/config.h"
#include "ns3/indoor-channel-error.h"
#include "ns3/nstime.h"
#include "ns3/rng-seed-manager.h"
#include "ns3/uinteger.h"

#include <algorithm>
#include <array>
#include <cmath>
#include <iostream>
#include <thread>

using namespace ns3;
using namespace ns3::indoorstudy;

namespace
{

/// One antenna on ns-3's log-distance loss with Nakagami fading.
const std::string NAKAGAMI = "nakagami";

constexpr double LOW_SHARE = 0.05;
constexpr double ANYWHERE = -1000; // as --snr

/// \return the stations' antennas, such as 2 for "4x2"; 1 for a combining scheme
int
CountStreams(const std::string& scheme)
{
    return scheme[1] == 'x' ? scheme[2] - '0' : 1;
}

std::vector<std::string>
ChooseSchemes(const std::string& list, const WlanOptions& options)
{
    const bool mimo = options.HasHighThroughput();
    const std::string usual = std::string("none,sel,egc,mrc,mmse,") +
                              (mimo && options.antennas > 1 ? "2x2," : "") + NAKAGAMI;
    auto schemes = ParseSchemes(list.empty() ? usual : list,
                                {"2x2", "3x2", "3x3", "4x2", "4x3", "4x4", NAKAGAMI});
    for (const auto& scheme : schemes)
    {
        if (CountStreams(scheme) > 1 && !mimo)
        {
            throw IndoorChannelError("--schemes: " + scheme + " needs 802.11n, ac or ax");
        }
        if (CountStreams(scheme) > 1 && scheme[0] != scheme[2] && options.standard == "802.11n")
        {
            throw IndoorChannelError("--schemes: " + scheme +
                                     " steers, which needs 802.11ac or ax");
        }
    }
    return schemes;
}

WlanResult
Simulate(const std::string& scheme,
         WlanOptions options,
         const WlanSite& site,
         const WlanLayout& layout,
         const IndoorChannelHelper& indoor)
{
    if (scheme == NAKAGAMI)
    {
        // That channel has no tones, so the rate follows the last frame's SNR.
        options.rate = options.rate == "effective-sinr" ? "ideal" : options.rate;
        return Wlan(options, site, layout, CreateNakagamiChannel()).Run();
    }
    options.streams = CountStreams(scheme);
    options.antennas = options.streams > 1 ? options.streams : options.antennas;
    options.apAntennas = options.streams > 1 ? scheme[0] - '0' : 0;
    Wlan wlan(options, site, layout, indoor);
    wlan.InstallDiversity(indoor, options.streams > 1 ? "mmse" : scheme);
    return wlan.Run();
}

/// The figures of a WlanResult, in the order in which they leave a run's process.
constexpr std::array FIGURES{&WlanResult::throughput,
                             &WlanResult::frameErrorRate,
                             &WlanResult::delay,
                             &WlanResult::outage,
                             &WlanResult::fairness};

void
Pack(const WlanResult& result, std::vector<double>& numbers)
{
    for (const auto figure : FIGURES)
    {
        numbers.push_back(result.*figure);
    }
    numbers.insert(numbers.end(), result.stations.begin(), result.stations.end());
}

/// \param number where it begins, and afterwards where the next one does
WlanResult
Unpack(const double*& number, std::size_t stations)
{
    WlanResult result;
    for (const auto figure : FIGURES)
    {
        result.*figure = *number++;
    }
    result.stations.assign(number, number + stations);
    number += stations;
    return result;
}

void
PrintSummary(const std::vector<SchemeRuns>& schemes)
{
    const auto& [firstName, first] = schemes[0];
    const double total = EstimateMean(first, &WlanResult::throughput).mean;
    Table table({"scheme", "mean", "5th percentile", "gain (%)", "frame errors (%)"});
    for (const auto& [name, runs] : schemes)
    {
        table.AddRow({name,
                      EstimateStationMean(runs).ToText(1),
                      EstimateStationQuantile(runs, LOW_SHARE).ToText(1),
                      name == firstName || total == 0
                          ? ""
                          : EstimateGain(runs, first).ToText(1, 100 / total),
                      EstimateMean(runs, &WlanResult::frameErrorRate).ToText(1, 100)});
    }
    std::cout << "\nThroughput of a station, in Mbit/s:\n\n";
    table.Print(std::cout);
    std::cout << '\n';
    if (first.size() > 1)
    {
        std::cout << "From " << first.size()
                  << " runs, with 95 % confidence intervals. The gain is "
                  << "the mean's, over \"" << firstName << "\" and run by run.\n";
    }
    if (std::any_of(schemes.begin(), schemes.end(), [](const auto& s) {
            return s.name == NAKAGAMI;
        }))
    {
        std::cout << '"' << NAKAGAMI << "\" is one antenna on ns-3's log-distance and Nakagami "
                  << "models, which see no walls.\n";
    }
    for (const auto& [name, runs] : schemes)
    {
        if (CountStreams(name) > 1 && name != "2x2")
        {
            std::cout << '"' << name << "\" gives the access points " << name[0] << " antennas"
                      << (name[0] == name[2] ? ", and the stations too.\n"
                                             : ", which steer, and the stations fewer.\n");
        }
    }
    std::cout << '\n';
}

void
WriteStations(const std::filesystem::path& folder,
              const std::vector<SchemeRuns>& schemes,
              const std::vector<WlanLayout>& layouts)
{
    Table table({"scheme", "run", "ap", "x", "y", "z", "throughput_mbps"});
    for (const auto& [name, runs] : schemes)
    {
        for (std::size_t k = 0; k < runs.size(); ++k)
        {
            for (std::size_t i = 0; i < runs[k].stations.size(); ++i)
            {
                const WlanLayout::Station& station = layouts[k].stations[i];
                table.AddRow({name,
                              std::to_string(k + 1),
                              std::to_string(station.ap + 1),
                              Fixed(station.position.x, 2),
                              Fixed(station.position.y, 2),
                              Fixed(station.position.z, 2),
                              Fixed(runs[k].stations[i], 5)});
            }
        }
    }
    table.WriteCsv(folder / "stations.csv");
}

/// \return the mean, the 5th percentile, and the whole distribution
std::vector<Plot>
PlotThroughputs(const std::vector<SchemeRuns>& schemes)
{
    Plot means("The mean station, with 95 % intervals", "", "Mbit/s");
    Plot lows("The 5th percentile, with 95 % intervals", "", "Mbit/s");
    Plot all("All stations of all runs", "Mbit/s", "Share with less (%)");
    std::vector<std::string> names;
    std::vector<Plot::Bar> meanBars;
    std::vector<Plot::Bar> lowBars;
    for (const auto& [name, runs] : schemes)
    {
        const Estimate mean = EstimateStationMean(runs);
        const Estimate low = EstimateStationQuantile(runs, LOW_SHARE);
        names.push_back(name);
        meanBars.push_back({mean.mean, mean.error});
        lowBars.push_back({low.mean, low.error});
        const std::vector<double> pool = PoolStations(runs);
        std::vector<Plot::Point> shares;
        for (std::size_t i = 0; i < pool.size(); ++i)
        {
            shares.push_back({pool[i], 100.0 * (i + 0.5) / pool.size()});
        }
        all.Add(name, shares, name == NAKAGAMI ? Plot::DASHES : Plot::LINES);
    }
    means.SetCategories(names);
    means.AddBars("", meanBars);
    lows.SetCategories(names);
    lows.AddBars("", lowBars);
    all.Set("key inside right bottom vertical");
    return {means, lows, all};
}

WlanOptions
GetOfficeNetwork()
{
    WlanOptions options;
    options.standard = "802.11ax";
    options.width = 0;
    options.rate = "effective-sinr";
    options.aps = 2;
    options.channels = 1;
    options.stations = 10;
    options.load = 0;
    options.duration = 0.4;
    return options;
}

} // namespace

int
main(int argc, char* argv[])
{
    return RunStudy([&] {
        WlanOptions options = GetOfficeNetwork();
        // ns-3's default, 3.2 us, is meant for outdoors.
        Config::SetDefault("ns3::HeConfiguration::GuardInterval", TimeValue(NanoSeconds(800)));
        TextOption output{"indoor-wifi-demo-results"};
        TextOption schemeList;
        double snr = ANYWHERE;
        int runs = 16;
        int jobs = std::clamp<int>(std::thread::hardware_concurrency(), 1, 1024);
        bool plot = true;
        std::string radios;

        StudyCommandLine cmd(__FILE__);
        cmd.Usage("Compares antenna schemes in a Wi-Fi 6 network in a building.");
        cmd.AddValue("output", "The folder for the tables and the plot", output);
        cmd.AddValue("schemes",
                     "Any of none, switched, sel, egc, mrc, mmse, nakagami, and 2x2 to 4x4: the "
                     "access points' antennas by the stations'. As in 4x2, spare ones steer",
                     schemeList);
        cmd.AddValue("runs", "Independent runs of each scheme; --RngRun picks other ones", runs);
        cmd.AddValue("snr", "If given, the mean SNR in dB that sets the places and the power", snr);
        cmd.AddValue("jobs", "Runs at a time; it changes no result", jobs);
        cmd.AddValue("radios",
                     "real or ns-3; by default real from 802.11n on, unless --snr is given",
                     radios);
        cmd.AddValue("plot", "Whether to draw the results", plot);
        options.AddTo(cmd);
        options.AddNetworksTo(cmd);
        options.AddSpacingAndRTo(cmd);
        cmd.Parse(argc, argv);
        options.Complete();
        const bool real =
            options.HasHighThroughput() && snr == ANYWHERE && options.channel == "indoor";
        options.radios = !radios.empty() ? radios : real ? "real" : "ns-3";
        options.Complete();
        if (options.standard == "802.11b" && options.rate == "effective-sinr")
        {
            options.rate = "ideal"; // it has no tones
        }
        CheckOption("runs", runs, 1, 1e6);
        CheckOption("snr", snr == ANYWHERE ? 0 : snr, -20, 100);
        CheckOption("jobs", jobs, 1, 1024);
        const std::vector<std::string> names = ChooseSchemes(schemeList.text, options);

        // The runs fill the cores, and a process with threads must not fork.
        Config::SetDefault("ns3::SiteSpecificPropagationLossModel::Threads", UintegerValue(1));
        WlanSite site(options);
        const auto folder = CreateOutputFolder(output.text);
        const double reachedSnr = snr == ANYWHERE ? NAN : site.KeepWeakLinks(snr);
        const uint64_t rngRun = RngSeedManager::GetRun();
        std::vector<WlanLayout> layouts;
        for (int k = 0; k < runs; ++k)
        {
            SelectRun(rngRun, k, runs);
            layouts.push_back(site.DrawLayout());
        }
        DescribeScenario(options, layouts[0].txPower, reachedSnr);

        // One process simulates all the schemes of a run, which share its traced paths.
        const auto outcomes = indoorchannel::RunInProcesses(runs, jobs, [&](std::size_t run) {
            SelectRun(rngRun, static_cast<int>(run), runs);
            const IndoorChannelHelper indoor = site.DrawChannel(options.r);
            indoorchannel::Outcome outcome;
            for (const std::string& name : names)
            {
                Pack(Simulate(name, options, site, layouts[run], indoor), outcome.numbers);
            }
            return outcome;
        });
        std::vector<SchemeRuns> schemes(names.size());
        for (const auto& outcome : outcomes)
        {
            const double* number = outcome.numbers.data();
            for (std::size_t i = 0; i < names.size(); ++i)
            {
                schemes[i].name = names[i];
                schemes[i].runs.push_back(Unpack(number, layouts[0].stations.size()));
            }
        }

        PrintSummary(schemes);
        WriteTables(folder, schemes);
        WriteStations(folder, schemes, layouts);
        if (plot)
        {
            std::vector<Plot> panels = PlotThroughputs(schemes);
            panels.push_back(PlotLayouts(site.GetFloorPlan(), layouts));
            WritePlots(folder, "summary", panels, 2);
        }
    });
}
