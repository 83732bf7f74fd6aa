// SPDX-License-Identifier: GPL-2.0-only

// Space diversity as in Tarng et al., 2000: the envelope correlation and the gain of two antennas
// against their spacing, side by side and one above the other.

#include "support/output.h"
#include "support/paper-sites.h"
#include "support/plot.h"
#include "support/study-command-line.h"
#include "support/text-option.h"

#include "ns3/envelope-statistics.h"
#include "ns3/fading-area.h"
#include "ns3/indoor-channel-error.h"

#include <iostream>

using namespace ns3;
using namespace ns3::indoorstudy;

namespace
{

/// The MRC gains at 1 % outage that the paper measured at one site, dB.
struct Measurement
{
    std::string site;               //!< the paper's name for it
    std::vector<double> horizontal; //!< Table I, in steps of a quarter of a wavelength
    std::vector<double> vertical;   //!< Table VI, in steps of half a wavelength
};

/// What the links give at one spacing.
struct Spacing
{
    double wavelengths{0};           //!< between the antennas
    std::vector<double> correlation; //!< of each link
    std::vector<double> sel;         //!< dB
    std::vector<double> egc;         //!< dB
    std::vector<double> mrc;         //!< dB
};

using Sweep = std::vector<Spacing>;

void
AddLink(Sweep& sweep, const std::vector<FadingArea::Branches>& spacings)
{
    sweep.resize(spacings.size());
    for (std::size_t i = 0; i < spacings.size(); ++i)
    {
        const auto& [spacing, first, second] = spacings[i];
        const DiversityGains gains = GetDiversityGains({first, second}, 0.01);
        sweep[i].wavelengths = spacing / PAPER_WAVELENGTH;
        sweep[i].correlation.push_back(GetEnvelopeCorrelation(first, second));
        sweep[i].sel.push_back(gains.sel);
        sweep[i].egc.push_back(gains.egc);
        sweep[i].mrc.push_back(gains.mrc);
    }
}

std::vector<Plot::Point>
Medians(const Sweep& sweep, std::vector<double> Spacing::*quantity)
{
    std::vector<Plot::Point> points;
    for (const Spacing& spacing : sweep)
    {
        points.push_back({spacing.wavelengths, Quantile(spacing.*quantity)});
    }
    return points;
}

std::vector<Plot::Point>
InStepsOf(double wavelengths, const std::vector<double>& values)
{
    std::vector<Plot::Point> points;
    for (std::size_t i = 0; i < values.size(); ++i)
    {
        points.push_back({(i + 1) * wavelengths, values[i]});
    }
    return points;
}

void
AddRows(Table& table,
        const std::string& site,
        const std::string& direction,
        const Sweep& sweep,
        const std::vector<Plot::Point>& measured)
{
    for (const Spacing& spacing : sweep)
    {
        std::string paper;
        for (const Plot::Point& point : measured)
        {
            if (std::abs(point.x - spacing.wavelengths) < 0.01)
            {
                paper = Fixed(point.y, 1);
            }
        }
        table.AddRow({site,
                      direction,
                      Fixed(spacing.wavelengths, 2),
                      Fixed(Quantile(spacing.correlation), 2),
                      Fixed(Quantile(spacing.sel), 1),
                      Fixed(Quantile(spacing.egc), 1),
                      Fixed(Quantile(spacing.mrc), 1),
                      paper});
    }
}

/// \return the site's three panels
std::vector<Plot>
Study(const PaperSite& site,
      const Measurement& paper,
      const std::string& model,
      uint32_t links,
      Table& table)
{
    const auto channel = site.CreateChannel(model);
    Sweep horizontal;
    Sweep vertical;
    // The paper's links were 5 to 15 m long.
    for (const IndoorLink& link : site.DrawLinks(links, 5))
    {
        // Thirteen layers span the three wavelengths of the paper's vertical spacings.
        const FadingArea area(link.rx.position, PAPER_FREQUENCY, 13);
        const auto envelopes = area.Sample(channel, link).envelopes;
        AddLink(horizontal,
                area.GetBranches(envelopes, FadingArea::HORIZONTAL, 2.5 * PAPER_WAVELENGTH));
        AddLink(vertical, area.GetBranches(envelopes, FadingArea::VERTICAL, 3 * PAPER_WAVELENGTH));
    }
    const auto measuredHorizontal = InStepsOf(0.25, paper.horizontal);
    const auto measuredVertical = InStepsOf(0.5, paper.vertical);
    AddRows(table, site.name, "horizontal", horizontal, measuredHorizontal);
    AddRows(table, site.name, "vertical", vertical, measuredVertical);

    const std::string spacing = "Spacing (wavelengths)";
    Plot correlation(site.name, spacing, "Envelope correlation");
    correlation.Set("yrange [-0.4:1]");
    correlation.Add("horizontal", Medians(horizontal, &Spacing::correlation), Plot::LINES_POINTS);
    correlation.Add("vertical", Medians(vertical, &Spacing::correlation), Plot::LINES_POINTS);
    const auto gains = [&](const std::string& direction, const Sweep& sweep, const auto& measured) {
        Plot plot(site.name + ", " + direction, spacing, "Gain at 1 % outage (dB)");
        plot.Set("yrange [0:15]");
        plot.Add("MRC", Medians(sweep, &Spacing::mrc), Plot::LINES_POINTS);
        plot.Add("EGC", Medians(sweep, &Spacing::egc), Plot::LINES_POINTS);
        plot.Add("SEL", Medians(sweep, &Spacing::sel), Plot::LINES_POINTS);
        plot.Add("MRC measured, " + paper.site, measured, Plot::POINTS);
        return plot;
    };
    return {correlation,
            gains("horizontal", horizontal, measuredHorizontal),
            gains("vertical", vertical, measuredVertical)};
}

} // namespace

