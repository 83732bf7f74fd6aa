// SPDX-License-Identifier: GPL-2.0-only

// Small-scale fading as in Tarng et al., 2003: the envelope's distribution over 21 x 21 points, and
// Nakagami's m against the scattering factor r. Also the office's rms delay spread.

#include "support/output.h"
#include "support/paper-sites.h"
#include "support/plot.h"
#include "support/study-command-line.h"
#include "support/text-option.h"

#include "ns3/double.h"
#include "ns3/envelope-distribution.h"
#include "ns3/envelope-statistics.h"
#include "ns3/fading-area.h"
#include "ns3/random-variable-stream.h"
#include "ns3/sample-floor-plans.h"
#include "ns3/string.h"

#include <algorithm>
#include <cmath>
#include <iostream>

using namespace ns3;
using namespace ns3::indoorstudy;

namespace
{

using Law = EnvelopeDistribution;

/// The envelopes of one link's 21 x 21 points.
using Area = std::vector<double>;

/// m; the paper gives no lengths for its links, so all are drawn that keep the sender off the grid.
constexpr double SHORTEST = 1;

std::vector<Area>
SampleAreas(const PaperSite& site,
            const std::string& model,
            std::size_t links,
            double shortest = SHORTEST)
{
    const auto channel = site.CreateChannel(model);
    std::vector<Area> areas;
    for (const IndoorLink& link : site.DrawLinks(links, shortest))
    {
        areas.push_back(
            FadingArea(link.rx.position, PAPER_FREQUENCY).Sample(channel, link).envelopes);
    }
    return areas;
}

/// \return each area's m; the paper fits it to the histogram
std::vector<double>
FitM(const std::vector<Area>& areas, Law::Method method = Law::LEAST_SQUARES)
{
    std::vector<double> m;
    for (const Area& area : areas)
    {
        m.push_back(Law::Fit(Law::NAKAGAMI, area, method).GetShape());
    }
    return m;
}

std::vector<std::string>
Summarise(const PaperSite& site,
          const std::vector<Area>& areas,
          const std::vector<Area>& far,
          const std::string& measured)
{
    const std::vector<double> m = FitM(areas);
    std::vector<double> scintillation(areas.size());
    std::transform(areas.begin(), areas.end(), scintillation.begin(), GetScintillationIndex);
    return {site.name,
            Fixed(site.r, 2),
            Fixed(Quantile(m), 2),
            Fixed(Quantile(m, 0.1), 2),
            Fixed(Quantile(m, 0.9), 2),
            Fixed(Quantile(FitM(areas, Law::MAXIMUM_LIKELIHOOD)), 2),
            Fixed(Quantile(scintillation), 2),
            Fixed(Quantile(FitM(far)), 2),
            measured};
}

/// Plots the area whose m is the median.
Plot
PlotDistribution(const PaperSite& site, const std::vector<Area>& areas)
{
    const std::vector<double> m = FitM(areas);
    std::vector<double> sorted = m;
    std::sort(sorted.begin(), sorted.end());
    Area area = areas[std::find(m.begin(), m.end(), sorted[m.size() / 2]) - m.begin()];
    const double rms = std::sqrt(GetMeanPower(area));
    for (double& envelope : area)
    {
        envelope /= rms;
    }

    Plot plot(site.name + ", r = " + Fixed(site.r, 2), "Envelope / rms", "Probability density");
    const EnvelopeHistogram histogram = GetEnvelopeHistogram(area);
    std::vector<Plot::Point> steps{{histogram.start, 0}};
    for (std::size_t i = 0; i <= histogram.density.size(); ++i)
    {
        steps.push_back({histogram.start + i * histogram.width,
                         i < histogram.density.size() ? histogram.density[i] : 0});
    }
    plot.Add("441 points", steps, Plot::STEPS);
    for (const auto family : {Law::NAKAGAMI, Law::RICE, Law::RAYLEIGH})
    {
        const Law law = Law::Fit(family, area, Law::LEAST_SQUARES);
        std::vector<Plot::Point> curve;
        for (int i = 0; i <= 125; ++i)
        {
            curve.push_back({i * 0.02, law.GetPdf(i * 0.02)});
        }
        const std::string shape =
            (family == Law::RICE ? ", K = " : ", m = ") + Fixed(law.GetShape(), 2);
        plot.Add(law.GetName() + (family == Law::RAYLEIGH ? "" : shape), curve);
    }
    return plot;
}

Plot
SweepR(PaperSite site,
       const std::string& model,
       std::size_t links,
       Plot::Point measured,
       Table& table)
{
    std::vector<Plot::Point> medians;
    for (const double r : {0.0, 0.1, 0.2, 0.3, 0.4, 0.55, 0.7, 0.9})
    {
        site.r = r;
        medians.push_back({r, Quantile(FitM(SampleAreas(site, model, links)))});
        table.AddRow({site.name, Fixed(r, 2), Fixed(medians.back().y, 2)});
    }
    Plot plot(site.name, "Scattering factor r", "Nakagami m");
    plot.Set("yrange [0.5:*]");
    plot.Add("median of the links", medians, Plot::LINES_POINTS);
    plot.Add("measured", {measured}, Plot::POINTS);
    plot.Add("Rayleigh", {{0, 1}, {0.9, 1}}, Plot::DASHES);
    return plot;
}

/// Prints the rms delay spread of random links of 5 to 20 m in the office.
void
PrintDelaySpread(std::size_t senders)
{
    const auto channel = CreateObject<SiteSpecificPropagationLossModel>();
    channel->SetAttribute("FloorPlan", StringValue(FindSampleFloorPlan("office.json")));
    channel->SetAttribute("Frequency", DoubleValue(PAPER_FREQUENCY));
    channel->AssignStreams(1);
    const auto uniform = CreateObject<UniformRandomVariable>();
    uniform->SetStream(0);
    const auto anywhere = [&](double z) {
        return Vector{uniform->GetValue(0.5, 59.5), uniform->GetValue(0.5, 13.5), z};
    };
    std::vector<IndoorLink> links;
    for (std::size_t sender = 1; sender <= senders; ++sender)
    {
        const Vector tx = anywhere(2.4);
        while (links.size() < 25 * sender)
        {
            const Vector rx = anywhere(1.2);
            if (CalculateDistance(tx, rx) >= 5 && CalculateDistance(tx, rx) <= 20)
            {
                links.push_back({{tx}, {rx}});
            }
        }
    }
    std::vector<double> spreads;
    for (const IndoorLinkState& state : channel->GetStates(links))
    {
        spreads.push_back(1e9 * state.rmsDelaySpread);
    }
    std::cout << "Office, " << links.size() << " links of 5 to 20 m: median rms delay spread "
              << Fixed(Quantile(spreads), 1) << " ns, 10 to 90 % "
              << Fixed(Quantile(spreads, 0.1), 1) << " to " << Fixed(Quantile(spreads, 0.9), 1)
              << " ns (Hashemi: 10 to 50 ns)\n";
}

} // namespace

