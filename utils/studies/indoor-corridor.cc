// SPDX-License-Identifier: GPL-2.0-only

// Path loss in the 34 m corridor of Tarng, Chang and Hsu, 1997, at 900 MHz and 2.44 GHz: along the
// hallway by model, wall and polarisation, and round the corner by mechanism.

#include "support/output.h"
#include "support/paper-sites.h"
#include "support/plot.h"
#include "support/study-command-line.h"
#include "support/text-option.h"

#include "ns3/boolean.h"
#include "ns3/double.h"
#include "ns3/indoor-channel-error.h"
#include "ns3/uinteger.h"

#include <algorithm>
#include <array>
#include <iostream>

using namespace ns3;
using namespace ns3::indoorstudy;

namespace
{

/// One of the paper's carriers.
struct Band
{
    std::string name; //!< for titles
    double frequency; //!< Hz
    double wallLoss;  //!< minus the imaginary permittivity of plasterboard and concrete
};

/// How finely the routes are traced.
struct Effort
{
    uint32_t step{1};         //!< m between positions
    uint32_t reflections{16}; //!< on a path
};

/// Path loss in dB against metres along a route.
using Curve = std::vector<Plot::Point>;

Ptr<SiteSpecificPropagationLossModel>
CreateCorridor(const Band& band, const std::string& model, bool patched, const Effort& effort)
{
    PaperSite site = PaperSite::Corridor();
    site.r = 0; // The 1997 model has no scattered field.
    const auto channel = site.CreateChannel(model);
    FloorPlan plan = channel->GetFloorPlan();
    plan.materials.at("wall").permittivityLoss = band.wallLoss;
    if (!patched)
    {
        for (auto& wall : plan.storeys[0].walls)
        {
            wall.patches.clear();
        }
    }
    channel->SetFloorPlan(plan);
    channel->SetAttribute("Frequency", DoubleValue(band.frequency));
    channel->SetAttribute("MaxReflections", UintegerValue(effort.reflections));
    return channel;
}

/// \return the nine links, a quarter of a wavelength apart, whose power the paper averages
std::vector<IndoorLink>
Sector(const Vector& tx, const IndoorLink::End& rx, const Band& band)
{
    const double step = 299792458 / band.frequency / 4;
    std::vector<IndoorLink> links;
    for (const double x : {-step, 0.0, step})
    {
        for (const double y : {-step, 0.0, step})
        {
            links.push_back({{tx + Vector(x, y, 0)}, rx});
        }
    }
    return links;
}

/// \return dB, or not a number, for a gap in the plot, where no path arrives
double
ToLoss(double gain)
{
    return gain > 0 ? -IndoorGainToDb(gain) : NAN;
}

Curve
WalkHallway(Ptr<SiteSpecificPropagationLossModel> channel,
            const Band& band,
            const Vector& axis,
            const Effort& effort)
{
    const IndoorLink::End rx{{1, 1, 1.2}, IndoorAntenna(IndoorAntenna::DIPOLE, axis)};
    Curve curve;
    for (uint32_t distance = 2; distance <= 28; distance += effort.step)
    {
        double gain = 0;
        for (const auto& state : channel->GetStates(Sector({1.0 + distance, 1.3, 1.6}, rx, band)))
        {
            gain += std::norm(state.channel) / 9;
        }
        curve.push_back({static_cast<double>(distance), ToLoss(gain)});
    }
    return curve;
}

/// Adds a curve to its plot and to its table.
void
Record(const Curve& curve, const std::vector<std::string>& keys, Plot& plot, Table& points)
{
    plot.Add(keys.back(), curve);
    for (const Plot::Point& point : curve)
    {
        auto row = keys;
        row.insert(row.end(), {Fixed(point.x, 0), Fixed(point.y, 2)});
        points.AddRow(row);
    }
}

/// \return the mean loss from 2 m on, where the corner hides the receiver; "" if it has a gap
std::string
MeanLoss(const Curve& curve)
{
    double sum = 0;
    double count = 0;
    for (const Plot::Point& point : curve)
    {
        if (point.x >= 2)
        {
            sum += point.y;
            ++count;
        }
    }
    return Fixed(sum / count, 1);
}

void
StudyHallway(const std::vector<Band>& bands,
             const Effort& effort,
             const std::filesystem::path& folder)
{
    Table summary({"band",
                   "polarisation",
                   "2d_uniform",
                   "2d_patched",
                   "2.5d_uniform",
                   "2.5d_patched",
                   "3d_uniform",
                   "3d_patched"});
    Table points({"band", "polarisation", "model", "distance_m", "loss_db"});
    std::vector<Plot> panels;
    for (const Band& band : bands)
    {
        for (const auto& [polarisation, axis] :
             {std::pair{"VV", Vector(0, 0, 1)}, std::pair{"VH", Vector(0, 1, 0)}})
        {
            Plot plot(band.name + ", " + polarisation, "Distance (m)", "Path loss (dB)");
            std::vector<std::string> row{band.name, polarisation};
            for (const std::string model : {"2d", "2.5d", "3d"})
            {
                for (const bool patched : {false, true})
                {
                    const auto channel = CreateCorridor(band, model, patched, effort);
                    channel->SetAttribute("Diffraction", BooleanValue(false));
                    const std::string name = model + (patched ? " patched" : " uniform");
                    const Curve curve = WalkHallway(channel, band, axis, effort);
                    Record(curve, {band.name, polarisation, name}, plot, points);
                    row.push_back(MeanLoss(curve));
                }
            }
            summary.AddRow(row);
            panels.push_back(plot);
        }
    }
    std::cout << "Mean path loss along the hallway, dB\n";
    summary.Print(std::cout);
    points.WriteCsv(folder / "hallway.csv");
    WritePlots(folder, "hallway", panels, 2);
}

/// The paths that a curve round the corner counts. Reflections always count.
struct Mechanisms
{
    const char* name;  //!< for the key
    bool diffraction;  //!< whether diffracted paths count
    bool transmission; //!< whether paths through walls count

