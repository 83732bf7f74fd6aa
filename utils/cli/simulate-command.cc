// SPDX-License-Identifier: GPL-2.0-only

#include "../../helper/map/picture-files.h"
#include "../../helper/wlan/error-ranges.h"
#include "../../helper/wlan/flow.h"
#include "../../helper/wlan/results.h"
#include "../../model/support/text-file.h"
#include "commands.h"
#include "model-options.h"
#include "people-options.h"
#include "wlan-options.h"

#include <algorithm>
#include <iostream>

namespace ns3::indoorchannel
{

namespace
{

void
PrintStations(const WlanResults& results, std::size_t first, std::size_t count)
{
    std::vector<std::vector<std::string>> rows{{"station",
                                                "access point",
                                                "RSSI (dBm)",
                                                "PHY rate",
                                                "streams",
                                                "Mbit/s",
                                                "loss (%)",
                                                "delay (ms)",
                                                ""}};
    for (std::size_t i = first; i < first + count; ++i)
    {
        const auto& r = results[i];
        rows.push_back({r.name,
                        r.ap,
                        Fixed(r.rssiDbm, 0),
                        Fixed(r.phyRateMbps, 0),
                        Fixed(r.streams, 1),
                        Estimate{r.mbps, r.mbpsError}.ToText(1),
                        Fixed(100 * r.loss, 1),
                        Fixed(r.delayMs, 1),
                        r.reason});
    }
    PrintColumns(rows);
}

void
PrintComparison(const WlanResults& results, std::size_t stations, const std::string& column)
{
    std::vector<std::vector<std::string>> rows{
        {column, "", "mean station", "difference", "worst station", "difference", ""}};
    std::vector<double> firstMeans;
    std::vector<double> firstWorst;
    for (std::size_t first = 0; first < results.size(); first += stations)
    {
        std::vector<double> means(results[first].runs.size());
        std::vector<double> worst(means.size(), INFINITY);
        for (std::size_t i = first; i < first + stations; ++i)
        {
            for (std::size_t run = 0; run < means.size(); ++run)
            {
                means[run] += results[i].runs[run] / static_cast<double>(stations);
                worst[run] = std::min(worst[run], results[i].runs[run]);
            }
        }
        firstMeans = first == 0 ? means : firstMeans;
        firstWorst = first == 0 ? worst : firstWorst;
        const Estimate gain = EstimateDifference(means, firstMeans);
        rows.push_back({results[first].variant,
                        "",
                        EstimateMean(means).ToText(1),
                        first == 0 ? "" : gain.ToText(1),
                        EstimateMean(worst).ToText(1),
                        first == 0 ? "" : EstimateDifference(worst, firstWorst).ToText(1),
                        first > 0 && std::abs(gain.mean) <= gain.error ? "within chance" : ""});
    }
    std::cout
        << "Mbit/s, and the difference from the first row, run by run on the same channels:\n";
    PrintColumns(rows);
}

void
Run(const Arguments& arguments)
{
    const auto model = CreateModel(arguments);
    const bool withRanges = DrawsPlanError(*model);
    IndoorWlanHelper wlan{IndoorChannelHelper(model)};
    wlan.ReadDevices(arguments.Get("devices").text);
    OpenDoors(arguments, *model);
    if (NamesCrowd(arguments))
    {
        wlan.SetCrowd(std::min<uint64_t>(arguments.Get("people").AsCount(), UINT32_MAX));
    }
    else
    {
        AddPeople(arguments, *model, TrafficSettings::START);
    }
    wlan.SetTraffic(GetTraffic(arguments, "tcp"), GetDirection(arguments));
    const uint32_t runs = GetRuns(arguments, withRanges ? std::to_string(RUNS_FOR_A_RANGE) : "3");
    wlan.SetRuns(runs, Seconds(GetSeconds(arguments, "1")));
    wlan.SetOneAtATime(arguments.Get("each", "0").AsBool());
    std::string column;
    if (const auto compare = arguments.Find("compare"))
    {
        const std::size_t equals = compare->text.find('=');
        if (equals == std::string::npos || arguments.GetAll("compare").size() > 1)
        {
            compare->Fail("takes one COLUMN=A,B, such as combining=none,mrc");
        }
        column = compare->text.substr(0, equals);
        auto values = Split(compare->text.substr(equals + 1), ',');
        std::transform(values.begin(), values.end(), values.begin(), Trim);
        wlan.Compare(column, values);
    }
    const std::string output = arguments.Get("output", "").text;
    if (!output.empty() && output != "-")
    {
        ChooseFiles(output); // so that a bad name is refused before the work
    }

    const WlanResults results = wlan.Run();
    if (output == "-")
    {
        std::cout << TabulateStations(results, column, withRanges);
        return;
    }
    const std::size_t stations = CountStations(results);
    for (std::size_t first = 0; first < results.size(); first += stations)
    {
        std::cout << (column.empty() ? "" : column + "=" + results[first].variant + "\n");
        PrintStations(results, first, stations);
        std::cout << '\n';
    }
    if (!column.empty())
    {
        PrintComparison(results, stations, column);
    }
    if (withRanges)
    {
        std::cout << DescribeRanges(results, column);
    }
    else if (runs > 1)
    {
        std::cout << "The intervals are of 95 %, from " << runs
                  << " runs. They cover the fading, and not the plan's own error.\n";
    }
    if (!output.empty())
    {
        const auto files = wlan.Write(results, output);
        std::cout << "wrote " << Join(files, " and ") << '\n';
    }
}

} // namespace

Command
SimulateCommand()
{
    const auto options = WithDeviceOptions(WithPeopleOptions(
        {{"output", "PATH", "x.csv, x.png, x.svg, or x for CSV and SVG; - prints the CSV"},
         {"traffic", "NAME", "tcp (default) or udp"},
         {"seconds", "S", "that are measured in each run (default 1)"},
         {"runs", "N", "each with other fading (default 3; 19 with --plan-error)"},
         {"each", "", "one station at a time, as a speed test does"},
         {"compare",
          "COLUMN=A,B",
          "a variant for each value; ap.COLUMN or station.COLUMN for those rows"}},
        true));
    return {"simulate",
            "the Wi-Fi throughput of each station in a table of devices",
            R"(  indoor-channel simulate --floor=office.json --devices=devices.csv --output=results
  indoor-channel simulate --floor=office.json --devices=devices.csv --compare=ap.antennas=2,4

The table needs name, radio, x, y and z. A radio is access-point, laptop, phone, iot, ideal or a
JSON file. It may have ap, standard (n, ac, ax, be), band (2.4, 5, 6), channel, width, antennas,
streams, combining (none, switched, sel, egc, mrc, mmse), beamforming, power_dbm, load_mbps, and
antenna (a .msi or .ant file) with azimuth, downtilt and gain_dbi. An empty cell takes the default:
802.11ax on 80 MHz at 5 GHz, channels spread out, and each station with the strongest access point.

Time 0 in a table of people is the start of the measured seconds. A crowd walks and sits; each run
has another, which the variants of a comparison share.)",
            options,
            Run};
}

} // namespace ns3::indoorchannel
