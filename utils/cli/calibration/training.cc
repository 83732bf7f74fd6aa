// SPDX-License-Identifier: GPL-2.0-only

#include "training.h"

#include <algorithm>
#include <functional>
#include <numeric>

namespace ns3::indoorchannel
{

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
    // Each reading that leaves lowers its offset, so none ever has to come back.
    const Values residuals = Subtract(levels, gains);
    Training rest = *this;
    for (bool changed = true; changed;)
    {
        changed = false;
        const Values offsets = rest.GetMeans(residuals);
        for (std::size_t i = 0; i < levels.size(); ++i)
        {
            if (levels[i] <= noiseFloor && rest.weights[i] > 0 &&
                residuals[i] > offsets[groups[i]] + 1e-9)
            {
                rest.weights[i] = 0;
                changed = true;
            }
        }
    }
    return rest;
}

Values
Training::FitOffsets(const Values& gains) const
{
    return Against(gains).GetMeans(Subtract(levels, gains));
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
