// SPDX-License-Identifier: GPL-2.0-only

#include "training.h"

#include <algorithm>
#include <functional>
#include <numeric>
#include <utility>

namespace ns3::indoorchannel
{

namespace
{

/// dB; no survey is trusted beyond the first, and none is of use beyond the second.
constexpr double LEAST_SCATTER = 0.1;
constexpr double MOST_SCATTER = 30;

/// What it says that a standard normal variable lies below z.
struct Bound
{
    double deviance; //!< -2 ln Phi(z)
    double pull;     //!< phi(z) / Phi(z)
};

Bound
GetBound(double z)
{
    if (z < -20) // where Phi(z) tends to phi(z) / -z
    {
        return {z * z + std::log(2 * M_PI * z * z), -z - 1 / z};
    }
    z = std::min(z, 6.0);
    const double chance = std::erfc(-z / M_SQRT2) / 2;
    return {-2 * std::log(chance), std::exp(-z * z / 2) / std::sqrt(2 * M_PI) / chance};
}

/// \return the training less the readings at the noise floor that the gains put below it
Training
DropMetBounds(const Training& training, const Values& gains)
{
    // Each reading that leaves lowers its offset, so none ever has to come back.
    const Values residuals = Subtract(training.levels, gains);
    Training rest = training;
    for (bool changed = true; changed;)
    {
        changed = false;
        const Values offsets = rest.GetMeans(residuals);
        for (std::size_t i = 0; i < residuals.size(); ++i)
        {
            if (rest.levels[i] <= rest.noiseFloor && rest.weights[i] > 0 &&
                residuals[i] > offsets[rest.groups[i]] + 1e-9)
            {
                rest.weights[i] = 0;
                changed = true;
            }
        }
    }
    return rest;
}

/// Gives each bound a level and a weight whose square error has the value and slope of its
/// deviance.
Training
ReplaceBounds(const Training& training, const Values& gains)
{
    Training rest = DropMetBounds(training, gains);
    Values offsets = rest.GetMeans(Subtract(rest.levels, gains));
    // Bounds alone would send a group's offset down for ever.
    std::vector<bool> isHeard(offsets.size());
    for (std::size_t i = 0; i < gains.size(); ++i)
    {
        if (training.levels[i] > training.noiseFloor && training.weights[i] > 0)
        {
            isHeard[training.groups[i]] = true;
        }
    }
    double move = HUGE_VAL;
    for (int round = 0; round < 50 && move > 1e-3 * training.scatter; ++round)
    {
        for (std::size_t i = 0; i < gains.size(); ++i)
        {
            if (training.levels[i] <= training.noiseFloor)
            {
                const std::size_t group = training.groups[i];
                const double predicted = gains[i] + offsets[group];
                const auto [deviance, pull] =
                    GetBound((training.noiseFloor - predicted) / training.scatter);
                rest.levels[i] = predicted - training.scatter * deviance / pull;
                rest.weights[i] = isHeard[group] ? training.weights[i] * pull * pull / deviance : 0;
            }
        }
        const Values before = std::exchange(offsets, rest.GetMeans(Subtract(rest.levels, gains)));
        move = 0;
        for (const double change : Subtract(offsets, before))
        {
            move = std::max(move, std::abs(change));
        }
    }
    return rest;
}

} // namespace

Values
Subtract(Values a, const Values& b)
{
    std::transform(a.begin(), a.end(), b.begin(), a.begin(), std::minus<>());
    return a;
}

Values
Training::GetMeans(const Values& values) const
{
    Values sums(1 + *std::max_element(groups.begin(), groups.end()));
    Values counts(sums.size());
    for (std::size_t i = 0; i < values.size(); ++i)
    {
        sums[groups[i]] += weights[i] * values[i];
        counts[groups[i]] += weights[i];
    }
    const double total = std::accumulate(counts.begin(), counts.end(), 0.0);
    const double common = total > 0 ? std::accumulate(sums.begin(), sums.end(), 0.0) / total : 0;
    for (std::size_t group = 0; group < sums.size(); ++group)
    {
        sums[group] = counts[group] > 0 ? sums[group] / counts[group] : common;
    }
    return sums;
}

Training
Training::Against(const Values& gains) const
{
    Training active = scatter > 0 ? ReplaceBounds(*this, gains) : DropMetBounds(*this, gains);
    active.noiseFloor = -HUGE_VAL;
    return active;
}

Training
Training::WithScatter(const Values& gains) const
{
    Training trial = *this;
    if (*std::min_element(levels.begin(), levels.end()) > noiseFloor)
    {
        return trial;
    }
    // Bisects for where the likelihood's slope by the scatter is 0.
    double low = LEAST_SCATTER;
    double high = MOST_SCATTER;
    while (high > 1.01 * low)
    {
        trial.scatter = std::sqrt(low * high);
        const Values errors = Subtract(levels, trial.Predict(gains));
        double slope = 0;
        for (std::size_t i = 0; i < errors.size(); ++i)
        {
            const double z = errors[i] / trial.scatter;
            slope += weights[i] * (levels[i] > noiseFloor ? z * z - 1 : -z * GetBound(z).pull);
        }
        (slope > 0 ? low : high) = trial.scatter;
    }
    return trial;
}

Values
Training::FitOffsets(const Values& gains) const
{
    const Training active = Against(gains);
    return active.GetMeans(Subtract(active.levels, gains));
}

Values
Training::Predict(const Values& gains) const
{
    const Values offsets = FitOffsets(gains);
    Values predicted = gains;
    for (std::size_t i = 0; i < predicted.size(); ++i)
    {
        predicted[i] += offsets[groups[i]];
    }
    return predicted;
}

} // namespace ns3::indoorchannel
