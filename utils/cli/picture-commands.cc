// SPDX-License-Identifier: GPL-2.0-only

#include "../../helper/wlan/device-table.h"
#include "../../helper/wlan/estimate.h"
#include "../../model/support/table.h"
#include "commands.h"
#include "model-options.h"
#include "people-options.h"
#include "wlan-options.h"

#include "ns3/antenna-diversity.h"
#include "ns3/indoor-channel-error.h"
#include "ns3/indoor-map-helper.h"
#include "ns3/simulator.h"

#include <array>
#include <filesystem>
#include <iostream>
#include <set>

namespace ns3::indoorchannel
{

namespace
{

std::vector<Option>
WithPictureOptions(const std::vector<Option>& own)
{
    std::vector<Option> options{
        {"output",
         "PATH",
         "x.png, x.svg, x.csv, or x for the last two (default: the floor's name)"},
        {"devices", "FILE", "access points and stations, as for simulate"},
        {"tx", "X,Y,Z[,NAME]", "or a plain transmitter; repeatable"},
        {"transmitters",
         "FILE",
         "more of them, as CSV: tx_x, tx_y, tx_z; tx_id, tx_power, tx_antenna, tx_azimuth"},
        {"storey", "N", "from 0, as in the file (default: the first transmitter's)"},
        {"area", "X1,Y1,X2,Y2", "opposite corners of what to show (default: all)"},
        {"backdrop", "SVG", "import's preview of a picture, to show that picture too"},
        {"title", "TEXT", "the heading (default: the plan's name)"}};
    options.insert(options.end(), own.begin(), own.end());
    return WithModelOptions(options);
}

/// A survey serves too, so a transmitter that is on many rows counts once.
void
AddTransmitterTable(IndoorMapHelper& helper, const std::string& path, const IndoorAntenna& usual)
{
    const Table table(path, {"tx_x", "tx_y", "tx_z"});
    const std::array axes{table.GetColumn("tx_x"),
                          table.GetColumn("tx_y"),
                          table.GetColumn("tx_z")};
    const auto id = table.FindColumn("tx_id");
    const auto antenna = table.FindColumn("tx_antenna");
    const auto azimuth = table.FindColumn("tx_azimuth", "deg");
    const auto downtilt = table.FindColumn("tx_downtilt", "deg");
    const auto gain = table.FindColumn("tx_gain", "dBi");
    const auto power = table.FindColumn("tx_power") ? table.FindColumn("tx_power")
                                                    : table.FindColumn("tx_power_dbm");
    const std::set<std::optional<std::size_t>>
        used{axes[0], axes[1], axes[2], id, antenna, azimuth, downtilt, gain, power};
    for (std::size_t i = 0; i < table.GetHeader().size(); ++i)
    {
        if (used.count(i) == 0 && ToLower(table.GetHeader()[i]).rfind("tx", 0) == 0)
        {
            PrintWarning(path + ": the column " + Quote(table.GetHeader()[i]) + " is not used");
        }
    }
    std::set<std::vector<std::string>> seen;
    for (std::size_t row = 0; row < table.GetRowCount(); ++row)
    {
        const auto text = [&](std::optional<std::size_t> column) {
            return column ? table.GetText(row, *column) : "";
        };
        const auto number = [&](std::optional<std::size_t> column) {
            return text(column).empty() ? std::nullopt
                                        : std::optional(table.GetNumber(row, *column));
        };
        const Vector at{table.GetNumber(row, axes[0]),
                        table.GetNumber(row, axes[1]),
                        table.GetNumber(row, axes[2])};
        if (!seen.insert({FormatExactly(at.x),
                          FormatExactly(at.y),
                          FormatExactly(at.z),
                          text(id),
                          text(antenna),
                          text(azimuth)})
                 .second)
        {
            continue;
        }
        const IndoorAntenna::Mounting mounting{number(azimuth).value_or(0),
                                               number(downtilt).value_or(0),
                                               number(gain)};
        if (!IsPatternFile(text(antenna)) && (number(azimuth) || number(downtilt) || number(gain)))
        {
            PrintWarning(path + ": line " + std::to_string(table.GetLine(row)) +
                         ": tx_azimuth, tx_downtilt and tx_gain need a pattern's file in "
                         "tx_antenna, so they are not used");
        }
        helper.AddTransmitter(
            at,
            text(id),
            text(antenna).empty() ? usual : MakeAntenna(FindBeside(path, text(antenna)), mounting),
            number(power));
    }
}

void
ApplyPictureOptions(IndoorMapHelper& helper,
                    const Arguments& arguments,
                    const SiteSpecificPropagationLossModel& model)
{
    if (const auto devices = arguments.Find("devices"))
    {
        if (const auto frequency = arguments.Find("frequency"))
        {
            frequency->Fail("the devices have their own; see their columns band and channel");
        }
        for (const char* name : {"tx-antenna", "rx-antenna", "tx-axis", "rx-axis"})
        {
            if (const auto antenna = arguments.Find(name))
            {
                antenna->Fail("the devices have their own; see their column antenna");
            }
        }
        helper.ReadDevices(devices->text);
    }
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
        AddTransmitterTable(helper, table->text, GetBlankLink(model).tx.antenna);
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
    const auto model = CreateModel(arguments);
    IndoorMapHelper helper(model);
    ApplyPictureOptions(helper, arguments, *model);
    if (arguments.Find("rx") || arguments.Find("paths"))
    {
        helper.ShowPaths(AsPosition(arguments.Get("rx")), arguments.Get("paths", "10").AsCount());
    }
    Report(helper.WritePlan(GetOutput(arguments, "-plan.svg")));
}

/// A map is of the simulator's present.
void
AdvanceTo(const Argument& time)
{
    if (time.AsNumber() < 0 || time.AsNumber() > 4e9)
    {
        time.Fail("must be from 0 to 4e9 seconds");
    }
    Simulator::Stop(Seconds(time.AsNumber()));
    Simulator::Run();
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
                                         "uncertainty",
                                         "sinr",
                                         "rate",
                                         "throughput"};
    const std::size_t quantity = arguments.Get("quantity", "mean").AsChoice(names);
    const auto model = CreateModel(arguments);
    OpenDoors(arguments, *model);
    AddPeople(arguments, *model);
    if (const auto time = arguments.Find("time"))
    {
        AdvanceTo(*time);
    }
    IndoorMapHelper helper(model);
    if (!arguments.Find("tx") && !arguments.Find("transmitters") && !arguments.Find("devices"))
    {
        throw IndoorChannelError("a map needs a transmitter: give --devices or --tx=X,Y,Z");
    }
    ApplyPictureOptions(helper, arguments, *model);
    for (const char* name : {"client", "direction", "traffic", "busy"})
    {
        if (const auto argument = arguments.Find(name);
            argument && quantity < IndoorMapHelper::SINR)
        {
            argument->Fail("needs --quantity=sinr, rate or throughput");
        }
    }
    helper.SetClient(arguments.Get("client", "laptop").text,
                     GetTraffic(arguments, "tcp"),
                     GetDirection(arguments));
    if (const auto busy = arguments.Find("busy"))
    {
        helper.SetOthersBusy(busy->AsBool());
    }
    for (const auto& [name, set] : {std::pair{"height", &IndoorMapHelper::SetHeight},
                                    {"resolution", &IndoorMapHelper::SetResolution},
                                    {"threshold", &IndoorMapHelper::SetThreshold},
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
    if (arguments.Find("threshold"))
    {
        std::cout << Fixed(100 * helper.GetShare(), 1) << " % of the floor meets the threshold\n";
    }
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
        "a map of throughput, rate, SINR, coverage, fading or delay spread",
        R"(  indoor-channel map --floor=office.json --devices=devices.csv --quantity=throughput --threshold=300
  indoor-channel map --floor=office.json --tx=10,7,2.4 --tx=45,7,2.4 --output=coverage.png

Each point shows the transmitter whose local mean is strongest there. The quantities are mean,
fading, best-server, delay-spread, diversity-gain and uncertainty; and with --devices, sinr, rate
and throughput, which is what simulate --each would measure there.)",
        WithPictureOptions(WithPeopleOptions(
            {{"quantity", "NAME", "see above (default mean)"},
             {"threshold",
              "VALUE",
              "draw its contour, and give the share of the floor that meets it"},
             {"client", "NAME", "a radio, or a station of the table (default laptop)"},
             {"direction", "NAME", "down (default) or up"},
             {"traffic", "NAME", "tcp (default) or udp"},
             {"busy", "", "whether the other access points send (default 1; for throughput 0)"},
             {"height", "M", "of the receivers above the floor (default 1.2)"},
             {"resolution", "M", "between the points (default: to suit the area)"},
             {"tx-power", "DBM", "show received power instead of gain"},
             {"range", "LOW,HIGH", "the ends of the colour scale (default: to suit the data)"},
             {"combining", "NAME", "for diversity-gain: sel, egc or mrc (default)"},
             {"antennas", "N", "for diversity-gain (default 2)"},
             {"spacing", "WAVELENGTHS", "for diversity-gain (default 0.5)"},
             {"outage", "P", "for diversity-gain (default 0.1)"},
             {"time", "S", "the instant, for people and fading (default 0)"}})),
        RunMap};
}

} // namespace ns3::indoorchannel
