// SPDX-License-Identifier: GPL-2.0-only

#ifndef ENVELOPE_STATISTICS_H
#define ENVELOPE_STATISTICS_H

#include <vector>

namespace ns3
{

// An envelope is |h|, or the square root of a power in any unit. These functions throw
// IndoorChannelError on samples that are too few, negative or not finite.

/**
 * \ingroup indoor-channel
 *
 * \param envelopes the samples
 * \return the mean of their squares, Nakagami's omega
 */
double GetMeanPower(const std::vector<double>& envelopes);

/**
 * \ingroup indoor-channel
 *
 * \param envelopes the samples
 * \return the variance of the power over its squared mean: 1 under Rayleigh fading, and the
 * reciprocal of Nakagami's m by moments
 */
double GetScintillationIndex(const std::vector<double>& envelopes);

/**
 * \ingroup indoor-channel
 *
 * \param first one branch's samples
 * \param second the other's, taken with them
 * \return their correlation coefficient (Tarng et al., 2000, eq. 5); 1 if either does not fade
 */
double GetEnvelopeCorrelation(const std::vector<double>& first, const std::vector<double>& second);

/**
 * \ingroup indoor-channel
 *
 * What combining gains over the first branch alone, at an outage probability.
 */
struct DiversityGains
{
    double sel; //!< dB, by selection
    double egc; //!< dB, by equal-gain combining
    double mrc; //!< dB, by maximal-ratio combining
};

/**
 * \ingroup indoor-channel
 *
 * \param branches each antenna's envelopes, taken together; at least 1 / outage of them
 * \param outage the probability at which the levels are compared
 * \return the gains (Tarng et al., 2000, eq. 6 and 7)
 */
DiversityGains GetDiversityGains(const std::vector<std::vector<double>>& branches,
                                 double outage = 0.01);

/**
 * \ingroup indoor-channel
 *
 * An estimate of a probability density, in bins of equal width.
 */
struct EnvelopeHistogram
{
    double start;                //!< the first bin's lower edge
    double width;                //!< of a bin
    std::vector<double> density; //!< in each bin
};

/**
 * \ingroup indoor-channel
 *
 * \param envelopes n samples, not all equal
 * \return the histogram that fits use: sqrt(n) bins, at most 50, from the least to the greatest
 */
EnvelopeHistogram GetEnvelopeHistogram(const std::vector<double>& envelopes);

} // namespace ns3

#endif // ENVELOPE_STATISTICS_H
