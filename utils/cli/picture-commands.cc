// SPDX-License-Identifier: GPL-2.0-only

#include "../../model/support/table.h"
#include "commands.h"
#include "model-options.h"

#include "ns3/antenna-diversity.h"
#include "ns3/indoor-channel-error.h"
#include "ns3/indoor-map-helper.h"

#include <array>
#include <filesystem>
#include <iostream>
#include <set>
#include <tuple>

namespace ns3::indoorchannel
{

namespace
{

std::vector<Option>
WithPictureOptions(const std::vector<Option>& own)
{
    std::vector<Option> options{
        {"output", "PATH", "x.svg, x.csv, or x for both (default: named after the floor)"},
        {"tx", "X,Y,Z[,NAME]", "a transmitter; repeatable"},
        {"transmitters", "FILE", "more of them, as CSV: tx_x, tx_y, tx_z and perhaps tx_id"},
        {"storey", "N", "from 0, as in the file (default: the first transmitter's)"},
        {"area", "X1,Y1,X2,Y2", "opposite corners of what to show (default: all)"},
        {"backdrop", "SVG", "import's preview of a picture, to show that picture too"},
        {"title", "TEXT", "the heading (default: the plan's name)"}};
    options.insert(options.end(), own.begin(), own.end());
    return WithModelOptions(options);
}

/// A survey serves too, so a transmitter that is on many rows counts once.
void
AddTransmitterTable(IndoorMapHelper& helper, const std::string& path)
{
    const Table table(path, {"tx_x", "tx_y", "tx_z"});
    const std::array columns{table.GetColumn("tx_x"),
                             table.GetColumn("tx_y"),
                             table.GetColumn("tx_z")};
    const auto id = table.FindColumn("tx_id");
    std::set<std::tuple<double, double, double, std::string>> seen;
    for (std::size_t row = 0; row < table.GetRowCount(); ++row)
    {
        const Vector at{table.GetNumber(row, columns[0]),
                        table.GetNumber(row, columns[1]),
                        table.GetNumber(row, columns[2])};
        const std::string name = id ? table.GetText(row, *id) : "";
        if (seen.emplace(at.x, at.y, at.z, name).second)
        {
            helper.AddTransmitter(at, name);
        }
    }
}

void
ApplyPictureOptions(IndoorMapHelper& helper, const Arguments& arguments)
{
    for (const auto& tx : arguments.GetAll("tx"))
    {
        const auto parts = Split(tx.text, ',');
        const auto name = parts.size() > 3 ? parts.begin() + 3 : parts.end();
        if (parts.size() > 4 && ParseNumber(parts[3]) && ParseNumber(parts[4]))
        {
            tx.Fail("must be X,Y,Z with decimal points; repeat --tx for each transmitter");
        }
        helper.AddTransmitter(AsPosition({tx.name, Join({parts.begin(), name}, ",")}),
                              Join({name, parts.end()}, ","));
    }
    if (const auto table = arguments.Find("transmitters"))
    {
        AddTransmitterTable(helper, table->text);
    }
    if (const auto storey = arguments.Find("storey"))
    {
        helper.SetStorey(storey->AsCount());
    }
    if (const auto area = arguments.Find("area"))
    {
        const auto corners = area->AsNumbers(4);
        helper.SetArea({corners[0], corners[1]}, {corners[2], corners[3]});
    }
    if (const auto backdrop = arguments.Find("backdrop"))
    {
        helper.SetBackdrop(backdrop->text);
    }
    helper.SetTitle(arguments.Get("title", "").text);
}

std::string
GetOutput(const Arguments& arguments, const std::string& suffix)
{
    const std::string stem = std::filesystem::path(arguments.Get("floor").text).stem().string();
    return arguments.Get("output", stem + suffix).text;
}

void
Report(const std::vector<std::string>& files)
{
    std::cout << "wrote " << Join(files, " and ") << '\n';
}

void
RunPlan(const Arguments& arguments)
{
    IndoorMapHelper helper(CreateModel(arguments));
    ApplyPictureOptions(helper, arguments);
    if (arguments.Find("rx") || arguments.Find("paths"))
    {
        helper.ShowPaths(AsPosition(arguments.Get("rx")), arguments.Get("paths", "10").AsCount());
    }
    Report(helper.WritePlan(GetOutput(arguments, "-plan.svg")));
}

void
RunMap(const Arguments& arguments)
{
    // In the order of IndoorMapHelper::Quantity.
    const std::vector<std::string> names{"mean",
                                         "fading",
                                         "best-server",
                                         "delay-spread",
                                         "diversity-gain",
                                         "uncertainty"};
    const std::size_t quantity = arguments.Get("quantity", "mean").AsChoice(names);
    IndoorMapHelper helper(CreateModel(arguments));
    if (!arguments.Find("tx") && !arguments.Find("transmitters"))
    {
        throw IndoorChannelError("a map needs a transmitter: give --tx=X,Y,Z");
    }
    ApplyPictureOptions(helper, arguments);
    for (const auto& [name, set] : {std::pair{"height", &IndoorMapHelper::SetHeight},
                                    {"resolution", &IndoorMapHelper::SetResolution},
                                    {"tx-power", &IndoorMapHelper::SetTxPower}})
    {
        if (const auto argument = arguments.Find(name))
        {
            (helper.*set)(argument->AsNumber());
        }
    }
    if (const auto range = arguments.Find("range"))
    {
        const auto ends = range->AsNumbers(2);
        helper.SetRange(ends[0], ends[1]);
    }
    const std::array schemes{Combining::SEL, Combining::EGC, Combining::MRC};
    helper.SetDiversity(
        schemes.at(arguments.Get("combining", "mrc").AsChoice({"sel", "egc", "mrc"})),
        arguments.Get("antennas", "2").AsCount(),
        arguments.Get("spacing", "0.5").AsNumber(),
        arguments.Get("outage", "0.1").AsNumber());
    Report(helper.WriteMap(static_cast<IndoorMapHelper::Quantity>(quantity),
                           GetOutput(arguments, "-" + names[quantity])));
}

} // namespace

Command
PlanCommand()
{
    return {"plan",
            "a picture of the walls, the zones and a link's strongest paths",
            R"(  indoor-channel plan --floor=office.json
  indoor-channel plan --floor=office.json --tx=10,7,2.4 --rx=22,3,1.2 --output=paths.svg

The floor description is checked on the way, and its warnings are printed.)",
            WithPictureOptions({{"rx", "X,Y,Z", "draw the strongest paths to this receiver"},
                                {"paths", "N", "how many of them (default 10)"}}),
            RunPlan};
}

Command
MapCommand()
{
    return {
        "map",
        "a map of coverage, fading, best server, delay spread or diversity gain",
        R"(  indoor-channel map --floor=office.json --tx=10,7,2.4 --tx=45,7,2.4 --output=coverage

Each point shows the transmitter whose local mean is greatest there.)",
        WithPictureOptions(
            {{"quantity",
              "NAME",
              "mean (default), fading, best-server, delay-spread, diversity-gain, uncertainty"},
             {"height", "M", "of the receivers above the floor (default 1.2)"},
             {"resolution", "M", "between the points (default: to suit the area)"},
             {"tx-power", "DBM", "show received power instead of gain"},
             {"range", "LOW,HIGH", "the ends of the colour scale (default: to suit the data)"},
             {"combining", "NAME", "for diversity-gain: sel, egc or mrc (default)"},
             {"antennas", "N", "for diversity-gain (default 2)"},
             {"spacing", "WAVELENGTHS", "for diversity-gain (default 0.5)"},
             {"outage", "P", "for diversity-gain (default 0.1)"}}),
        RunMap};
}

} // namespace ns3::indoorchannel
