// SPDX-License-Identifier: GPL-2.0-only

#include "arrivals.h"

#include <algorithm>
#include <cmath>

namespace ns3::indoorchannel
{
namespace
{

constexpr double DECAYS = 7; // what comes later is 30 dB down
// Denser arrivals than these cannot be told apart with so few waves.
constexpr double MOST_RAYS_PER_DECAY = 40;
constexpr double MOST_CLUSTERS_PER_DECAY = 2;

/// \return s, from one ray to the next
double
DrawGap(const ScatteringSettings& settings, const Draw& draw)
{
    const double densest = settings.rayDecay / MOST_RAYS_PER_DECAY;
    const double interval = std::max(settings.rayInterval, densest);
    const double gap = -std::log(draw()) * interval;
    if (settings.arrivals != ScatteringSettings::DELTA_K)
    {
        return gap;
    }
    // For delta after an arrival, the clock runs k times as fast.
    const double k = std::min(settings.k, 2 * interval / densest);
    return gap < k * settings.delta ? gap / k : gap - (k - 1) * settings.delta;
}

} // namespace

std::vector<Arrival>
DrawArrivals(const ScatteringSettings& settings, const Draw& draw)
{
    std::vector<Arrival> arrivals;
    const auto addRays = [&](double start, double first, double clusterDecays) {
        arrivals.push_back({start + first, std::exp(-clusterDecays)});
        double delay = DrawGap(settings, draw);
        while (clusterDecays + delay / settings.rayDecay < DECAYS)
        {
            arrivals.push_back(
                {start + first + delay, std::exp(-clusterDecays - delay / settings.rayDecay)});
            delay += DrawGap(settings, draw);
        }
    };
    if (settings.arrivals != ScatteringSettings::SALEH_VALENZUELA)
    {
        addRays(0, DrawGap(settings, draw), 0);
        return arrivals;
    }
    const double interval =
        std::max(settings.clusterInterval, settings.clusterDecay / MOST_CLUSTERS_PER_DECAY);
    double start = 0;
    while (start < DECAYS * settings.clusterDecay)
    {
        addRays(start, 0, start / settings.clusterDecay);
        start -= std::log(draw()) * interval;
    }
    std::sort(arrivals.begin(), arrivals.end(), [](const Arrival& a, const Arrival& b) {
        return a.delay < b.delay;
    });
    return arrivals;
}

PerPair<double>
ShareOutWaves(const std::vector<Arrival>& arrivals)
{
    double total = 0;
    for (const Arrival& arrival : arrivals)
    {
        total += arrival.power;
    }
    PerPair<double> delays{};
    std::size_t wave = 0;
    double sum = 0;
    for (const Arrival& arrival : arrivals)
    {
        sum += arrival.power;
        for (; wave < WAVE_PAIRS && (static_cast<double>(wave) + 0.5) / WAVE_PAIRS * total <= sum;
             ++wave)
        {
            delays[wave] = arrival.delay;
        }
    }
    return delays;
}

} // namespace ns3::indoorchannel
