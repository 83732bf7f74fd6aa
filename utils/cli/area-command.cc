// SPDX-License-Identifier: GPL-2.0-only

#include "../../model/propagation/position-check.h"
#include "../../model/support/text-file.h"
#include "../../model/support/wavelength.h"
#include "commands.h"
#include "envelope-table.h"
#include "model-options.h"
#include "report.h"

#include "ns3/envelope-distribution.h"
#include "ns3/envelope-statistics.h"
#include "ns3/fading-area.h"
#include "ns3/multi-wall-propagation-loss-model.h"

#include <algorithm>
#include <iostream>

namespace ns3::indoorchannel
{

namespace
{

using Law = EnvelopeDistribution;
using Channel = Ptr<SiteSpecificPropagationLossModel>;

/// Grids that span the three wavelengths of the 2000 paper's vertical spacings.
constexpr std::size_t LAYERS = 13;

void
ReportDistribution(Report& report, const std::vector<double>& envelopes)
{
    const double omega = GetMeanPower(envelopes);
    const double scintillation = GetScintillationIndex(envelopes);
    report.AddTable("Envelope", {"statistic", "value"}, "%.6g");
    report.AddRow("samples", {static_cast<double>(envelopes.size())});
    report.AddRow("omega", {omega});
    report.AddRow("omega_db", {10 * std::log10(omega)});
    report.AddRow("scintillation_index", {scintillation});
    report.AddRow("m_moments", {1 / scintillation});
    report.AddRow("m_histogram",
                  {Law::Fit(Law::NAKAGAMI, envelopes, Law::LEAST_SQUARES).GetShape()});

    std::vector<std::pair<Law, Law::Goodness>> fits;
    for (const auto family :
         {Law::RAYLEIGH, Law::RICE, Law::NAKAGAMI, Law::WEIBULL, Law::LOGNORMAL, Law::SUZUKI})
    {
        const Law law = Law::Fit(family, envelopes);
        fits.emplace_back(law, law.GetGoodness(envelopes));
    }
    std::stable_sort(fits.begin(), fits.end(), [](const auto& a, const auto& b) {
        return a.second.aic < b.second.aic;
    });
    report.AddTable("Maximum-likelihood fits, best first; the shape is K, m, alpha or sigma in dB",
                    {"law", "shape", "omega", "ks_distance", "pdf_error", "delta_aic"});
    for (const auto& [law, goodness] : fits)
    {
        report.AddRow(law.GetName(),
                      {law.GetShape() > 0 ? law.GetShape() : NAN,
                       law.GetOmega(),
                       goodness.ksDistance,
                       goodness.pdfError,
                       goodness.aic - fits.front().second.aic});
    }
}

/// \return whether there was any spacing to report
bool
ReportDiversity(Report& report,
                const EnvelopeTable& table,
                FadingArea::Direction direction,
                double wavelength,
                double outage)
{
    const bool vertical = direction == FadingArea::VERTICAL;
    const auto spacings =
        FadingArea(table.points)
            .GetBranches(table.envelopes, direction, (vertical ? 3 : 2.5) * wavelength);
    if (spacings.empty())
    {
        return false;
    }
    report.AddTable(
        "Two antennas by their spacing in wavelengths; gains at " + FormatNumber(100 * outage) +
            " % outage",
        {vertical ? "vertical" : "horizontal", "correlation", "sel_db", "egc_db", "mrc_db"},
        "%.2f");
    bool tooFew = false;
    for (const auto& [spacing, first, second] : spacings)
    {
        const bool enough = first.size() >= std::round(1 / outage);
        const auto gains =
            enough ? GetDiversityGains({first, second}, outage) : DiversityGains{NAN, NAN, NAN};
        report.AddRow(FormatNumber(spacing / wavelength, 3),
                      {GetEnvelopeCorrelation(first, second), gains.sel, gains.egc, gains.mrc});
        tooFew = tooFew || !enough;
    }
    if (tooFew)
    {
        PrintWarning("some spacings have too few pairs for a gain at this outage; raise --outage");
    }
    return true;
}

/// \return the model's field, after a warning if the points lie on both sides of a wall or slab
FadingArea::Field
Sample(const Arguments& arguments, Channel model, const FadingArea& area)
{
    const auto walls = CreateObject<MultiWallPropagationLossModel>();
    walls->SetFloorPlan(model->GetFloorPlan());
    const auto& points = area.GetPoints();
    PositionCheck places(*model);
    places.Check("tx", AsPosition(arguments.Get("tx")));
    places.Check("the middle of the area", points[points.size() / 2]);
    if (std::any_of(points.begin(), points.end(), [&](const Vector& point) {
            return !walls->GetObstacles(points[points.size() / 2], point).empty();
        }))
    {
        PrintWarning("the area reaches through a wall or slab, so it mixes two local means");
    }
    IndoorLink link = GetBlankLink(*model);
    link.tx.position = AsPosition(arguments.Get("tx"));
    auto field = area.Sample(model, link);
    if (std::count(field.envelopes.begin(), field.envelopes.end(), 0) > 0)
    {
        arguments.Get("tx").Fail(
            "no path reaches some or all of the area; move an end, or lower --min-gain");
    }
    return field;
}

/// \return the measured points in the plan's coordinates, or the papers' grid if there are none
FadingArea
Locate(const Arguments& arguments, const EnvelopeTable& measured, double frequency)
{
    if (measured.hasAllCoordinates && !arguments.Find("rx"))
    {
        return FadingArea(measured.points);
    }
    if (!arguments.Find("rx"))
    {
        arguments.Get("envelopes").Fail("lacks x, y or z, so give the middle of its area as --rx");
    }
    const Vector centre = AsPosition(arguments.Get("rx"));
    if (measured.points.empty())
    {
        return {centre, frequency};
    }
    Vector sum;
    for (const Vector& point : measured.points)
    {
        sum = sum + point;
    }
    auto points = measured.points;
    const auto n = static_cast<double>(points.size());
    for (Vector& point : points)
    {
        point = point + centre - Vector(sum.x / n, sum.y / n, sum.z / n);
    }
    return FadingArea(points);
}

void
ReportScatteringFactor(Report& report,
                       const Arguments& arguments,
                       Channel model,
                       const EnvelopeTable& measured,
                       bool byCorrelation)
{
    const double frequency = GetBlankLink(*model).frequency;
    const FadingArea area = Locate(arguments, measured, frequency);
    const auto traced = Sample(arguments, model, area).traced;
    report.AddTable("The scattering factor that fits best",
                    {"fit", "r", "error", "error_at_r_0"},
                    "%.3f");
    const auto add = [&](const std::string& name, const ScatteringFactorFit& fit) {
        report.AddRow(name, {fit.r, fit.error, fit.tracedError});
    };
    add("pdf", FitScatteringFactorToPdf(measured.envelopes, traced));
    if (byCorrelation)
    {
        add("correlation",
            FitScatteringFactorToCorrelation(area, measured.envelopes, traced, frequency));
    }
}

/// \return the measurement
EnvelopeTable
ReportMeasurement(Report& report, const Arguments& arguments, double outage)
{
    const bool withPlan = arguments.Find("floor") || arguments.Find("tx") || arguments.Find("rx");
    FloorPlan nothing;
    nothing.storeys = {{0, 1}};
    const Channel model = withPlan ? CreateModel(arguments) : CreateModel(arguments, nothing);
    const double wavelength = Wavelength(GetBlankLink(*model).frequency);

    EnvelopeTable measured = ReadEnvelopeTable(arguments.Get("envelopes").text);
    ReportDistribution(report, measured.envelopes);
    bool level = false;
    if (!measured.points.empty())
    {
        level = ReportDiversity(report, measured, FadingArea::HORIZONTAL, wavelength, outage);
        if (!ReportDiversity(report, measured, FadingArea::VERTICAL, wavelength, outage) && !level)
        {
            PrintWarning("no correlation or diversity gain: they need evenly spaced positions in "
                         "metres, within 2.5 wavelengths of each other at this --frequency");
        }
    }
    if (withPlan)
    {
        ReportScatteringFactor(report, arguments, model, measured, level);
    }
    return measured;
}

/// \return the middle grid
EnvelopeTable
ReportSimulation(Report& report, const Arguments& arguments, double outage)
{
    const Channel model = CreateModel(arguments);
    const double frequency = GetBlankLink(*model).frequency;
    const FadingArea area(AsPosition(arguments.Get("rx")), frequency, LAYERS);
    const EnvelopeTable stack{Sample(arguments, model, area).envelopes, area.GetPoints()};
    EnvelopeTable grid;
    const std::size_t size = stack.points.size() / LAYERS;
    for (std::size_t i = LAYERS / 2 * size; grid.points.size() < size; ++i)
    {
        grid.envelopes.push_back(stack.envelopes[i]);
        grid.points.push_back(stack.points[i]);
    }
    ReportDistribution(report, grid.envelopes);
    ReportDiversity(report, stack, FadingArea::HORIZONTAL, Wavelength(frequency), outage);
    ReportDiversity(report, stack, FadingArea::VERTICAL, Wavelength(frequency), outage);
    return grid;
}

void
Run(const Arguments& arguments)
{
    const Argument outageArgument = arguments.Get("outage", "0.01");
    const double outage = outageArgument.AsPositive();
    if (outage >= 1)
    {
        outageArgument.Fail("is a probability below 1; write 0.01 for 1 %");
    }
    const auto samples = arguments.Find("samples");
    const bool measured = arguments.Find("envelopes").has_value();
    if (samples && measured)
    {
        samples->Fail("writes a computed grid, so it does not go with --envelopes");
    }

    Report report;
    const EnvelopeTable table =
        (measured ? ReportMeasurement : ReportSimulation)(report, arguments, outage);
    std::vector<TextFile> files;
    if (samples)
    {
        files.push_back({samples->text, FormatEnvelopeTable(table)});
    }
    const auto output = arguments.Find("output");
    if (output && output->text != "-")
    {
        files.push_back({output->text, report.ToCsv()});
    }
    WriteTextFiles(files);
    std::cout << (output && output->text == "-" ? report.ToCsv() : report.ToText());
}

} // namespace

Command
AreaCommand()
{
    return {"area",
            "fading statistics and diversity gains over a small area",
            R"(  indoor-channel area --floor=office.json --tx=10,7,2.4 --rx=15,3,1.2
  indoor-channel area --envelopes=measured.csv [--floor=office.json --tx=10,7,2.4]

The first form samples 21 x 21 points, a quarter of a wavelength apart, around --rx. The second
reads a column named envelope, gain_db, power_dbm or rssi_dbm, and perhaps x, y and z in metres;
with a plan and a sender it also finds the scattering factor r that fits best.)",
            WithModelOptions({{"tx", "X,Y,Z", "the sender"},
                              {"rx", "X,Y,Z", "the middle of the area; a file's points move there"},
                              {"envelopes", "FILE", "measured samples, as CSV"},
                              {"outage", "P", "where diversity gains are taken (default 0.01)"},
                              {"output", "FILE", "the results as CSV too; - prints only that"},
                              {"samples", "FILE", "the computed grid, as CSV"}}),
            Run};
}

} // namespace ns3::indoorchannel
