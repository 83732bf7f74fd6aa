// SPDX-License-Identifier: GPL-2.0-only

#include "scatterers.h"

#include "arrivals.h"

#include <algorithm>
#include <cmath>

namespace ns3::indoorchannel
{
namespace
{

constexpr double UNCORRELATED_CYCLES_PER_METRE = 1e4;

/// \return one number from each of `count` equal parts of 0 to 1, in random order
std::vector<double>
DrawStratified(std::size_t count, const Draw& draw)
{
    std::vector<double> numbers;
    for (std::size_t i = 0; i < count; ++i)
    {
        numbers.push_back((static_cast<double>(i) + draw()) / static_cast<double>(count));
        std::swap(numbers[i],
                  numbers[static_cast<std::size_t>(draw() * static_cast<double>(i + 1))]);
    }
    return numbers;
}

std::complex<double>
DrawNormalPair(const Draw& draw)
{
    const double radius = std::sqrt(-2 * std::log(draw()));
    return std::polar(radius, 2 * M_PI * draw());
}

/// A field's correlation is the characteristic function of its wave vectors.
Triple
DrawVector(const ScatteringSettings& settings, double azimuth, double height, const Draw& draw)
{
    const auto xy = DrawNormalPair(draw);
    const auto zw = DrawNormalPair(draw);
    switch (settings.correlation)
    {
    case ScatteringSettings::CLARKE: // J0(kd) in the plan view: Tarng et al. (2000), eq. 4
        return {std::cos(azimuth), std::sin(azimuth), height * std::sin(settings.elevationSpread)};
    case ScatteringSettings::ISOTROPIC: {
        const double across = std::sqrt(1 - height * height);
        return {across * std::cos(azimuth), across * std::sin(azimuth), height};
    }
    default: {
        // A normal vector over a normal number is Cauchy, which gives exp(-d / D).
        const double scale =
            settings.correlation == ScatteringSettings::EXPONENTIAL
                ? 1 / (2 * M_PI * settings.correlationDistance * (std::abs(zw.imag()) + 1e-9))
                : UNCORRELATED_CYCLES_PER_METRE;
        return {scale * xy.real(), scale * xy.imag(), scale * zw.real()};
    }
    }
}

void
DrawWaves(const ScatteringSettings& settings, const Draw& draw, WavePairs& field)
{
    const auto azimuths = DrawStratified(2 * WAVE_PAIRS, draw);
    const auto heights = DrawStratified(2 * WAVE_PAIRS, draw);
    for (std::size_t wave = 0; wave < 2 * WAVE_PAIRS; ++wave)
    {
        WavePairs::Waves& waves = field.waves[wave % 2];
        const Triple vector =
            DrawVector(settings, 2 * M_PI * azimuths[wave], 2 * heights[wave] - 1, draw);
        for (std::size_t axis = 0; axis < 3; ++axis)
        {
            const double phase = 2 * M_PI * draw();
            waves.vector[axis][wave / 2] = vector[axis];
            waves.polarisation[axis].re[wave / 2] = static_cast<float>(std::cos(phase));
            waves.polarisation[axis].im[wave / 2] = static_cast<float>(std::sin(phase));
        }
    }
}

} // namespace

Scatterers::Scatterers(const ScatteringSettings& settings, const std::vector<double>& draws)
    : settings(settings),
      seed(static_cast<uint64_t>(draws.back() * 0x1p53))
{
    std::size_t next = 0;
    const Draw draw = [&] { return draws[next++ % draws.size()]; };
    DrawWaves(settings, draw, scattered);
    const auto shifts = DrawStratified(WAVE_PAIRS, draw);
    scattered.delay = ShareOutWaves(DrawArrivals(settings, draw));
    for (std::size_t i = 0; i < WAVE_PAIRS; ++i)
    {
        wholeMotion.frequency[i] = (shifts[i] - 0.5) * settings.dopplerSpread;
        const auto phase = std::polar(1.0F, static_cast<float>(2 * M_PI * draw()));
        scattered.weakPhases.re[i] = phase.real();
        scattered.weakPhases.im[i] = phase.imag();
        meanDelay += scattered.delay[i] / WAVE_PAIRS;
        meanSquareDelay += scattered.delay[i] * scattered.delay[i] / WAVE_PAIRS;
    }
    // Random phases make the part that moves independent of the part that stays. Mirroring them
    // keeps the mean power at 1 at every instant, and halves the work.
    const auto speeds = DrawStratified(WAVE_PAIRS / 2, draw);
    for (std::size_t i = 0; i < speeds.size(); ++i)
    {
        sharedMotion.frequency[i] = (i % 2 == 0 ? 0.5 : -0.5) * speeds[i] * settings.dopplerSpread;
        sharedMotion.phase[i] = draw();
    }
    sharedMotion.mirrored = true;
    sharedMotion.still = static_cast<float>(std::sqrt(1 - settings.movingShare));
    sharedMotion.moving = static_cast<float>(std::sqrt(settings.movingShare));
}

double
Scatterers::GetPositionScale(double wavelength) const
{
    const bool travelling = settings.correlation == ScatteringSettings::CLARKE ||
                            settings.correlation == ScatteringSettings::ISOTROPIC;
    return travelling ? 1 / wavelength : 1;
}

} // namespace ns3::indoorchannel
