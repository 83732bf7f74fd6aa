// SPDX-License-Identifier: GPL-2.0-only

#include "coverage-drawing.h"

#include "../../model/support/text.h"
#include "colours.h"
#include "plan-drawing.h"

#include <functional>

namespace ns3::indoorchannel
{

namespace
{

constexpr std::size_t LEVELS = 64;
constexpr const char* NO_SIGNAL = "#c9ccd1";

/// What the colour scale measures.
struct Measure
{
    std::string label;
    std::function<double(const Coverage::Sample&)> value;
};

Measure
GetMeasure(const MapSettings& settings, IndoorMapHelper::Quantity quantity)
{
    const std::string level = settings.txPower ? "received power (dBm)" : "gain (dB)";
    const double power = settings.txPower.value_or(0);
    const auto& diversity = settings.diversity;
    switch (quantity)
    {
    case IndoorMapHelper::FADING:
        return {"instantaneous " + level,
                [=](const auto& sample) { return power + IndoorGainToDb(sample.gain); }};
    case IndoorMapHelper::DELAY_SPREAD:
        return {"rms delay spread (ns)",
                [](const auto& sample) { return sample.delaySpread * 1e9; }};
    case IndoorMapHelper::DIVERSITY_GAIN:
        return {diversity.name + " gain at " + FormatNumber(diversity.outage * 100) +
                    " % outage (dB), " + std::to_string(diversity.antennas) + " antennas " +
                    FormatNumber(diversity.spacing) + " wavelengths apart",
                [](const auto& sample) { return sample.diversityGain; }};
    case IndoorMapHelper::UNCERTAINTY:
        return {"standard deviation of the local mean's error (dB)",
                [](const auto& sample) { return sample.uncertainty; }};
    default:
        return {"local mean " + level,
                [=](const auto& sample) { return power + IndoorGainToDb(sample.meanGain); }};
    }
}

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

} // namespace

void
DrawTransmitters(PlanCanvas& canvas, const MapSettings& settings)
{
    for (const auto& [position, name] : settings.transmitters)
    {
        canvas.DrawMarker({position.x, position.y}, "#d7263d", name);
    }
}

std::string
DrawCoverage(const MapSettings& settings,
             const Coverage& coverage,
             IndoorMapHelper::Quantity quantity)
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
    DrawTransmitters(canvas, settings);
    return canvas.Finish(
        settings.GetTitle(),
        settings.GetSubtitle({settings.DescribeFrequency(),
                              "receivers " + FormatNumber(settings.height) + " m above the floor",
                              "every " + FormatNumber(coverage.step) + " m"}));
}

} // namespace ns3::indoorchannel