    bool Allow(const IndoorPath& path) const
    {
        using Kind = IndoorPath::Interaction;
        return std::all_of(path.interactions.begin(),
                           path.interactions.end(),
                           [this](const auto& i) {
                               return (diffraction || i.kind != Kind::DIFFRACTION) &&
                                      (transmission || i.kind != Kind::WALL_TRANSMISSION);
                           });
    }
};

constexpr std::array<Mechanisms, 4> MECHANISMS{{{"reflection", false, false},
                                                {"with diffraction", true, false},
                                                {"with transmission", false, true},
                                                {"with both", true, true}}};

std::array<Curve, MECHANISMS.size()>
WalkCorner(const Band& band, const Effort& effort)
{
    // The default search would only sample the weak mechanisms.
    const auto channel = CreateCorridor(band, "3d", true, effort);
    channel->SetAttribute("Exact", BooleanValue(true));
    channel->SetAttribute("MinGain", DoubleValue(-150));
    const IndoorLink::End rx{{23.4, 1, 1.2}};
    std::array<Curve, MECHANISMS.size()> curves;
    for (uint32_t distance = 0; distance <= 21; distance += effort.step)
    {
        std::array<double, MECHANISMS.size()> gains{};
        for (const IndoorLink& link : Sector({32.7, 1.3 + distance, 1.6}, rx, band))
        {
            const std::vector<IndoorPath> paths = channel->GetPaths(link);
            for (std::size_t i = 0; i < MECHANISMS.size(); ++i)
            {
                std::complex<double> h;
                for (const IndoorPath& path : paths)
                {
                    h += MECHANISMS[i].Allow(path) ? path.amplitude : 0;
                }
                gains[i] += std::norm(h) / 9;
            }
        }
        for (std::size_t i = 0; i < MECHANISMS.size(); ++i)
        {
            curves[i].push_back({static_cast<double>(distance), ToLoss(gains[i])});
        }
    }
    return curves;
}

void
StudyCorner(const std::vector<Band>& bands,
            const Effort& effort,
            const std::filesystem::path& folder)
{
    Table summary({"band", "reflection", "with_diffraction", "with_transmission", "with_both"});
    Table points({"band", "paths", "route_m", "loss_db"});
    std::vector<Plot> panels;
    for (const Band& band : bands)
    {
        Plot plot(band.name + ", round the corner",
                  "Along the side corridor (m)",
                  "Path loss (dB)");
        std::vector<std::string> row{band.name};
        const auto curves = WalkCorner(band, effort);
        for (std::size_t i = 0; i < curves.size(); ++i)
        {
            Record(curves[i], {band.name, MECHANISMS[i].name}, plot, points);
            row.push_back(MeanLoss(curves[i]));
        }
        summary.AddRow(row);
        panels.push_back(plot);
    }
    std::cout << "Mean path loss out of sight round the corner, dB\n";
    summary.Print(std::cout);
    points.WriteCsv(folder / "corner.csv");
    WritePlots(folder, "corner", panels, 2);
}

} // namespace

int
main(int argc, char* argv[])
{
    TextOption output{"indoor-corridor"};
    Effort effort;
    StudyCommandLine cmd(__FILE__);
    cmd.AddValue("output", "The folder for tables and plots", output);
    cmd.AddValue("step", "Whole metres between the sender's positions", effort.step);
    cmd.AddValue("reflections", "The most reflections on a path", effort.reflections);
    SelectHybridModel();
    cmd.Parse(argc, argv);

    return RunStudy([&] {
        if (effort.step < 1 || effort.step > 20)
        {
            throw IndoorChannelError("--step must lie between 1 and 20");
        }
        const auto folder = CreateOutputFolder(output.text);
        const std::vector<Band> bands{{"900 MHz", 900e6, 2}, {"2.44 GHz", 2.44e9, 0.74}};
        StudyHallway(bands, effort, folder);
        StudyCorner(bands, effort, folder);
    });
}