int
main(int argc, char* argv[])
{
    TextOption output{"indoor-space-diversity"};
    std::string model = "3d";
    uint32_t links = 15;
    double r = 0.4;
    StudyCommandLine cmd(__FILE__);
    cmd.AddValue("output", "The folder for the table and the plot", output);
    cmd.AddValue("model", "2d, 2d-floor, 2.5d or 3d", model);
    cmd.AddValue("links", "Random links at each site", links);
    cmd.AddValue("r", "The scattering factor; the paper takes 0.4 for every site", r);
    SelectHybridModel();
    cmd.Parse(argc, argv);

    const Measurement lineOfSight{"site 1",
                                  {5.3, 6.4, 7.1, 7.5, 7.8, 7.2, 8.6, 8.0, 9.2, 10.0},
                                  {5.7, 6.7, 7.0, 7.9, 8.1, 8.3}};
    const Measurement obstructed{"site 4",
                                 {10.1, 10.3, 10.5, 11.5, 11.4, 11.6, 12.8, 11.9, 12.1, 13.3},
                                 {8.8, 9.8, 11.7, 12.2, 13.3, 13.8}};
    return RunStudy([&] {
        if (!(r >= 0))
        {
            throw IndoorChannelError("--r must not be negative");
        }
        const auto folder = CreateOutputFolder(output.text);
        Table table({"site",
                     "direction",
                     "wavelengths",
                     "correlation",
                     "sel_db",
                     "egc_db",
                     "mrc_db",
                     "measured_mrc_db"});
        std::vector<Plot> panels;
        for (auto [site, paper] : {std::pair{PaperSite::EmptyRoom(), lineOfSight},
                                   std::pair{PaperSite::Laboratories(), obstructed}})
        {
            site.r = r;
            const std::vector<Plot> row = Study(site, paper, model, links, table);
            panels.insert(panels.end(), row.begin(), row.end());
        }
        table.Print(std::cout);
        table.WriteCsv(folder / "summary.csv");
        WritePlots(folder, "diversity", panels, 3);
    });
}
