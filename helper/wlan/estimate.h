// SPDX-License-Identifier: GPL-2.0-only

#ifndef INDOOR_CHANNEL_ESTIMATE_H
#define INDOOR_CHANNEL_ESTIMATE_H

#include <string>
#include <vector>

namespace ns3::indoorchannel
{

/// A mean over runs.
struct Estimate
{
    double mean;  //!< NaN without a sample
    double error; //!< half its 95 % confidence interval, by Student's t; NaN without two samples

    /// \return such as "1.25 +- 0.10"
    std::string ToText(int decimals, double scale = 1) const;
};

/// \return the estimate from those samples that are numbers
Estimate EstimateMean(const std::vector<double>& samples);

/// \return how many standard errors half a 95 % interval spans, for so many samples
double StudentT(double count);

/// \return the value with that many decimals, or "" if it is not finite
std::string Fixed(double value, int decimals);

} // namespace ns3::indoorchannel

#endif // INDOOR_CHANNEL_ESTIMATE_H
