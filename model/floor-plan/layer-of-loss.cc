// SPDX-License-Identifier: GPL-2.0-only

#include "layer-of-loss.h"

#include "../support/indoor-channel-error.h"
#include "../support/text.h"
#include "../support/wavelength.h"
#include "built-in-materials.h"

#include <algorithm>
#include <cmath>
#include <tuple>

namespace ns3
{

using namespace indoorchannel;

namespace
{

/// \return dB; of one layer in air at normal incidence, with its inner reflections (Airy's sum)
double
GetLoss(const FloorPlan::Material& material, double frequency, double thickness)
{
    using Complex = std::complex<double>;
    const Complex index = std::sqrt(material.GetPermittivity(frequency));
    const Complex face = (1.0 - index) / (1.0 + index);
    const Complex exponent = Complex(0, -2 * M_PI * thickness / Wavelength(frequency)) * index;
    const Complex echoes = (1.0 - face * face) / (1.0 - face * face * std::exp(2.0 * exponent));
    return -20 * (std::log10(std::abs(echoes)) + exponent.real() / M_LN10);
}

/**
 * One figure cannot fix both parts of a permittivity. The material is sought on a line from air to
 * concrete, and beyond that only its conductivity grows, so a light wall reflects little.
 *
 * \param density 0 for air, 1 for concrete
 */
FloorPlan::Material
Blend(double density)
{
    const FloorPlan::Material& concrete = GetBuiltInMaterials().at("itu-concrete");
    return {1 + (concrete.permittivity - 1) * std::min(density, 1.0),
            0,
            concrete.conductivity * density,
            concrete.conductivityExponent};
}

FloorPlan::Material
FindEquivalent(double lossDb, double frequency, double thickness)
{
    // The loss is continuous in the density, so bisection finds a root even where it ripples.
    double low = 0;
    double high = lossDb > 0 ? 1 : 0;
    while (lossDb > 0 && GetLoss(Blend(high), frequency, thickness) < lossDb)
    {
        high *= 2;
    }
    for (int halving = 0; halving < 60; ++halving)
    {
        const double middle = (low + high) / 2;
        (GetLoss(Blend(middle), frequency, thickness) < lossDb ? low : high) = middle;
    }
    return Blend(high);
}

bool
AreEqual(const FloorPlan::Material& a, const FloorPlan::Material& b)
{
    const auto tie = [](const FloorPlan::Material& m) {
        return std::tie(m.permittivity,
                        m.permittivityLoss,
                        m.conductivity,
                        m.conductivityExponent,
                        m.perfectConductor,
                        m.minFrequency,
                        m.maxFrequency,
                        m.name);
    };
    return tie(a) == tie(b);
}

/// \return what is wrong with the figures, if anything
std::string
FindMistake(double lossDb, double frequency, double thickness)
{
    const auto within = [](double x, double least, double most) { return x >= least && x <= most; };
    if (!within(lossDb, 0, 200))
    {
        return "a loss must be from 0 to 200 dB, not " + FormatNumber(lossDb);
    }
    if (!within(frequency, 1e7, 1e12))
    {
        return "a loss's frequency must be from 1e7 to 1e12 Hz, as in 2.4e9, not " +
               FormatNumber(frequency);
    }
    if (!within(thickness, 1e-4, 100))
    {
        return "a layer given by its loss must be from 0.0001 to 100 m thick, not " +
               FormatNumber(thickness);
    }
    return "";
}

} // namespace

FloorPlan::Layer
FloorPlan::MakeLayerOfLoss(double lossDb, double frequency, double thickness)
{
    if (const std::string mistake = FindMistake(lossDb, frequency, thickness); !mistake.empty())
    {
        throw IndoorChannelError(mistake);
    }
    const Material material = FindEquivalent(lossDb, frequency, thickness);
    std::string key = FormatNumber(lossDb, 15) + " dB at " + FormatNumber(frequency / 1e9, 15) +
                      " GHz in " + FormatNumber(thickness, 15) + " m";
    while (!AreEqual(materials.try_emplace(key, material).first->second, material))
    {
        key += "'";
    }
    return {key, thickness, "", lossDb, frequency};
}

bool
indoorchannel::IsGivenByLoss(const FloorPlan& plan, const FloorPlan::Layer& layer)
{
    const auto found = plan.materials.find(layer.material);
    return found != plan.materials.end() &&
           FindMistake(layer.lossDb, layer.lossFrequency, layer.thickness).empty() &&
           AreEqual(found->second,
                    FindEquivalent(layer.lossDb, layer.lossFrequency, layer.thickness));
}

} // namespace ns3
