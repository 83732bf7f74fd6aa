// SPDX-License-Identifier: GPL-2.0-only

#ifndef INDOOR_CHANNEL_BRANCHES_H
#define INDOOR_CHANNEL_BRANCHES_H

#include "antenna-diversity.h"

#include <complex>
#include <cstddef>
#include <vector>

namespace ns3::indoorchannel
{

/// A signal at each antenna of a receiver, in each frequency bin. On Yans there is one bin.
struct Branches
{
    std::vector<double> power;                 //!< W per bin, were the channel 1
    std::vector<std::complex<double>> channel; //!< all bins of antenna 0, then of antenna 1, ...
    Combining combining{};                     //!< the receiver's scheme
    std::size_t selected{0};                   //!< the antenna, in a scheme that uses only one

    /// \return how many antennas there are
    std::size_t GetAntennaCount() const;

    /// \return W at the antenna, over all bins
    double GetPower(std::size_t antenna) const;

    /// \return the antenna with the most power
    std::size_t GetStrongest() const;

    /**
     * Sets the scheme, and the antenna if the scheme uses only one.
     *
     * \param scheme the receiver's
     * \param current where switched diversity starts to look
     * \param thresholdDbm the power that satisfies it
     */
    void Select(Combining scheme, std::size_t current, double thresholdDbm);

    /// \param[out] weights one per antenna, of unit norm, matched to this signal in the bin
    void GetWeights(std::size_t bin, std::complex<double>* weights) const;

    /// \return |w^H h|^2 in the bin, for weights w that may be matched to another signal
    double GetGain(std::size_t bin, const std::complex<double>* weights) const;

    /// \return GetGain for this signal's own weights, and at least NO_GAIN
    double GetMatchedGain(std::size_t bin) const;
};

} // namespace ns3::indoorchannel

#endif // INDOOR_CHANNEL_BRANCHES_H
