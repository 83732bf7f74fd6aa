// SPDX-License-Identifier: GPL-2.0-only

#include "surface.h"

#include "../vectors.h"
#include "fittings.h"

namespace ns3::tracer
{
namespace
{

constexpr std::size_t FEWEST_INTERVALS = 64;
constexpr std::size_t MOST_INTERVALS = 32768;
constexpr float TOLERANCE = 1e-3F; // of a table's coarser half, which errs four times as much

float
LargerPower(ComplexPair sp)
{
    return std::max(FirstPower(sp), SecondPower(sp));
}

Surface
MakeSurface(const FloorPlan& plan,
            const Catalogue& catalogue,
            SurfaceId id,
            double frequency,
            double wallPassage,
            double relief)
{
    const Catalogue::Entry& entry = catalogue.GetEntries()[id];
    const std::vector<Layer> layers = MakeLayers(plan, entry, frequency);
    const double k = 2 * M_PI * frequency / SPEED_OF_LIGHT;
    // A ray's length already counts the air that the layers replace, whose phase is
    // -k t cos(theta) for a thickness t.
    const auto tabulate =
        [&](std::complex<double> StackResponse::*part, double replaced, const auto& getKept) {
            return CoefficientTable([&](double cosine) {
                const auto advance = std::polar(std::sqrt(getKept(cosine)), k * replaced * cosine);
                return MakePair(SolveStack(layers, k, cosine, Polarisation::S).*part * advance,
                                SolveStack(layers, k, cosine, Polarisation::P).*part * advance);
            });
        };
    const double thickness = catalogue.GetThickness(id);
    const bool isWall = entry.use == Catalogue::SHEET;
    const auto unshadowed = [&](double cosine) {
        return isWall ? GetUnshadowedShare(relief, cosine) : 1;
    };
    const auto unscattered = [kept = CanScatter(entry) ? wallPassage : 1](double) { return kept; };
    return {tabulate(&StackResponse::reflection, isWall ? thickness : 0, unshadowed),
            tabulate(&StackResponse::transmission, thickness, unscattered)};
}

} // namespace

CoefficientTable::CoefficientTable(const std::function<ComplexPair(double)>& coefficients)
    : m_values{coefficients(0), coefficients(1)}
{
    std::size_t intervals = 1;
    bool accurate = false;
    while (intervals < FEWEST_INTERVALS || (!accurate && intervals < MOST_INTERVALS))
    {
        float peak = 0;
        for (const ComplexPair value : m_values)
        {
            peak = std::max(peak, Power(value));
        }
        accurate = true;
        std::vector<ComplexPair> finer{m_values[0]};
        for (std::size_t i = 0; i < intervals; ++i)
        {
            const ComplexPair middle =
                coefficients((static_cast<double>(i) + 0.5) / static_cast<double>(intervals));
            const float error = Power(middle - (m_values[i] + m_values[i + 1]) / 2);
            accurate =
                accurate && error <= TOLERANCE * TOLERANCE * std::max(Power(middle), peak / 10);
            finer.push_back(middle);
            finer.push_back(m_values[i + 1]);
        }
        m_values = std::move(finer);
        intervals *= 2;
    }
    m_intervals = static_cast<float>(intervals);
    m_values.push_back(m_values.back());
}

float
CoefficientTable::GetMaxPower(double lowCosine, double highCosine) const
{
    const auto first = static_cast<std::size_t>(lowCosine * m_intervals);
    const auto last = static_cast<std::size_t>(highCosine * m_intervals) + 1;
    float largest = 0;
    for (std::size_t i = first; i <= last; ++i)
    {
        largest = std::max(largest, LargerPower(m_values[i]));
    }
    return largest;
}

std::vector<Layer>
MakeLayers(const FloorPlan& plan, const Catalogue::Entry& entry, double frequency)
{
    std::vector<Layer> layers;
    for (const auto& layer : entry.layers)
    {
        const auto material = plan.FindMaterial(layer.material).value();
        layers.push_back({material.perfectConductor ? 1 : material.GetPermittivity(frequency),
                          layer.thickness,
                          material.perfectConductor});
    }
    return layers;
}

bool
CanScatter(const Catalogue::Entry& entry)
{
    const auto isMeasured = [](const FloorPlan::Layer& layer) { return layer.lossFrequency > 0; };
    return entry.use == Catalogue::SHEET &&
           std::none_of(entry.layers.begin(), entry.layers.end(), isMeasured);
}

Surfaces
MakeSurfaces(const FloorPlan& plan,
             const Catalogue& catalogue,
             double frequency,
             double wallPassage,
             double relief)
{
    Surfaces surfaces;
    const auto count = static_cast<SurfaceId>(catalogue.GetEntries().size());
    surfaces.reserve(count);
    for (SurfaceId id = 0; id < count; ++id)
    {
        surfaces.push_back(MakeSurface(plan, catalogue, id, frequency, wallPassage, relief));
    }
    return surfaces;
}

std::size_t
GetBytes(const Surfaces& surfaces)
{
    std::size_t bytes = 0;
    for (const Surface& surface : surfaces)
    {
        bytes += surface.reflection.GetBytes() + surface.transmission.GetBytes();
    }
    return bytes;
}

} // namespace ns3::tracer
