// SPDX-License-Identifier: GPL-2.0-only

#include "training.h"

#include <algorithm>
#include <numeric>

namespace ns3::indoorchannel
{

Values
Training::FitOffsets(const Values& gains) const
{
    Values sums(1 + *std::max_element(groups.begin(), groups.end()));
    Values counts(sums.size());
    for (std::size_t i = 0; i < levels.size(); ++i)
    {
        if (used[i])
        {
            sums[groups[i]] += levels[i] - gains[i];
            ++counts[groups[i]];
        }
    }
    const double common = std::accumulate(sums.begin(), sums.end(), 0.0) /
                          std::accumulate(counts.begin(), counts.end(), 0.0);
    for (std::size_t group = 0; group < sums.size(); ++group)
    {
        sums[group] = counts[group] > 0 ? sums[group] / counts[group] : common;
    }
    return sums;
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
