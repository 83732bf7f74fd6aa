// SPDX-License-Identifier: GPL-2.0-only

#ifndef INDOOR_CHANNEL_STATISTICS_SAMPLES_H
#define INDOOR_CHANNEL_STATISTICS_SAMPLES_H

#include <cstddef>
#include <vector>

namespace ns3::indoorchannel
{

/// Throws unless there are that many envelopes, all finite, none negative and not all zero.
void CheckEnvelopes(const std::vector<double>& envelopes, std::size_t atLeast);

/// \return the envelopes, scaled to a mean power of 1
std::vector<double> AtUnitPower(std::vector<double> envelopes);

/// \return the root of the mean squared difference of two series of one length
double RmsDifference(const std::vector<double>& a, const std::vector<double>& b);

/// Throws unless an area has as many samples as points.
void CheckOneEach(std::size_t samples, std::size_t points);

} // namespace ns3::indoorchannel

#endif // INDOOR_CHANNEL_STATISTICS_SAMPLES_H
