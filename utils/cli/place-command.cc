// SPDX-License-Identifier: GPL-2.0-only

#include "../../helper/wlan/trials.h"
#include "../../helper/wlan/variants.h"
#include "../../model/support/text-file.h"
#include "commands.h"
#include "model-options.h"
#include "shortlist.h"
#include "wlan-options.h"

#include "ns3/indoor-channel-error.h"

#include <algorithm>
#include <filesystem>
#include <iostream>

namespace ns3::indoorchannel
{

namespace
{

/// A layout, and what its stations got in Mbit/s.
struct Finalist
{
    Layout layout;
    double worstQuarter{0};
    double worst{HUGE_VAL};
    double mean{0};
};

std::size_t
GetCount(const Argument& argument, std::size_t most)
{
    if (argument.AsCount() < 1 || argument.AsCount() > most)
    {
        argument.Fail("must be from 1 to " + std::to_string(most));
    }
    return argument.AsCount();
}

DeviceRow
FindOriginal(const std::vector<DeviceRow>& rows, const std::optional<Argument>& like)
{
    for (const DeviceRow& row : rows)
    {
        if (row.radio.isAccessPoint && (!like || like->text == row.name))
        {
            return row;
        }
    }
    if (like)
    {
        like->Fail(Quote(like->text) + " is no access point of the table");
    }
    throw IndoorChannelError(
        "there is no access point to copy: give a device the radio access-point");
}

std::vector<Finalist>
Simulate(const std::vector<Layout>& layouts,
         const std::vector<NetworkPlan>& plans,
         const Trials& trials,
         const IndoorChannelHelper& indoor)
{
    const WlanResults results = SimulatePlans(plans, trials, indoor);
    auto result = results.begin();
    std::vector<Finalist> finalists;
    for (const NetworkPlan& plan : plans)
    {
        Finalist finalist{layouts[finalists.size()]};
        std::vector<double> mbps;
        std::vector<double> loads;
        for (std::size_t i = plan.accessPoints; i < plan.nodes.size(); ++i)
        {
            mbps.push_back(result++->mbps);
            loads.push_back(plan.nodes[i].load.mbps);
            finalist.worst = std::min(finalist.worst, mbps.back());
            finalist.mean += mbps.back() / static_cast<double>(plan.gainsDb.size());
        }
        finalist.worstQuarter = GetWorstQuarter(mbps, loads);
        finalists.push_back(finalist);
    }
    return finalists;
}

void
Print(const std::vector<Finalist>& finalists)
{
    std::vector<std::vector<std::string>> rows{
        {"rank", "new access points", "worst quarter", "worst station", "mean station", ""}};
    for (const Finalist& each : finalists)
    {
        std::vector<std::string> places;
        for (const Vector& at : each.layout)
        {
            places.push_back(
                Join({FormatExactly(at.x), FormatExactly(at.y), FormatExactly(at.z)}, ","));
        }
        rows.push_back({places.empty() ? "now" : std::to_string(rows.size() - 1),
                        places.empty() ? "none" : Join(places, " "),
                        Fixed(each.worstQuarter, 1),
                        Fixed(each.worst, 1),
                        Fixed(each.mean, 1),
                        ""});
    }
    PrintColumns(rows);
}

void
Run(const Arguments& arguments)
{
    const std::size_t added = GetCount(arguments.Get("add", "1"), 100);
    const std::size_t count = GetCount(arguments.Get("finalists", "5"), 1000);
    const auto spacing = arguments.Find("spacing");
    Trials trials;
    trials.traffic.tcp = GetTraffic(arguments, "udp") == IndoorWlanHelper::TCP;
    trials.traffic.down = GetDirection(arguments) == IndoorWlanHelper::DOWN;
    trials.traffic.up = !trials.traffic.down;
    trials.traffic.seconds = GetSeconds(arguments, "0.3");
    trials.runs = GetRuns(arguments, "1");
    const std::string table = arguments.Get("devices").text;
    const std::string output =
        arguments.Get("output", std::filesystem::path(table).stem().string() + "-placed.csv").text;
    const auto model = CreateModel(arguments);
    const std::vector<DeviceRow> listed = ReadDeviceTable(table);
    if (output != "-")
    {
        CheckWritable(output);
    }
    const DeviceRow original = FindOriginal(listed, arguments.Find("like"));
    const auto rows = WithStations(listed, model->GetFloorPlan());
    const auto places =
        ListPlaces(model->GetFloorPlan(), rows, original, spacing ? spacing->AsPositive() : 0);
    if (places.size() < added)
    {
        throw IndoorChannelError("the storeys with stations have " + std::to_string(places.size()) +
                                 " places for an access point; they need walls or an outline, "
                                 "or a smaller --spacing");
    }

    auto layouts = Shortlist(*model, rows, original, places, trials.traffic).Choose(added, count);
    layouts.insert(layouts.begin(), Layout());
    std::vector<std::vector<DeviceRow>> tables;
    tables.reserve(layouts.size());
    for (const Layout& layout : layouts)
    {
        tables.push_back(AddCopies(rows, original, layout));
    }
    auto finalists =
        Simulate(layouts, PlanVariants(tables, *model), trials, IndoorChannelHelper(model));
    std::stable_sort(finalists.begin() + 1, finalists.end(), [](const auto& a, const auto& b) {
        return std::pair(a.worstQuarter, a.mean) > std::pair(b.worstQuarter, b.mean);
    });
    if (finalists[1].worstQuarter < 1.05 * finalists[0].worstQuarter + 0.01)
    {
        PrintWarning(
            "the worst stations gain under 5 %; they may need more access points, have all "
            "that they ask for, or be held by the column ap");
    }
    const std::string csv =
        TabulateDevices(AddCopies(listed, original, finalists[1].layout), output);
    if (output == "-")
    {
        std::cout << csv;
        return;
    }
    WriteTextFiles({{output, csv}});
    std::cout << "The best of " << places.size()
              << " places, simulated with all stations busy, in Mbit/s:\n";
    Print(finalists);
    std::cout << "wrote " << output << ", with the first\n";
}

} // namespace

Command
PlaceCommand()
{
    return {
        "place",
        "places for more access points, where they help the worst stations most",
        R"(  indoor-channel place --floor=office.json --devices=devices.csv --add=1 --output=more.csv

Every place on a grid is judged by the throughput that the stations can expect. The best few are
simulated, and ranked by the mean of the worst quarter of the stations. The table is as for
simulate, and is written again with the new access points.)",
        WithDeviceOptions(
            {{"add", "N", "how many access points (default 1)"},
             {"output", "FILE", "the new table (default: the old name with -placed); - prints it"},
             {"like",
              "NAME",
              "the access point whose radio and height they get (default: the first)"},
             {"spacing", "M", "of the grid (default: about 100 places)"},
             {"finalists", "N", "how many layouts are simulated (default 5)"},
             {"traffic", "NAME", "udp (default) or tcp"},
             {"seconds", "S", "that are measured in each run (default 0.3)"},
             {"runs", "N", "each with other fading (default 1)"}}),
        Run};
}

} // namespace ns3::indoorchannel
