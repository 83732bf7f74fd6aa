// SPDX-License-Identifier: GPL-2.0-only

#include "../../model/support/csv.h"
#include "commands.h"
#include "link-table.h"
#include "model-options.h"
#include "people-options.h"

#include <cmath>

namespace ns3::indoorchannel
{

namespace
{

const char*
GetName(IndoorPath::Interaction::Kind kind)
{
    switch (kind)
    {
    case IndoorPath::Interaction::WALL_REFLECTION:
        return "wall-reflection";
    case IndoorPath::Interaction::WALL_TRANSMISSION:
        return "wall-transmission";
    case IndoorPath::Interaction::SLAB_REFLECTION:
        return "slab-reflection";
    case IndoorPath::Interaction::SLAB_TRANSMISSION:
        return "slab-transmission";
    case IndoorPath::Interaction::BODY_SCATTERING:
        return "body-scattering";
    case IndoorPath::Interaction::DIFFRACTION:
        break;
    }
    return "diffraction";
}

std::string
FormatAngle(double y, double x)
{
    return FormatNumber(std::atan2(y, x) * 180 / M_PI, 9);
}

std::vector<std::string>
GetCells(std::size_t link, std::size_t rank, const IndoorPath& path)
{
    std::string kinds;
    std::string points;
    for (const auto& [kind, at] : path.interactions)
    {
        kinds += std::string(kinds.empty() ? "" : "|") + GetName(kind);
        points += std::string(points.empty() ? "(" : "|(") + FormatNumber(at.x, 9) + ' ' +
                  FormatNumber(at.y, 9) + ' ' + FormatNumber(at.z, 9) + ')';
    }
    const Vector& out = path.departure;
    const Vector& in = path.arrival;
    return {std::to_string(link + 1),
            std::to_string(rank + 1),
            FormatNumber(path.amplitude.real(), 17),
            FormatNumber(path.amplitude.imag(), 17),
            FormatNumber(IndoorGainToDb(path.GetGain()), 9),
            FormatNumber(path.delay * 1e9, 12),
            FormatAngle(out.y, out.x),
            FormatAngle(std::hypot(out.x, out.y), out.z),
            FormatAngle(in.y, in.x),
            FormatAngle(std::hypot(in.x, in.y), in.z),
            path.coherent ? "1" : "0",
            kinds,
            points,
            FormatNumber(path.weight, 9)};
}

void
Run(const Arguments& arguments)
{
    const auto model = CreateModel(arguments);
    OpenDoors(arguments, *model);
    AddPeople(arguments, *model);
    const LinkTable table(arguments.Get("links").text, GetBlankLink(*model));
    table.CheckPlacement(*model);
    const std::size_t strongest = arguments.Get("strongest", "0").AsCount();
    std::string csv = CsvLine(table.ExtendHeader({"link",
                                                  "path",
                                                  "re",
                                                  "im",
                                                  "gain_db",
                                                  "delay_ns",
                                                  "tx_azimuth_deg",
                                                  "tx_inclination_deg",
                                                  "rx_azimuth_deg",
                                                  "rx_inclination_deg",
                                                  "coherent",
                                                  "interactions",
                                                  "points",
                                                  "weight"}));
    for (std::size_t row = 0; row < table.GetLinks().size(); ++row)
    {
        const auto paths = model->GetPaths(table.GetLinks()[row]);
        for (std::size_t i = 0; i < paths.size() && (strongest == 0 || i < strongest); ++i)
        {
            csv += CsvLine(table.ExtendRow(row, GetCells(row, i, paths[i])));
        }
    }
    WriteOutput(arguments, csv);
}

} // namespace

Command
PathsCommand()
{
    return {"paths",
            "the traced paths of each link in a table",
            R"(  indoor-channel paths --floor=office.json --links=links.csv --strongest=10

The table is as for links. A row is printed for each path, strongest first, with link and path
(counted from 1), re, im, gain_db, delay_ns, the azimuth and inclination in degrees at which the
path leaves tx and at which rx sees it, coherent, interactions, their points, and weight. Weak
paths are a sample: each stands for `weight` paths of its gain_db, and re and im hold the power of
them all. A link with no path has no row. The scattered field is not a path.)",
            WithModelOptions(
                WithPeopleOptions({{"links", "FILE", "the table, as CSV; - for the standard input"},
                                   {"strongest", "N", "paths for each link (default 0: all)"},
                                   {"output", "FILE", "where to write it (default: print it)"}})),
            Run};
}

} // namespace ns3::indoorchannel
