// SPDX-License-Identifier: GPL-2.0-only

#include "coverage-drawing.h"

#include "../../model/people/occupancy.h"
#include "../../model/propagation/model-access.h"
#include "../../model/support/text.h"
#include "colours.h"
#include "plan-drawing.h"

#include "ns3/simulator.h"

#include <array>
#include <functional>
#include <utility>

namespace ns3::indoorchannel
{

namespace
{

constexpr std::size_t LEVELS = 64;
constexpr const char* CONTOUR = "#ff3d7f";
constexpr const char* STATION = "#111111";
constexpr const char* PERSON = "#ff9f1c";
constexpr const char* NO_SIGNAL = "#c9ccd1";

/// \return round ends for the scale; a few extreme points must not wash out the rest
std::pair<double, double>
FitRange(const Coverage& coverage, const Measure& measure)
{
    std::vector<double> values;
    for (const auto& sample : coverage.samples)
    {
        if (sample.meanGain > 0)
        {
            values.push_back(measure.value(sample));
        }
    }
    if (values.empty())
    {
        return {0, 1};
    }
    std::sort(values.begin(), values.end());
    const double low = values[values.size() / 100];
    const double high = values[values.size() - 1 - values.size() / 500];
    const double step = RoundStepUp(std::max(high - low, 1.0) / 20);
    const double start = std::floor(low / step) * step;
    return {start, std::max(std::ceil(high / step) * step, start + 1)};
}

/// Sets the palette and the legend. \return what gives a sample's place in the palette
std::function<std::size_t(const Coverage::Sample&)>
ChooseColours(PlanCanvas& canvas,
              std::vector<std::string>& palette,
              const MapSettings& settings,
              const Coverage& coverage,
              IndoorMapHelper::Quantity quantity)
{
    if (quantity == IndoorMapHelper::BEST_SERVER)
    {
        for (const auto& transmitter : settings.transmitters)
        {
            palette.push_back(GetCategoryColour(palette.size()));
            canvas.AddKey({"none", 0, palette.back()}, transmitter.name + " is strongest");
        }
        return [](const Coverage::Sample& sample) { return sample.server; };
    }
    for (std::size_t i = 0; i < LEVELS; ++i)
    {
        palette.push_back(GetScaleColour((static_cast<double>(i) + 0.5) / LEVELS));
    }
    const Measure measure = GetMeasure(settings, quantity);
    const auto range = settings.range ? *settings.range : FitRange(coverage, measure);
    canvas.SetColourBar(range.first, range.second, measure.label);
    return [=](const Coverage::Sample& sample) {
        const double fraction =
            (measure.value(sample) - range.first) / (range.second - range.first);
        return static_cast<std::size_t>(std::clamp(fraction * LEVELS, 0.0, LEVELS - 1.0));
    };
}

/// Draws the line between the samples that meet the threshold and the rest, by marching squares.
void
DrawContour(PlanCanvas& canvas, const Coverage& coverage, const Measure& measure, double threshold)
{
    const auto& samples = coverage.samples;
    const std::size_t columns = coverage.columns;
    for (std::size_t i = 0; i + columns + 1 < samples.size(); ++i)
    {
        const std::array corners{i, i + 1, i + columns + 1, i + columns, i};
        FloorPlan::Polygon ends;
        for (std::size_t side = 0; side < 4 && (i + 1) % columns != 0; ++side)
        {
            const auto& a = samples[corners[side]];
            const auto& b = samples[corners[side + 1]];
            if (measure.Meets(a, threshold) == measure.Meets(b, threshold))
            {
                continue;
            }
            const double part =
                a.meanGain > 0 && b.meanGain > 0
                    ? (threshold - measure.value(a)) / (measure.value(b) - measure.value(a))
                    : 0.5;
            ends.push_back({a.position.x + part * (b.position.x - a.position.x),
                            a.position.y + part * (b.position.y - a.position.y)});
            if (ends.size() == 2)
            {
                canvas.DrawShape(std::exchange(ends, {}), {CONTOUR, 2});
            }
        }
    }
}

void
DrawPeople(PlanCanvas& canvas, const MapSettings& settings, const PlanExtent& area)
{
    Occupancy& people = ModelAccess::GetOccupancy(*settings.model);
    const double now = Simulator::Now().GetSeconds();
    for (std::size_t i = 0; i < people.CountPeople(); ++i)
    {
        const Body& body = people.GetBody(i, now);
        const Vector waist(body.centre.x(), body.centre.y(), body.feet + body.height / 2);
        if (settings.IsOnLevel(waist) && waist.x >= area.low.x && waist.x <= area.high.x &&
            waist.y >= area.low.y && waist.y <= area.high.y)
        {
            canvas.DrawMarker({waist.x, waist.y}, PERSON, people.GetName(i));
            canvas.AddKey({"none", 0, PERSON}, "person, at " + FormatNumber(now, 12) + " s");
        }
    }
}

} // namespace

void
DrawDevices(PlanCanvas& canvas, const MapSettings& settings)
{
    for (const DeviceRow& device : settings.devices)
    {
        if (!device.radio.isAccessPoint && settings.IsOnLevel(device.position))
        {
            canvas.DrawMarker({device.position.x, device.position.y}, STATION, "");
            canvas.AddKey({"none", 0, STATION}, "client");
        }
    }
    for (const auto& tx : settings.transmitters)
    {
        canvas.DrawMarker({tx.position.x, tx.position.y}, "#d7263d", tx.name);
    }
}

std::string
DrawCoverage(const MapSettings& settings,
             const Coverage& coverage,
             IndoorMapHelper::Quantity quantity,
             const std::string& verdict)
{
    PlanCanvas canvas(coverage.area);
    PlanCanvas::Raster raster{coverage.step, coverage.columns, {}, {}};
    const auto colourOf = ChooseColours(canvas, raster.colours, settings, coverage, quantity);
    const std::size_t silent = raster.colours.size();
    raster.colours.emplace_back(NO_SIGNAL);
    for (const auto& sample : coverage.samples)
    {
        raster.cells.push_back(sample.meanGain > 0 ? colourOf(sample) : silent);
    }
    if (std::find(raster.cells.begin(), raster.cells.end(), silent) != raster.cells.end())
    {
        canvas.AddKey({"none", 0, NO_SIGNAL}, "no signal");
    }
    canvas.DrawRaster(raster);
    settings.DrawBackdrop(canvas);
    for (const std::size_t index : settings.GetLevel())
    {
        DrawOutlines(canvas,
                     settings.model->GetFloorPlan().storeys[index],
                     quantity == IndoorMapHelper::BEST_SERVER ? "#222831" : "white");
    }
    if (settings.threshold)
    {
        DrawContour(canvas, coverage, GetMeasure(settings, quantity), *settings.threshold);
        canvas.AddKey({CONTOUR, 2}, verdict);
    }
    DrawPeople(canvas, settings, coverage.area);
    DrawDevices(canvas, settings);
    auto remarks = coverage.remarks;
    remarks.insert(remarks.end(),
                   {settings.DescribeFrequency(),
                    FormatNumber(settings.height) + " m above the floor",
                    "every " + FormatNumber(coverage.step) + " m"});
    return canvas.Finish(settings.GetTitle(), settings.GetSubtitle(remarks));
}

} // namespace ns3::indoorchannel