int
main(int argc, char* argv[])
{
    TextOption output{"indoor-fading-statistics"};
    std::string model = "2d-floor";
    uint32_t links = 51;
    uint32_t officeSenders = 12;
    StudyCommandLine cmd(__FILE__);
    cmd.AddValue("output", "The folder for tables and plots", output);
    cmd.AddValue("model", "2d, 2d-floor (the paper's), 2.5d or 3d", model);
    cmd.AddValue("links", "Random links at each site", links);
    cmd.AddValue("officeSenders", "Senders for the delay spread; 0 skips it", officeSenders);
    SelectHybridModel();
    cmd.Parse(argc, argv);

    return RunStudy([&] {
        const auto folder = CreateOutputFolder(output.text);
        Table summary({"site",
                       "r",
                       "m",
                       "m_p10",
                       "m_p90",
                       "m_ml",
                       "scintillation",
                       "m_beyond_5m",
                       "measured_m"});
        std::vector<Plot> distributions;
        for (const auto& [site, measured] : {std::pair{PaperSite::EmptyRoom(), "1.34 to 2.08"},
                                             std::pair{PaperSite::Lobby(), "2.2"},
                                             std::pair{PaperSite::Corridor(), "1.20 and 1.92"},
                                             std::pair{PaperSite::Laboratories(), "0.97 to 1.38"}})
        {
            const std::vector<Area> areas = SampleAreas(site, model, links);
            summary.AddRow(Summarise(site, areas, SampleAreas(site, model, links, 5), measured));
            distributions.push_back(PlotDistribution(site, areas));
        }
        summary.Print(std::cout);
        if (officeSenders > 0)
        {
            PrintDelaySpread(officeSenders);
        }
        summary.WriteCsv(folder / "summary.csv");
        WritePlots(folder, "distributions", distributions, 2);

        Table sweep({"site", "r", "m"});
        // The room's measured m span 1.34 to 2.08; the lobby's is 1 / 0.46, from its scintillation.
        const std::vector<Plot> sweeps{
            SweepR(PaperSite::EmptyRoom(), model, links, {0.28, 1.71, 0.37}, sweep),
            SweepR(PaperSite::Lobby(), model, links, {0.2, 1 / 0.46}, sweep)};
        sweep.WriteCsv(folder / "m-against-r.csv");
        WritePlots(folder, "m-against-r", sweeps, 2);
    });
}
